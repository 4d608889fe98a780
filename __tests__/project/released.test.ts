// The two promises of docs/formats.md. The files in released/ came from running version 1.0.0 (those with 1 in
// their name) and version 1.1.0 (those with 2), and never change.

import { join } from 'node:path';
import { expect } from 'vitest';
import { FAILURE_CODES } from '../../src/base/failure.ts';
import { RULES } from '../../src/check/rule-list.ts';
import { manifestOf } from '../../src/sandbox/runner.ts';
import { admin, grantsIn } from '../support/administrator.ts';
import { cluster } from '../support/cluster.ts';
import { recordDocker } from '../support/docker.ts';
import {
  test as base,
  entriesUnder,
  failToLogIn,
  logIn,
  makeUpstTrust,
  ociRpst,
  read,
  write,
} from '../support/world.ts';

const test = base.extend({ cluster, admin });
const fixture = (name) => JSON.parse(read(join(import.meta.dirname, 'released', `${name}.json`)));
const RELEASES = [fixture('interface-1'), fixture('interface-2')];
const THEIR_CONFIG = '# Mine\n[DEFAULT]\nuser=me\n';

const offers = (now, then) => expect(then.split(' ').filter((name) => !now.includes(name))).toEqual([]);
const fieldsOf = (value, path = '') =>
  Array.isArray(value)
    ? value.flatMap((item) => fieldsOf(item, path))
    : Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, item]) => [
        path + key,
        ...fieldsOf(item, `${path}${key}.`),
      ]);

test.for(RELEASES)(
  'every input with its default, output, variable, error code and rule of release %$ is still offered',
  async (RELEASED, { sandbox, job, inputs }) => {
    const declared = Object.entries(manifestOf('.').inputs).map(([name, input]) => [name, input.default ?? null]);
    expect(Object.fromEntries(declared)).toMatchObject(RELEASED.inputs);
    const rpst = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { PATH: '' });
    offers(Object.keys(rpst.outputs), RELEASED.outputs);
    offers(Object.keys(rpst.exported), RELEASED.variables.rpst);
    makeUpstTrust(sandbox);
    offers(
      Object.keys((await logIn(job, { ...inputs, 'token-type': 'upst' })).exported),
      RELEASED.variables.upst ?? RELEASES[0].variables.upst,
    );
    offers(FAILURE_CODES, RELEASED.errorCodes);
    offers(Object.keys(RULES), RELEASED.rules);
  },
);

test.for(RELEASES)(
  'every command, flag, JSON field and exit code of release %$ is still offered',
  async (RELEASED, { sandbox, job }) => {
    for (const [command, flags] of Object.entries(RELEASED.flags)) {
      offers((await job.run(ociRpst(command, '--help'))).stdout.match(/(?<=^ {2})--[\w-]+/gm), flags);
    }
    Object.assign(job.env, {
      OCI_RPST_DOMAIN_URL: sandbox.domain.url,
      OCI_RPST_ADMIN_TOKEN: sandbox.adminToken,
      OCI_RPST_REGION: 'iad',
      PATH: '',
    });
    const json = async (code, command, ...args) => {
      const result = await job.run(ociRpst(command, '--json', ...args));
      expect(result.code, result.stderr).toBe(code);
      offers(fieldsOf(JSON.parse(result.stdout)), RELEASED.json[command]);
      return JSON.parse(result.stdout);
    };
    const made = await json(0, 'setup', '--repository', 'acme/app', '--repository-id', '123456', '--owner-id', '1001');
    Object.assign(job.env, { OCI_RPST_CLIENT_ID: made.clientId, OCI_RPST_CLIENT_SECRET: made.clientSecret });
    await json(0, 'login', '--res-type', 'ref_github', '--ocir-login', sandbox.registry.host);
    const samples = ['policy.txt', 'trust.json', 'claims.json'];
    await json(
      1,
      'check',
      ...samples.map((name) => `--${name.split('.')[0]}=${join(import.meta.dirname, '../cli/samples', name)}`),
    );
    for (const args of [[], ['check', '--nothing']]) {
      expect((await job.run(ociRpst(...args))).code).toBe(2);
    }
  },
);

test("1.1.0's companions, its variables for a named login and its rules' severities are still offered", async ({
  job,
  inputs,
  cluster,
}) => {
  const { companions, variables, severities } = RELEASES[1];
  for (const [action, released] of Object.entries(companions)) {
    const manifest = manifestOf(action);
    const declared = Object.entries(manifest.inputs).map(([name, input]) => [name, input.default ?? null]);
    expect(Object.fromEntries(declared)).toMatchObject(released.inputs);
    offers(Object.keys(manifest.outputs), released.outputs);
  }
  offers(
    Object.keys((await logIn(job, { ...inputs, profile: 'ci' }, { OCI_CLI_REGION: 'fra' })).exported),
    variables.named,
  );
  offers(Object.keys((await job.uses('kubeconfig', { 'cluster-id': cluster.id })).exported), variables.kubeconfig);
  expect(Object.fromEntries(Object.entries(RULES).map(([rule, [severity]]) => [rule, severity]))).toMatchObject(
    severities,
  );
});

/** Lays a stored login into the job. Its secrets were left out, so today's fill in. */
function restoreLogin(job, format, token = 'token', key = 'key') {
  for (const [name, content] of Object.entries(fixture(`login-${format}`))) {
    write(
      join(job.folder, name),
      content.replaceAll('@ROOT@', job.folder).replace('@TOKEN@', token).replace('@KEY@', key),
    );
  }
  return join(job.temp, 'oci-rpst-0123456789abcdef');
}

test.for(['logout', 'post'])(
  "%s undoes a login of format 1, and leaves the user's config as it was",
  async (how, { job }) => {
    const docker = recordDocker(job);
    const footprint = read(join(restoreLogin(job, 1), 'footprint.json'));
    const { code } = await (how === 'post'
      ? job.post({ state: { footprint } })
      : job.run(ociRpst('logout', '--directory', job.temp)));
    expect([code, entriesUnder(job.temp), docker.calls()]).toEqual([0, [], ['logout ocir.test <>']]);
    expect(read(join(job.home, '.oci/config'))).toBe(THEIR_CONFIG);
  },
);

test.for([1, 2])(
  'a live login of format %i keeps its profile beside a new one, and serves kubeconfig',
  async (format, { sandbox, job, inputs, cluster }) => {
    const { outputs } = await logIn(job, { ...inputs, 'export-env': 'false' });
    restoreLogin(job, format, outputs.token, outputs['private-key']);
    const before = read(join(job.home, '.oci/config'));
    const shared = { ...inputs, 'config-file': '~/.oci/config' };
    await failToLogIn(job, { ...shared, profile: 'ci' }, 'profile-taken', { RUNNER_TEMP: sandbox.folder });
    await job.post(await logIn(job, { ...shared, profile: 'new' }));
    expect(read(join(job.home, '.oci/config'))).toBe(before);
    expect((await job.uses('kubeconfig', { 'cluster-id': cluster.id, profile: 'ci' })).errors).toEqual([]);
  },
);

test('the app and trust of format 1 are taken for ours, and need no change', async ({ sandbox, job }) => {
  const { app, trust } = fixture('setup-1');
  Object.assign(sandbox.tenancy, { apps: [app], trusts: [trust] });
  const env = {
    GITHUB_API_URL: sandbox.github.url,
    OCI_RPST_DOMAIN_URL: sandbox.domain.url,
    OCI_RPST_ADMIN_TOKEN: sandbox.adminToken,
  };
  const { stdout } = await job.run(ociRpst('setup', '--repository', 'acme/app', '--json'), env);
  expect(JSON.parse(stdout)).toMatchObject({ changes: [], clientId: 'client' });
  expect((await job.run(ociRpst('check'), env)).stdout).toMatch(/^0 errors and 0 warnings in 1 trust/);
});

test.for(['logout', 'post'])('%s undoes a login of format 2, and post its kubeconfig', async (how, { job }) => {
  const docker = recordDocker(job);
  restoreLogin(job, 2);
  const states = JSON.parse(JSON.stringify(fixture('state-2')).replaceAll('@ROOT@', job.folder));
  const kubeconfig = await job.post({ action: 'kubeconfig', state: states.kubeconfig });
  expect(kubeconfig.exported).toEqual({ KUBECONFIG: '', KUBE_CONFIG_PATH: '' });
  if (how === 'post') {
    expect((await job.post({ state: states.login })).exported.OCI_CLI_REGION).toBe('eu-frankfurt-1');
  } else {
    const GITHUB_ENV = write(join(job.folder, 'variables'), '');
    await job.run(ociRpst('logout'), { GITHUB_ENV });
    expect(read(GITHUB_ENV)).toMatch(/^OCI_CLI_REGION\b.*\n?eu-frankfurt-1$/m);
  }
  expect([entriesUnder(job.temp), docker.calls()]).toEqual([[], ['logout ocir.test <>']]);
  expect([entriesUnder(join(job.home, '.docker')), read(join(job.home, '.oci/config'))]).toEqual([[], THEIR_CONFIG]);
});

test('the policies of format 2 are grants that setup finds in force, and that replace and remove take', async ({
  sandbox,
  admin,
}) => {
  const { tenancy } = sandbox;
  const stored = JSON.stringify(fixture('setup-2'))
    .replaceAll('@DOMAIN@', tenancy.domainOcid)
    .replaceAll('@TENANCY@', tenancy.ocid);
  const { app, trust, policies } = JSON.parse(stored);
  Object.assign(tenancy, { apps: [{ ...app, clientSecret: 'the-secret' }], trusts: [trust], policies });
  const production = ['--environment', 'production', '--compartment', 'builds'];
  expect((await admin.grant('acme/app', 'read buckets')).changes).toEqual([]);
  expect((await admin.grant('acme/app', 'manage objects', ...production)).changes).toEqual([]);
  await admin.grant('acme/app', 'read objects', ...production, '--replace');
  expect(grantsIn(sandbox)).toEqual(['123456 read buckets', '123456 read objects production']);
  expect((await admin('rotate', '--yes')).clientSecret).toMatch(/^idcscs/);
  await admin('remove', '--all', '--yes');
  expect([tenancy.policies, tenancy.trusts, tenancy.apps]).toEqual([[], [], []]);
});
