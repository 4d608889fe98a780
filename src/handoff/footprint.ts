import { existsSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../base/failure.ts';
import { ifPossible } from '../base/if-possible.ts';
import { parseObject } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import type { Docker } from './docker/command.ts';
import { removeFromKeychains } from './docker/keychain-logout.ts';
import { logDockerOut } from './docker/logout.ts';
import { FOLDER_NAME, filesIn, readIfPossible } from './files.ts';
import { removeMirrorFolder } from './mirrors/folder.ts';
import { removeLinks } from './mirrors/links.ts';
import { findUnseenCredentials } from './mirrors/snapshot.ts';
import { type ConfigEdit, removeProfile } from './profiles/config-file.ts';
import type { WrittenProfile } from './profiles/ownership.ts';
import { describeRemnant } from './profiles/removal.ts';
import { releaseClaim } from './sharing/docker-claims.ts';
import { retryWhileOpen } from './sharing/open-files.ts';

/** A footprint names everything that a login leaves on the machine. It holds no secret. */
export interface Footprint {
  folder: string;
  configs: ConfigEdit[];
  /** This is what the login wrote in those files. Up to format 3 it is not recorded. */
  profile?: WrittenProfile;
  dockerHosts: string[];
  /** This is Docker's config folder. Format 1 has none, and made no claim on one. */
  dockerConfig?: string | undefined;
  /** This is the credential helper that took the passwords, if one did. Up to format 3 it is not recorded. */
  dockerKeychain?: string | undefined;
  /** This is the folder of Terraform's home and of a private Docker config. Up to format 3 they are in `folder`. */
  mirrors?: string;
  /** This tells whether the login sets the job's variables. Up to format 3 it is not recorded. */
  exports?: boolean;
}

/** This is the footprint of a login of this release. */
export type PlannedFootprint = Footprint & { mirrors: string; profile: WrittenProfile };

/**
 * Returns what a login's folder tells of it. That is nothing for format 1, and for a login that is not finished or is
 * gone.
 */
export function readSavedFootprint(folder: string): Partial<Footprint> {
  return parseObject(readIfPossible(filesIn(folder).footprint)) ?? {};
}

interface Undoing {
  what: string;
  undo(): unknown;
}

type DockerLogout = (docker: Docker, host: string, folder: string) => Promise<void>;

/** Undoes a login that later steps could use, after warning of what Terraform could not see meanwhile. */
export function endLogin(footprint: Footprint, log: Log, env: NodeJS.ProcessEnv): Promise<boolean> {
  const unseen = ifPossible(() => footprint.mirrors && findUnseenCredentials(footprint.mirrors));
  if (unseen) {
    log.warn(unseen);
  }
  // Only later steps can have changed Docker's config, so a login that fails needs no look into the keychains.
  return removeFootprint(footprint, log, env, async (docker, host, folder) => {
    await logDockerOut(docker, host, folder);
    await removeFromKeychains(docker, { host, folder, keychain: footprint.dockerKeychain });
  });
}

/** Undoes one login. It can run twice, and a part that fails is a warning that does not stop the others. */
export async function removeFootprint(
  footprint: Footprint,
  log: Log,
  env: NodeJS.ProcessEnv,
  logOut: DockerLogout = logDockerOut,
): Promise<boolean> {
  if (!FOLDER_NAME.test(basename(footprint.folder))) {
    throw new Error(`${footprint.folder} is not the folder of a login`);
  }
  let isComplete = true;
  for (const { what, undo } of undoingsOf(footprint, log, env, logOut)) {
    try {
      await undo();
    } catch (error) {
      isComplete = false;
      log.warn(`Could not remove ${what}: ${messageOf(error)}`);
    }
  }
  return isComplete;
}

/** The key goes first. Docker goes before the folder, because no other job takes Docker's config while that stands. */
function undoingsOf(footprint: Footprint, log: Log, env: NodeJS.ProcessEnv, logOut: DockerLogout): Undoing[] {
  const { folder, configs, dockerHosts, dockerConfig, mirrors } = footprint;
  const docker = { config: dockerConfig, env };
  return [
    { what: 'the key', undo: () => retryWhileOpen(() => rmSync(filesIn(folder).key, { force: true })) },
    ...configs.map((edit) => ({
      what: `the profile from ${edit.file}`,
      undo: () => removeOwnProfile(edit, footprint, log),
    })),
    ...dockerHosts.map((host) => ({
      what: `Docker's login to ${host}`,
      undo: () => logOut(docker, host, folder),
    })),
    { what: `the claim on ${dockerConfig}`, undo: () => dockerConfig && releaseClaim(dockerConfig, folder) },
    { what: `the links in ${mirrors}`, undo: () => mirrors && removeMirrorFolder(mirrors) },
    { what: folder, undo: () => removeLoginFolder(folder) },
  ];
}

function removeLoginFolder(folder: string): void {
  if (existsSync(folder)) {
    removeLinks(folder);
  }
  // The retries are for a renewal that is writing at this moment.
  retryWhileOpen(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
}

function removeOwnProfile(edit: ConfigEdit, { folder, profile }: Footprint, log: Log): void {
  const remnants = removeProfile(edit, { owner: folder, written: profile });
  const takenOver = remnants.find(({ kind }) => kind === 'taken-over');
  for (const remnant of remnants.filter((other) => other !== takenOver)) {
    log.warn(describeRemnant(remnant, edit.file));
  }
  if (takenOver) {
    throw new Error(describeRemnant(takenOver, edit.file));
  }
}
