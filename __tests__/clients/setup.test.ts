// setup with the real gh and the real OCI CLI.

import { join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { adminProfile, throughGateway } from '../../src/sandbox/administrator.ts';
import { loginInputs } from '../support/administrator.ts';
import { logIn, ociRpst, read, write } from '../support/world.ts';
import { test as base, quietly } from './support.ts';

const test = base.extend({
  setup: async ({ sandbox, job }, use) => {
    sandbox.gateway.routes.push([/^api\.github\.com$/, sandbox.github]);
    Object.assign(job.env, throughGateway(sandbox), {
      GH_TOKEN: sandbox.github.settings.token,
      GH_NO_UPDATE_NOTIFIER: '1',
      GH_TELEMETRY: 'false',
      OCI_CLI_ENDPOINT: undefined,
      SUPPRESS_LABEL_WARNING: 'True',
    });
    const flags = ['--repository', 'acme/app', '--region', 'iad', '--domain-url', sandbox.domain.url];
    await use((args, env = { OCI_RPST_ADMIN_TOKEN: sandbox.adminToken }) =>
      job.run(ociRpst('setup', ...flags, ...args), env),
    );
    expect(sandbox.gateway.refused).toEqual([]);
  },
});
const STORE = ['--store-in-github'];

test('a repository id that is not the one gh reaches is refused', async ({ setup }) => {
  expect((await setup([...STORE, '--repository-id', '654321', '--owner-id', '1001'])).stderr).toContain(
    'is not the one with id',
  );
});

test.for([
  ['a token that cannot read secrets', { GH_TOKEN: 'another' }, 'Bad credentials'],
  ['no gh', { PATH: '' }, 'no gh on the PATH'],
])('with %s, nothing is created', async ([, env, text], { sandbox, setup }) => {
  const result = await setup(STORE, { OCI_RPST_ADMIN_TOKEN: sandbox.adminToken, ...env });
  expect([result, sandbox.tenancy.apps]).toEqual([{ code: 1, stdout: '', stderr: expect.stringContaining(text) }, []]);
});

test('if gh fails all the same, the secret is shown with what is left to do', async ({ sandbox, setup }) => {
  sandbox.github.inject({ status: 403, body: { message: 'Read only' } }, 1, /^PUT/);
  const { code, stdout, stderr } = await setup(STORE);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/gh-failed.*Read only/)]);
  expect(stdout).toContain(sandbox.tenancy.apps[0].clientSecret);
  expect(stdout).toContain('gh secret set OCI_CLIENT_SECRET');
});

test.for(['a named profile', 'a session', 'a token'])(
  'after %s, the printed command works outside the home region',
  async (way, { sandbox, job, setup }) => {
    const lines = adminProfile(sandbox, job.folder, 'eu-frankfurt-1');
    const token = `e30.${Buffer.from(JSON.stringify({ exp: 4e9 })).toString('base64url')}.c2ln`;
    sandbox.tenancy.adminKeys.set(`ST$${token}`, [...sandbox.tenancy.adminKeys.values()][0]);
    const session = `${lines.replace(/^user=.*\n/m, '')}security_token_file=${write(join(job.folder, 'token'), token)}\n`;
    const file = way === 'a token' ? join(job.home, '.oci/config') : join(job.folder, 'my config');
    write(file, way === 'a token' ? `[DEFAULT]\n${lines}` : `[admin]\n${way === 'a session' ? session : lines}`);
    const before = read(file);
    const made =
      way === 'a token'
        ? await setup(['--json'])
        : await setup(['--json', '--oci-profile', 'admin', '--oci-config-file', file], {});
    const { policy, policyCommand } = JSON.parse(made.stdout);
    await quietly(job, ['sh', '-c', policyCommand]);
    expect([sandbox.tenancy.policies, read(file)]).toMatchObject([[{ statements: [policy] }], before]);

    const own = ['--oci-profile', way === 'a token' ? 'DEFAULT' : 'admin', '--oci-config-file', file];
    expect((await setup([...own, '--create-policy', '--allow', 'read objects'], {})).code).toBe(0);
    expect(sandbox.tenancy.policies).toMatchObject([{ statements: { length: 2 } }]);
  },
);

test("the printed workflow's call fails without the grant, and works with it", async ({ sandbox, job, setup }) => {
  const { workflowFile, policy } = JSON.parse((await setup(['--json'])).stdout);
  await logIn(job, loginInputs(sandbox));
  const call = ['sh', '-c', parse(workflowFile).jobs.deploy.steps.at(-1).run];
  expect((await job.run(call)).stderr).toContain('NotAuthorizedOrNotFound');
  sandbox.tenancy.policy.push(policy);
  expect(await quietly(job, call)).toContain('artifacts');
});
