// The commands that setup prints, with the real OCI CLI.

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
    expect(sandbox.tenancy.policies).toMatchObject([{ statements: [policy] }]);
    expect(read(file)).toEqual(before);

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
