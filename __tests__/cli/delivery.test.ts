// Exit 0 means that the result was delivered, and a login that was not leaves nothing behind.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, vi } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { admin } from '../support/administrator.ts';
import { cluster } from '../support/cluster.ts';
import { test as base, entriesUnder, logIn, ociRpst, write } from '../support/world.ts';

const test = base.extend({
  admin,
  cluster,
  /** The variables with which the command logs in. */
  settings: async ({ inputs }, use) => {
    const variables = Object.entries(inputs).map(([name, value]) => [
      `OCI_RPST_${name.toUpperCase().replaceAll('-', '_')}`,
      value,
    ]);
    await use(Object.fromEntries(variables));
  },
});

/** macOS has no /dev/full, and a stdout that is open only for reading fails as surely. */
const FULL_DISK = existsSync('/dev/full') ? '"$@" >/dev/full' : '"$@" 1</dev/null';
const NO_READER = 'mkfifo pipe; : <pipe & exec 3>pipe; wait; "$@" >&3';
const NOT_WRITTEN = /^error: \[write-failed] The result could not be written to stdout \(E\w+\)/m;

const run = (job, script, args, env = {}) => job.run(['sh', '-c', script, 'sh', ...ociRpst(...args)], env);

describe.for(
  [
    ['--version'],
    ['--help'],
    ['check', '--help'],
    ['setup', '--repository', 'acme/app'],
    ['rotate', '--dry-run'],
    ['remove', '--repository', 'acme/app', '--yes', '--json'],
    ['audit'],
    ['check', '--tenancy-policies', '--json'],
  ].map((args) => ({ args })),
)('$args', ({ args }) => {
  test('fails on a full disk', async ({ job, admin }) => {
    await admin.grant('acme/app', 'read buckets');
    const result = await run(job, FULL_DISK, args, admin.env);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(NOT_WRITTEN) });
  });

  test('succeeds if the reader has left', async ({ job, admin }) => {
    await admin.grant('acme/app', 'read buckets');
    const result = await run(job, NO_READER, args, admin.env);
    expect(result).toMatchObject({ code: 0, stderr: expect.not.stringContaining('error') });
  });
});

test('a result that is cut short is a failure', async ({ job }) => {
  const result = await run(job, 'ulimit -f 1; "$@" >help.txt', ['setup', '--help']);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(NOT_WRITTEN) });
});

test('a slow reader gets the whole of a long result, on a pipe that stderr shares', async ({ job }) => {
  const statements = Array.from(
    { length: 400 },
    (_, n) => `Allow any-user to manage all-resources in compartment c${n}`,
  );
  const args = ['check', '--json', write(join(job.workspace, 'policy.txt'), statements.join('\n'))];
  const whole = await run(job, '"$@" 2>&1', args);
  expect(whole.stdout.length).toBeGreaterThan(100_000);
  expect((await run(job, '"$@" 2>&1 | { sleep 2; cat; }', args)).stdout).toBe(whole.stdout);
});

test('kubeconfig fails on a full disk', async ({ job, inputs, cluster }) => {
  await logIn(job, inputs);
  const result = await run(job, FULL_DISK, ['kubeconfig', '--cluster-id', cluster.id]);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(NOT_WRITTEN) });
});

test.for([
  ['a full disk', FULL_DISK, 1],
  ['a closed pipe', NO_READER, 0],
  ['a closed stdout', '"$@" >&-', 0],
  ['the null device', '"$@" >/dev/null', 0],
])('after %s, rotate says how to get the new secret', async ([, script, code], { sandbox, job, admin }) => {
  await admin.grant('acme/app', 'read buckets');
  const result = await run(job, script, ['rotate', '--yes'], admin.env);
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(/was replaced, but .*--show-secret/) });
  expect(result.stderr).not.toContain(sandbox.tenancy.apps[0].clientSecret);
});

describe('login', () => {
  const LOGIN = ['login', '--profile', 'ci', '--config-file', '~/.oci/config'];
  const leftBy = (job) => [...entriesUnder(job.temp), ...entriesUnder(job.home)];

  test('is undone on a full disk', async ({ job, settings }) => {
    const result = await run(job, FULL_DISK, LOGIN, settings);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(NOT_WRITTEN) });
    expect(leftBy(job)).toEqual([]);
  });

  test('says how to log out if the reader has left', async ({ job, settings }) => {
    const { code, stderr } = await run(job, NO_READER, LOGIN, settings);
    expect(code).toBe(0);
    const [, flags] = /run: oci-rpst (logout .*)/.exec(stderr);
    expect((await run(job, `"$@" ${flags}`, [])).stderr).toBe('Removed 1 login.\n');
    expect(leftBy(job)).toEqual([]);
  });

  test('is delivered though stderr is full', async ({ job, settings }) => {
    const result = await run(job, FULL_DISK.replace(/ 1?/, ' 2'), LOGIN, settings);
    expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining('OCI_RPST_DIRECTORY') });
  });
});

describe.for([['login'], ['exec', '--', 'echo', 'ran']].map((args) => ({ args })))('$args', ({ args }) => {
  const [name, ...rest] = args;
  const startWithRegistry = (sandbox, job, settings) =>
    start(ociRpst(name, '--ocir-login', sandbox.registry.host, ...rest), { ...job.env, ...settings }, job.workspace);

  /** Docker runs when the key is on the disk already. */
  function fakeDocker(job, onLogin) {
    write(join(job.folder, 'bin/docker'), `#!/bin/sh\ncat >/dev/null\n[ "$1" != login ] || { ${onLogin}; }`, 0o755);
    job.env.PATH = `${join(job.folder, 'bin')}:${job.env.PATH}`;
  }

  test.for([
    ['SIGINT', 'kill -INT $PPID'],
    ['SIGUSR2', 'kill -USR2 $PPID'],
    ['SIGTERM', 'kill -TERM $PPID $$'],
  ])('is undone by %s while it hands the key over', async ([signal, onLogin], { sandbox, job, settings }) => {
    fakeDocker(job, onLogin);
    const { child, finished } = startWithRegistry(sandbox, job, settings);
    expect(await finished).toMatchObject({ stdout: '', stderr: expect.not.stringContaining('error') });
    expect(child.signalCode).toBe(signal);
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('leaves no key if it is killed then', async ({ sandbox, job, settings }) => {
    fakeDocker(job, 'find "$RUNNER_TEMP" -name "*.pem" | grep -q . && kill -KILL $PPID');
    const { child, finished } = startWithRegistry(sandbox, job, settings);
    await finished;
    expect(child.signalCode).toBe('SIGKILL');
    await vi.waitUntil(() => !entriesUnder(job.temp).some((entry) => entry.endsWith('.pem')), 30_000);
  });

  test('ends on a signal without waiting for a silent registry', async ({ sandbox, job, settings }) => {
    fakeDocker(job, 'true');
    sandbox.registry.inject('hang', 100);
    const { child, finished } = startWithRegistry(sandbox, job, settings);
    await vi.waitUntil(() => sandbox.registry.requests.length > 0, 60_000);
    child.kill('SIGTERM');
    await finished;
    expect(child.signalCode).toBe('SIGTERM');
    expect(sandbox.registry.requests).toHaveLength(1);
    expect(entriesUnder(job.temp)).toEqual([]);
  });
});
