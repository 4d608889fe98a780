// This chooses the Python for the CLI, by what each one reports of itself.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Failure } from '../base/failure.ts';
import { parseObject } from '../base/json.ts';
import { findAllOnPath } from '../base/programs.ts';
import { quote } from '../base/text.ts';
import type { Tools } from './tool.ts';

export interface Python {
  executable: string;
  /** This is the folder of its installation or virtual environment. */
  prefix: string;
  /** It has the real path, version and platform, on which an environment that is made from it depends. */
  identity: string;
  version: string;
  /** It is the Python's own, such as linux-x64, which under emulation is not the machine's. */
  platform: string;
  hasPip: boolean;
  hasEnsurepip: boolean;
  hasAllWheels: boolean;
}

export interface PythonSearch {
  /** It is a path, a name or a version. */
  asked: string | undefined;
  tools: Tools;
  workspace: string;
  toolCache: string;
  /** Each platform has the versions for which every package of the lock has a wheel. */
  wheels: Record<string, string[]>;
}

export const OLDEST_PYTHON = '3.7';

/** It matches 3.12, 3.11.2, 3.x, v3.12 and python3.12, but not python3, which is a name. */
const ASKED_VERSION = /^(?:python ?(?=\d\.)|v)?(?<version>\d+(?:\.\d+){0,2})(?:\.x)?$/i;

/** With -c, Python would import from the working folder first. */
export const WITHOUT_WORKING_FOLDER = 'import sys; sys.path[:] = filter(None, sys.path)';

/** Python 2 can run it too, so that it is reported as too old and not as missing. */
const PROBE = `${WITHOUT_WORKING_FOLDER}
import json, os, sysconfig
def has(name):
    try:
        import importlib.util
        return importlib.util.find_spec(name) is not None
    except ImportError:
        return False
machine = os.uname()[4] if hasattr(os, "uname") else sysconfig.get_platform().split("-")[-1]
machine = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
print(json.dumps({"executable": sys.executable, "prefix": sys.prefix, "version": "%d.%d.%d" % sys.version_info[:3],
    "platform": sys.platform + "-" + machine, "hasPip": has("pip"), "hasEnsurepip": has("ensurepip"),
    "identity": " ".join([os.path.realpath(sys.executable), sys.version, sysconfig.get_platform()])}))`;

/** A name means the first usable Python of that name. Otherwise one that has every wheel beats an earlier one. */
export async function findPython(search: PythonSearch): Promise<Python> {
  const version = askedVersion(search.asked);
  const isAskedByName = search.asked !== undefined && version === undefined;
  const found: Python[] = [];
  for (const program of candidates(search, version)) {
    const python = await probe(program, search);
    if (python === undefined) {
      continue;
    }
    found.push(python);
    if (isVersion(python, version) && (python.hasAllWheels || isAskedByName) && !refusalOf(python)) {
      return python;
    }
  }
  const matching = found.filter((python) => isVersion(python, version));
  const usable = matching.find((python) => !refusalOf(python));
  if (usable) {
    return usable;
  }
  const closest = matching.find(isNewEnough) ?? matching[0];
  throw (closest && refusalOf(closest)) ?? noPython(search.asked, found);
}

/** On Windows no program is named python3.12, so such a name stands for its version where it is not on the PATH. */
function askedVersion(asked: string | undefined): string | undefined {
  if (asked === undefined || findAllOnPath(asked).length > 0) {
    return undefined;
  }
  const version = ASKED_VERSION.exec(asked)?.groups?.version;
  if (version !== '3.1') {
    return version;
  }
  throw new Failure(
    'python-missing',
    'The input python is 3.1, which is how YAML reads 3.10 without quotes. Write python: "3.10".',
  );
}

function candidates({ asked, toolCache, wheels }: PythonSearch, version: string | undefined): string[] {
  if (asked !== undefined && version === undefined) {
    return /[\\/]/.test(asked) ? [resolve(asked)] : findAllOnPath(asked.replace(/\.exe$/i, ''));
  }
  const minors = version?.includes('.') ? [version.split('.', 2).join('.')] : newestFirst(Object.values(wheels).flat());
  const names = ['python3', 'python', ...minors.map((minor) => `python${minor}`)];
  const programs = [...names.flatMap(findAllOnPath), ...pythonsInToolCache(toolCache)];
  // A version manager's shims can be links to one program, and each name then gives another version.
  return version ? programs : withoutAliases(programs);
}

/** Links in one folder to one program are the same Python. A link in another folder may be a virtual environment. */
function withoutAliases(programs: string[]): string[] {
  const keys = programs.map((program) => `${realpathSync(dirname(program))}\n${realpathSync(program)}`);
  return programs.filter((_, position) => keys.indexOf(keys[position] ?? '') === position);
}

/** actions/setup-python and the hosted images keep them in Python/VERSION/ARCHITECTURE. */
function pythonsInToolCache(toolCache: string): string[] {
  const root = join(toolCache, 'Python');
  const program = process.platform === 'win32' ? 'python.exe' : 'bin/python3';
  return newestFirst(existsSync(root) ? readdirSync(root) : [])
    .flatMap((version) => [...new Set([process.arch, 'x64'])].map((arch) => join(root, version, arch)))
    .filter((folder) => existsSync(`${folder}.complete`) && existsSync(join(folder, program)))
    .map((folder) => join(folder, program));
}

async function probe(program: string, { tools, workspace, wheels }: PythonSearch): Promise<Python | undefined> {
  const { stdout } = await tools.run([program, '-c', PROBE], workspace);
  const reported = parseObject(stdout);
  if (reported === undefined) {
    return undefined;
  }
  const python = reported as unknown as Python;
  return { ...python, hasAllWheels: (wheels[python.platform] ?? []).some((minor) => isVersion(python, minor)) };
}

function compareVersions(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}

function newestFirst(versions: string[]): string[] {
  return [...new Set(versions)].sort(compareVersions).reverse();
}

function isNewEnough({ version }: Python): boolean {
  return compareVersions(version, OLDEST_PYTHON) >= 0;
}

function isVersion({ version }: Python, wanted: string | undefined): boolean {
  return wanted === undefined || `${version}.`.startsWith(`${wanted}.`);
}

const REMEDY = 'Add actions/setup-python before this step, or set the input python to another Python.';

function refusalOf(python: Python): Failure | undefined {
  const which = `${python.executable} is Python ${python.version}`;
  if (!isNewEnough(python)) {
    return new Failure(
      'python-too-old',
      `${which}, and the install needs ${OLDEST_PYTHON} or later. ${REMEDY} ` +
        'On Oracle Linux 8, run "sudo dnf install python3.12 python3.12-pip".',
    );
  }
  if (!python.hasPip && !python.hasEnsurepip) {
    return new Failure('python-missing', `${which}, without pip. Install python3-pip or python3-venv. ${REMEDY}`);
  }
  if (python.platform !== 'win32-arm64' || python.hasAllWheels) {
    return undefined;
  }
  return new Failure(
    'python-missing',
    `${which} for Windows on Arm, for which several of the CLI's packages have no wheel. Windows can run an x64 ` +
      'Python: add actions/setup-python before this step, with python-version: "3.12" and architecture: x64.',
  );
}

function noPython(asked: string | undefined, found: Python[]): Failure {
  const versions = newestFirst(found.map(({ version }) => version));
  const problem =
    asked === undefined
      ? "There is no Python on the PATH or in the runner's tool cache, and the OCI CLI needs one."
      : `The input python is ${quote(asked)}, but no such Python runs here.`;
  const others = versions.length > 0 ? ` This runner has ${versions.join(', ')}.` : '';
  return new Failure('python-missing', `${problem}${others} ${REMEDY}`);
}
