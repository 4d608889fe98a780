// However a rotation ends, each copy of the secret is either new, or is named with a command that mends it.
import { once } from 'node:events';
import { expect } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { addApp } from '../../src/sandbox/sandbox.ts';
import { secretsIn } from '../support/administrator.ts';
import { test as base, beforeRequest, interrupted, occupy, runPrinted, STORE } from '../support/github-settings.ts';
import { ociRpst } from '../support/world.ts';

const ROTATE = ['rotate', STORE, '--yes'];
const BOTH_CURRENT = { 'acme/app': 'current', 'acme/website': 'current' };
const REPLACEMENT = /^POST .*Regenerator/;

/** `app` is setup's app, after both repositories have got a grant and its secret. */
const test = base.extend({
  app: async ({ sandbox, admin, github }, use) => {
    for (const repository of ['acme/app', 'acme/website']) {
      await admin.grant(repository, 'read buckets', STORE);
    }
    expect(github.secrets.size).toBe(2);
    const [app] = sandbox.tenancy.apps;
    await use({ clientId: app.name, firstSecret: app.clientSecret, secretNow: () => app.clientSecret });
  },
});

function expectRotated(sandbox, app, copies = BOTH_CURRENT) {
  expect(app.secretNow()).not.toBe(app.firstSecret);
  expect(secretsIn(sandbox)).toEqual(copies);
}

function expectUntouched(sandbox, app) {
  expect(app.secretNow()).toBe(app.firstSecret);
  expect(new Set(Object.values(secretsIn(sandbox)))).toEqual(new Set(['current']));
}

test('it finds a renamed repository and the copies of environments and Dependabot, and shows nothing', async ({
  sandbox,
  admin,
  github,
  app,
}) => {
  occupy(github, 'acme/app:other');
  occupy(github, 'acme/app:prod/eu', {});
  occupy(github, 'acme/app:stale', { OCI_CLIENT_ID: 'deleted' });
  github.environments.set('acme/app:inherits', {});
  github.variables.set('acme/app:inherits/OCI_CLIENT_ID', app.clientId);
  github.dependabotSecrets.set('acme/app/OCI_CLIENT_SECRET', 'theirs');
  sandbox.github.moveRepository('acme/website', 'acme/site');

  const { code, stdout, stderr } = await admin.text(...ROTATE);
  expect(code, stderr).toBe(0);
  expect(stdout + stderr).not.toContain('idcscs');
  expectRotated(sandbox, app, {
    'acme/app': 'current',
    'acme/app:prod/eu': 'current',
    'acme/app:other': 'theirs',
    'acme/app:stale': 'theirs',
    'acme/site': 'current',
  });
  expect(secretsIn(sandbox, 'dependabotSecrets')).toEqual({ 'acme/app': 'current' });
  expect([...github.secrets.keys()].join()).not.toContain('PROBE');
  expect(Math.min(...sandbox.github.rateLimits.writeGaps().slice(-7))).toBeGreaterThanOrEqual(999);
});

test('it finds repositories through policies that were edited by hand', async ({ sandbox, admin, app }) => {
  const [first, second] = sandbox.tenancy.policies;
  first.description = 'Ours';
  second.statements[0] = second.statements[0].replace(' }', ", request.region != 'fra' }");
  expect((await admin(...ROTATE)).code).toBe(0);
  expectRotated(sandbox, app);
});

test("an App's token can rotate, and --show-secret shows what was stored", async ({ sandbox, admin, github, app }) => {
  admin.env.GH_TOKEN = github.addToken({ isApp: true });
  expect((await admin(...ROTATE, '--show-secret')).clientSecret).toBe(app.secretNow());
  expectRotated(sandbox, app);
});

test.for([{ isReadOnly: true }, { isApp: true, readOnlyIn: [654321] }])(
  'a token with %j changes nothing',
  async (rights, { sandbox, admin, github, app }) => {
    admin.env.GH_TOKEN = github.addToken(rights);
    expect(await admin(...ROTATE)).toMatchObject({ code: 1, stderr: expect.stringContaining('[gh-failed]') });
    expectUntouched(sandbox, app);
  },
);

test('it changes nothing while GitHub does not show a repository, and the printed command mends that', async ({
  sandbox,
  job,
  admin,
  app,
}) => {
  sandbox.github.deleteRepository('acme/website');
  const { stderr } = await admin(...ROTATE);
  expectUntouched(sandbox, app);
  expect((await runPrinted({ job, admin }, stderr, '--yes')).code).toBe(0);
  expect((await admin(...ROTATE)).code).toBe(0);
  expectRotated(sandbox, app, { 'acme/app': 'current' });
});

test("it refuses when GitHub's hour will not cover the writes, and waits if --timeout allows", async ({
  sandbox,
  admin,
  github,
  app,
}) => {
  const { rateLimits } = sandbox.github;
  const before = rateLimits.hourOf(github.token).used;
  await admin(...ROTATE, '--dry-run');
  const reads = rateLimits.hourOf(github.token).used - before;
  const leaveOnlyReads = () => Object.assign(rateLimits.hourOf(github.token), { used: rateLimits.perHour - reads - 2 });

  leaveOnlyReads();
  const { stderr } = await admin(...ROTATE);
  expect(stderr).toMatch(/\[rate-limited\] The secret was not replaced.* left until \d\d:\d\d UTC/);
  expect(stderr).not.toContain('remove');
  expectUntouched(sandbox, app);

  leaveOnlyReads();
  expect((await admin(...ROTATE, '--timeout', '1h')).code).toBe(0);
  expectRotated(sandbox, app);
  expect(rateLimits.refusals).toBe(0);
});

test.for([{ status: 502 }, { status: 429, headers: { 'retry-after': '30' } }, 'reset'])(
  '%j from GitHub locks nobody out',
  async (fault, { sandbox, admin, app }) => {
    beforeRequest(sandbox, REPLACEMENT, () => sandbox.github.inject(fault, 2, /^PUT/));
    expect((await admin(...ROTATE)).code).toBe(0);
    expectRotated(sandbox, app);
  },
);

test('a repository that fails does not stop the others, and the printed command mends it', async ({
  sandbox,
  job,
  admin,
  app,
}) => {
  beforeRequest(sandbox, REPLACEMENT, () => sandbox.github.inject({ status: 403, body: {} }, 1, /^PUT/));
  const { code, stderr, clientSecret } = await admin(...ROTATE);
  expect({ code, clientSecret }).toEqual({ code: 1, clientSecret: undefined });
  expectRotated(sandbox, app, { 'acme/app': 'old', 'acme/website': 'current' });

  const secret = app.secretNow();
  expect((await runPrinted({ job, admin }, /Jobs in acme\/app cannot log in.*/.exec(stderr)[0])).code).toBe(0);
  expect(app.secretNow()).toBe(secret);
  expectRotated(sandbox, app);
});

test('a secret that cannot be read again is shown if one place lacks it', async ({ sandbox, admin, app }) => {
  sandbox.tenancy.showsSecrets = false;
  beforeRequest(sandbox, REPLACEMENT, () => sandbox.github.inject({ status: 403, body: {} }, 1, /^PUT/));
  expect(await admin(...ROTATE)).toMatchObject({
    code: 1,
    clientSecret: app.secretNow(),
    stderr: expect.stringContaining('gh secret set OCI_CLIENT_SECRET --repo acme/app'),
  });
});

test('after Ctrl-C it says who cannot log in, and what to run', async ({ sandbox, job, admin, app }) => {
  const { signal, stderr } = await interrupted({ sandbox, job, admin }, REPLACEMENT, ...ROTATE);
  expect(signal).toBe('SIGINT');
  expect(stderr).toMatch(/cannot log in.*\n +acme\/app\n +acme\/website/);
  expect((await runPrinted({ job, admin }, stderr)).code).toBe(0);
  expectRotated(sandbox, app);
});

test('a rotation that another overtakes fails, and its command mends every copy', async ({
  sandbox,
  job,
  admin,
  app,
}) => {
  beforeRequest(sandbox, REPLACEMENT, () => beforeRequest(sandbox, /^PUT .*website/, () => admin(...ROTATE)));
  const { code, stderr } = await admin(...ROTATE);
  expect(code).toBe(1);
  expect(stderr).toContain('Someone else replaced the secret');
  await runPrinted({ job, admin }, stderr);
  expectRotated(sandbox, app);
});

test('a repository of another owner gets no secret', async ({ sandbox, admin, app }) => {
  sandbox.github.moveRepository('acme/website', 'stranger/website');
  expect((await admin(...ROTATE, '--repository', 'stranger/app')).code).toBe(2);
  const { otherCopies } = await admin(...ROTATE);
  expect(otherCopies).toMatchObject([
    { place: 'stranger/website', command: expect.stringContaining('remove --repository-id 654321') },
  ]);
  expectRotated(sandbox, app, { 'acme/app': 'current', 'stranger/website': 'old' });
});

test.for([true, false])(
  "the organisation's copy is named, and its secret can be had, where the domain shows secrets: %s",
  async (showsSecrets, { sandbox, admin, github, app }) => {
    sandbox.tenancy.showsSecrets = showsSecrets;
    occupy(github, 'acme', { OCI_CLIENT_ID: app.clientId });
    const { otherCopies, clientSecret } = await admin(...ROTATE);
    expect(otherCopies).toMatchObject([
      { command: expect.stringContaining('gh secret set OCI_CLIENT_SECRET --org acme') },
    ]);
    const shown = showsSecrets ? (await admin.text('setup', '--show-secret')).stdout.trim() : clientSecret;
    expect(shown).toBe(app.secretNow());
  },
);

test('a transferred repository gets no secret after the trust was deleted either', async ({ sandbox, admin, app }) => {
  sandbox.github.moveRepository('acme/website', 'stranger/website');
  sandbox.tenancy.trusts.length = 0;
  expect((await admin(...ROTATE, '--repository', 'acme/website')).code).toBe(2);
  expect((await admin(...ROTATE)).otherCopies).toMatchObject([{ place: 'stranger/website' }]);
  expectRotated(sandbox, app, { 'acme/app': 'current', 'stranger/website': 'old' });
});

test("a secret that may be another app's is named, and neither overwritten nor deleted", async ({
  sandbox,
  admin,
  github,
  app,
}) => {
  occupy(github, 'acme/app:hidden', {});
  github.secrets.set('acme/app:hidden/OCI_CLIENT_ID', 'theirs');
  occupy(github, 'acme/app:replica', { OCI_DOMAIN_URL: 'https://replica.test' });
  for (const key of ['acme/app/OCI_CLIENT_ID', 'acme/app/OCI_CLIENT_SECRET', 'acme/OCI_CLIENT_SECRET']) {
    github.dependabotSecrets.set(key, 'theirs');
  }
  const theirs = { 'acme/app:hidden': 'theirs', 'acme/app:replica': 'theirs' };
  const { otherCopies } = await admin(...ROTATE);
  expect(otherCopies.map(({ command }) => command.split('OCI_CLIENT_SECRET ')[1])).toEqual([
    '--repo acme/app --env hidden',
    '--repo acme/app --env replica',
    '--repo acme/app --app dependabot',
    '--org acme --app dependabot',
  ]);
  expectRotated(sandbox, app, { ...BOTH_CURRENT, ...theirs });
  await admin('remove', '--all', '--from-github', '--yes');
  expect(secretsIn(sandbox)).toEqual(theirs);
  expect(github.dependabotSecrets.size).toBe(3);
});

test('the organisation is named if gh may not list its secrets', async ({ sandbox, admin, app }) => {
  sandbox.github.inject({ status: 403, body: {} }, 9, /organization-secrets/);
  expect((await admin(...ROTATE)).otherCopies).toMatchObject([{ place: 'the organisation acme' }]);
  expectRotated(sandbox, app);
});

test("an app that was renamed is still setup's, and another app of the trust is named", async ({
  sandbox,
  admin,
  app,
}) => {
  const { apps, trusts } = sandbox.tenancy;
  apps[0].displayName = 'CI';
  await admin.grant('acme/app', 'read buckets', STORE);
  expect(apps).toHaveLength(1);
  trusts[0].oauthClients.push(addApp(sandbox, { displayName: 'theirs' }).id);
  expect((await admin(...ROTATE)).warnings).toEqual([expect.stringContaining('also lists the app "theirs"')]);
  expectRotated(sandbox, app);
});

test('a repository that gets the old secret while rotate runs is named', async ({ sandbox, job, admin, app }) => {
  sandbox.github.repositories.set('acme/new', { id: 5, ownerId: 1001 });
  beforeRequest(sandbox, REPLACEMENT, () => admin.grant('acme/new', 'read buckets', STORE));
  const { otherCopies } = await admin(...ROTATE);
  await runPrinted({ job, admin }, `"${otherCopies[0].command}"`);
  expectRotated(sandbox, app, { ...BOTH_CURRENT, 'acme/new': 'current' });
});

test('the secret is not shown unasked where only the organisation has a copy', async ({ admin, github, app }) => {
  github.secrets.clear();
  github.variables.clear();
  occupy(github, 'acme', { OCI_CLIENT_ID: app.clientId });
  const { stdout, stderr } = await admin.text(...ROTATE);
  expect(stderr).toContain('--org acme');
  expect(stdout).not.toContain(app.secretNow());
});

/** Where the named commands would store the secret. */
function targetsOf(otherCopies) {
  return otherCopies.map(({ command }) => command.split('OCI_CLIENT_SECRET ')[1]);
}

test.for(['in the workflow', 'in a secret'])(
  'with the client ID %s, each copy is named at its own place',
  async (where, { sandbox, admin, github, app }) => {
    github.variables.delete('acme/app/OCI_CLIENT_ID');
    github.secrets.delete('acme/app/OCI_CLIENT_SECRET');
    if (where === 'in a secret') {
      github.secrets.set('acme/app/OCI_CLIENT_ID', 'theirs');
    }
    occupy(github, 'acme/app:prod', {});
    github.dependabotSecrets.set('acme/app/OCI_CLIENT_SECRET', 'theirs');
    const { otherCopies } = await admin(...ROTATE);
    expect(targetsOf(otherCopies)).toEqual(['--repo acme/app --env prod', '--repo acme/app --app dependabot']);
    expectRotated(sandbox, app, { 'acme/app:prod': 'theirs', 'acme/website': 'current' });
  },
);

test('a copy that is written hides no other, and a secret that cannot be read again is shown for those', async ({
  sandbox,
  admin,
  github,
  app,
}) => {
  sandbox.tenancy.showsSecrets = false;
  github.variables.delete('acme/app/OCI_CLIENT_ID');
  occupy(github, 'acme/app:prod', { OCI_CLIENT_ID: app.clientId });
  occupy(github, 'acme/app:staging', {});
  occupy(github, 'acme/app:other');
  const { otherCopies, clientSecret } = await admin(...ROTATE);
  expect(targetsOf(otherCopies)).toEqual(['--repo acme/app', '--repo acme/app --env staging']);
  expect(clientSecret).toBe(app.secretNow());
});

test.for([
  ['is unread', 'a copy'],
  ['has a copy', 'a copy'],
  ['is unread', 'no settings'],
])(
  'an organisation that %s does not hide a repository with %s',
  async ([state, own], { sandbox, admin, github, app }) => {
    github.variables.delete('acme/app/OCI_CLIENT_ID');
    if (own === 'no settings') {
      github.secrets.delete('acme/app/OCI_CLIENT_SECRET');
    }
    if (state === 'is unread') {
      sandbox.github.inject({ status: 403, body: {} }, 9, /organization-/);
    } else {
      occupy(github, 'acme', {});
    }
    const { otherCopies } = await admin(...ROTATE);
    expect(targetsOf(otherCopies).sort()).toEqual(['--org acme', '--repo acme/app']);
    expect(app.secretNow()).not.toBe(app.firstSecret);
  },
);

test("the organisation's copy does not hide a repository that has a deleted app's settings", async ({
  admin,
  github,
  app,
}) => {
  github.variables.set('acme/app/OCI_CLIENT_ID', 'deleted');
  occupy(github, 'acme', { OCI_CLIENT_ID: app.clientId });
  const { otherCopies } = await admin(...ROTATE);
  expect(otherCopies.map(({ place }) => place).sort()).toEqual(['acme/app', 'the organisation acme']);
});

test("the organisation's copies are named whatever the first repository sees of them", async ({
  admin,
  github,
  app,
}) => {
  github.variables.delete('acme/app/OCI_CLIENT_ID');
  github.secrets.delete('acme/app/OCI_CLIENT_SECRET');
  occupy(github, 'acme/app:prod', { OCI_CLIENT_ID: app.clientId });
  occupy(github, 'acme', {});
  github.visibility.set('secrets acme/OCI_CLIENT_SECRET', [654321]);
  github.dependabotSecrets.set('acme/OCI_CLIENT_SECRET', 'theirs');
  expect(targetsOf((await admin(...ROTATE)).otherCopies)).toEqual(['--org acme', '--org acme --app dependabot']);

  occupy(github, 'acme');
  expect(targetsOf((await admin(...ROTATE)).otherCopies)).toEqual(['--org acme --app dependabot']);
});

test.for([true, false])(
  "each of the organisation's stores is named once if gh may not list it, where a copy is seen: %s",
  async (isSeen, { sandbox, admin, github, app }) => {
    if (isSeen) {
      occupy(github, 'acme', { OCI_CLIENT_ID: app.clientId });
    }
    sandbox.github.inject({ status: 403, body: {} }, 9, /^GET \/orgs\/acme\/(actions|dependabot)/);
    const { otherCopies } = await admin(...ROTATE);
    expect(targetsOf(otherCopies)).toEqual(['--org acme', '--org acme --app dependabot']);
    expect(otherCopies.map(({ why }) => why.includes('may not list'))).toEqual([!isSeen, true]);
  },
);

test("a proof leaves another rotation's secret as it is", async ({ sandbox, job, admin, app }) => {
  const { child, finished } = start(ociRpst(...ROTATE), { ...job.env, ...admin.env }, job.workspace);
  beforeRequest(sandbox, /^GET .*public-key/, async () => {
    await admin(...ROTATE);
    await pressControlC(child);
  });
  expect((await finished).stdout).toContain('has made no change');
  expectRotated(sandbox, app);
});

test.for([
  [1, 'Someone else replaced the secret'],
  [2, 'It is not known whether someone else'],
])(
  'after Ctrl-C %i times, a rotation that another has overtaken names a command that mends every copy',
  async ([presses, text], { sandbox, job, admin, app }) => {
    const { child, finished } = start(ociRpst(...ROTATE), { ...job.env, ...admin.env }, job.workspace);
    beforeRequest(sandbox, REPLACEMENT, () =>
      beforeRequest(sandbox, /^PUT .*website/, async () => {
        await admin(...ROTATE);
        await pressControlC(child);
        if (presses === 2) {
          child.kill('SIGINT');
          await finished;
        }
      }),
    );
    const { stderr } = await finished;
    expect(stderr).toContain(text);
    await runPrinted({ job, admin }, stderr);
    expectRotated(sandbox, app);
  },
);

/** The command answers the signal with a line, and so the test knows that it has arrived. */
async function pressControlC(child) {
  const hasAnswered = once(child.stderr, 'data');
  child.kill('SIGINT');
  await hasAnswered;
}

test('after Ctrl-C twice, a rotation that stores nothing says how to get a secret that works', async ({
  sandbox,
  job,
  admin,
  app,
}) => {
  const { child, finished } = start(ociRpst('rotate', '--yes'), { ...job.env, ...admin.env }, job.workspace);
  beforeRequest(sandbox, REPLACEMENT, async () => {
    await pressControlC(child);
    child.kill('SIGINT');
    await finished;
  });
  const { stderr } = await finished;
  expect(stderr).toContain('The old secret may no longer work');
  expect((await runPrinted({ job, admin }, stderr, '--yes')).stdout).toContain(app.secretNow());
});

test.for([
  [/environments\?/, 'Actions: read'],
  [/^GET .*actions\/variables/, 'Variables: read'],
  [/^PUT .*actions\/secrets/, 'Secrets: write'],
  [/^PUT .*environments/, 'Environments: write'],
  [/^PUT .*dependabot/, 'Dependabot secrets: write'],
])('a refusal of %s names the right "%s"', async ([request, right], { sandbox, admin, github, app }) => {
  occupy(github, 'acme/app:secrets', {});
  github.dependabotSecrets.set('acme/app/OCI_CLIENT_SECRET', 'theirs');
  sandbox.github.inject({ status: 403, body: { message: 'Resource not accessible by integration' } }, 9, request);
  expect((await admin(...ROTATE)).stderr).toContain(`"${right}"`);
  expect(app.secretNow()).toBe(app.firstSecret);
});
