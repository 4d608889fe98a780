import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Log } from '../base/log.ts';
import { findOnPath } from '../base/programs.ts';
import type { InstallContext } from './context.ts';
import { installAroundOlder, installFromIndex } from './install.ts';
import { findPip, latestVersion } from './pip.ts';
import { protectUrlSecrets } from './pip-settings.ts';
import { findPython } from './python.ts';
import { Tools } from './tool.ts';
import {
  type CacheKey,
  cacheFolderFor,
  findOlderInstall,
  olderCacheFolderFor,
  partsOf,
  renewMark,
  usableInstalls,
} from './tool-cache.ts';
import { programIn } from './venv.ts';

export interface CliRequest {
  /** It is a version or `latest`. Without it, any CLI that is at hand will do. */
  version: string | undefined;
  python: string | undefined;
  /** This folder holds the lock files. */
  locks: string;
  workspace: string;
  toolCache: string;
  temp: string;
  env: NodeJS.ProcessEnv;
}

export interface ProvidedCli {
  version: string;
  oci: string;
  isOnPath: boolean;
}

const MAY_HOLD_PASSWORD = /^PIP_|_PROXY$/i;
const LOCKED_CLI = /^oci-cli==(?<version>[\w.]+)/m;

/** Gives an OCI CLI that works: the PATH's, the tool cache's, or a new one. */
export async function provideCli(request: CliRequest, log: Log): Promise<ProvidedCli> {
  const { locks, workspace, toolCache } = request;
  // The tools come first, or they would withhold every variable that equals an index's password.
  const tools = new Tools(request.env);
  protectPasswordsIn(request.env);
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

  const key = { version, lock: isLocked ? lock : undefined, python };
  const cacheFolder = cacheFolderFor(request.toolCache, key);
  const cached = (await cliInCache(cacheFolder, context)) ?? (await cliOfOlderRelease(request.toolCache, key, context));
  if (cached) {
    log.info(`Using OCI CLI ${version} from the tool cache.`);
    return { version, oci: cached, isOnPath: false };
  }
  const packages = { version, cliLock: isLocked ? cliLock : undefined, uvLock: join(request.locks, 'uv.txt') };
  return { version, oci: await installFromIndex(cacheFolder, packages, pip, context), isOnPath: false };
}

/** A runner whose cache was filled by an earlier release may have no index to install from. */
async function cliOfOlderRelease(
  toolCache: string,
  key: CacheKey,
  context: InstallContext,
): Promise<string | undefined> {
  const older = findOlderInstall(olderCacheFolderFor(toolCache, key));
  return older && (await installAroundOlder(cacheFolderFor(toolCache, key), older, context));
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
