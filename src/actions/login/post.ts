import { writeSync } from 'node:fs';
import { messageOf } from '../../base/failure.ts';
import { removeFootprint } from '../../handoff/footprint.ts';
import { reportRenewals } from '../../handoff/renewal-status.ts';
import { appendValues } from '../../runner/command-file.ts';
import { log } from '../../runner/log.ts';
import { load } from './state.ts';

async function post(): Promise<void> {
  const footprint = load('footprint');
  if (footprint === undefined) return;
  try {
    reportRenewals(footprint.folder, log);
  } finally {
    // Not through log: loading the stdout stream would take longer than all the work here.
    if (await removeFootprint(footprint, log)) writeSync(1, 'Removed the OCI token, key and profile.\n');
  }
  // For the post steps that follow, an earlier login is the default again.
  appendValues('GITHUB_ENV', load('previousVariables') ?? {}, footprint.folder);
}

post().catch((error: unknown) => log.warn(`The OCI login was not fully undone: ${messageOf(error)}`));
