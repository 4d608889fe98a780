// This finds what runs when a step types "pip", since that program's environment and variables choose the index.
import { accessSync, constants, existsSync, rmSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { ifPossible } from '../base/if-possible.ts';
import { executableName } from '../base/programs.ts';
import { quote } from '../base/text.ts';
import { readBytes } from '../base/text-file.ts';
import type { InstallContext } from './context.ts';

export interface PipEnvironment {
  /** It is a Python, or the folder of its installation or virtual environment, which may hold a pip.conf. */
  place: string;
  /** A wrapper can give pip other PIP_ variables than the job has. */
  pipVariables?: NodeJS.ProcessEnv;
}

/** It matches pip's own script, if the first line gives a Python's full path and does not run sh or env. */
const PLAIN_SCRIPT = /^#! *(?<python>\/\S*\/(?:python|pypy)[\w.]*)\n.*^from pip\._internal/ms;
const INDEX_OPTION = /--(?:(?:extra-)?index-url|no-index|find-links|isolated)\b|\s-i\s*["']?https?:/;
const MAX_SCRIPT_BYTES = 64 * 1024;

/** These match lines of "pip config debug". */
const ENVIRONMENTS_FILE = /^site:\r?\n {2}(?<file>.+), exists: /m;
const VARIABLE = /^ {2}(?<name>PIP_\w+)=['"](?<escaped>.*)['"]$/gm;
const PYTHON_ESCAPE = /\\(x\w{2}|u\w{4}|U\w{8}|.)/g;
const ESCAPED_LETTERS: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Without a pip that answers, the CLI's Python takes its place. */
export async function environmentOfJobsPip(context: InstallContext): Promise<PipEnvironment> {
  const { python, tools, workspace, log } = context;
  const pip = findJobsPip(tools.jobEnv, workspace);
  if (pip === undefined) {
    return { place: python.executable };
  }
  const script = ifPossible(() => readBytes(pip, pip, MAX_SCRIPT_BYTES).toString()) ?? '';
  const named = PLAIN_SCRIPT.exec(script)?.groups?.python;
  // The first line spares most jobs the half second that pip takes to answer.
  const environment = named && existsSync(named) ? { place: named } : await askPip(pip, context);
  if (environment === undefined || INDEX_OPTION.test(script)) {
    const problem = environment ? 'is a wrapper with options of its own' : 'did not answer "pip config debug"';
    log.warn(
      `The job's pip, ${quote(pip)}, ${problem}, so this step may ask another index than "pip install" does. ` +
        'To be sure of the index, set PIP_INDEX_URL.',
    );
  }
  return environment ?? { place: python.executable };
}

function findJobsPip(env: NodeJS.ProcessEnv, workspace: string): string | undefined {
  // Jobs add folders such as .venv/bin to the PATH, and a step's shell counts those from the workspace.
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return ['pip', 'pip3']
    .flatMap((name) => folders.map((folder) => resolve(workspace, folder, executableName(name))))
    .find((file) => ifPossible(() => isProgram(file)));
}

function isProgram(file: string): boolean {
  accessSync(file, constants.X_OK);
  return statSync(file).isFile();
}

/** Only running a shim, a wrapper or an .exe shows where it leads. This command of pip's sends no request. */
async function askPip(pip: string, { tools, folder, workspace }: InstallContext): Promise<PipEnvironment | undefined> {
  // The answer may hold passwords, so it must not reach a log that the job keeps.
  const logFile = join(folder, 'pip.log');
  const variables = { PIP_LOG: logFile, PIP_QUIET: '0', PIP_USER: '0', PIP_SITE: '0', PIP_GLOBAL: '0' };
  const { ok, stdout } = await tools.runAsStep([pip, 'config', 'debug'], workspace, variables);
  rmSync(logFile, { force: true });
  const file = ENVIRONMENTS_FILE.exec(stdout)?.groups?.file;
  if (!ok || file === undefined) {
    return undefined;
  }
  const pairs = [...stdout.matchAll(VARIABLE)].map(({ groups }) => [groups?.name, unescaped(groups?.escaped ?? '')]);
  return { place: dirname(file), pipVariables: Object.fromEntries(pairs) };
}

/** pip prints each value as a Python literal. */
function unescaped(text: string): string {
  return text.replace(PYTHON_ESCAPE, (_: string, code: string) =>
    code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPED_LETTERS[code] ?? code),
  );
}
