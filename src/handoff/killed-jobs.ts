// A login does for killed jobs what their post step would have done.

import { dirname } from 'node:path';
import { ifPossible } from '../base/if-possible.ts';
import type { Log } from '../base/log.ts';
import { homeConfigFile, realPathOf } from '../base/paths.ts';
import { type PlannedFootprint, readSavedFootprint } from './footprint.ts';
import { removeDeadMirrors } from './mirrors/folder.ts';
import { readConfig, removeProfile } from './profiles/config-file.ts';
import { ourProfiles, ownersIn } from './profiles/ownership.ts';
import { describeRemnant } from './profiles/removal.ts';
import { cannotSign } from './sharing/liveness.ts';
import { clearLeftovers } from './sharing/lock.ts';

/** A killed job's profile in ~/.oci/config would beat this login in every SDK, even if we add nothing there. */
export function clearUpAfterKilledJobs({ configs, mirrors }: PlannedFootprint, log: Log): void {
  const homeConfig = homeConfigFile();
  const files = [homeConfig && realPathOf(homeConfig), ...configs.map(({ file }) => file)].filter(
    (file) => file !== undefined,
  );
  // A file that we cannot write holds nothing of ours. If this login needs that file, adding its profile says so.
  for (const file of new Set(files)) {
    ifPossible(() => removeDeadProfiles(file, log));
  }
  ifPossible(() => removeDeadMirrors(dirname(mirrors)));
}

function removeDeadProfiles(file: string, log: Log): void {
  clearLeftovers(file);
  const text = readConfig(file);
  for (const owner of ownersIn(text).filter(cannotSign)) {
    const author = { owner, written: readSavedFootprint(owner).profile };
    const remnants = removeProfile({ file, created: undefined }, author);
    for (const { name } of ourProfiles(text, author).filter((profile) => profile.owner === owner)) {
      log.info(`Removed the profile [${name}] from ${file}, because the login that wrote it has ended.`);
    }
    for (const remnant of remnants) {
      log.warn(`An earlier job's login has ended. ${describeRemnant(remnant, file)}`);
    }
  }
}
