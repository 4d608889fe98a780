// This makes a new install: a virtual environment, the launcher, and the mark that says that they work.
import { rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Failure, messageOf } from '../base/failure.ts';
import type { InstallContext } from './context.ts';
import { blamesFolder, installFailure, lastLine } from './diagnosis.ts';
import { compileAhead, fillEnvironment, type InstallRequest } from './installers.ts';
import { writeLauncher } from './launcher.ts';
import { findPip, type Pip } from './pip.ts';
import { markFinished, partsOf, startInstall } from './tool-cache.ts';

type Packages = Omit<InstallRequest, 'venv'>;

/** It puts a virtual environment with the CLI at the given path. */
type MakeEnvironment = (venv: string) => Promise<void> | void;

/** Returns the path of the new `oci`. */
export async function installFromIndex(
  cacheFolder: string,
  packages: Packages,
  knownPip: Pip | undefined,
  context: InstallContext,
): Promise<string> {
  const { python, log } = context;
  const pinned = packages.cliLock ? ', pinned by hash,' : '';
  log.info(`Installing OCI CLI ${packages.version}${pinned} for ${python.executable}.`);
  if (!python.hasAllWheels) {
    log.warn(
      `Some packages have no wheel for Python ${python.version} on ${python.platform}, so they are built, with tools ` +
        'that no hash pins. To avoid that, add actions/setup-python with Python 3.12 before this step.',
    );
  }
  const pip = knownPip ?? (await findPip(context));
  const startedAt = Date.now();
  const oci = await installAnywhere(
    cacheFolder,
    (venv) => fillEnvironment({ ...packages, venv }, pip, context),
    context,
  );
  log.info(`Installed in ${((Date.now() - startedAt) / 1000).toFixed(1)} s.`);
  return oci;
}

/** Gives an earlier release's environment today's launcher. It returns undefined if that CLI does not work. */
export async function installAroundOlder(
  cacheFolder: string,
  older: string,
  context: InstallContext,
): Promise<string | undefined> {
  try {
    // Windows lets every user make a junction to a folder.
    return await installAnywhere(cacheFolder, (venv) => symlinkSync(partsOf(older).venv, venv, 'junction'), context);
  } catch {
    context.log.info(`The install in ${older} does not work, so it is passed over.`);
    return undefined;
  }
}

/** Installs in the tool cache if that can hold it, and otherwise in the job's temporary folder. */
async function installAnywhere(cacheFolder: string, make: MakeEnvironment, context: InstallContext): Promise<string> {
  try {
    if (cacheFolder.includes(delimiter)) {
      throw new Error(`Its path has a "${delimiter}", so it cannot go on the PATH.`);
    }
    return await installAt(startInstall(cacheFolder), make, context);
  } catch (error) {
    if (!blamesFolder(error)) {
      throw error;
    }
    const cause = error instanceof Failure ? error.details.at(-1) : lastLine(messageOf(error));
    context.log.info(`The tool cache cannot hold a working install (${cause}), so the install is for this job only.`);
    return installAt(startInstall(join(context.folder, 'cli')), make, context);
  }
}

async function installAt(place: string, make: MakeEnvironment, context: InstallContext): Promise<string> {
  const parts = partsOf(place);
  try {
    await make(parts.venv);
    await writeLauncher(parts, context);
    const compiling = compileAhead(parts.venv, context);
    const { version, output } = await context.tools.startCli(parts.oci, context.workspace);
    await compiling;
    if (version === undefined) {
      throw installFailure(output);
    }
    markFinished(place);
  } catch (error) {
    rmSync(place, { recursive: true, force: true });
    throw error;
  }
  return parts.oci;
}
