import { existsSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { holdsClaim, releaseClaim } from './docker/claims.ts';
import { dockerLogout } from './docker/command.ts';
import { FOLDER_NAME, filesIn } from './files.ts';
import { removeLinks } from './mirror.ts';
import { type ConfigEdit, removeProfile } from './profiles/config-file.ts';
import { retryWhileOpen } from './sharing/open-files.ts';

/** Everything that a login leaves on the machine. It holds no secret. */
export interface Footprint {
  folder: string;
  configs: ConfigEdit[];
  dockerHosts: string[];
  /** Docker's config folder. Format 1 has none, and made no claim on one. */
  dockerConfig?: string | undefined;
}

/** Undoes one login. It can run twice, and a part that fails is a warning that does not stop the others. */
export async function removeFootprint(footprint: Footprint, log: Log): Promise<boolean> {
  const { folder, configs, dockerHosts, dockerConfig } = footprint;
  if (!FOLDER_NAME.test(basename(folder))) {
    throw new Error(`${folder} is not the folder of a login`);
  }
  let complete = true;
  const undo = async (what: string, step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      complete = false;
      log.warn(`Could not remove ${what}: ${messageOf(error)}`);
    }
  };
  await undo('the key', () => retryWhileOpen(() => rmSync(filesIn(folder).key, { force: true })));
  // While the folder stands, no other job takes Docker's config. A private one needs no logout: it goes with the folder.
  for (const host of dockerHosts) {
    await undo(`Docker's login to ${host}`, async () => {
      if (dockerConfig === undefined || holdsClaim(dockerConfig, folder)) {
        await dockerLogout(dockerConfig, host, folder);
      }
    });
  }
  if (dockerConfig) {
    await undo(`the claim on ${dockerConfig}`, () => releaseClaim(dockerConfig, folder));
  }
  await undo(folder, () => {
    if (existsSync(folder)) {
      removeLinks(folder);
    }
    // The retries are for a renewal that is writing at this moment.
    retryWhileOpen(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  });
  for (const edit of configs) {
    await undo(`the profile from ${edit.file}`, () => {
      const [name] = removeProfile(edit, folder);
      if (name !== undefined) {
        throw new Error(`a step has given [${name}] another key, so it stays. It no longer names the session token.`);
      }
    });
  }
  return complete;
}
