// This process is what `refresh: true` leaves running. Post ends it by removing its folder, so no one is signalled.
import { existsSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { keepDebuggerClosed } from '../../base/debugger.ts';
import { protect } from '../../base/secrets.ts';
import { type JwtSource, requestJwt } from '../../federation/oidc.ts';
import { keepRenewed } from '../../handoff/renewal/renew.ts';
import type { RenewalRequest } from './start-renewer.ts';

const POLL_MS = 250;

async function renew(): Promise<void> {
  const { settings, endpoint, key, folder, lifeSeconds, tenancy } = (await json(process.stdin)) as RenewalRequest;
  protect(endpoint.requestToken);
  exitOnceRemoved(folder);

  const jwtSource: JwtSource = (task) => requestJwt(endpoint, settings.audience, task);
  await keepRenewed({ settings, jwtSource, key: Promise.resolve(key), folder, lifeSeconds, tenancy, env: process.env });
}

/** A timer does this, so that it also happens in the middle of a wait or of a retry. */
function exitOnceRemoved(folder: string): void {
  const exitIfRemoved = (): void => {
    if (!existsSync(folder)) {
      process.exit();
    }
  };
  setInterval(exitIfRemoved, POLL_MS).unref();
}

keepDebuggerClosed();
void renew();
