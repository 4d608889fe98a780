import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Failure, messageOf } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { findOnPath } from '../base/programs.ts';
import type { InstallContext } from './context.ts';
import { blamesFolder, installFailure, lastLine } from './diagnosis.ts';
import { compileAhead, fillEnvironment, type InstallRequest } from './installers.ts';
import { writeLauncher } from './launcher.ts';
import { findPip, latestVersion, type Pip } from './pip.ts';
import { protectUrlSecrets } from './pip-settings.ts';
import { findPython } from './python.ts';
import { Tools } from './tool.ts';
import { cacheFolderFor, markFinished, partsOf, renewMark, startInstall, usableInstalls } from './tool-cache.ts';
import { programIn } from './venv.ts';

export interface CliRequest {
  /** A version or `latest`; undefined for whichever is at hand. */
  version: string | undefined;
  python: string | undefined;
  /** The folder of the lock files. */
  locks: string;
  workspace: string;
  toolCache: string;
  temp: string;
  /** The job's variables. */
  env: NodeJS.ProcessEnv;
}

export interface ProvidedCli {
  version: string;
  oci: string;
  isOnPath: boolean;
}

type Packages = Omit<InstallRequest, 'venv'>;

const MAY_HOLD_PASSWORD = /^PIP_|_PROXY$/i;
const LOCKED_CLI = /^oci-cli==(?<version>[\w.]+)/m;

/** An OCI CLI that works: the PATH's, the tool cache's, or a new one. */
export async function provideCli(request: CliRequest, log: Log): Promise<ProvidedCli> {
  const { locks, workspace, toolCache } = request;
  protectPasswordsIn(request.env);
  const tools = new Tools(request.env);
  const present = request.version === undefined ? await cliOnPath(tools, workspace, log) : undefined;
  if (present) {
    return present;
  }

  const wheels = JSON.parse(readFileSync(join(locks, 'wheels.json'), 'utf8'));
  const python = await findPython({ asked: request.python, tools, workspace, toolCache, wheels });
  // The runner is left to empty this folder, since deleting uv's cache takes about as long as filling it.
  const folder = mkdtempSync(join(request.temp, 'oci-cli-'));
  const isPythonAskedFor = request.python !== undefined;
  return cachedOrInstalled(request, { python, isPythonAskedFor, tools, folder, workspace, log });
}

function protectPasswordsIn(env: NodeJS.ProcessEnv): void {
  for (const [name, value = ''] of Object.entries(env)) {
    if (MAY_HOLD_PASSWORD.test(name)) {
      protectUrlSecrets(value);
    }
  }
}

async function cachedOrInstalled(request: CliRequest, context: InstallContext): Promise<ProvidedCli> {
  const { python, log } = context;
  const cliLock = join(request.locks, 'oci-cli.txt');
  const lock = readFileSync(cliLock, 'utf8');
  const lockedVersion = LOCKED_CLI.exec(lock)?.groups?.version ?? '';
  const asked = request.version ?? lockedVersion;
  const isLocked = asked === lockedVersion;
  // A cached install of a known version needs no pip.
  const pip = asked === 'latest' ? await findPip(context) : undefined;
  const version = pip ? await latestVersion(pip, context) : asked;
  if (!isLocked) {
    log.warn(`OCI CLI ${version} is installed unlocked: no hash pins its packages. ${lockedVersion} is locked.`);
  }

  const cacheFolder = cacheFolderFor(request.toolCache, { version, lock: isLocked ? lock : undefined, python });
  const cached = await cliInCache(cacheFolder, context);
  if (cached) {
    log.info(`Using OCI CLI ${version} from the tool cache.`);
    return { version, oci: cached, isOnPath: false };
  }
  const packages = { version, cliLock: isLocked ? cliLock : undefined, uvLock: join(request.locks, 'uv.txt') };
  return { version, oci: await installAnywhere(cacheFolder, packages, pip, context), isOnPath: false };
}

async function cliInCache(cacheFolder: string, { tools, workspace }: InstallContext): Promise<string | undefined> {
  for (const { install, condition } of usableInstalls(cacheFolder)) {
    const { venv, oci } = partsOf(install);
    if (condition === 'unchanged') {
      // The files are as they were, but what their Python needs from the machine may not be.
      const { ok } = await tools.run([programIn(venv, 'python'), '-I', '-S', '-c', ''], workspace);
      if (ok) {
        return oci;
      }
      continue;
    }
    const { version } = await tools.startCli(oci, workspace);
    if (version !== undefined) {
      renewMark(install);
      return oci;
    }
  }
  return undefined;
}

async function cliOnPath(tools: Tools, workspace: string, log: Log): Promise<ProvidedCli | undefined> {
  const oci = findOnPath('oci');
  if (oci === undefined) {
    return undefined;
  }
  const { version } = await tools.startCli(oci, workspace);
  log.info(version ? `Using OCI CLI ${version}, which is on the PATH.` : `${oci} does not work, so it is passed over.`);
  return version ? { version, oci, isOnPath: true } : undefined;
}

/** Installs in the tool cache if that can hold it, and otherwise in the job's temporary folder. */
async function installAnywhere(
  cacheFolder: string,
  packages: Packages,
  knownPip: Pip | undefined,
  context: InstallContext,
): Promise<string> {
  const { python, folder, log } = context;
  const pinned = packages.cliLock ? ', pinned by hash,' : '';
  log.info(`Installing OCI CLI ${packages.version}${pinned} for ${python.executable}.`);
  if (!python.hasAllWheels) {
    log.warn(
      `Some packages have no wheel for Python ${python.version} on ${python.platform}, so they are built, with tools ` +
        'that no hash pins. To avoid that, add actions/setup-python with Python 3.12 before this step.',
    );
  }
  const pip = knownPip ?? (await findPip(context));
  try {
    if (cacheFolder.includes(delimiter)) {
      throw new Error(`Its path has a "${delimiter}", so it cannot go on the PATH.`);
    }
    return await installAt(startInstall(cacheFolder), packages, pip, context);
  } catch (error) {
    if (!blamesFolder(error)) {
      throw error;
    }
    const cause = error instanceof Failure ? error.details.at(-1) : lastLine(messageOf(error));
    log.info(`The tool cache cannot hold a working install (${cause}), so the install is for this job only.`);
    return installAt(startInstall(join(folder, 'cli')), packages, pip, context);
  }
}

async function installAt(place: string, packages: Packages, pip: Pip, context: InstallContext): Promise<string> {
  const parts = partsOf(place);
  const { venv, oci } = parts;
  const startedAt = Date.now();
  try {
    await fillEnvironment({ ...packages, venv }, pip, context);
    await writeLauncher(parts, pip, context);
    const compiling = compileAhead(venv, context);
    const { version, output } = await context.tools.startCli(oci, context.workspace);
    await compiling;
    if (version === undefined) {
      throw installFailure(output);
    }
    markFinished(place);
  } catch (error) {
    rmSync(place, { recursive: true, force: true });
    throw error;
  }
  context.log.info(`Installed in ${((Date.now() - startedAt) / 1000).toFixed(1)} s.`);
  return oci;
}
