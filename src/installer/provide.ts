import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errnoOf } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { findOnPath } from '../base/programs.ts';
import { installFailure } from './diagnosis.ts';
import { fillEnvironment, latestVersion, type Order, programIn, type Workshop } from './installers.ts';
import { protectUrlSecrets } from './pip-settings.ts';
import { findPython, hasAllWheels, WHEEL_MINORS } from './python.ts';
import { runTool, versionOf } from './tool.ts';
import { findFinished, markFinished, partsOf, startInstall } from './tool-cache.ts';

export interface Request {
  /** A version or `latest`; undefined for whichever is at hand. */
  version: string | undefined;
  python: string | undefined;
  /** The folder of the lock files. */
  locks: string;
  toolCache: string;
  temp: string;
}

export interface Provided {
  version: string;
  oci: string;
  isOnPath: boolean;
}

/** An OCI CLI that works: the PATH's, the tool cache's, or a new one. */
export async function provideCli(request: Request, log: Log): Promise<Provided> {
  for (const [name, value = ''] of Object.entries(process.env))
    if (/^PIP_|_PROXY$/i.test(name)) protectUrlSecrets(value);
  // Left for the runner to empty: deleting uv's cache takes about as long as filling it.
  const folder = mkdtempSync(join(request.temp, 'oci-cli-'));
  const present = request.version === undefined ? await cliOnPath(folder, log) : undefined;
  if (present) return present;

  const workshop = { python: await findPython(request.python, folder), folder, log };
  const cliLock = join(request.locks, 'oci-cli.txt');
  const lock = readFileSync(cliLock, 'utf8');
  const lockedVersion = /^oci-cli==([\w.]+)/m.exec(lock)?.[1] ?? '';
  const isLocked = (request.version ?? lockedVersion) === lockedVersion;
  const version = request.version === 'latest' ? await latestVersion(workshop) : (request.version ?? lockedVersion);
  if (!isLocked)
    log.warn(`OCI CLI ${version} is installed unlocked: no hash pins its packages. ${lockedVersion} is locked.`);

  // An environment holds absolute paths, and a container job sees the same cache at another.
  const facts = [isLocked ? lock : 'unlocked', workshop.python.identity, request.toolCache].join('\n');
  const name = `${version}-${createHash('sha256').update(facts).digest('hex').slice(0, 12)}`;
  const shelf = join(request.toolCache, 'oci-cli', name);
  const cached = findFinished(shelf);
  if (cached) {
    log.info(`Using OCI CLI ${version} from the tool cache.`);
    return { version, oci: partsOf(cached).oci, isOnPath: false };
  }
  const order = { version, cliLock: isLocked ? cliLock : undefined, uvLock: join(request.locks, 'uv.txt') };
  return { version, oci: await install(placeFor(shelf, workshop), order, workshop), isOnPath: false };
}

async function cliOnPath(folder: string, log: Log): Promise<Provided | undefined> {
  const oci = findOnPath('oci');
  if (oci === undefined) return undefined;
  const version = await versionOf(oci, folder);
  log.info(version ? `Using OCI CLI ${version}, which is on the PATH.` : `${oci} does not work, so it is passed over.`);
  return version ? { version, oci, isOnPath: true } : undefined;
}

function placeFor(shelf: string, { folder, log }: Workshop): string {
  try {
    return startInstall(shelf);
  } catch (error) {
    log.info(`The tool cache cannot be written (${errnoOf(error)}), so the install is for this job only.`);
    return startInstall(join(folder, 'cli'));
  }
}

async function install(place: string, order: Omit<Order, 'venv'>, workshop: Workshop): Promise<string> {
  const { python, folder, log } = workshop;
  const { venv, oci } = partsOf(place);
  const startedAt = Date.now();
  log.info(`Installing OCI CLI ${order.version}${order.cliLock ? ', pinned by hash,' : ''} for ${python.executable}.`);
  if (!hasAllWheels(python)) {
    log.warn(
      `Outside Python 3.${WHEEL_MINORS.at(-1)} to 3.${WHEEL_MINORS[0]}, some packages must be built, with tools that no hash pins.`,
    );
  }
  try {
    await fillEnvironment({ ...order, venv }, workshop);
    // The environment's own folder has python in it too, which later steps must not get.
    mkdirSync(dirname(oci));
    copyFileSync(programIn(venv, 'oci'), oci);
    const { ok, output } = await runTool([oci, '--version'], folder);
    if (!ok) throw installFailure(output);
    markFinished(place);
  } catch (error) {
    rmSync(place, { recursive: true, force: true });
    throw error;
  }
  log.info(`Installed in ${((Date.now() - startedAt) / 1000).toFixed(1)} s.`);
  return oci;
}
