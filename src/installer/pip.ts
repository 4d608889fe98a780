// This runs pip and uv against the runner's package index.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Retry, retrying } from '../base/retry.ts';
import type { InstallContext } from './context.ts';
import { installFailure, lastingFailure, lastLine, mayBeIndexDown } from './diagnosis.ts';
import { readPipSettings } from './pip-query.ts';
import { environmentForPip, type PipSettings } from './pip-settings.ts';
import { WITHOUT_WORKING_FOLDER } from './python.ts';
import type { ToolResult } from './tool.ts';
import { makeVenv, programIn } from './venv.ts';

export interface Pip {
  /** This Python can import pip. */
  python: string;
  settings: PipSettings;
}

const TRIES = 3;
const RUN_PIP = `${WITHOUT_WORKING_FOLDER}; import runpy; runpy.run_module("pip", run_name="__main__", alter_sys=True)`;
const CLI_WHEEL = /oci_cli-(?<version>\d[\w.]*)-py/;

export function pipCommand(python: string, args: string[]): string[] {
  return [python, '-c', RUN_PIP, ...args];
}

export async function findPip(context: InstallContext): Promise<Pip> {
  const python = await pythonWithPip(context);
  return { python, settings: await readPipSettings(python, context) };
}

/** A Python without pip gets one in a temporary environment. */
export async function pythonWithPip(context: InstallContext): Promise<string> {
  if (context.python.hasPip) {
    return context.python.executable;
  }
  const venv = join(context.folder, 'with-pip');
  if (!existsSync(venv)) {
    await makeVenv(venv, context);
  }
  return programIn(venv, 'python');
}

export interface IndexCall {
  command: string[];
  env: NodeJS.ProcessEnv;
  /** The message names this version of the CLI if the index lacks it. */
  version: string;
  /** Tells from a failure's output whether another try may help. */
  isWorthRetrying: (output: string) => boolean;
}

export function pipCall({ python, settings }: Pip, args: string[], version: string): IndexCall {
  const command = pipCommand(python, args);
  return { command, env: environmentForPip(settings), version, isWorthRetrying: mayBeIndexDown };
}

export function runWithRetries(call: IndexCall, { tools, workspace, log }: InstallContext): Promise<ToolResult> {
  return retrying(async (tries) => {
    const result = await tools.run(call.command, workspace, call.env);
    if (result.ok) {
      return result;
    }
    const lasting = lastingFailure(result.output, call.version);
    if (lasting) {
      throw lasting;
    }
    if (tries === TRIES || !call.isWorthRetrying(result.output)) {
      return result;
    }
    log.info(`The package index failed (${lastLine(result.output)}). Trying again in ${tries} s.`);
    return new Retry(tries * 1000);
  });
}

/** Finds the newest version that the index has for this Python. */
export async function latestVersion(pip: Pip, context: InstallContext): Promise<string> {
  const args = ['download', '--no-deps', '--only-binary', ':all:', '--dest', context.folder, 'oci-cli'];
  const { ok, output } = await runWithRetries(pipCall(pip, args, 'latest'), context);
  const version = CLI_WHEEL.exec(output)?.groups?.version;
  if (!ok || version === undefined) {
    throw installFailure(output);
  }
  return version;
}
