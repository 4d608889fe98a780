// Runs pip and uv against the runner's package index.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../base/log.ts';
import { executableName } from '../base/programs.ts';
import { quote } from '../base/text.ts';
import { installFailure, lastingFailure, lastLines, mayBeTransient } from './diagnosis.ts';
import { environmentForPip, type PipSettings, parsePipSettings } from './pip-settings.ts';
import { type Python, WITHOUT_WORKING_FOLDER } from './python.ts';
import { runTool, type ToolResult } from './tool.ts';

export interface InstallContext {
  python: Python;
  /** An empty, temporary folder. */
  folder: string;
  /** Whatever asks the index runs here, since relative paths in pip's settings count from it. */
  workspace: string;
  log: Log;
}

export interface Pip {
  command: string[];
  settings: PipSettings;
}

const TRIES = 3;
const RUN_PIP = `${WITHOUT_WORKING_FOLDER}; import runpy; runpy.run_module("pip", run_name="__main__", alter_sys=True)`;

export function programIn(venv: string, name: string): string {
  return join(venv, process.platform === 'win32' ? 'Scripts' : 'bin', executableName(name));
}

export async function makeVenv(venv: string, { python, folder }: InstallContext): Promise<void> {
  const flags = python.hasEnsurepip ? [] : ['--without-pip'];
  const { ok, output } = await runTool([python.executable, '-m', 'venv', ...flags, venv], folder);
  if (!ok) {
    throw installFailure(output);
  }
}

export async function findPip(context: InstallContext): Promise<Pip> {
  const { python, folder, workspace, log } = context;
  const venv = join(folder, 'with-pip');
  if (!python.hasPip) {
    await makeVenv(venv, context);
  }
  const command = [python.hasPip ? python.executable : programIn(venv, 'python'), '-c', RUN_PIP];

  const file = process.env.PIP_CONFIG_FILE;
  if (file && file !== 'nul' && !existsSync(file)) {
    log.warn(`PIP_CONFIG_FILE names ${quote(file)}, which does not exist, so pip's other settings choose the index.`);
  }
  const variables = Object.entries(process.env).filter(([name]) => /^PIP_/i.test(name));
  const env = { ...Object.fromEntries(variables), PIP_QUIET: '0', PIP_REQUIRE_VIRTUALENV: '0' };
  const { ok, stdout, output } = await runTool([...command, 'config', 'list'], workspace, env);
  // Going on would use an index that the runner was told not to use. The output is not masked yet.
  if (!ok) {
    throw installFailure(`"pip config list" failed: ${output.replace(/\/\/\S*@/g, '//***@')}`);
  }
  return { command, settings: parsePipSettings(stdout) };
}

export interface IndexCall {
  command: string[];
  env: NodeJS.ProcessEnv;
  /** The CLI's version, for the message if the index lacks it. */
  version: string;
  isLastResort?: boolean;
}

export function pipCall({ command, settings }: Pip, args: string[], version: string): IndexCall {
  return { command: [...command, ...args], env: environmentForPip(settings), version };
}

export async function runWithRetries(call: IndexCall, { workspace, log }: InstallContext): Promise<ToolResult> {
  for (let tries = 1; ; tries++) {
    const result = await runTool(call.command, workspace, call.env);
    if (result.ok) {
      return result;
    }
    const lasting = lastingFailure(result.output, call.version);
    if (lasting) {
      throw lasting;
    }
    if (tries === TRIES || !mayBeTransient(result.output, call.isLastResort ?? false)) {
      return result;
    }
    log.info(`The package index failed (${lastLines(result.output, 1)}). Trying again in ${tries} s.`);
    await sleep(tries * 1000);
  }
}

/** The newest version that the index has for this Python. */
export async function latestVersion(pip: Pip, context: InstallContext): Promise<string> {
  const args = ['download', '--no-deps', '--only-binary', ':all:', '--dest', context.folder, 'oci-cli'];
  const call = pipCall(pip, args, 'latest');
  const { ok, output } = await runWithRetries({ ...call, isLastResort: true }, context);
  const version = /oci_cli-(\d[\w.]*)-py/.exec(output)?.[1];
  if (!ok || version === undefined) {
    throw installFailure(output);
  }
  return version;
}
