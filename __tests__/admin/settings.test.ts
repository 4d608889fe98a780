// What setup stores in GitHub, and what remove deletes there.
import { expect } from 'vitest';
import { grantsIn, secretsIn, writesTo } from '../support/administrator.ts';
import { beforeRequest, interrupted, occupy, runPrinted, STORE, test } from '../support/github-settings.ts';

const SETUP = ['setup', '--repository', 'acme/app'];
const REMOVE_ALL = ['remove', '--all', '--from-github', '--yes'];

test('the second repository gets the same secret, and nobody sees it', async ({ sandbox, admin, github }) => {
  const dry = await admin.grant('acme/app', 'read buckets', STORE, '--dry-run');
  expect(dry.plan.filter(({ kind }) => kind.startsWith('store'))).toHaveLength(3);
  expect(writesTo(sandbox)).toEqual([]);
  for (const repository of ['acme/app', 'acme/website']) {
    expect((await admin.grant(repository, 'read buckets', STORE)).stdout).not.toMatch(/idcscs|gh (secret|variable)/);
  }
  expect(secretsIn(sandbox)).toEqual({ 'acme/app': 'current', 'acme/website': 'current' });
  expect(github.variables.get('acme/website/OCI_CLIENT_ID')).toBe(sandbox.tenancy.apps[0].name);
  expect((await admin.grant('acme/app', 'read buckets', STORE)).changes).toEqual([]);
});

test('setup fails if someone deletes a variable while it stores the secret', async ({ sandbox, admin, github }) => {
  beforeRequest(sandbox, /^PUT .*secrets/, async () => github.variables.delete('acme/app/OCI_CLIENT_ID'));
  const { code, stderr } = await admin(...SETUP, STORE);
  expect(code).toBe(1);
  expect(stderr).toContain('someone deleted OCI_CLIENT_ID from acme/app');
});

test('a second grant does not ask for a secret that is stored', async ({ admin, github }) => {
  await admin.grant('acme/app', 'read buckets', STORE);
  const second = () => admin.text(...SETUP, '--create-policy', '--branch', 'main');
  expect((await second()).stdout).not.toContain('gh secret set');
  github.secrets.clear();
  expect((await second()).stdout).toContain('gh secret set');
});

test('if the domain does not show the secret, setup prints a rotation that stores it', async ({
  sandbox,
  job,
  admin,
  github,
}) => {
  sandbox.tenancy.showsSecrets = false;
  await admin.grant('acme/app', 'read buckets', STORE);
  const { code, stderr } = await admin('setup', '--repository', 'acme/website', STORE);
  expect(code).toBe(1);
  expect(github.secrets.size).toBe(1);
  expect((await runPrinted({ job, admin }, stderr, '--yes')).stdout).not.toContain('idcscs');
  expect(secretsIn(sandbox)).toEqual({ 'acme/app': 'current', 'acme/website': 'current' });
});

test('if GitHub refuses a new secret, it is shown with what is left to do', async ({ sandbox, admin, github }) => {
  admin.env.GH_TOKEN = github.addToken({ isReadOnly: true, isApp: true });
  const { code, stdout, stderr } = await admin.text(...SETUP, STORE);
  expect(code).toBe(1);
  expect(stderr).toContain('[gh-failed]');
  expect(stdout).toContain(sandbox.tenancy.apps[0].clientSecret);
  expect(stdout).toContain('gh secret set OCI_CLIENT_SECRET');
});

test.for([
  ['an unknown token', 'another', 'Bad credentials'],
  ['no token', '', 'gh auth login'],
])('with %s, nothing is created', async ([, token, text], { sandbox, admin }) => {
  Object.assign(admin.env, { GH_TOKEN: token, PATH: '' });
  expect(await admin(...SETUP, STORE)).toMatchObject({ code: 1, stderr: expect.stringContaining(text) });
  expect(writesTo(sandbox)).toEqual([]);
});

test.for([
  ['acme/app', undefined, []],
  ['acme/app', {}, []],
  ['acme/app', undefined, ['--environment', 'missing']],
  ['acme/app:prod', undefined, ['--environment', 'Prod']],
  ['acme/app:prod/eu', {}, ['--environment', 'prod/eu']],
])(
  "another's settings in %s (%j) are not replaced unasked, with %j",
  async ([scope, variables, flags], { sandbox, admin, github }) => {
    occupy(github, scope, variables);
    expect((await admin(...SETUP, STORE, ...flags)).stderr).toContain('[settings-conflict]');
    expect(writesTo(sandbox)).toEqual([]);
    expect((await admin(...SETUP, STORE, ...flags, '--overwrite-in-github')).code).toBe(0);
    expect(secretsIn(sandbox)).toEqual({ [scope]: 'current' });
  },
);

test("it warns before it shadows the organisation's settings for another domain", async ({ admin, github }) => {
  occupy(github, 'acme');
  const { warnings } = await admin.grant('acme/app', 'read buckets', STORE, '--dry-run');
  expect(warnings).toEqual([expect.stringMatching(/The organisation gives acme\/app .*other\.test.* will beat those/)]);
});

test('another live app of this domain is not ours, and a deleted one is', async ({ sandbox, admin, github }) => {
  await admin.grant('acme/app', 'read buckets', STORE);
  Object.assign(sandbox.tenancy.apps[0], { displayName: 'theirs', description: '' });
  expect((await admin(...SETUP, STORE)).stderr).toContain('[settings-conflict]');
  sandbox.tenancy.apps.length = 0;
  await admin.grant('acme/app', 'read buckets', STORE);
  expect(secretsIn(sandbox)).toEqual({ 'acme/app': 'current' });
  expect(github.variables.get('acme/app/OCI_CLIENT_ID')).toBe(sandbox.tenancy.apps[0].name);
});

test("beside another domain's settings, ours go into the environment, and only ours are rotated and removed", async ({
  sandbox,
  admin,
  github,
}) => {
  occupy(github, 'acme/app');
  occupy(github, 'acme/app:lone', {});
  for (let n = 0; n < 30; n++) {
    github.variables.set(`acme/app:my prod/V${n}`, 'x');
  }
  github.environments.set('acme/app:my prod', {});
  await admin.grant('acme/app', 'read buckets', STORE, '--environment', 'my prod');
  const theirs = { 'acme/app': 'theirs', 'acme/app:lone': 'theirs' };
  expect((await admin('rotate', STORE, '--yes')).code).toBe(0);
  expect(secretsIn(sandbox)).toEqual({ ...theirs, 'acme/app:my prod': 'current' });
  await admin('remove', '--repository', 'acme/app', '--from-github', '--yes');
  expect(secretsIn(sandbox)).toEqual(theirs);
  expect(github.variables.size).toBe(32);
});

test('--from-github waits for the last grant', async ({ admin, github }) => {
  await admin.grant('acme/app', 'read buckets', STORE, '--branch', 'main');
  await admin.grant('acme/app', 'read buckets');
  const remove = (...limits) => admin('remove', '--repository', 'acme/app', ...limits, '--from-github', '--yes');
  await remove('--branch', 'main');
  expect(github.secrets.size).toBe(1);
  await remove('--without-limits');
  expect([...github.secrets, ...github.variables]).toEqual([]);
});

test('an archived repository loses its grants, and its settings are named', async ({ sandbox, admin, github }) => {
  await admin.grant('acme/app', 'read buckets', STORE);
  sandbox.github.repositories.get('acme/app').isArchived = true;
  const { code, warnings } = await admin('remove', '--repository', 'acme/app', '--from-github', '--yes');
  expect(code).toBe(0);
  expect(grantsIn(sandbox)).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('acme/app is archived, so its settings stay')]);
  expect(github.secrets.size).toBe(1);
});

test.for(['a refusal', 'Ctrl-C'])(
  'after %s in GitHub, a second remove --all finishes',
  async (stop, { sandbox, job, admin, github }) => {
    for (const repository of ['acme/app', 'acme/website']) {
      await admin.grant(repository, 'read buckets', STORE);
    }
    if (stop === 'a refusal') {
      sandbox.github.inject({ status: 403, body: { message: 'No' } }, 1, /^DELETE/);
      expect((await admin(...REMOVE_ALL)).code).toBe(1);
    } else {
      const first = await interrupted({ sandbox, job, admin }, /^DELETE .*secrets/, ...REMOVE_ALL);
      expect(first).toMatchObject({ signal: 'SIGINT', stdout: expect.stringContaining('It did not:') });
    }
    expect(grantsIn(sandbox)).toEqual([]);
    expect(github.secrets.size).toBe(1);

    const { code, warnings } = await admin(...REMOVE_ALL);
    expect(code).toBe(0);
    expect([...github.secrets, ...github.variables, ...sandbox.tenancy.apps]).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('such as one whose grants went earlier')]);
  },
);

test('after the trust was deleted, the new one has the claims of the old grants, and stranded repositories are named', async ({
  sandbox,
  job,
  admin,
  github,
}) => {
  for (const repository of ['acme/app', 'acme/website']) {
    await admin.grant(repository, 'read buckets', STORE, '--environment', 'prod');
  }
  sandbox.tenancy.trusts.length = 0;
  const { warnings } = await admin.grant('acme/app', 'read buckets', STORE);
  expect(sandbox.tenancy.trusts[0].claimPropagations).toContain('ext_environment');
  const { otherCopies } = await admin('rotate', '--resume');
  expect(otherCopies).toMatchObject([{ command: expect.stringContaining('setup --repository acme/website') }]);

  await runPrinted(
    { job, admin },
    warnings.find((warning) => warning.includes('acme/website has a grant from before')),
  );
  expect(secretsIn(sandbox)).toEqual({ 'acme/app': 'current', 'acme/website': 'current' });
  expect(github.variables.get('acme/website/OCI_CLIENT_ID')).toBe(sandbox.tenancy.apps[0].name);
});

test('a repository that gh can only read stops no removal, and stops a rotation only if it has a grant', async ({
  sandbox,
  admin,
  github,
}) => {
  for (const repository of ['acme/app', 'acme/website']) {
    await admin.grant(repository, 'read buckets', STORE);
  }
  admin.env.GH_TOKEN = github.addToken({ readOnlyIn: [654321] });
  expect((await admin('rotate', STORE, '--yes')).code).toBe(1);
  const { description } = sandbox.tenancy.policies[1];
  sandbox.tenancy.policies[1].description = 'Mine';
  expect(await admin('rotate', STORE, '--yes')).toMatchObject({ code: 0, otherCopies: [{ place: 'acme/website' }] });
  sandbox.tenancy.policies[1].description = description;
  expect(await admin(...REMOVE_ALL)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('cannot write to acme/website'),
  });
  expect(grantsIn(sandbox)).toEqual([]);
});

test('remove names a trust, an app and settings that stay because their descriptions were edited', async ({
  sandbox,
  admin,
  github,
}) => {
  await admin.grant('acme/app', 'read buckets', STORE);
  sandbox.tenancy.apps[0].description = 'Mine';
  sandbox.tenancy.trusts[0].description = 'Mine';
  const { stderr } = await admin(...REMOVE_ALL);
  expect(stderr).toMatch(
    /The trust "oci-rpst-github" stays.*The app "oci-rpst-github" stays.*settings in acme\/app stay/s,
  );
  expect(github.secrets.size).toBe(1);
});

test('remove --all deletes the settings of a repository that a statement names only by its name', async ({
  sandbox,
  admin,
  github,
}) => {
  await admin.grant('acme/app', 'read buckets', STORE, '--branch', 'main', '--workflow', 'a.yml');
  const { statements } = sandbox.tenancy.policies[0];
  statements[0] = statements[0].replace("request.principal.ext_repository_id = '123456', ", '');
  await admin(...REMOVE_ALL);
  expect(github.secrets.size).toBe(0);
});

test('remove says so if it has deleted the settings that a new grant needs', async ({
  sandbox,
  job,
  admin,
  github,
}) => {
  await admin.grant('acme/app', 'read buckets', STORE, '--environment', 'a');
  beforeRequest(sandbox, /^DELETE .*secrets/, () => admin.grant('acme/app', 'read buckets', '--environment', 'b'));
  const { code, stderr } = await admin(
    'remove',
    '--repository',
    'acme/app',
    '--environment',
    'a',
    '--from-github',
    '--yes',
  );
  expect(code).toBe(1);
  await runPrinted({ job, admin }, stderr);
  expect(github.secrets.size).toBe(1);
});

test("another repository's id is refused", async ({ sandbox, admin, github }) => {
  await admin.grant('acme/website', 'read buckets', STORE);
  const ids = ['--repository', 'acme/app', '--repository-id', '654321'];
  expect((await admin('setup', ...ids, '--owner-id', '1001', '--create-policy')).stderr).toContain('has the id 123456');
  expect((await admin('remove', ...ids, '--from-github', '--yes')).stderr).toContain('is that of acme/website');
  expect(grantsIn(sandbox)).toEqual(['654321 read buckets']);
  expect(github.secrets.size).toBe(1);
});

test("setup warns that its printed commands would overwrite another app's settings", async ({ admin, github }) => {
  occupy(github, 'acme/app');
  expect((await admin(...SETUP)).warnings).toEqual([expect.stringContaining('would overwrite for good')]);
});

test("a grant for instances does not take the settings of setup's app for another's", async ({ admin, github }) => {
  await admin.grant('acme/app', 'read buckets', STORE);
  const { stderr } = await admin.grant('acme/app', 'read buckets', STORE, '--client-auth', 'instance-principal');
  expect(stderr).not.toContain('another app');
  expect(github.secrets.size).toBe(1);
});

test.for([[STORE], ['--create-policy']])(
  'setup %s refuses a repository that was transferred, though it is given the old ids',
  async ([flag], { sandbox, admin, github }) => {
    await admin.grant('acme/website', 'read buckets');
    sandbox.github.moveRepository('acme/website', 'stranger/website');
    const writes = writesTo(sandbox).length;
    const ids = ['--repository-id', '654321', '--owner-id', '1001'];
    const { code, stderr } = await admin('setup', '--repository', 'acme/website', ...ids, flag);
    expect(code).toBe(2);
    expect(stderr).toContain('stranger/website');
    expect(writesTo(sandbox)).toHaveLength(writes);
    expect(github.secrets.size).toBe(0);
  },
);

test("setup warns that its copy beats the organisation's, which may be stale", async ({ sandbox, admin, github }) => {
  await admin.grant('acme/app', 'read buckets', STORE);
  occupy(github, 'acme', { OCI_CLIENT_ID: github.variables.get('acme/app/OCI_CLIENT_ID') });
  const { warnings } = await admin.grant('acme/website', 'read buckets', STORE);
  expect(warnings).toEqual([expect.stringContaining('The organisation gives acme/website OCI_CLIENT_SECRET already')]);
  expect(secretsIn(sandbox)).toEqual({ acme: 'theirs', 'acme/app': 'current', 'acme/website': 'current' });
});

test.for(['variables', 'secrets'])(
  "it warns that it may shadow the organisation's %s if it may not list them",
  async (store, { sandbox, admin, github }) => {
    sandbox.github.inject({ status: 403, body: {} }, 9, new RegExp(`organization-${store}`));
    const { warnings } = await admin.grant('acme/app', 'read buckets', STORE);
    expect(warnings).toEqual([expect.stringMatching(/may not list what the organisation gives acme\/app.* will beat/)]);
    expect(github.secrets.size).toBe(1);
    expect((await admin.grant('acme/app', 'read buckets', STORE)).warnings).toEqual([]);
  },
);

test('if the trust takes no note, remove --all names the commands that finish it', async ({
  sandbox,
  job,
  admin,
  github,
}) => {
  for (const repository of ['acme/app', 'acme/website']) {
    await admin.grant(repository, 'read buckets', STORE);
  }
  sandbox.domain.inject({ status: 400, body: { detail: 'Too long', status: '400' } }, 1, /^PATCH/);
  const { stderr } = await interrupted({ sandbox, job, admin }, /^DELETE .*secrets/, ...REMOVE_ALL);
  expect(stderr).toMatch(/a second run will not find.*Too long/);
  await admin(...REMOVE_ALL);
  const commands = stderr.match(/"oci-rpst remove --repository-id .*?"/g);
  expect(commands).toHaveLength(2);
  for (const command of commands) {
    expect((await runPrinted({ job, admin }, command, '--yes')).code).toBe(0);
  }
  expect([...github.secrets, ...github.variables]).toEqual([]);
});
