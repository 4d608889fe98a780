import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, vi } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { startProxy } from '../support/proxy.ts';
import { logIn, named, read, write } from '../support/world.ts';
import { test as base, quietly, withoutCli } from './support.ts';

const LOCKED = /^oci-cli==(\S+)/m.exec(read(join(PROJECT, 'setup-cli/oci-cli.txt')))[1];
const test = base.extend({
  index: async ({ sandbox, job }, use) => {
    const closers = [];
    await use(await withoutCli(sandbox, job, (close) => closers.push(close)));
    await closers[0]();
  },
});
const wheelOf = (index, project) => [...index.wheels.keys()].find((name) => name.startsWith(`${project}-`));
const installs = (job) => {
  const root = join(job.env.RUNNER_TOOL_CACHE, 'oci-cli');
  return readdirSync(root).flatMap((shelf) => readdirSync(join(root, shelf)).map((name) => join(root, shelf, name)));
};

async function setUp(job, inputs = {}, env = {}) {
  const step = await job.uses('setup-cli', inputs, env);
  expect({ code: step.code, stderr: step.stderr }, step.log).toEqual({ code: 0, stderr: '' });
  return step;
}

async function failToSetUp(job, inputs, code) {
  const { PATH } = job.env;
  const step = await job.uses('setup-cli', inputs);
  expect(step, step.log).toMatchObject({ code: 1, stderr: '', errors: [expect.stringMatching(`^\\[${code}\\]`)] });
  expect([step.outputs, job.env.PATH, installs(job)]).toEqual([{}, PATH, []]);
  return step;
}

test("a cold runner keeps to pip's files, gets only oci, and is warm afterwards", async ({
  sandbox,
  job,
  inputs,
  index,
  onTestFinished,
}) => {
  const proxy = await startProxy(onTestFinished, { credentials: 'me:proxy-word' });
  index.password = 'p@ss-word';
  const url = named(index, 'me:p%40ss-word@index.sandbox.test');
  const config = `[global]\nindex-url = ${url}/simple\ncert = ${sandbox.caFile}\nproxy = http://me:proxy-word@${proxy.host}\n`;
  const env = {
    PIP_CONFIG_FILE: write(join(job.folder, 'pip.conf'), config),
    PIP_INDEX_URL: undefined,
    PIP_CERT: undefined,
  };
  Object.assign(env, { https_proxy: undefined, http_proxy: undefined, UV_DEFAULT_INDEX: 'https://nowhere.test' });
  write(join(job.workspace, 'pip.py'), 'raise SystemExit("the workspace was imported")');
  const { PATH } = job.env;

  const cold = await setUp(job, {}, env);
  expect(cold.log).toMatch(/pinned by hash.*with uv.*Installed in/s);
  expect(cold.log).not.toContain('with pip');
  expect([cold.warnings, cold.exported, cold.outputs.version]).toEqual([[], {}, LOCKED]);
  expect([...job.masks]).toEqual(expect.arrayContaining(['p@ss-word', 'p%40ss-word', 'proxy-word']));
  expect(job.env.PATH).toBe(`${dirname(cold.outputs.path)}:${PATH}`);
  expect(readdirSync(dirname(cold.outputs.path))).toEqual(['oci']);
  await logIn(job, inputs);
  expect(await quietly(job, ['oci', 'os', 'ns', 'get'])).toContain('"sandbox"');

  const asked = index.requests.length;
  expect((await setUp(job)).log).toContain('which is on the PATH');
  const warm = await setUp(job, {}, { PATH });
  expect([warm.outputs, index.requests.length]).toEqual([cold.outputs, asked]);
  expect(warm.log).toContain('from the tool cache');
});

test('a killed install is not reused, and two jobs can fill the cache at once', async ({ job, index }) => {
  index.inject('hang', 1, /GET \/files\/oci_cli/);
  const { command, env } = job.prepareMain({}, {}, 'setup-cli');
  const killed = start(['setsid', ...command], env);
  await vi.waitUntil(() => index.requests.some(({ target }) => target.startsWith('/files/oci_cli')), 120_000);
  process.kill(-killed.child.pid, 'SIGKILL');
  await killed.finished;
  const [abandoned] = installs(job);

  const both = await Promise.all([setUp(job), setUp(job)]);
  for (const { outputs, log } of both) {
    expect(log).toContain('Installed in');
    expect(outputs.path).not.toContain(abandoned);
    expect(await quietly(job, [outputs.path, '--version'])).toBe(LOCKED);
  }
});

test('without uv it installs with pip, past a broken oci', async ({ job, index }) => {
  index.wheels.delete(wheelOf(index, 'uv'));
  write(join(job.folder, 'bin/oci'), '#!/bin/sh\nexit 1\n', 0o755);
  expect((await setUp(job)).log).toMatch(/does not work.*Installing with pip/s);
  expect(await quietly(job, ['oci', '--version'])).toBe(LOCKED);
});

test('latest is unlocked and says so, and a passing fault is retried', async ({ job, index }) => {
  index.inject('reset', 3, /GET \/simple\/uv/);
  const step = await setUp(job, { version: 'Latest' });
  expect(step.warnings).toEqual([expect.stringContaining(`${LOCKED} is installed unlocked`)]);
  expect(step.log).toMatch(/Trying again.*with uv/s);
});

test.for([
  ['uv itself', 'uv', true],
  ['a package, under uv', 'six', true],
  ['a package, under pip', 'six', false],
])('another file for %s is refused', async ([, project, hasUv], { job, index }) => {
  const name = wheelOf(index, project);
  // Still a good zip, and the index vouches for it: only the lock can tell.
  const wheel = Buffer.from(index.wheels.get(name));
  wheel.writeUInt16LE(1, wheel.length - 2);
  index.wheels.set(name, Buffer.concat([wheel, Buffer.from('x')]));
  if (!hasUv) index.wheels.delete(wheelOf(index, 'uv'));
  const { log } = await failToSetUp(job, {}, 'cli-hash-mismatch');
  expect(log.includes('with pip')).toBe(!hasUv);
});

test('an unknown version is one error', async ({ job, index }) => {
  await failToSetUp(job, { version: '0.0.1' }, 'cli-version-unknown');
  expect(index.requests.length).toBeGreaterThan(0);
});

test('an index that stays down is one error, without its password', async ({ job, index }) => {
  index.inject({ status: 503 }, 1000);
  Object.assign(job.env, { PIP_RETRIES: '0', PIP_INDEX_URL: `${named(index, 'lone-token@127.0.0.1')}/simple` });
  const step = await failToSetUp(job, {}, 'cli-install-failed');
  expect(step.errors[0]).toContain('could not be reached');
  expect(step.log).not.toContain('lone-token');
});
