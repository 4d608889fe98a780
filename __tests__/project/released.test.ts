// The two promises of docs/formats.md. The files in released/ came from version 1.0.0, and never change.
import { join } from 'node:path';
import { expect } from 'vitest';
import { FAILURE_CODES } from '../../src/base/failure.ts';
import { RULES } from '../../src/check/rule-list.ts';
import { manifestOf } from '../../src/sandbox/runner.ts';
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

const test = base.extend({ cluster });
const fixture = (name) => JSON.parse(read(join(import.meta.dirname, 'released', `${name}.json`)));
const RELEASED = fixture('interface');
const THEIR_CONFIG = '# Mine\n[DEFAULT]\nuser=me\n';

const offers = (now, then) => expect(then.split(' ').filter((name) => !now.includes(name))).toEqual([]);
const fieldsOf = (value, path = '') =>
  Array.isArray(value)
    ? value.flatMap((item) => fieldsOf(item, path))
    : Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, item]) => [
        path + key,
        ...fieldsOf(item, `${path}${key}.`),
      ]);

test('every input with its default, output, variable, error code and rule is still offered', async ({
  sandbox,
  job,
  inputs,
}) => {
  const declared = Object.entries(manifestOf('.').inputs).map(([name, input]) => [name, input.default ?? null]);
  expect(Object.fromEntries(declared)).toMatchObject(RELEASED.inputs);
  const rpst = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { PATH: '' });
  offers(Object.keys(rpst.outputs), RELEASED.outputs);
  offers(Object.keys(rpst.exported), RELEASED.variables.rpst);
  makeUpstTrust(sandbox);
  offers(Object.keys((await logIn(job, { ...inputs, 'token-type': 'upst' })).exported), RELEASED.variables.upst);
  offers(FAILURE_CODES, RELEASED.errorCodes);
  offers(Object.keys(RULES), RELEASED.rules);
});

test('every command, flag, JSON field and exit code is still offered', async ({ sandbox, job }) => {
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
  for (const args of [[], ['check', '--nothing']]) expect((await job.run(ociRpst(...args))).code).toBe(2);
});

/** Lays a login of format 1 into the job. Its secrets were left out, so today's fill in. */
function restoreLogin(job, token = 'token', key = 'key') {
  for (const [name, content] of Object.entries(fixture('login-1'))) {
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
    const footprint = read(join(restoreLogin(job), 'footprint.json'));
    const { code } = await (how === 'post'
      ? job.post({ state: { footprint } })
      : job.run(ociRpst('logout', '--directory', job.temp)));
    expect([code, entriesUnder(job.temp), docker.calls()]).toEqual([0, [], ['logout ocir.test <>']]);
    expect(read(join(job.home, '.oci/config'))).toBe(THEIR_CONFIG);
  },
);

test('a live login of format 1 keeps its profile beside a new one, and serves kubeconfig', async ({
  sandbox,
  job,
  inputs,
  cluster,
}) => {
  const { outputs } = await logIn(job, { ...inputs, 'export-env': 'false' });
  restoreLogin(job, outputs.token, outputs['private-key']);
  const before = read(join(job.home, '.oci/config'));
  const shared = { ...inputs, 'config-file': '~/.oci/config' };
  await failToLogIn(job, { ...shared, profile: 'ci' }, 'profile-taken', { RUNNER_TEMP: sandbox.folder });
  await job.post(await logIn(job, { ...shared, profile: 'new' }));
  expect(read(join(job.home, '.oci/config'))).toBe(before);
  expect((await job.uses('kubeconfig', { 'cluster-id': cluster.id, profile: 'ci' })).errors).toEqual([]);
});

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
