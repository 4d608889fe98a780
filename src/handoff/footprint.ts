import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { type ConfigEdit, removeProfile } from './config-file.ts';
import { dockerLogout } from './docker.ts';
import { FOLDER_NAME } from './files.ts';

/** Everything that a login leaves on the machine. It holds no secret. */
export interface Footprint {
  folder: string;
  configs: ConfigEdit[];
  dockerHosts: string[];
}

/** Undoes one login. It can run twice, and a part that fails is a warning that does not stop the others. */
export async function removeFootprint({ folder, configs, dockerHosts }: Footprint, log: Log): Promise<boolean> {
  if (!FOLDER_NAME.test(basename(folder))) throw new Error(`${folder} is not the folder of a login`);
  let complete = true;
  const undo = async (what: string, step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      complete = false;
      log.warn(`Could not remove ${what}: ${messageOf(error)}`);
    }
  };
  // The key goes first. The retries are for a renewal that is writing at this moment.
  await undo(folder, () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const edit of configs) await undo(`the profile from ${edit.file}`, () => removeProfile(edit, folder));
  for (const host of dockerHosts) await undo(`Docker's login to ${host}`, () => dockerLogout(host, folder));
  return complete;
}
