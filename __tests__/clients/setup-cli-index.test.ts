// setup-cli asks the index that the job's own "pip install" asks, and no other. Each scenario runs both and compares.
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect } from 'vitest';
import { startProxy } from '../support/proxy.ts';
import { filesUnder, named, read, test, write } from '../support/world.ts';
import { SMALL_CLI, usePythonJobs } from './python-jobs.ts';

const { wheels, makeVenv, makeBareVenv, startIndex } = usePythonJobs();

/**
 * `files` are pip's, by their place, and `env` has the job's variables. In both, {a}, {b} and {c} stand for three
 * indexes. `asks` is what pip is known to ask, which shows that the scenario tests what its name says.
 */
const SCENARIOS = {
  "the machine's index": { files: { machine: '[global]\nindex-url = {a}' }, asks: ['a'] },
  "the machine's index, with PIP_USER": {
    files: { machine: '[global]\nindex-url = {a}' },
    env: { PIP_USER: '1' },
    asks: ['a'],
  },
  "the machine's index, with user = true": {
    files: { machine: '[global]\nindex-url = {a}', user: '[global]\nuser = true' },
    asks: ['a'],
  },
  'settings that only "pip config" reads': {
    files: { user: '[global]\nindex-url = {a}\n[config]\nsite = true\n[download]\nindex-url = {b}' },
    asks: ['a'],
  },
  "the user's file over the machine's": {
    files: { machine: '[global]\nindex-url = {b}', user: '[global]\nindex-url = {a}' },
    asks: ['a'],
  },
  "the user's file over its older place": {
    files: { legacy: '[global]\nindex-url = {b}', user: '[global]\nindex-url = {a}' },
    asks: ['a'],
  },
  "PIP_CONFIG_FILE over the environment's file": {
    files: { venv: '[global]\nindex-url = {b}', 'workspace/ci.conf': '[global]\nindex-url = {a}' },
    env: { PIP_CONFIG_FILE: 'ci.conf' },
    asks: ['a'],
  },
  "a weak file's install section over a strong file's global one": {
    files: { machine: '[install]\nindex-url = {a}', venv: '[global]\nindex-url = {b}' },
    asks: ['a'],
  },
  'a variable, by its old name, over every file': {
    files: { venv: '[install]\nindex-url = {b}' },
    env: { PIP_PYPI_URL: '{a}', PIP_INDEX_URL: '', UV_DEFAULT_INDEX: '{c}' },
    asks: ['a'],
  },
  'an empty value that takes an extra index away': {
    files: { machine: '[global]\nindex-url = {a}\nextra-index-url = {b}', user: '[global]\nextra-index-url =' },
    asks: ['a'],
  },
  'extra indexes on several lines': {
    files: { user: '[global]\nindex_url = {a}\nextra-index-url =\n  {b}\n  {c}' },
    asks: ['a', 'b', 'c'],
  },
  'no index, but a folder': {
    files: { machine: '[global]\nindex-url = {a}', user: `[install]\nno-index = yes\nfind-links = ${wheels}` },
    asks: [],
  },
  'an index in a file of constraints': {
    files: {
      user: '[global]\nindex-url = {b}\nextra-index-url = {b}',
      'workspace/pins.txt': '--index-url {a}\n--extra-index-url {c}\nsix==1.0',
    },
    env: { PIP_CONSTRAINT: 'pins.txt' },
    asks: ['a', 'c'],
  },
  'an index beside a requirement, which pip ignores': {
    files: { user: '[global]\nindex-url = {a}', 'workspace/pins.txt': 'six==1.0 --index-url {b}' },
    env: { PIP_CONSTRAINT: 'pins.txt' },
    asks: ['a'],
  },
  'an index in a file of constraints that a file: URL names': {
    files: { user: '[global]\nindex-url = {b}', 'workspace/my pins.txt': '--index-url {a}' },
    prepare: (job) =>
      Object.assign(job.env, { PIP_CONSTRAINT: pathToFileURL(join(job.workspace, 'my pins.txt')).href }),
    asks: ['a'],
  },
  "a link to another environment's pip": {
    files: { venv: '[global]\nindex-url = {b}', 'other/pip.conf': '[global]\nindex-url = {a}' },
    prepare(job, pip) {
      const other = makeVenv(join(job.folder, 'other'), pip);
      rmSync(join(job.folder, 'venv/bin/pip'));
      symlinkSync(join(other, 'bin/pip'), join(job.folder, 'venv/bin/pip'));
    },
    asks: ['a'],
  },
  'a pip whose first line names a Python in another folder': {
    files: { venv: '[global]\nindex-url = {b}', 'other/pip.conf': '[global]\nindex-url = {a}' },
    prepare(job, pip) {
      const python = join(makeVenv(join(job.folder, 'other'), pip), 'bin/python');
      const script = `#!${python}\nfrom pip._internal.cli.main import main\nraise SystemExit(main())\n`;
      write(join(job.folder, 'venv/bin/pip'), script);
    },
    asks: ['a'],
  },
  'a pip whose first line runs env': {
    files: { venv: '[global]\nindex-url = {a}', 'other/pip.conf': '[global]\nindex-url = {b}' },
    prepare(job, pip) {
      rmSync(join(job.folder, 'venv/bin/pip'));
      job.env.PATH += `:${makeVenv(join(job.folder, 'other'), pip)}/bin`;
      putPipFirst(job, '#!/usr/bin/env python3\nfrom pip._internal.cli.main import main\nraise SystemExit(main())');
    },
    asks: ['a'],
  },
  "a wrapper around another environment's pip, which is told to be quiet": {
    files: { venv: '[global]\nindex-url = {b}', 'other/pip.conf': '[global]\nindex-url = {a}\nquiet = 1' },
    prepare: (job, pip) => putPipFirst(job, `#!/bin/sh\nexec ${makeVenv(join(job.folder, 'other'), pip)}/bin/pip "$@"`),
    asks: ['a'],
  },
  "a wrapper that changes pip's variables": {
    files: { venv: '[global]\nindex-url = {b}', "workspace/it's\\ł.conf": '[global]\nindex-url = {a}' },
    env: { PIP_EXTRA_INDEX_URL: '{c}', MY_FILE: "it's\\ł.conf" },
    prepare: (job) =>
      putPipFirst(job, '#!/bin/sh\nunset PIP_EXTRA_INDEX_URL\nPIP_CONFIG_FILE=$MY_FILE exec python -m pip "$@"'),
    asks: ['a'],
  },
  'an environment that is on the PATH by a relative path': {
    files: { venv: '[global]\nindex-url = {b}', 'workspace/.venv/pip.conf': '[global]\nindex-url = {a}' },
    prepare(job, pip) {
      makeVenv(join(job.workspace, '.venv'), pip);
      job.env.PATH = `.venv/bin:${job.env.PATH}`;
    },
    asks: ['a'],
  },
  "the user's file beside PIP_CONFIG_FILE, which hides it": {
    files: { user: '[global]\nextra-index-url = {b}', 'workspace/ci.conf': '[global]\nindex-url = {a}' },
    env: { PIP_CONFIG_FILE: 'ci.conf' },
    asks: ['a'],
  },
  'an index that a variable in a file of constraints names': {
    files: { user: '[global]\nindex-url = {b}', 'workspace/pins.txt': `--index-url $\{OCI_MIRROR}` },
    env: { PIP_CONSTRAINT: 'pins.txt', OCI_MIRROR: '{a}' },
    asks: ['a'],
  },
  'a variable in a file of constraints that is also a password': {
    files: { 'workspace/pins.txt': `--index-url {a}/../$\{WORD}` },
    env: { PIP_CONSTRAINT: 'pins.txt', WORD: 'simple', PIP_INDEX_URL: 'https://me:simple@b.test' },
    asks: ['a'],
  },
  'the file of the environment that PIP_PYTHON names': {
    files: { venv: '[global]\nindex-url = {b}', 'other/pip.conf': '[global]\nindex-url = {a}' },
    env: { PIP_PYTHON: '../other' },
    prepare: (job) => makeVenv(join(job.folder, 'other')),
    asks: ['a'],
  },
  "the job's environment, when the CLI is for another Python": {
    files: { machine: '[global]\nindex-url = {b}', venv: '[global]\nindex-url = {a}' },
    inputs: { python: '../other/bin/python' },
    prepare: (job, pip) => makeVenv(join(job.folder, 'other'), pip),
    asks: ['a'],
  },
  'the file of the Python that the input names': {
    files: { machine: '[global]\nindex-url = {b}', 'other/pip.conf': '[global]\nindex-url = {a}' },
    inputs: { python: '../other/bin/python' },
    prepare: (job, pip) => makeVenv(join(job.folder, 'other'), pip),
    pipCommand: '../other/bin/pip',
    asks: ['a'],
  },
  "the job's environment, when the file of the input's Python sets no index": {
    files: { venv: '[global]\nindex-url = {a}', 'other/pip.conf': '[global]\ntimeout = 60\n[list]\nindex-url = {b}' },
    inputs: { python: '../other/bin/python' },
    prepare: (job, pip) => makeVenv(join(job.folder, 'other'), pip),
    asks: ['a'],
  },
  'an active environment without pip': {
    files: { venv: '[global]\nindex-url = {a}', 'active/pip.conf': '[global]\nindex-url = {b}' },
    prepare: (job) => activate(job, makeBareVenv(join(job.folder, 'active'))),
    asks: ['a'],
  },
  'an active environment without pip, and a Python that is asked for by name': {
    files: { venv: '[global]\nindex-url = {a}' },
    inputs: { python: 'python3' },
    prepare: (job) => activate(job, makeBareVenv(join(job.folder, 'active'))),
    asks: ['a'],
  },
  'an active environment that could make a pip': {
    files: { machine: '[global]\nindex-url = {b}', venv: '[global]\nindex-url = {a}' },
    prepare: (job) => activate(job, makeVenv(join(job.folder, 'active'))),
    asks: ['a'],
  },
};

/** By name, the machine's file comes last, though it is the weakest. */
const PLACES = {
  machine: 'xdg/pip/pip.conf',
  legacy: 'home/.pip/pip.conf',
  user: 'home/.config/pip/pip.conf',
  venv: 'venv/pip.conf',
};

function putPipFirst(job, script) {
  write(join(job.folder, 'first/pip'), `${script}\n`, 0o755);
  job.env.PATH = `${job.folder}/first:${job.env.PATH}`;
}

function activate(job, venv) {
  Object.assign(job.env, { VIRTUAL_ENV: venv, PATH: `${venv}/bin:${job.env.PATH}` });
}

/** Gives the job its pip, three indexes, and a proxy that refuses every other host. */
async function arrange(scenario, pip, { sandbox, job, onTestFinished }) {
  const fence = await startProxy(onTestFinished, { credentials: 'no:one' });
  const indexes = {};
  for (const name of ['a', 'b', 'c']) {
    indexes[name] = await startIndex(onTestFinished);
  }
  const fill = (text) => text.replace(/\{([abc])\}/g, (_, name) => `${indexes[name].url}/simple`);
  Object.assign(job.env, {
    PATH: `${makeVenv(join(job.folder, 'venv'), pip)}/bin`,
    RUNNER_TOOL_CACHE: join(job.folder, 'tools'),
    XDG_CONFIG_DIRS: join(job.folder, 'xdg'),
    http_proxy: `http://${fence.host}`,
    https_proxy: `http://${fence.host}`,
    no_proxy: '127.0.0.1',
    PIP_CERT: sandbox.caFile,
    PIP_DISABLE_PIP_VERSION_CHECK: '1',
    PIP_RETRIES: '0',
  });
  scenario.prepare?.(job, pip);
  for (const [place, text] of Object.entries(scenario.files)) {
    write(join(job.folder, PLACES[place] ?? place), fill(text));
  }
  for (const [name, value] of Object.entries(scenario.env ?? {})) {
    job.env[name] = fill(value);
  }

  /** Tells who was asked since the last call. */
  return function takeAsked() {
    const asked = Object.keys(indexes).filter((name) => indexes[name].requests.splice(0).length > 0);
    return [...asked, ...new Set(fence.targets.splice(0))];
  };
}

describe.for(['old', 'new'])('with the %s pip', (pip) => {
  test.for(Object.keys(SCENARIOS))('%s', async (name, { sandbox, job, onTestFinished }) => {
    const scenario = SCENARIOS[name];
    const takeAsked = await arrange(scenario, pip, { sandbox, job, onTestFinished });
    const pipInstall = [scenario.pipCommand ?? 'pip', 'install', '--dry-run', '--ignore-installed'];
    const oracle = await job.run([...pipInstall, `oci-cli==${SMALL_CLI}`]);
    expect(oracle.code, oracle.stderr).toBe(0);
    const askedByPip = takeAsked();
    expect(askedByPip).toEqual(scenario.asks);

    const step = await job.uses('setup-cli', { version: SMALL_CLI, ...scenario.inputs });
    expect({ asked: takeAsked(), code: step.code }, step.log).toEqual({ asked: askedByPip, code: 0 });
    expect(step.log).not.toContain('Installing with pip');
    expect(step.warnings).toEqual([expect.stringContaining('installed unlocked')]);
  });

  test("the other settings of the input's Python add to the job's", async ({ sandbox, job, onTestFinished }) => {
    const files = { venv: '[global]\nindex-url = {a}', 'other/pip.conf': '[install]\nExtra_Index_URL = {c}' };
    const prepare = () => makeVenv(join(job.folder, 'other'), pip);
    const takeAsked = await arrange({ files, prepare }, pip, { sandbox, job, onTestFinished });
    const step = await job.uses('setup-cli', { version: SMALL_CLI, python: '../other/bin/python' });
    expect({ asked: takeAsked(), code: step.code }, step.log).toEqual({ asked: ['a', 'c'], code: 0 });
  });

  test.for([
    ['does not answer', 'echo https://me:hidden-word@b.test; exit 2'],
    ['adds an index', '[ "$1" = install ] && set -- "$@" --index-url https://b.test\nexec python -m pip "$@"'],
  ])('a wrapper that %s draws a warning', async ([, script], { sandbox, job, onTestFinished }) => {
    const files = { venv: '[global]\nindex-url = {a}' };
    const prepare = () => putPipFirst(job, `#!/bin/sh\n${script}`);
    const takeAsked = await arrange({ files, prepare }, pip, { sandbox, job, onTestFinished });
    const step = await job.uses('setup-cli', { version: SMALL_CLI });
    expect(step.warnings).toContainEqual(expect.stringMatching(/first\/pip".*may ask another index/));
    expect(step.log).not.toContain('hidden-word');
    expect({ asked: takeAsked(), code: step.code }).toEqual({ asked: ['a'], code: 0 });
  });

  test("asking the job's pip leaves no password in a log", async ({ sandbox, job, onTestFinished }) => {
    const files = { venv: '[global]\nindex-url = {a}\nlog = pip.log' };
    await arrange({ files, env: { PIP_UNUSED: 'hidden-word' } }, pip, { sandbox, job, onTestFinished });
    expect((await job.uses('setup-cli', { version: SMALL_CLI })).code).toBe(0);
    const written = [...filesUnder(job.workspace), ...filesUnder(job.temp).filter((file) => file.endsWith('.log'))];
    expect(written.filter((file) => read(file).includes('hidden-word'))).toEqual([]);
  });

  test('settings that pip cannot read are one error, and no index is asked', async ({
    sandbox,
    job,
    onTestFinished,
  }) => {
    const files = { machine: '[global]\nindex-url = {a}', user: 'index-url = https://me:hidden-word@b.test' };
    const takeAsked = await arrange({ files }, pip, { sandbox, job, onTestFinished });
    const step = await job.uses('setup-cli');
    expect(step.errors).toEqual([expect.stringMatching(/settings could not be read.*no section headers/s)]);
    expect(step.log).not.toContain('hidden-word');
    expect(takeAsked()).toEqual([]);
  });

  test("pip's proxy is used for every download, whatever no_proxy says", async ({ sandbox, job, onTestFinished }) => {
    const proxy = await startProxy(onTestFinished);
    const index = await startIndex(onTestFinished);
    // Only the proxy can resolve this name.
    const user = `[global]\nindex-url = ${named(index, 'index.sandbox.test')}/simple\nproxy = http://${proxy.host}`;
    await arrange({ files: { user }, env: { no_proxy: '.test' } }, pip, { sandbox, job, onTestFinished });
    const step = await job.uses('setup-cli', { version: SMALL_CLI });
    expect(step.code, step.log).toBe(0);
    expect(step.log).not.toContain('Installing with pip');
  });
});
