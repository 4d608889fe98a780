// A warm step does not start the CLI, and must still never hand on an install that is damaged.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  globSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { fixture } from '../project/released-support.ts';
import { entriesUnder, read, write } from '../support/world.ts';
import { SMALL_CLI, usePythonJobs } from './python-jobs.ts';
import { test as base, quietly } from './support.ts';

const { pointAtIndex, makeVenv, wheels } = usePythonJobs();
const test = base.extend({
  index: async ({ sandbox, job }, use) => {
    const closers = [];
    await use(await pointAtIndex(job, sandbox, (close) => closers.push(close)));
    await closers[0]();
  },
});
const PACKAGE = 'venv/lib/*/site-packages/oci_cli';

async function setUp(job) {
  const started = join(job.home, 'started');
  rmSync(started, { force: true });
  const step = await job.uses('setup-cli', { version: SMALL_CLI });
  expect(step.code, step.log).toBe(0);
  return { install: join(step.outputs.path, '../..'), hasStartedCli: existsSync(started) };
}

function replaceWithLink(file, target) {
  rmSync(file);
  symlinkSync(target, file);
}

/** Python would go on using its compiled copy of a file that changed within the same second. */
function spoil(file) {
  write(file, read(file).replace('def', '???'));
  utimesSync(file, 1e9, 1e9);
}

/** The file system's clock is too coarse to tell this write from the one just before it. */
function emptyLater(file) {
  const later = new Date(Date.now() + 1000);
  truncateSync(file);
  utimesSync(file, later, later);
}

/** A restored cache can lack a file while its folder has the time that it had. */
function removeKeepingTime(file) {
  const reference = join(file.split('/venv/')[0], 'time');
  execFileSync('touch', ['-r', dirname(file), reference]);
  rmSync(file);
  execFileSync('touch', ['-r', reference, dirname(file)]);
}

const removeAll = (path) => rmSync(path, { recursive: true });
const empty = (file) => truncateSync(file);

test.for([
  { what: 'a lost module that the start does not load', path: `${PACKAGE}/services/audit.py`, harm: removeAll },
  { what: 'a lost module, with old times', path: `${PACKAGE}/services/audit.py`, harm: removeKeepingTime },
  { what: 'a lost folder', path: `${PACKAGE}/services`, harm: removeAll },
  { what: 'an emptied module', path: `${PACKAGE}/cli.py`, harm: empty },
  {
    what: 'a module that is spoiled at the same size',
    path: `${PACKAGE}/cli.py`,
    harm: spoil,
  },
  {
    what: 'compiled code that is cut short',
    path: `${PACKAGE}/__pycache__/cli.*`,
    harm: (file) => truncateSync(file, 30),
  },
  {
    what: 'a stray module that hides another',
    path: PACKAGE,
    harm: (folder) => write(join(folder, 'cli/__init__.py'), 'raise SystemExit(1)'),
  },
  { what: 'a launcher that may not be run', path: 'bin/oci', harm: (file) => chmodSync(file, 0o644) },
  { what: 'a link to a Python that is gone', path: 'venv/bin/python', harm: (file) => replaceWithLink(file, 'gone') },
  { what: 'a mark that is cut short', path: 'complete', harm: (file) => truncateSync(file, 100) },
])('after $what, the CLI is installed again, once', async ({ path, harm }, { job, index }) => {
  const { install } = await setUp(job);
  harm(globSync(join(install, path))[0]);
  const mended = await setUp(job);
  expect(mended.install).not.toBe(install);
  expect(await quietly(job, ['oci', '--version'])).toBe(SMALL_CLI);

  index.requests.length = 0;
  expect(await setUp(job)).toEqual({ install: mended.install, hasStartedCli: false });
  expect(index.requests).toEqual([]);
});

test('an install that has changed and still works is started once, and kept', async ({ job, index }) => {
  const { install } = await setUp(job);
  const [folder] = globSync(join(install, PACKAGE));
  index.requests.length = 0;
  // Using another command of the CLI is no change.
  write(join(folder, 'services/__pycache__/audit.pyc'), '');
  expect(await setUp(job)).toEqual({ install, hasStartedCli: false });

  const changes = [
    () => appendFileSync(join(folder, 'cli.py'), '# Patched.\n'),
    () => removeAll(join(folder, '__pycache__')),
    () => utimesSync(join(folder, 'cli.py'), 1e9, 1e9),
  ];
  for (const change of changes) {
    change();
    expect(await setUp(job)).toEqual({ install, hasStartedCli: true });
    expect(await setUp(job)).toEqual({ install, hasStartedCli: false });
  }
  expect(index.requests).toEqual([]);
});

/** Lays into the tool cache an install with the launcher and the list of files that version 1.2.0 wrote. */
async function restoreFormat3(job) {
  const identity = 'print(os.path.realpath(sys.executable), sys.version, sysconfig.get_platform())';
  const python = await quietly(job, ['python3', '-c', `import os, sys, sysconfig; ${identity}`]);
  const hash = createHash('sha256').update(['unlocked', python, job.env.RUNNER_TOOL_CACHE].join('\n')).digest('hex');
  const install = join(job.env.RUNNER_TOOL_CACHE, 'oci-cli', `${SMALL_CLI}-${hash.slice(0, 12)}`, 'install-older');
  const venv = makeVenv(join(install, 'venv'));
  const [lib] = globSync(join(venv, 'lib/*'));
  const [wheel] = globSync(join(wheels, 'oci_cli-*'));
  await quietly(job, ['python3', '-m', 'zipfile', '-e', wheel, join(lib, 'site-packages')]);

  const stored = fixture('tool-cache-3', { INSTALL: install, PYTHON: basename(lib) });
  write(join(install, 'bin/oci'), stored['bin/oci'], 0o755);
  // The rest are uv's own files, which the CLI does not read.
  for (const file of stored.complete.split('\n').filter((name) => !existsSync(join(install, name)))) {
    write(join(install, file), '');
  }
  write(join(install, 'complete'), stored.complete);
  return install;
}

const lastingEntries = (install) => entriesUnder(install).filter((name) => !name.includes('__pycache__'));

test("an install of format 3 is used with today's launcher and no index, and stays whole", async ({ job, index }) => {
  const older = await restoreFormat3(job);
  const before = lastingEntries(older);
  const { install } = await setUp(job);
  expect(await quietly(job, ['oci', 'print'], { PYTHONIOENCODING: 'ascii:replace' })).toBe('??d?');
  expect(await setUp(job)).toEqual({ install, hasStartedCli: false });
  expect(index.requests).toEqual([]);

  // Our own install is cleared away after a day, which must not reach through its link.
  rmSync(join(install, 'complete'));
  utimesSync(install, 1e9, 1e9);
  await setUp(job);
  expect(existsSync(install)).toBe(false);
  expect(lastingEntries(older)).toEqual(before);
});

test.for([
  { what: 'has lost a listed file', path: `${PACKAGE}/services/audit.py`, harm: removeAll },
  { what: 'has a file that was emptied since', path: `${PACKAGE}/services/audit.py`, harm: emptyLater },
  { what: 'does not start', path: `${PACKAGE}/cli.py`, harm: spoil },
  { what: 'has the empty mark of format 2', path: 'complete', harm: empty },
])('an older install that $what is passed over, and left as it is', async ({ path, harm }, { job, index }) => {
  const older = await restoreFormat3(job);
  harm(globSync(join(older, path))[0]);
  const before = lastingEntries(older);
  await setUp(job);
  expect(await quietly(job, ['oci', '--version'])).toBe(SMALL_CLI);
  expect(index.requests).not.toEqual([]);
  expect(lastingEntries(older)).toEqual(before);
});
