import { expect } from 'vitest';
import { createTrust } from '../../src/sandbox/admin-api.ts';
import { createPolicy } from '../../src/sandbox/identity-api.ts';
import { addApp } from '../../src/sandbox/sandbox.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { admin, grantsIn, loginInputs, writesTo } from '../support/administrator.ts';
import { test as base, logIn, sdkStep } from '../support/world.ts';

const APPLY = '123456 manage objects acme/app/.github/workflows/apply.yml@refs/heads/main';
const PLAIN = '123456 read objects';
const MAIN = '123456 read buckets refs/heads/main';
const SITE = '654321 manage objects';
const ONE = ['remove', '--repository', 'acme/app'];

const test = base.extend({
  admin,
  granted: async ({ admin }, use) => {
    const { policy } = await admin.grant('acme/app', 'read objects');
    await admin.grant('acme/app', 'read buckets', '--branch', 'main');
    await admin.grant('acme/app', 'manage objects', '--branch', 'main', '--workflow', 'apply.yml');
    await admin.grant('acme/website', 'manage objects');
    await use(policy);
  },
});

test('it takes one grant by its exact limits, then the repository, then all', async ({ sandbox, admin, granted }) => {
  expect(sandbox.tenancy.policies[0].statements).toEqual([granted]);
  const left = async (...args) => {
    const { code, stderr } = await admin(...args, '--yes');
    expect(code, stderr).toBe(0);
    return grantsIn(sandbox);
  };
  expect(await left(...ONE, '--branch', 'other')).toEqual([APPLY, MAIN, PLAIN, SITE]);
  expect(await left(...ONE, '--branch', 'main')).toEqual([APPLY, PLAIN, SITE]);
  expect(await left(...ONE, '--without-limits')).toEqual([APPLY, SITE]);
  expect(await left('remove', '--repository-id', '123456', '--branch', 'main', '--workflow', 'apply.yml')).toEqual([
    SITE,
  ]);
  await admin.grant('acme/app', 'read buckets', '--branch', 'main');
  expect(await left(...ONE)).toEqual([SITE]);
  expect(sandbox.tenancy.apps).toHaveLength(1);
  expect(sandbox.tenancy.trusts).toHaveLength(1);
  expect(await left('remove', '--all')).toEqual([]);
  expect(sandbox.tenancy.policies).toEqual([]);
  expect(sandbox.tenancy.apps).toEqual([]);
  expect(sandbox.tenancy.trusts).toEqual([]);
  expect(await admin('remove', '--all')).toMatchObject({ code: 0, changes: [] });
});

test('it stops a token that is already issued', async ({ sandbox, job, admin }) => {
  await admin.grant('acme/app', 'manage objects');
  await logIn(job, loginInputs(sandbox));
  expect((await job.run(sdkStep(sandbox, 'a', 'ok'))).stdout).toBe('ok\n');
  expect((await admin.text(...ONE, '--yes')).stdout).toMatch(
    /^oci-rpst remove has:\n {2}- deleted the policy github-acme-app, /,
  );
  expect((await job.run(sdkStep(sandbox, 'a', 'ok'))).stdout).toMatch(/^404/);
});

test('it touches only what setup made for this domain, and names what still grants', async ({
  sandbox,
  admin,
  granted,
}) => {
  const { tenancy } = sandbox;
  const kept = [
    granted.replace(tenancy.domainOcid, 'ocid1.domain.oc1..other'),
    granted.replace('Allow', 'Deny'),
    granted.replace('all {', 'any {'),
    granted.replace(' }', ", request.principal.ext_ref != 'x' }"),
    granted.replace('any-user', 'group Admins'),
    granted.replace("'identityfederateddomainapp'", "'instance'"),
  ];
  const below = granted.replace('in tenancy', 'in compartment builds');
  tenancy.policies[0].statements.push(...kept);
  createPolicy(tenancy, {
    compartmentId: tenancy.ocid,
    name: 'github-theirs',
    description: 'Mine',
    statements: [granted],
  });
  createPolicy(tenancy, {
    compartmentId: COMPARTMENT.ocid,
    name: 'below',
    description: 'Mine too',
    statements: [below],
  });
  addApp(sandbox);
  const { schemas, oauthClients } = tenancy.trusts[0];
  createTrust(tenancy, { schemas, name: 'gitlab', type: 'JWT', issuer: 'https://gitlab.com', oauthClients });

  expect((await admin(...ONE, '--dry-run')).stderr).toMatch(/policy "github-theirs" stays.*policy "below" stays/s);
  const { code, stderr } = await admin('remove', '--all', '--yes');
  expect(code).toBe(0);
  expect(stderr).toContain('The app oci-rpst-github stays');
  expect(tenancy.policies.map(({ statements }) => statements)).toEqual([kept, [granted], [below]]);
  expect(tenancy.apps).toHaveLength(2);
  expect(tenancy.trusts.map(({ name }) => name)).toEqual(['gitlab']);
});

test.for([
  ['identity', /^DELETE/, ['policies', 'trusts', 'apps']],
  ['domain', /^DELETE .*Trusts/, ['trusts', 'apps']],
  ['domain', /^DELETE .*Apps/, ['apps']],
])('after a failure at %s %s, a second run finishes', async ([server, match, kinds], { sandbox, admin }) => {
  await admin.grant('acme/app', 'read objects');
  await admin.grant('acme/website', 'read objects');
  const left = () => ['policies', 'trusts', 'apps'].flatMap((kind) => sandbox.tenancy[kind].map(() => kind));
  sandbox[server].inject({ status: 400, body: {} }, 1, match);
  expect((await admin('remove', '--all', '--yes')).code).toBe(1);
  expect(left()).toEqual(kinds);
  expect((await admin('remove', '--all', '--yes')).code).toBe(0);
  expect(left()).toEqual([]);
});

test('a delete that OCI does not allow is not taken for done, and a lost reply is', async ({ sandbox, admin }) => {
  await admin.grant('acme/app', 'read objects');
  sandbox.identity.inject({ status: 404, body: {} }, 1, /^DELETE/);
  expect((await admin(...ONE, '--yes')).stderr).toContain('manage policies');
  sandbox.identity.inject('lose-reply', 1, /^DELETE/);
  expect((await admin(...ONE, '--yes')).code).toBe(0);
  expect(grantsIn(sandbox)).toEqual([]);
});

test('policies are found after their trust and app were deleted by hand', async ({ sandbox, admin }) => {
  await admin.grant('acme/app', 'read objects');
  Object.assign(sandbox.tenancy, { apps: [], trusts: [] });
  expect((await admin('remove', '--all', '--yes')).code).toBe(0);
  expect(grantsIn(sandbox)).toEqual([]);
});

test('nothing changes without a clear order and a yes', async ({ sandbox, admin }) => {
  await admin.grant('acme/app', 'read objects');
  const before = writesTo(sandbox).length;
  for (const [args, code, text] of [
    [ONE, 2, /will:\n {2}- delete the policy.*Add --yes/s],
    [['rotate'], 2, /can no longer renew.*live on.*Add --yes/s],
    [[...ONE, '--dry-run', '--yes'], 0, /dry run/],
    [['rotate', '--dry-run', '--yes'], 0, /dry run/],
    [['remove', '--yes'], 2, /what to remove/],
    [[...ONE, '--all', '--yes'], 2, /cannot go with/],
    [[...ONE, '--environment', '', '--yes'], 2, /is empty/],
  ]) {
    const result = await admin.text(...args);
    expect(result.code).toEqual(code);
    expect(result.stdout + result.stderr).toMatch(text);
  }
  expect(writesTo(sandbox)).toHaveLength(before);
});
