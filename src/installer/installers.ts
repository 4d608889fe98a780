// Fills a virtual environment, with uv if it can run and with pip if not.
import { chmodSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { executableName } from '../base/programs.ts';
import { installFailure, lastLines } from './diagnosis.ts';
import { type InstallContext, makeVenv, type Pip, pipCall, programIn, runWithRetries } from './pip.ts';
import { environmentForPip, translateForUv } from './pip-settings.ts';
import { runTool, type ToolResult } from './tool.ts';

export interface InstallRequest {
  version: string;
  /** The requirements files, with hashes. Without the first, the version is installed unlocked. */
  cliLock: string | undefined;
  uvLock: string;
  venv: string;
}

const LOCKED = ['--require-hashes', '--no-deps', '--requirement'];
/** Building a package would run build tools that no hash pins. */
const ONLY_WHEELS = ['--only-binary', ':all:'];

export async function fillEnvironment(request: InstallRequest, pip: Pip, context: InstallContext): Promise<void> {
  const byUv = await installWithUv(request, pip, context);
  if (byUv.ok) {
    return;
  }
  context.log.info(`uv could not install it (${lastLines(byUv.output, 1)}). Installing with pip, which is slower.`);
  rmSync(request.venv, { recursive: true, force: true });
  const byPip = await installWithPip(request, pip, context);
  if (!byPip.ok) {
    throw installFailure(byPip.output);
  }
}

function packagesOf({ cliLock, version }: InstallRequest, { python }: InstallContext): string[] {
  return cliLock ? [...LOCKED, cliLock, ...(python.hasAllWheels ? ONLY_WHEELS : [])] : [`oci-cli==${version}`];
}

async function installWithUv(request: InstallRequest, pip: Pip, context: InstallContext): Promise<ToolResult> {
  const { python, log } = context;
  const { version, venv } = request;
  const folder = mkdtempSync(join(context.folder, 'uv-'));
  log.info('Getting uv through pip.');
  const download = pipCall(pip, ['download', '--dest', folder, ...ONLY_WHEELS, ...LOCKED, request.uvLock], version);
  const fetched = await runWithRetries(download, context);
  if (!fetched.ok) {
    return fetched;
  }
  const [wheel = ''] = readdirSync(folder);
  const unpacked = await runTool([python.executable, '-m', 'zipfile', '-e', wheel, '.'], folder);
  if (!unpacked.ok) {
    return unpacked;
  }
  const program = join(folder, `${wheel.split('-', 2).join('-')}.data`, 'scripts', executableName('uv'));
  chmodSync(program, 0o755);

  const uv = [program, '--no-config', '--no-python-downloads', '--cache-dir', join(folder, 'cache')];
  const made = await runTool([...uv, 'venv', '--no-project', '--python', python.executable, venv], folder);
  if (!made.ok) {
    return made;
  }
  log.info('Installing the packages with uv.');
  const { env, flags } = translateForUv(pip.settings, process.env);
  const command = [...uv, 'pip', 'install', '--python', programIn(venv, 'python'), ...flags];
  return runWithRetries({ command: [...command, ...packagesOf(request, context)], env, version }, context);
}

/** The runner's own pip asks the index, since only it has the runner's keyring. */
async function installWithPip(request: InstallRequest, pip: Pip, context: InstallContext): Promise<ToolResult> {
  const folder = mkdtempSync(join(context.folder, 'wheels-'));
  const call = pipCall(pip, ['wheel', '--wheel-dir', folder, ...packagesOf(request, context)], request.version);
  const fetched = await runWithRetries({ ...call, isLastResort: true }, context);
  if (!fetched.ok) {
    return fetched;
  }

  await makeVenv(request.venv, context);
  const venvPython = programIn(request.venv, 'python');
  const ownPip = context.python.hasEnsurepip ? [venvPython, '-m', 'pip'] : [...pip.command, '--python', venvPython];
  const install = ['install', '--no-index', '--no-deps', '--no-compile', ...readdirSync(folder)];
  return runTool([...ownPip, ...install], folder, environmentForPip(new Map()));
}

const COMPILE = `import compileall, os, sys, sysconfig
for package in sys.argv[1:]:
    compileall.compile_dir(os.path.join(sysconfig.get_path("purelib"), package), quiet=2)`;

/** The CLI's first start is mostly compiling. Meanwhile, a second core compiles what that start imports last. */
export function compileAhead(venv: string, { folder }: InstallContext): Promise<ToolResult> {
  return runTool([programIn(venv, 'python'), '-I', '-c', COMPILE, 'wcwidth', 'prompt_toolkit', 'oci/identity'], folder);
}
