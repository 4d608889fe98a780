// This fills a virtual environment, with uv if it can run and with pip if not.
import { chmodSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { executableName } from '../base/programs.ts';
import type { InstallContext } from './context.ts';
import { installFailure, isNetworkFault, lastLine } from './diagnosis.ts';
import { type Pip, pipCall, pipCommand, runWithRetries } from './pip.ts';
import { environmentForPip } from './pip-settings.ts';
import type { ToolResult } from './tool.ts';
import { translateForUv } from './uv-settings.ts';
import { makeVenv, programIn } from './venv.ts';

export interface InstallRequest {
  version: string;
  /** The locks are requirements files with hashes. Without the CLI's, the version is installed unlocked. */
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
  context.log.info(`uv could not install it (${lastLine(byUv.output)}). Installing with pip, which is slower.`);
  rmSync(request.venv, { recursive: true, force: true });
  const byPip = await installWithPip(request, pip, context);
  if (!byPip.ok) {
    throw installFailure(byPip.output);
  }
}

function packagesOf({ cliLock, version }: InstallRequest, { python }: InstallContext): string[] {
  if (cliLock === undefined) {
    return [`oci-cli==${version}`];
  }
  return python.hasAllWheels ? [...ONLY_WHEELS, ...LOCKED, cliLock] : [...LOCKED, cliLock];
}

async function installWithUv(request: InstallRequest, pip: Pip, context: InstallContext): Promise<ToolResult> {
  const { python, tools, log } = context;
  const { version, venv } = request;
  const folder = mkdtempSync(join(context.folder, 'uv-'));
  log.info('Getting uv through pip.');
  const download = pipCall(pip, ['download', '--dest', folder, ...ONLY_WHEELS, ...LOCKED, request.uvLock], version);
  // An index that lists no uv is not asked again, since pip can install without it.
  const fetched = await runWithRetries({ ...download, isWorthRetrying: isNetworkFault }, context);
  if (!fetched.ok) {
    return fetched;
  }
  const [wheel = ''] = readdirSync(folder);
  const unpacked = await tools.run([python.executable, '-m', 'zipfile', '-e', wheel, '.'], folder);
  if (!unpacked.ok) {
    return unpacked;
  }
  const program = join(folder, scriptsFolderOf(wheel), executableName('uv'));
  chmodSync(program, 0o755);

  const uv = [program, '--no-config', '--no-python-downloads', '--cache-dir', join(folder, 'cache')];
  const made = await tools.run([...uv, 'venv', '--no-project', '--python', python.executable, venv], folder);
  if (!made.ok) {
    return made;
  }
  log.info('Installing the packages with uv.');
  const { env, flags } = translateForUv(pip.settings, tools.jobEnv);
  const install = ['pip', 'install', '--python', programIn(venv, 'python'), ...flags, ...packagesOf(request, context)];
  return runWithRetries({ command: [...uv, ...install], env, version, isWorthRetrying: isNetworkFault }, context);
}

/** A wheel named NAME-VERSION-TAGS.whl keeps its programs in NAME-VERSION.data/scripts. */
function scriptsFolderOf(wheel: string): string {
  const nameAndVersion = wheel.split('-', 2).join('-');
  return join(`${nameAndVersion}.data`, 'scripts');
}

/** The runner's own pip asks the index, since only it has the runner's keyring. */
async function installWithPip(request: InstallRequest, pip: Pip, context: InstallContext): Promise<ToolResult> {
  const folder = mkdtempSync(join(context.folder, 'wheels-'));
  const call = pipCall(pip, ['wheel', '--wheel-dir', folder, ...packagesOf(request, context)], request.version);
  const fetched = await runWithRetries(call, context);
  if (!fetched.ok) {
    return fetched;
  }

  await makeVenv(request.venv, context);
  const venvPython = programIn(request.venv, 'python');
  const install = ['install', '--no-index', '--no-deps', '--no-compile', ...readdirSync(folder)];
  const command = context.python.hasEnsurepip
    ? [venvPython, '-m', 'pip', ...install]
    : pipCommand(pip.python, ['--python', venvPython, ...install]);
  return context.tools.run(command, folder, environmentForPip(new Map()));
}

/** They are in the order in which the CLI imports them, from about a third of the way through its start. */
const IMPORTED_LAST = ['oci/dns', 'oci/object_storage', 'click', 'arrow', 'wcwidth', 'prompt_toolkit', 'oci/identity'];
const COMPILE = `import compileall, os, sys, sysconfig
for package in sys.argv[1:]:
    compileall.compile_dir(os.path.join(sysconfig.get_path("purelib"), package), quiet=2)`;

/** The CLI's first start is mostly compiling. Meanwhile, a second core compiles what that start imports last. */
export function compileAhead(venv: string, { tools, folder }: InstallContext): Promise<ToolResult> {
  return tools.run([programIn(venv, 'python'), '-I', '-c', COMPILE, ...IMPORTED_LAST], folder);
}
