// setup with the real gh and the real OCI CLI.
import { join } from 'node:path';
import { expect } from 'vitest';
import { adminProfile, throughGateway } from '../../src/sandbox/administrator.ts';
import { ociRpst, read, write } from '../support/world.ts';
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

test('--store-in-github stores all three, does not show the secret, and then has nothing to do', async ({
  sandbox,
  job,
  setup,
}) => {
  const { variables, secrets, key } = sandbox.github.settings;
  variables.set('acme/app/OCI_CLIENT_ID', 'an earlier one');
  expect((await setup([...STORE, '--dry-run'])).stdout).toMatch(
    /store the secret.*store the variable.*replace the variable/s,
  );
  expect([variables.size, secrets.size]).toEqual([1, 0]);

  const { code, stdout, stderr } = await setup(STORE);
  const [{ name, clientSecret }] = sandbox.tenancy.apps;
  expect([code, stderr, /idcscs|gh (secret|variable)/.test(stdout)]).toEqual([0, '', false]);
  expect(Object.fromEntries(variables)).toEqual({
    'acme/app/OCI_DOMAIN_URL': sandbox.domain.url,
    'acme/app/OCI_CLIENT_ID': name,
  });
  const open =
    'import sys, nacl.public as n; k, box = map(bytes.fromhex, sys.argv[1:]); print(n.SealedBox(n.PrivateKey(k)).decrypt(box).decode())';
  const hex = [key.d, secrets.get('acme/app/OCI_CLIENT_SECRET')].map((text) =>
    Buffer.from(text, 'base64').toString('hex'),
  );
  expect(await quietly(job, ['python', '-c', open, ...hex])).toBe(clientSecret);
  expect((await setup(STORE)).stdout).toMatch(/Nothing to change.\n\n1. Save this/);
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
  },
);
