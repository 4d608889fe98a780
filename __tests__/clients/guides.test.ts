// Runs the commands of the README and of each guide as they stand, with the real gh, and compares the output shown.
import { expect } from 'vitest';
import { admin, grantsIn, loginInputs, secretsIn } from '../support/administrator.ts';
import { administratorsShell, commandsIn } from '../support/manual.ts';
import { logIn, newJob, sdkStep } from '../support/world.ts';
import { test as base } from './support.ts';

const withoutTimes = (text) => text.replace(/\d\d-\d\d \d\d:\d\d:\d\d/g, 'MM-DD hh:mm:ss');

const test = base.extend({
  admin,
  /** Returns what each command of a page did. Each must exit with 0, but for those that `failing` matches. */
  follow: async ({ sandbox, job, admin }, use) => {
    const shell = administratorsShell({ sandbox, job, admin });
    await use(async (page, { afterEach, failing } = {}) => {
      const results = [];
      for (const { command, shown } of commandsIn(page)) {
        const result = await shell(command);
        const { code, stdout, stderr } = result;
        expect(code, `${command}\n${stderr}`).toBe(failing?.test(command) ? 1 : 0);
        for (const line of shown) {
          expect(withoutTimes(stdout), command).toContain(withoutTimes(line.replace('…', '')));
        }
        results.push({ ...result, grants: grantsIn(sandbox) });
        await afterEach?.(command);
      }
      expect(results).not.toEqual([]);
      return results;
    });
  },
  createBucket: ({ sandbox }, use) =>
    use(async (repository, claims) => {
      const job = newJob(sandbox, repository, { run_id: '987654321', ...claims });
      await logIn(job, loginInputs(sandbox));
      await job.run(sdkStep(sandbox, '--create-bucket', 'releases'));
    }),
});

test('the README, and then what a run did', async ({ follow, createBucket }) => {
  const afterEach = (command) => command.includes('setup') && createBucket('acme/app');
  expect(await follow('README.md', { afterEach })).toHaveLength(3);
  expect(await follow('docs/audit.md')).toHaveLength(1);
});

test('all guides, one after another in one domain', async ({ sandbox, follow, createBucket }) => {
  const { environments } = sandbox.github.settings;
  for (const repository of ['acme/app', 'acme/website']) {
    environments.set(`${repository}:production`, { protection_rules: [{ type: 'required_reviewers' }] });
  }
  sandbox.github.repositories.get('acme/app').workflows = { 'apply.yml': 'on: [push, pull_request]' };
  const ofWebsite = ({ grants }) => grants.filter((grant) => grant.startsWith('654321'));

  const [planned, applied] = await follow('docs/first-login.md');
  expect(planned.grants).toEqual([]);
  expect(applied.grants).toEqual(['123456 read buckets']);

  const [, writing] = await follow('docs/plan-and-apply.md');
  expect(writing.stderr.match(/warning.*/g)).toEqual([expect.stringContaining('[case-blind-branch]')]);
  expect(writing.grants).toContain(
    '123456 manage buckets production acme/app/.github/workflows/apply.yml@refs/heads/main',
  );

  const [wide, narrowed] = await follow('docs/grants.md');
  expect(wide.stderr).not.toContain('warning');
  expect(ofWebsite(wide)).toEqual(['654321 manage objects production', '654321 read buckets production']);
  expect(ofWebsite(narrowed)).toEqual(['654321 read objects production']);
  expect(sandbox.tenancy.trusts[0].claimPropagations.toSorted()).toEqual([
    'ext_environment',
    'ext_repository_id',
    'ext_workflow_ref',
  ]);

  await createBucket('acme/website', { environment: 'staging' });
  const [, audited] = await follow('docs/troubleshooting.md', { failing: /--claims/ });
  expect(audited.stdout).toMatch(/CreateBucket +releases +DENIED 404/);

  const copies = [];
  const afterEach = () => copies.push(secretsIn(sandbox));
  const [, , , withoutGrant, , withoutAny] = await follow('docs/rotate-and-remove.md', { afterEach });
  expect(copies[0]).toEqual({ 'acme/app': 'current', 'acme/website': 'current' });
  expect(copies[2].acme).toBe('current');
  expect(ofWebsite(withoutGrant)).toEqual([]);
  expect(withoutAny.grants).toEqual([]);
  expect(Object.keys(copies.at(-1))).toEqual(['acme']);
  expect(sandbox.tenancy).toMatchObject({ apps: [], trusts: [] });
});

test('after a leak', async ({ sandbox, admin, follow }) => {
  await admin.grant('acme/app', 'manage buckets', '--store-in-github');
  const leaked = sandbox.tenancy.apps[0].clientSecret;
  expect(await follow('docs/leak.md')).toHaveLength(3);
  expect(grantsIn(sandbox)).toEqual([]);
  expect(sandbox.tenancy.apps[0].clientSecret).not.toBe(leaked);
  expect(secretsIn(sandbox)).toEqual({ 'acme/app': 'current' });
});
