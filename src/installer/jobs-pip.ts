// This finds the Python that runs when a step types "pip", since the pip.conf of that Python's environment counts.
import { existsSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { ifPossible } from '../base/if-possible.ts';
import { executableName } from '../base/programs.ts';
import { readBytes } from '../base/text-file.ts';

/** It matches a script's first line if that gives a Python's full path, and not if it runs sh or env. */
const PYTHON_SHEBANG = /^#! *(?<python>\/\S*\/(?:python|pypy)[\w.]*)\s/;
const MAX_SCRIPT_BYTES = 64 * 1024;

export function pythonOfJobsPip(env: NodeJS.ProcessEnv, workspace: string): string | undefined {
  // Jobs add folders such as .venv/bin to the PATH, and a step's shell counts those from the workspace.
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return ['pip', 'pip3']
    .flatMap((name) => folders.map((folder) => resolve(workspace, folder, executableName(name))))
    .filter(existsSync)
    .flatMap(placesOfPython)
    .find(existsSync);
}

/** The likeliest place comes first. A version manager's shim has only the shim of its Python beside it. */
function placesOfPython(pip: string): string[] {
  const script = ifPossible(() => readBytes(pip, pip, MAX_SCRIPT_BYTES).toString());
  const named = PYTHON_SHEBANG.exec(script ?? '')?.groups?.python;
  const target = realpathSync(pip);
  // A shim can be a link to the version manager's own program, which may lie beside the system's Python.
  const besideTarget = basename(target).startsWith('pip') ? pythonsBeside(target) : [];
  const places = [named, ...besideTarget, ...pythonsBeside(pip)];
  return places.filter((place) => place !== undefined);
}

/** On Windows, outside a virtual environment, Python is one folder above its scripts. */
function pythonsBeside(pip: string): string[] {
  const folder = dirname(pip);
  const beside = ['python3', 'python'].map((name) => join(folder, executableName(name)));
  return process.platform === 'win32' ? [...beside, join(dirname(folder), 'python.exe')] : beside;
}
