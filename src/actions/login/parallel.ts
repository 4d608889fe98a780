// Steps of one job can run in parallel or in the background. The runner takes their variables over only afterwards.
import { dirname } from 'node:path';
import { parseObject } from '../../base/json.ts';
import type { Log } from '../../base/log.ts';
import { docsUrl } from '../../base/project.ts';
import { filesIn, loginFoldersIn, readIfPossible } from '../../handoff/files.ts';
import type { Footprint } from '../../handoff/footprint.ts';
import { exportedLogin } from '../../handoff/stored-logins.ts';

const REMEDY = `Run each login as an ordinary step, one after another. See ${docsUrl('several-logins.md')}`;

/** Warns if another login of the job sets variables that this one has not seen. Of two at once, one finds the other. */
export function warnOfParallelLogin({ folder, exports }: Footprint, env: NodeJS.ProcessEnv, log: Log): void {
  const others = loginFoldersIn(dirname(folder)).filter((other) => other !== folder);
  const latest = others.find((other) => parseObject(readIfPossible(filesIn(other).footprint))?.exports === true);
  if (!exports || latest === undefined || latest === exportedLogin(env)) {
    return;
  }
  log.warn(
    "Another login of this job ran at the same time, or its variables have not reached this step. The two logins' " +
      `variables may mix, so that a tool lacks one profile or signs as the other login. ${REMEDY}`,
  );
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
