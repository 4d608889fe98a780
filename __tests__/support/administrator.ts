import { join } from 'node:path';
import { readStatement } from '../../src/admin/grants/grant.ts';
import { adminProfile, throughGateway } from '../../src/sandbox/administrator.ts';
import { ociRpst, write } from './world.ts';

/** A fixture: runs `oci-rpst` with an administrator's profile outside the home region, and reads its JSON. */
export async function admin({ sandbox, job }, use) {
  write(join(job.home, '.oci/config'), `[admin]\n${adminProfile(sandbox, job.home, 'fra')}`);
  sandbox.gateway.routes.push([/^api\.github\.com$/, sandbox.github]);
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

/** Each statement in force, in short: "123456 read buckets production". */
export const grantsIn = ({ tenancy }) =>
  tenancy.policies
    .flatMap(({ statements }) => statements)
    .map((text) => {
      const read = readStatement(text);
      return read
        ? [read.repositoryId, read.access.replace(/ in .*/, ''), ...Object.values(read.limits)].join(' ')
        : text;
    })
    .sort();

export const writesTo = ({ identity, domain, github }) =>
  [...identity.requests, ...domain.requests, ...github.requests].filter(({ method }) => method !== 'GET');

export const loginInputs = ({ tenancy, domain }) => ({
  'domain-url': domain.url,
  'client-id': tenancy.apps[0].name,
  'client-secret': tenancy.apps[0].clientSecret,
  'res-type': 'ref_github',
  region: 'iad',
});
