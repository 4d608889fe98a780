import { exportVariable } from '@actions/core';
import { messageOf } from '../base/failure.ts';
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
    if (await removeFootprint(footprint, log)) log.info('Removed the OCI token, key and profile.');
  }
  // For the post steps that follow, an earlier login is the default again.
  for (const [name, value] of Object.entries(load('previousVariables') ?? {})) exportVariable(name, value);
}

post().catch((error: unknown) => log.warn(`The OCI login was not fully undone: ${messageOf(error)}`));
