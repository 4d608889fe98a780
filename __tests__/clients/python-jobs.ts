// These jobs have a real Python, pip and uv. Their indexes hold a CLI so small that an install takes a moment.
import { execFileSync } from 'node:child_process';
import { globSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { startPackageIndex } from '../../src/sandbox/package-index.ts';
import { write } from '../support/world.ts';
import { CACHE, PYTHON } from './support.ts';

export const SMALL_CLI = '1.0.0';

const CLI_SOURCE = `import gc, json, os, sys
def cli():
    assert gc.isenabled()
    if sys.argv[1] == "--version":
        open(os.path.expanduser("~/started"), "w").close()
        return print("${SMALL_CLI}")
    if sys.argv[1] == "read":
        return print(ascii(open(sys.argv[2]).read()))
    if sys.argv[1] == "fail":
        print(json.dumps(sys.argv[2:]))
        return 7
    print("\\u0141\\u00f3d\\u017a")
`;

const wheelOf = (project) => globSync(join(CACHE, `wheels/${project}-*.whl`))[0];
const sitePackagesOf = (venv) => globSync(join(venv, 'lib/*/site-packages'))[0];

function buildSmallWheel(source, wheels) {
  const info = `oci_cli-${SMALL_CLI}.dist-info`;
  const files = {
    'oci_cli/__init__.py': '',
    'oci_cli/cli.py': CLI_SOURCE,
    'oci_cli/services/audit.py': '# Only one command would load this file.\n',
    [`${info}/METADATA`]: `Metadata-Version: 2.1\nName: oci-cli\nVersion: ${SMALL_CLI}\n`,
    [`${info}/WHEEL`]: 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
    [`${info}/entry_points.txt`]: '[console_scripts]\noci = oci_cli.cli:cli\n',
  };
  const record = [...Object.keys(files), `${info}/RECORD`].map((name) => `${name},,\n`).join('');
  for (const [name, text] of Object.entries({ ...files, [`${info}/RECORD`]: record })) {
    write(join(source, name), text, 0o644);
  }
  const wheel = join(wheels, `oci_cli-${SMALL_CLI}-py3-none-any.whl`);
  execFileSync(PYTHON, ['-m', 'zipfile', '-c', wheel, 'oci_cli', info], { cwd: source });
}

/** Prepares, once for a file of tests, the small CLI and two pips: `old` comes with Python, and `new` is the newest. */
export function usePythonJobs() {
  const folder = mkdtempSync(join(tmpdir(), 'python-jobs-'));
  const wheels = join(folder, 'wheels');
  const pips = { old: '', new: join(folder, 'new') };
  beforeAll(() => {
    mkdirSync(wheels);
    symlinkSync(wheelOf('uv'), join(wheels, basename(wheelOf('uv'))));
    buildSmallWheel(join(folder, 'source'), wheels);
    execFileSync(PYTHON, ['-m', 'venv', join(folder, 'old')], { env: { PIP_CONFIG_FILE: '/dev/null' } });
    pips.old = sitePackagesOf(join(folder, 'old'));
    execFileSync(PYTHON, ['-m', 'zipfile', '-e', wheelOf('pip'), pips.new]);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  /** Makes a virtual environment, with the pip of that age or with none. */
  function makeVenv(venv, pip?) {
    // pip refuses --user in an environment that cannot see the system's packages.
    const flags = pip ? ['--system-site-packages'] : [];
    execFileSync(PYTHON, ['-m', 'venv', '--without-pip', ...flags, venv]);
    if (pip) {
      write(join(sitePackagesOf(venv), 'pip.pth'), pips[pip]);
      write(join(venv, 'bin/pip'), `#!/bin/sh\nexec '${venv}/bin/python' -m pip "$@"\n`, 0o755);
    }
    return venv;
  }

  /** Makes one without pip from a Python without ensurepip, as "uv venv" does on Debian. */
  function makeBareVenv(venv) {
    makeVenv(venv);
    write(join(sitePackagesOf(venv), 'no-ensurepip.pth'), 'import sys; sys.modules["ensurepip"] = None');
    return venv;
  }

  async function startIndex(onTestFinished) {
    const index = await startPackageIndex(wheels);
    onTestFinished(index.close);
    return index;
  }

  /** Gives a job a Python with pip, an index and an empty tool cache. */
  async function pointAtIndex(job, sandbox, onTestFinished) {
    const index = await startIndex(onTestFinished);
    Object.assign(job.env, {
      PATH: `${makeVenv(join(job.folder, 'venv'), 'old')}/bin`,
      RUNNER_TOOL_CACHE: join(job.folder, 'tools'),
      PIP_CONFIG_FILE: '/dev/null',
      PIP_INDEX_URL: `${index.url}/simple`,
      PIP_CERT: sandbox.caFile,
    });
    return index;
  }

  return { wheels, makeVenv, makeBareVenv, startIndex, pointAtIndex };
}
