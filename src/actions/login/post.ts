import { existsSync, writeSync } from 'node:fs';
import { keepDebuggerClosed } from '../../base/debugger.ts';
import { messageOf } from '../../base/failure.ts';
import { protectInput } from '../../base/inputs.ts';
import { expiryOf } from '../../federation/jwt.ts';
import { filesIn, readIfPossible } from '../../handoff/files.ts';
import { endLogin } from '../../handoff/footprint.ts';
import { reportRenewals } from '../../handoff/renewal/status.ts';
import { appendValues } from '../../runner/command-file.ts';
import { inputs } from '../../runner/inputs.ts';
import { log } from '../../runner/log.ts';
import { warnOfLostVariables } from './parallel.ts';
import { load } from './state.ts';

async function post(env: NodeJS.ProcessEnv): Promise<void> {
  const footprint = load('footprint');
  if (footprint === undefined) {
    return;
  }
  const { folder } = footprint;
  // The runner gives post the step's inputs. Docker must not inherit these, under whatever name the job has them.
  for (const name of ['client-secret', 'oidc-token']) {
    protectInput(inputs, name);
  }
  // After "oci-rpst logout", the variables that this login found must not come back.
  const isLoggedOut = env.OCI_CONFIG_FILE !== filesIn(folder).config && !existsSync(folder);
  try {
    reportRenewals(folder, log);
    warnIfExpired(folder);
    warnOfLostVariables(footprint, env, log);
  } finally {
    // This does not use the log, because loading the stdout stream would take longer than all the work here.
    if (await endLogin(footprint, log, env)) {
      writeSync(1, 'Removed the OCI token, key and profile.\n');
    }
  }
  // For the post steps that follow, an earlier login is the default again.
  if (!isLoggedOut) {
    appendValues('GITHUB_ENV', load('previousVariables') ?? {}, folder);
  }
}

function warnIfExpired(folder: string): void {
  const expiry = expiryOf(readIfPossible(filesIn(folder).token));
  if (expiry < Date.now()) {
    log.warn(
      `The OCI token expired at ${new Date(expiry).toISOString()}, before the job ended. ` +
        'Any call after that got a 401: raise session-duration, or set refresh to true.',
    );
  }
}

keepDebuggerClosed();
post(process.env).catch((error: unknown) => log.warn(`The OCI login was not fully undone: ${messageOf(error)}`));
