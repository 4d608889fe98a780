// setup, rotate and remove with the real gh.

import { join } from 'node:path';
import { expect } from 'vitest';
import { createPolicy } from '../../src/sandbox/identity-api.ts';
import { admin, grantsIn, writesTo } from '../support/administrator.ts';
import { ociRpst, write } from '../support/world.ts';
import { test as base, quietly } from './support.ts';

const STORE = '--store-in-github';
const OPEN_BOXES = `import sys, json, base64, nacl.public as n
box = n.SealedBox(n.PrivateKey(base64.urlsafe_b64decode(sys.argv[1][1:] + "=")))
print(json.dumps({k: v if v == "theirs" else box.decrypt(base64.b64decode(v)).decode() for k, v in json.loads(sys.argv[2]).items()}))`;

const test = base.extend({
  admin,
  github: async ({ sandbox, job, admin }, use) => {
    const { settings } = sandbox.github;
    admin.env.GH_TOKEN = settings.token;
    /** By scope: "current" for the app's secret, "old" for an earlier one, or "theirs". */
    const secretsNow = async () => {
      const command = [
        'python',
        '-c',
        OPEN_BOXES,
        `k${settings.key.d}`,
        JSON.stringify(Object.fromEntries(settings.secrets)),
      ];
      const label = (value) =>
        value === sandbox.tenancy.apps[0]?.clientSecret ? 'current' : value.replace(/^idcscs.*/, 'old');
      const opened = Object.entries(JSON.parse(await quietly(job, command)));
      return Object.fromEntries(opened.map(([name, value]) => [name.replace('/OCI_CLIENT_SECRET', ''), label(value)]));
    };
    const occupy = (scope, variables = { OCI_CLIENT_ID: 'theirs', OCI_DOMAIN_URL: 'https://other.test' }) => {
      if (scope.includes(':')) {
        settings.environments.set(scope, {});
      }
      for (const [name, value] of Object.entries(variables)) {
        settings.variables.set(`${scope}/${name}`, value);
      }
      settings.secrets.set(`${scope}/OCI_CLIENT_SECRET`, 'theirs');
    };
    await use({ ...settings, secretsNow, occupy });
  },
});

test('the second repository gets the same secret, and nobody sees it', async ({ sandbox, admin, github }) => {
  const dry = await admin.grant('acme/app', 'read buckets', STORE, '--dry-run');
  expect([dry.changes.filter((change) => change.startsWith('store')).length, writesTo(sandbox)]).toEqual([3, []]);
  for (const repository of ['acme/app', 'acme/website']) {
    expect((await admin.grant(repository, 'read buckets', STORE)).stdout).not.toMatch(/idcscs|gh (secret|variable)/);
  }
  expect(await github.secretsNow()).toEqual({ 'acme/app': 'current', 'acme/website': 'current' });
  expect(github.variables.get('acme/website/OCI_CLIENT_ID')).toBe(sandbox.tenancy.apps[0].name);
  expect((await admin.grant('acme/app', 'read buckets', STORE)).changes).toEqual([]);
});

test('if the domain does not show the secret, setup points to rotate, which stores it', async ({
  sandbox,
  admin,
  github,
}) => {
  sandbox.tenancy.showsSecrets = false;
  await admin.grant('acme/app', 'read buckets', STORE);
  const { code, stderr } = await admin('setup', '--repository', 'acme/website', STORE);
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining('oci-rpst rotate --store-in-github --repository acme/website'),
  ]);
  expect(await admin('rotate', STORE, '--repository', 'acme/website', '--yes')).not.toHaveProperty('clientSecret');
  expect(await github.secretsNow()).toEqual({ 'acme/app': 'current', 'acme/website': 'current' });
});

test.for([
  ['acme/app', undefined, []],
  ['acme/app', {}, []],
  ['acme/app', undefined, ['--environment', 'missing']],
  ['acme/app:prod', undefined, ['--environment', 'Prod']],
  ['acme/app:prod', {}, ['--environment', 'prod']],
])(
  "another's settings in %s (%j) are not replaced unasked, with %j",
  async ([scope, variables, flags], { sandbox, admin, github }) => {
    github.occupy(scope, variables);
    const setup = (...more) => admin('setup', '--repository', 'acme/app', STORE, ...flags, ...more);
    expect([(await setup()).stderr, writesTo(sandbox)]).toEqual([expect.stringContaining('[settings-conflict]'), []]);
    expect([(await setup('--overwrite-in-github')).code, await github.secretsNow()]).toEqual([
      0,
      { [scope]: 'current' },
    ]);
  },
);

test('another live app of this domain is not ours, and a deleted one is', async ({ sandbox, admin, github }) => {
  await admin.grant('acme/app', 'read buckets', STORE);
  Object.assign(sandbox.tenancy.apps[0], { displayName: 'theirs', description: '' });
  expect((await admin('setup', '--repository', 'acme/app', STORE)).stderr).toContain('[settings-conflict]');
  sandbox.tenancy.apps.length = 0;
  await admin.grant('acme/app', 'read buckets', STORE);
  expect(await github.secretsNow()).toEqual({ 'acme/app': 'current' });
});

test("beside another domain's settings, ours go into the environment, and only ours are rotated and removed", async ({
  admin,
  github,
}) => {
  github.occupy('acme/app');
  github.occupy('acme/app:lone', {});
  for (let n = 0; n < 30; n++) {
    github.variables.set(`acme/app:my prod/V${n}`, 'x');
  }
  github.environments.set('acme/app:my prod', {});
  await admin.grant('acme/app', 'read buckets', STORE, '--environment', 'my prod');
  const theirs = { 'acme/app': 'theirs', 'acme/app:lone': 'theirs' };
  expect((await admin('rotate', STORE, '--yes')).code).toBe(0);
  expect(await github.secretsNow()).toEqual({ ...theirs, 'acme/app:my prod': 'current' });
  await admin('remove', '--repository', 'acme/app', '--from-github', '--yes');
  expect([await github.secretsNow(), github.variables.size]).toEqual([theirs, 32]);
});

test("rotate finds a renamed repository and an environment's own copy, and shows nothing", async ({
  sandbox,
  admin,
  github,
}) => {
  github.occupy('acme/app:other');
  expect((await admin.grant('acme/app', 'read buckets', STORE)).stderr).toContain(
    '"other" of acme/app will not use the stored settings',
  );
  github.occupy('acme/app:prod', {});
  github.environments.set('acme/app:plain', {});
  await admin.grant('acme/app', 'read buckets', STORE);
  expect((await github.secretsNow())['acme/app:prod']).toBe('theirs');
  await admin.grant('acme/website', 'read buckets');
  const { repositories } = sandbox.github;
  repositories.set('acme/site', repositories.get('acme/website')).delete('acme/website');
  github.occupy('acme/site', { OCI_CLIENT_ID: sandbox.tenancy.apps[0].name });

  const { code, stdout, stderr } = await admin.text('rotate', STORE, '--yes');
  expect([code, /idcscs/.test(stdout + stderr)]).toEqual([0, false]);
  expect(await github.secretsNow()).toEqual({
    'acme/app': 'current',
    'acme/app:prod': 'current',
    'acme/app:other': 'theirs',
    'acme/site': 'current',
  });
});

test("rotate stores nothing beside a deleted app's ID, where no secret is needed, or by another's policy", async ({
  sandbox,
  admin,
  github,
}) => {
  const { tenancy } = sandbox;
  const { policy } = await admin.grant('acme/app', 'read buckets', STORE);
  github.occupy('acme/app:stale', { OCI_CLIENT_ID: 'deleted' });
  github.environments.set('acme/app:inherits', {});
  github.variables.set('acme/app:inherits/OCI_CLIENT_ID', tenancy.apps[0].name);
  github.occupy('acme/website', { OCI_CLIENT_ID: tenancy.apps[0].name });
  const statements = [policy.replace('123456', '654321')];
  createPolicy(tenancy, { compartmentId: tenancy.ocid, name: 'theirs', description: 'Written by hand', statements });
  expect((await admin('rotate', STORE, '--yes')).code).toBe(0);
  expect(await github.secretsNow()).toEqual({
    'acme/app': 'current',
    'acme/app:stale': 'theirs',
    'acme/website': 'theirs',
  });
});

test('rotate changes nothing unless it reaches every repository', async ({ sandbox, admin, github }) => {
  for (const repository of ['acme/app', 'acme/website']) {
    await admin.grant(repository, 'read buckets', STORE);
  }
  sandbox.github.repositories.delete('acme/website');
  expect((await admin('rotate', STORE, '--yes')).stderr).toContain('remove --repository-id 654321');
  expect(await github.secretsNow()).toEqual({ 'acme/app': 'current', 'acme/website': 'current' });
});

test.for([true, false])(
  'a repository that fails does not stop rotate, where the domain shows secrets: %s',
  async (shows, { sandbox, admin, github }) => {
    for (const repository of ['acme/app', 'acme/website']) {
      await admin.grant(repository, 'read buckets', STORE);
    }
    sandbox.tenancy.showsSecrets = shows;
    sandbox.github.inject({ status: 403, body: { message: 'No' } }, 1, /^PUT/);
    const { code, stderr, clientSecret } = await admin('rotate', STORE, '--yes');
    expect([code, stderr]).toEqual([1, expect.stringContaining('Jobs in acme/app cannot log in')]);
    expect(clientSecret).toBe(shows ? undefined : sandbox.tenancy.apps[0].clientSecret);
    expect(await github.secretsNow()).toEqual({ 'acme/app': 'old', 'acme/website': 'current' });
    await admin('setup', '--repository', 'acme/app', STORE);
    expect((await github.secretsNow())['acme/app']).toBe(shows ? 'current' : 'old');
  },
);

test('--from-github waits for the last grant, and --all finishes after a failure in GitHub', async ({
  sandbox,
  admin,
  github,
}) => {
  await admin.grant('acme/app', 'read buckets', STORE, '--branch', 'main');
  for (const repository of ['acme/app', 'acme/website']) {
    await admin.grant(repository, 'read buckets', STORE);
  }
  await admin('remove', '--repository', 'acme/app', '--branch', 'main', '--from-github', '--yes');
  expect([github.secrets.size, github.variables.size]).toEqual([2, 4]);

  sandbox.github.inject({ status: 403, body: { message: 'No' } }, 1, /^DELETE/);
  const removeAll = async () => (await admin('remove', '--all', '--from-github', '--yes')).code;
  expect([await removeAll(), grantsIn(sandbox), sandbox.tenancy.apps.length]).toEqual([1, [], 1]);
  expect([await removeAll(), github.secrets.size, github.variables.size, sandbox.tenancy.apps]).toEqual([0, 0, 0, []]);
});

test.for([
  [undefined, 'has no such environment'],
  [{ protection_rules: [{ type: 'wait_timer' }] }, 'does not protect it'],
  [{ protection_rules: [{ type: 'required_reviewers' }] }, undefined],
  [{ deployment_branch_policy: { protected_branches: true } }, undefined],
])('write access in an environment with %j warns: %s', async ([rules, text], { admin, github }) => {
  if (rules) {
    github.environments.set('acme/app:prod', rules);
  }
  const { stderr } = await admin.grant('acme/app', 'manage objects', '--environment', 'prod');
  expect(stderr.match(/warning.*/g)).toEqual(text ? [expect.stringContaining(text)] : null);
});

test("a private repository's ids come from gh's own login", async ({ sandbox, job, admin }) => {
  sandbox.github.repositories.get('acme/app').isPrivate = true;
  expect((await admin('setup', '--repository', 'acme/app')).stderr).toContain('gh auth login');
  write(
    join(job.home, '.config/gh/hosts.yml'),
    `github.com:\n  oauth_token: ${sandbox.github.settings.token}\n  user: me\n`,
  );
  write(join(job.home, '.config/gh/config.yml'), 'version: "1"\n');
  expect((await admin.grant('acme/app', 'read buckets')).policy).toContain("'123456'");
});

test.for([
  ['no', 1, 1],
  ['yes', 0, 0],
])('on a terminal, the answer %s is obeyed', async ([answer, code, left], { sandbox, job, admin }) => {
  await admin.grant('acme/app', 'read buckets');
  const onTerminal = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';
  const command = [
    'sh',
    '-c',
    `echo ${answer} | "$@"`,
    'sh',
    'python',
    '-c',
    onTerminal,
    ...ociRpst('remove', '--all'),
  ];
  expect([(await job.run(command, admin.env)).code, grantsIn(sandbox).length]).toEqual([code, left]);
});
