import { resolve } from 'node:path';
import { Failure } from '../base/failure.ts';
import { parseObject } from '../base/json.ts';
import { findOnPath } from '../base/programs.ts';
import { quote } from '../base/text.ts';
import { runTool } from './tool.ts';

export interface Python {
  executable: string;
  /** What an environment made from it depends on: its real path, version and platform. */
  identity: string;
  version: number[];
  hasPip: boolean;
  hasEnsurepip: boolean;
}

/** The oldest that the CLI's packages allow. */
export const OLDEST_PYTHON = '3.6.2';
/** The minor versions of Python 3 for which every package of the lock has a wheel, newest first. */
export const WHEEL_MINORS = [13, 12, 11, 10, 9, 8];

/** Python 2 can run it too, so that it is reported as too old and not as missing. */
const PROBE = `import json, os, sys, sysconfig
def has(name):
    try:
        import importlib.util
        return importlib.util.find_spec(name) is not None
    except ImportError:
        return False
print(json.dumps({"executable": sys.executable, "version": sys.version_info[:3], "hasPip": has("pip"),
    "hasEnsurepip": has("ensurepip"),
    "identity": " ".join([os.path.realpath(sys.executable), sys.version, sysconfig.get_platform()])}))`;

const REMEDY = 'Add actions/setup-python before this step, or set the input python to another one.';

/** The one that was asked for, as a path, a name or a version; or else the first on the PATH that suits. */
export async function findPython(asked: string | undefined, folder: string): Promise<Python> {
  const names = asked
    ? [asked.replace(/^\d/, 'python$&')]
    : ['python3', 'python', ...WHEEL_MINORS.map((minor) => `python3.${minor}`)];
  const found: Python[] = [];
  for (const name of names) {
    const program = /[\\/]/.test(name) ? resolve(name) : findOnPath(name.replace(/\.exe$/i, ''));
    const probed = program && parseObject((await runTool([program, '-c', PROBE], folder)).stdout);
    if (!probed) continue;
    const python = probed as unknown as Python;
    if (hasAllWheels(python) && canInstall(python)) return python;
    found.push(python);
  }
  const usable = found.find((python) => isNewEnough(python) && canInstall(python));
  if (usable) return usable;
  throw noPython(asked, found);
}

export function hasAllWheels({ version: [major, minor = 0] }: Python): boolean {
  return major === 3 && WHEEL_MINORS.includes(minor);
}

function isNewEnough({ version }: Python): boolean {
  return version.join('.').localeCompare(OLDEST_PYTHON, 'en', { numeric: true }) >= 0;
}

function canInstall({ hasPip, hasEnsurepip }: Python): boolean {
  return hasPip || hasEnsurepip;
}

function noPython(asked: string | undefined, found: Python[]): Failure {
  const python = found.find(isNewEnough) ?? found[0];
  if (python === undefined) {
    const problem = asked
      ? `python is ${quote(asked)}, which is no Python that runs`
      : 'There is no Python on the PATH';
    return new Failure('python-missing', `${problem}, and the OCI CLI needs one. ${REMEDY}`);
  }
  const which = `${python.executable} is Python ${python.version.join('.')}`;
  return isNewEnough(python)
    ? new Failure('python-missing', `${which}, without pip. Install python3-pip or python3-venv. Or: ${REMEDY}`)
    : new Failure('python-too-old', `${which}, and the install needs ${OLDEST_PYTHON} or later. ${REMEDY}`);
}
