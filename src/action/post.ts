// Loading Node's crypto and its stdout stream would take longer than all the work here, so this does without
// the toolkit's exportVariable and info.
import { appendFileSync, writeSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../base/failure.ts';
import type { Variables } from '../handoff/environment.ts';
import { removeFootprint } from '../handoff/footprint.ts';
import { reportRenewals } from '../handoff/renewal-status.ts';
import { log } from './log.ts';
import { load } from './state.ts';

async function post(): Promise<void> {
  const footprint = load('footprint');
  if (footprint === undefined) return;
  try {
    reportRenewals(footprint.folder, log);
  } finally {
    if (await removeFootprint(footprint, log)) writeSync(1, 'Removed the OCI token, key and profile.\n');
  }
  // The folder's random name was drawn after these values were set, so none of them holds it.
  restoreVariables(load('previousVariables') ?? {}, `end-of-${basename(footprint.folder)}`);
}

/** For the post steps that follow, an earlier login is the default again. */
function restoreVariables(variables: Variables, delimiter: string): void {
  const entries = Object.entries(variables).map(([name, value]) => `${name}<<${delimiter}\n${value}\n${delimiter}\n`);
  if (entries.length > 0) appendFileSync(process.env.GITHUB_ENV ?? '', entries.join(''));
}

post().catch((error: unknown) => log.warn(`The OCI login was not fully undone: ${messageOf(error)}`));
