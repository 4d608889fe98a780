// Runs pip and uv against the runner's package index.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { quote } from '../base/text.ts';
import type { InstallContext } from './context.ts';
import { installFailure, lastingFailure, lastLine, mayBeIndexDown } from './diagnosis.ts';
import { environmentForPip, type PipSettings, parsePipSettings } from './pip-settings.ts';
import { WITHOUT_WORKING_FOLDER } from './python.ts';
import type { ToolResult } from './tool.ts';
import { makeVenv, programIn } from './venv.ts';

export interface Pip {
  /** The Python that has this pip. */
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
  const { python, tools, folder, workspace, log } = context;
  const venv = join(folder, 'with-pip');
  if (!python.hasPip) {
    await makeVenv(venv, context);
  }
  const withPip = python.hasPip ? python.executable : programIn(venv, 'python');

  const file = tools.jobEnv.PIP_CONFIG_FILE;
  if (file && file !== 'nul' && !existsSync(file)) {
    log.warn(`PIP_CONFIG_FILE names ${quote(file)}, which does not exist, so pip's other settings choose the index.`);
  }
  const variables = Object.entries(tools.jobEnv).filter(([name]) => /^PIP_/i.test(name));
  const env = { ...Object.fromEntries(variables), PIP_QUIET: '0', PIP_REQUIRE_VIRTUALENV: '0' };
  const { ok, stdout, output } = await tools.run(pipCommand(withPip, ['config', 'list']), workspace, env);
  // Going on would use an index that the runner was told not to use. The output is not masked yet.
  if (!ok) {
    throw installFailure(`"pip config list" failed: ${output.replace(/\/\/\S*@/g, '//***@')}`);
  }
  return { python: withPip, settings: parsePipSettings(stdout) };
}

export interface IndexCall {
  command: string[];
  env: NodeJS.ProcessEnv;
  /** The CLI's version, for the message if the index lacks it. */
  version: string;
  /** Tells from a failure's output whether another try may help. */
  isWorthRetrying: (output: string) => boolean;
}

export function pipCall({ python, settings }: Pip, args: string[], version: string): IndexCall {
  const command = pipCommand(python, args);
  return { command, env: environmentForPip(settings), version, isWorthRetrying: mayBeIndexDown };
}

export async function runWithRetries(call: IndexCall, { tools, workspace, log }: InstallContext): Promise<ToolResult> {
  for (let tries = 1; ; tries++) {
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
    await sleep(tries * 1000);
  }
}

/** The newest version that the index has for this Python. */
export async function latestVersion(pip: Pip, context: InstallContext): Promise<string> {
  const args = ['download', '--no-deps', '--only-binary', ':all:', '--dest', context.folder, 'oci-cli'];
  const { ok, output } = await runWithRetries(pipCall(pip, args, 'latest'), context);
  const version = CLI_WHEEL.exec(output)?.groups?.version;
  if (!ok || version === undefined) {
    throw installFailure(output);
  }
  return version;
}
