// Fills a virtual environment, with uv if it can run and with pip if not.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../base/log.ts';
import { executableName } from '../base/programs.ts';
import { installFailure, lastingFailure, lastLines, mayPass } from './diagnosis.ts';
import { translatePipSettings } from './pip-settings.ts';
import { hasAllWheels, type Python } from './python.ts';
import { type Ran, runTool } from './tool.ts';

export interface Workshop {
  python: Python;
  /** A temporary folder. */
  folder: string;
  log: Log;
}

export interface Order {
  version: string;
  /** The requirements files, with hashes. Without the first, the version is installed unlocked. */
  cliLock: string | undefined;
  uvLock: string;
  venv: string;
}

const TRIES = 3;
const PIP_ENV = {
  PIP_USER: '0',
  PIP_REQUIRE_VIRTUALENV: '0',
  PIP_NO_INPUT: '1',
  PIP_DISABLE_PIP_VERSION_CHECK: '1',
  PIP_RETRIES: process.env.PIP_RETRIES || '2',
};

export function programIn(venv: string, name: string): string {
  return join(venv, process.platform === 'win32' ? 'Scripts' : 'bin', executableName(name));
}

export async function fillEnvironment(order: Order, workshop: Workshop): Promise<void> {
  const { python, log } = workshop;
  const pip = await findPip(workshop);
  const wanted = [
    ...(order.cliLock
      ? ['--require-hashes', '--no-deps', '--requirement', order.cliLock]
      : [`oci-cli==${order.version}`]),
    // Building a package would run build tools that no hash pins.
    ...(order.cliLock && hasAllWheels(python) ? ['--only-binary', ':all:'] : []),
  ];
  const byUv = await installWithUv(order, wanted, pip, workshop);
  if (byUv.ok) return;

  log.info(`uv could not do it (${lastLines(byUv.output, 1)}). Installing with pip, which is slower.`);
  rmSync(order.venv, { recursive: true, force: true });
  const made = await makeVenv(order.venv, workshop);
  const venvPython = programIn(order.venv, 'python');
  const ownPip = python.hasEnsurepip ? [venvPython, '-m', 'pip'] : [...pip, '--python', venvPython];
  const command = [...ownPip, 'install', '--no-compile', ...wanted];
  const byPip = made.ok ? await persist({ command, env: PIP_ENV, isLastResort: true }, order.version, workshop) : made;
  if (!byPip.ok) throw installFailure(byPip.output);
}

/** The newest version that the index has for this Python. */
export async function latestVersion(workshop: Workshop): Promise<string> {
  const pip = await findPip(workshop);
  await readPipSettings(pip, workshop);
  const command = [...pip, 'download', '--no-deps', '--only-binary', ':all:', 'oci-cli'];
  const { ok, output } = await persist(
    { command, env: { ...PIP_ENV, PIP_QUIET: '0' }, isLastResort: true },
    'latest',
    workshop,
  );
  const version = /oci_cli-(\d[\w.]*)-py/.exec(output)?.[1];
  if (!ok || version === undefined) throw installFailure(output);
  return version;
}

async function installWithUv(order: Order, wanted: string[], pip: string[], workshop: Workshop): Promise<Ran> {
  const { python, folder, log } = workshop;
  log.info('Getting uv through pip.');
  const target = join(folder, 'uv');
  const locked = ['--require-hashes', '--no-deps', '--only-binary', ':all:', '--requirement', order.uvLock];
  const command = [...pip, 'install', '--no-compile', '--upgrade', '--target', target, ...locked];
  const reading = readPipSettings(pip, workshop);
  const fetched = await persist({ command, env: PIP_ENV, masking: reading }, order.version, workshop);
  if (!fetched.ok) return fetched;

  const { env, flags } = await reading;
  const uv = [join(target, 'bin', executableName('uv')), '--no-config', '--no-python-downloads'];
  const cache = ['--cache-dir', join(folder, 'cache')];
  const made = await runTool([...uv, 'venv', ...cache, '--python', python.executable, order.venv], folder);
  if (!made.ok) return made;
  log.info('Installing the packages with uv.');
  const install = [...uv, 'pip', 'install', ...cache, '--python', programIn(order.venv, 'python'), ...flags, ...wanted];
  return persist({ command: install, env }, order.version, workshop);
}

async function readPipSettings(pip: string[], { folder }: Workshop): Promise<ReturnType<typeof translatePipSettings>> {
  const { ok, stdout, output } = await runTool([...pip, 'config', 'list'], folder, { ...PIP_ENV, PIP_QUIET: '0' });
  // Going on would send uv to an index that the runner was told not to use. The output is not masked yet.
  if (!ok) throw installFailure(`"pip config list" failed: ${output.replace(/\/\/\S*@/g, '//***@')}`);
  return translatePipSettings(stdout, process.env);
}

interface Attempt {
  command: string[];
  env: NodeJS.ProcessEnv;
  isLastResort?: boolean;
  /** Must be done before any of the output is shown. */
  masking?: Promise<unknown>;
}

async function persist(attempt: Attempt, version: string, { folder, log }: Workshop): Promise<Ran> {
  for (let tries = 1; ; tries++) {
    const [ran] = await Promise.all([runTool(attempt.command, folder, attempt.env), attempt.masking]);
    if (ran.ok) return ran;
    const lasting = lastingFailure(ran.output, version);
    if (lasting) throw lasting;
    if (tries === TRIES || !mayPass(ran.output, attempt.isLastResort ?? false)) return ran;
    log.info(`The package index failed (${lastLines(ran.output, 1)}). Trying again in ${tries} s.`);
    await sleep(tries * 1000);
  }
}

async function findPip(workshop: Workshop): Promise<string[]> {
  if (workshop.python.hasPip) return [workshop.python.executable, '-m', 'pip'];
  const venv = join(workshop.folder, 'pip');
  const { ok, output } = await makeVenv(venv, workshop);
  if (!ok) throw installFailure(output);
  return [programIn(venv, 'python'), '-m', 'pip'];
}

function makeVenv(venv: string, { python, folder }: Workshop): Promise<Ran> {
  return runTool([python.executable, '-m', 'venv', ...(python.hasEnsurepip ? [] : ['--without-pip']), venv], folder);
}
