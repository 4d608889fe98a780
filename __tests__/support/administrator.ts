import { dirname, join } from 'node:path';
import { adminProfile, throughGateway } from '../../src/sandbox/administrator.ts';
import { openBox } from '../../src/sandbox/github/sealed-box.ts';
import { statementsOf } from '../../src/sandbox/tenancy.ts';
import { ociRpst, write } from './world.ts';

/** A fixture: runs `oci-rpst` with an administrator's profile outside the home region, and reads its JSON. */
export async function admin({ sandbox, job }, use) {
  write(join(job.home, '.oci/config'), `[admin]\n${adminProfile(sandbox, job.home, 'fra')}`);
  sandbox.gateway.routes.push([/^(api\.github|token\.actions\.githubusercontent)\.com$/, sandbox.github]);
  const env = { ...throughGateway(sandbox), OCI_RPST_OCI_PROFILE: 'admin', GH_TELEMETRY: 'false' };
  const text = (...args) => job.run(ociRpst(...args), env);
  const json = async (...args) => {
    const result = await text(...args, '--json');
    return { ...result, ...JSON.parse(result.stdout || '{}') };
  };
  const grant = async (repository, allow, ...flags) => {
    const result = await json('setup', '--repository', repository, '--create-policy', '--allow', allow, ...flags);
    if (result.code !== 0) {
      throw new Error(result.stderr);
    }
    return result;
  };
  await use(Object.assign(json, { text, grant, env }));
  if (sandbox.gateway.refused.length > 0) {
    throw new Error(`A client tried to reach ${sandbox.gateway.refused}`);
  }
}

const SETUP_FORM = /^Allow any-user to (?<access>.+?) in .+? where all \{(?<conditions>[^{}]*)\}$/is;
const EXACT_TEST = /(?<variable>[\w.]+)\s*=\s*'(?<value>[^']*)'/g;

/** A statement that does not have setup's form stays as it is. */
function inShort(text) {
  const { access, conditions = '' } = SETUP_FORM.exec(text)?.groups ?? {};
  const tests = [...conditions.matchAll(EXACT_TEST)].map(({ groups }) => groups);
  const claims = tests.filter(({ variable }) => variable.startsWith('request.principal.ext_'));
  const repository = claims.find(({ variable }) => variable.endsWith('.ext_repository_id'));
  const hasOtherTests = /[^\s,]/.test(conditions.replace(EXACT_TEST, ''));
  if (!repository || hasOtherTests || !tests.some(({ variable }) => variable === 'request.principal.domain.id')) {
    return text;
  }
  const limits = claims.filter((claim) => claim !== repository).map(({ value }) => value);
  return [repository.value, access, ...limits].join(' ');
}

/** Each statement in force, in short: "123456 read buckets production". */
export const grantsIn = ({ tenancy }) =>
  statementsOf({ ...tenancy, policy: [] })
    .statements.map(({ text }) => inShort(text))
    .sort();

/** What each scope's OCI_CLIENT_SECRET holds: "current" for the app's secret, "old" for an earlier one, or "theirs". */
export function secretsIn({ github: { settings }, tenancy }, store = 'secrets') {
  const label = (secret) => (secret === tenancy.apps[0]?.clientSecret ? 'current' : secret.replace(/^idcscs.*/, 'old'));
  const copies = [...settings[store]].filter(([key]) => key.endsWith('/OCI_CLIENT_SECRET'));
  return Object.fromEntries(
    copies.map(([key, box]) => [dirname(key), box === 'theirs' ? box : label(openBox(settings, box))]),
  );
}

export const writesTo = ({ identity, domain, github }) =>
  [...identity.requests, ...domain.requests, ...github.requests].filter(({ method }) => method !== 'GET');

export const loginInputs = ({ tenancy, domain }) => ({
  'domain-url': domain.url,
  'client-id': tenancy.apps[0].name,
  'client-secret': tenancy.apps[0].clientSecret,
  'res-type': 'ref_github',
  region: 'iad',
});
