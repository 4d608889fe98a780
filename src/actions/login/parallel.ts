// Steps of one job can run in parallel or in the background. The runner takes their variables over only afterwards.
import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Log } from '../../base/log.ts';
import { docsUrl } from '../../base/project.ts';
import { filesIn, loginFoldersIn, madeAt } from '../../handoff/files.ts';
import { type Footprint, readSavedFootprint } from '../../handoff/footprint.ts';
import { exportedLogin } from '../../handoff/stored-logins.ts';

const LOGIN_FOLDER_IN_PATH = /^.*oci-rpst-[0-9a-f]{16}/;
const REMEDY = `Run each login as an ordinary step, one after another. See ${docsUrl('several-logins.md')}`;

/** Warns if another login of the job sets variables that this one has not seen. Of two at once, one finds the other. */
export function warnOfParallelLogin({ folder, exports }: Footprint, env: NodeJS.ProcessEnv, log: Log): void {
  const latest = loginFoldersIn(dirname(folder)).find((other) => other !== folder && setsJobVariables(other));
  if (!exports || latest === undefined || hasReachedStep(latest, env)) {
    return;
  }
  log.warn(
    "Another login of this job ran at the same time, or its variables have not reached this step. The two logins' " +
      `variables may mix, so that a tool lacks one profile or signs as the other login. ${REMEDY}`,
  );
}

/** Only the action notes the earlier values. The command prints its variables for one shell. */
function setsJobVariables(folder: string): boolean {
  return readSavedFootprint(folder).exports === true && existsSync(filesIn(folder).previous);
}

/** A step may have set some of a login's variables anew, and a later login all, so any trace of either counts. */
function hasReachedStep(folder: string, env: NodeJS.ProcessEnv): boolean {
  const links = basename(readSavedFootprint(folder).mirrors ?? folder);
  return Object.values(env).some((value = '') => {
    const named = LOGIN_FOLDER_IN_PATH.exec(value)?.[0];
    return value.includes(links) || (named !== undefined && madeAt(named) >= madeAt(folder));
  });
}

/** Warns if this login's variables arrived without those that differ from another only by case. */
export function warnOfLostVariables({ folder }: Footprint, env: NodeJS.ProcessEnv, log: Log): void {
  const isLost = (name: string): boolean => Boolean(env[name.toUpperCase()]) && env[name] !== env[name.toUpperCase()];
  if (exportedLogin(env) !== folder || !['OCI_auth', 'OCI_tenancy_ocid'].some(isLost)) {
    return;
  }
  log.warn(
    'OCI_auth or OCI_tenancy_ocid differs from its twin in upper case, as after a login in a background or ' +
      `parallel step. Terraform's state backend reads those names, and may have used another identity or region. ${REMEDY}`,
  );
}
