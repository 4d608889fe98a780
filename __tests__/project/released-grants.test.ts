// The second promise of docs/formats.md is that what a release stored still opens. This holds it for a tenancy.
import { describe, expect } from 'vitest';
import { admin, grantsIn, writesTo } from '../support/administrator.ts';
import { test as base, ociRpst } from '../support/world.ts';
import { fixture } from './released-support.ts';

const test = base.extend({ admin });

const placesOf = (tenancy) => ({ DOMAIN: tenancy.domainOcid, TENANCY: tenancy.ocid });

function restoreSetup(tenancy, { app, trust, policies }) {
  Object.assign(tenancy, { apps: [{ ...app, clientSecret: 'the-secret' }], trusts: [trust], policies });
}

/** The flags that choose a grant are those of setup, without the ones that say what it allows. */
function limitsIn(flags) {
  const isAccess = (word) => ['--compartment', '--terraform-state'].includes(word);
  const limits = flags.filter((word, position) => !isAccess(word) && !isAccess(flags[position - 1]));
  return limits.length > 0 ? limits : ['--without-limits'];
}

async function expectRotateAndRemoveToWork({ tenancy }, admin) {
  expect((await admin('rotate', '--yes')).clientSecret).toMatch(/^idcscs/);
  await admin('remove', '--all', '--yes');
  expect(tenancy).toMatchObject({ policies: [], trusts: [], apps: [] });
}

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

test('the policies of format 2 are grants that setup finds in force, and that replace and remove take', async ({
  sandbox,
  admin,
}) => {
  restoreSetup(sandbox.tenancy, fixture('setup-2', placesOf(sandbox.tenancy)));
  const production = ['--environment', 'production', '--compartment', 'builds'];
  expect((await admin.grant('acme/app', 'read buckets')).changes).toEqual([]);
  expect((await admin.grant('acme/app', 'manage objects', ...production)).changes).toEqual([]);
  await admin.grant('acme/app', 'read objects', ...production, '--replace');
  expect(grantsIn(sandbox)).toEqual(['123456 read buckets', '123456 read objects production']);
  await expectRotateAndRemoveToWork(sandbox, admin);
});

// A trust propagates only three claims, so no tenancy can have every kind of limit. Each grant has one policy.
describe.for(Object.keys(fixture('setup-3')))("format 3's grants for %s", (kind) => {
  function restore({ tenancy }) {
    const stored = fixture('setup-3', placesOf(tenancy))[kind];
    restoreSetup(tenancy, structuredClone(stored));
    return stored;
  }

  test('need no change when the commands that made them run again', async ({ sandbox, admin }) => {
    for (const { allow, flags } of restore(sandbox).grants) {
      expect(await admin.grant('acme/app', allow, ...flags)).toMatchObject({ changes: [], isPolicyInForce: true });
    }
    expect(writesTo(sandbox)).toEqual([]);
  });

  test('are each removed by their own limits, and the others stay', async ({ sandbox, admin }) => {
    const { grants, policies } = restore(sandbox);
    for (const [position, { flags }] of grants.entries()) {
      const { code, stderr } = await admin('remove', '--repository', 'acme/app', ...limitsIn(flags), '--yes');
      expect(code, stderr).toBe(0);
      expect(sandbox.tenancy.policies).toEqual(policies.slice(position + 1));
    }
  });

  test('are each replaced in their own policy, and then serve rotate and remove', async ({ sandbox, admin }) => {
    const { grants, policies } = restore(sandbox);
    for (const { flags } of grants) {
      const limits = limitsIn(flags).filter((word) => word !== '--without-limits');
      await admin.grant('acme/app', 'inspect buckets', ...limits, '--replace');
    }
    const replaced = policies.map(({ id }) => ({ id, statements: [expect.stringContaining('to inspect buckets in')] }));
    expect(sandbox.tenancy.policies).toMatchObject(replaced);
    await expectRotateAndRemoveToWork(sandbox, admin);
  });

  test('are read by check, which finds no error in them', async ({ sandbox, admin }) => {
    const { policies } = restore(sandbox);
    const report = await admin('check', '--tenancy-policies', '--domain-url', sandbox.domain.url);
    expect(report.code, report.stdout).toBe(0);
    expect(report.statements.federated).toBe(policies.flatMap(({ statements }) => statements).length);
  });
});
