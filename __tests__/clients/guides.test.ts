// Runs the commands of the README and of each guide as they stand, with the real gh, and compares the output shown.
import { join } from 'node:path';
import { expect } from 'vitest';
import { adminProfile } from '../../src/sandbox/administrator.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { admin, grantsIn, loginInputs } from '../support/administrator.ts';
import { logIn, newJob, ociRpst, read, sdkStep, write } from '../support/world.ts';
import { test as base } from './support.ts';

const STATE = ['inspect objects', 'manage objects'];
const withoutTimes = (text) => text.replace(/\d\d-\d\d \d\d:\d\d:\d\d/g, 'MM-DD hh:mm:ss');

/** Each a command, and the lines of its output that the page shows. */
function commandsIn(page) {
  const blocks = [...read(join(PROJECT, page)).matchAll(/^```(?:sh|console)\n(.*?)^```/gms)];
  return blocks
    .flatMap(([, text]) => text.replaceAll('\\\n', '').split(/^(?:\$ )?(?=oci-rpst \w+ --)/m))
    .filter((part) => part.startsWith('oci-rpst'))
    .map((part) => part.trim().split('\n'));
}

const test = base.extend({
  admin,
  follow: async ({ sandbox, job, admin }, use) => {
    write(join(job.home, '.oci/config'), `[DEFAULT]\n${adminProfile(sandbox, job.home, 'iad')}`);
    Object.assign(admin.env, { OCI_RPST_OCI_PROFILE: 'DEFAULT', GH_TOKEN: sandbox.github.settings.token });
    write(join(job.folder, 'bin/oci-rpst'), `#!/bin/sh\nexec ${ociRpst().join(' ')} "$@"\n`, 0o755);
    const env = {
      ...admin.env,
      OCI_RPST_OCI_PROFILE: undefined,
      OCI_RPST_YES: 'true',
      PATH: `${join(job.folder, 'bin')}:${job.env.PATH}`,
    };
    await use(async (page, afterEach = async () => {}) => {
      const codes = [];
      for (const [command, ...shown] of commandsIn(page)) {
        const { code, stdout, stderr } = await job.run(['bash', '-c', command], env);
        for (const line of shown) {
          expect(withoutTimes(stdout), `${command}\n${stderr}`).toContain(withoutTimes(line.replace('…', '')));
        }
        codes.push(code);
        await afterEach(command, stdout);
      }
      return codes;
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
  const runOnce = (command) => command.includes('setup') && createBucket('acme/app');
  expect(await follow('README.md', runOnce)).toEqual([0, 0, 0]);
  expect(await follow('docs/audit.md')).toEqual([0]);
});

test('the first login, another repository, and then rotate and remove', async ({ sandbox, follow }) => {
  const states = [];
  const record = () => states.push(grantsIn(sandbox).join('; '));
  const codes = [];
  for (const page of ['first-login', 'another-repository', 'rotate-and-remove']) {
    codes.push(...(await follow(`docs/${page}.md`, record)));
  }
  const [app, narrowed] = ['123456 read buckets', '123456 read buckets; 654321 read objects refs/heads/main'];
  const wide = `${app}; 654321 manage objects refs/heads/main; 654321 read buckets refs/heads/main`;
  expect(states).toEqual(['', app, wide, narrowed, narrowed, narrowed, app, app, '']);
  expect(new Set(codes)).toEqual(new Set([0]));
  const { secrets, variables } = sandbox.github.settings;
  expect([sandbox.tenancy.apps, sandbox.tenancy.trusts, secrets.size, variables.size]).toEqual([[], [], 0, 0]);
});

test('plan and apply', async ({ sandbox, follow }) => {
  expect(await follow('docs/plan-and-apply.md')).toEqual([0, 0]);
  const workflow = 'acme/app/.github/workflows/apply.yml@refs/heads/main';
  expect(grantsIn(sandbox)).toEqual(
    [
      ...[...STATE, 'read objects', 'read virtual-network-family'].map((access) => `123456 ${access}`),
      ...[...STATE, 'manage objects', 'manage virtual-network-family'].map((access) => `123456 ${access} ${workflow}`),
    ].sort(),
  );
});

test('a denied call', async ({ admin, follow, createBucket }) => {
  await admin.grant('acme/website', 'manage objects', '--compartment', 'builds', '--branch', 'main');
  await createBucket('acme/website', { ref: 'refs/heads/feature' });
  let last = '';
  expect(
    await follow('docs/denied-call.md', (_, stdout) => {
      last = stdout;
    }),
  ).toEqual([1, 0]);
  expect(last).toMatch(/CreateBucket +releases +DENIED 404/);
});

test('after a leak', async ({ sandbox, admin, follow }) => {
  await admin.grant('acme/app', 'manage buckets', '--store-in-github');
  const secrets = () => [sandbox.tenancy.apps[0].clientSecret, ...sandbox.github.settings.secrets.values()];
  const before = secrets();
  expect(await follow('docs/leak.md')).toEqual([0, 0, 0]);
  expect([grantsIn(sandbox), secrets().map((secret) => before.includes(secret))]).toEqual([[], [false, false]]);
});
