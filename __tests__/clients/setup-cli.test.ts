import { existsSync, globSync, readdirSync, rmSync } from 'node:fs';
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
  return readdirSync(root).flatMap((folder) => readdirSync(join(root, folder)).map((name) => join(root, folder, name)));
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
  expect(step.outputs).toEqual({});
  expect(job.env.PATH).toBe(PATH);
  expect(installs(job)).toEqual([]);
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
  expect(cold.warnings).toEqual([]);
  expect(cold.exported).toEqual({});
  expect(cold.outputs.version).toBe(LOCKED);
  expect([...job.masks]).toEqual(expect.arrayContaining(['p@ss-word', 'p%40ss-word', 'proxy-word']));
  expect(job.env.PATH).toBe(`${dirname(cold.outputs.path)}:${PATH}`);
  expect(readdirSync(dirname(cold.outputs.path))).toEqual(['oci']);
  await logIn(job, inputs);
  expect(await quietly(job, ['oci', 'os', 'ns', 'get'])).toContain('"sandbox"');

  const asked = index.requests.length;
  expect((await setUp(job)).log).toContain('which is on the PATH');
  const warm = await setUp(job, {}, { PATH });
  expect(warm.outputs).toEqual(cold.outputs);
  expect(index.requests).toHaveLength(asked);
  expect(warm.log).toContain('from the tool cache');

  // A project's own Python settings do not reach the CLI.
  write(join(job.workspace, 'services/__init__.py'), 'raise SystemExit("the workspace was imported")');
  Object.assign(job.env, { PYTHONPATH: job.workspace, PYTHONHOME: job.workspace });
  expect(await quietly(job, ['oci', 'os', 'ns', 'get'])).toContain('"sandbox"');

  // The CLI would load this file only for one service, so it still starts without it.
  const [first] = installs(job);
  rmSync(globSync(`${first}/venv/lib/*/site-packages/oci/audit/audit_client.py`)[0]);
  const mended = await setUp(job, {}, { ...env, PATH });
  expect(mended.log).toContain('Installed in');
  expect(mended.outputs.path).not.toContain(first);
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

const misleading = (job) =>
  ['target', 'prefix', 'root'].map((key) => `${key} = ${join(job.folder, 'elsewhere')}\n`).join('') +
  'user = true\ndry-run = true\nrequire-virtualenv = true\nconstraint = missing.txt\n';

test("pip's relative paths count from the workspace, and its keyring and trusted hosts are used", async ({
  job,
  index,
}) => {
  index.password = 'from-keyring';
  write(join(job.folder, 'bin/keyring'), `#!/bin/sh\necho ${index.password}\n`, 0o755);
  const { host } = new URL(index.url);
  const settings = `index-url = https://me@${host}/simple\ntrusted-host = ${host}\nkeyring-provider = subprocess\n`;
  write(join(job.workspace, 'ci/pip.conf'), `[install]\n${settings}${misleading(job)}`);
  // Another project's settings for uv, which are not the runner's.
  write(join(job.workspace, 'uv.toml'), 'index-url = "https://nowhere.test"');
  const { log, warnings } = await setUp(
    job,
    {},
    { PIP_CONFIG_FILE: 'ci/pip.conf', PIP_INDEX_URL: undefined, PIP_CERT: undefined },
  );
  expect(log).not.toMatch(/Trying again|with pip/);
  expect(warnings).toEqual([expect.stringContaining('"missing.txt", which could not be read')]);
  expect(existsSync(join(job.folder, 'elsewhere'))).toBe(false);
});

test('an index that wants a password is one error', async ({ job, index }) => {
  index.password = 'not-given';
  expect((await failToSetUp(job, {}, 'cli-install-failed')).errors[0]).toContain('wants a user and a password');
});

test('a tool cache that cannot hold an install is passed over', async ({ sandbox, job, index }) => {
  write(join(job.workspace, 'ca.pem'), read(sandbox.caFile));
  const step = await setUp(job, {}, { RUNNER_TOOL_CACHE: join(job.folder, 'a:b'), PIP_CERT: 'ca.pem' });
  expect(step.log).toContain('for this job only');
  expect(step.log).not.toContain('with pip');
  expect(await quietly(job, ['oci', '--version'])).toBe(LOCKED);
  expect(index.requests.length).toBeGreaterThan(0);
});

test('without uv it installs with pip, past a broken oci and misleading settings', async ({ job, index }) => {
  index.wheels.delete(wheelOf(index, 'uv'));
  job.env.PIP_CONFIG_FILE = write(join(job.folder, 'pip.conf'), `[global]\n${misleading(job)}`);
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
  { what: 'uv itself', project: 'uv', hasUv: true },
  { what: 'a package, under uv', project: 'six', hasUv: true },
  { what: 'a package, under pip', project: 'six', hasUv: false },
])('another file for $what is refused', async ({ project, hasUv }, { job, index }) => {
  const name = wheelOf(index, project);
  // Still a good zip, and the index vouches for it: only the lock can tell.
  const wheel = Buffer.from(index.wheels.get(name));
  wheel.writeUInt16LE(1, wheel.length - 2);
  index.wheels.set(name, Buffer.concat([wheel, Buffer.from('x')]));
  if (!hasUv) {
    index.wheels.delete(wheelOf(index, 'uv'));
  }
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
