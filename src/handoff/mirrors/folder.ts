// A login's mirrors lie outside the job's folder. Steps upload and archive that folder, and would follow the links.
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { isInside, realPathOf } from '../../base/paths.ts';
import { NEW_PRIVATE_FILE, readIfPossible } from '../files.ts';
import { retryWhileOpen } from '../sharing/open-files.ts';
import { MIRROR_FOLDER, removeLinks } from './links.ts';

/** This file names the login's folder, so that a later login can tell when the mirrors are a killed job's. */
const OWNER_FILE = 'login';

/** Returns a place in the system's temporary folder, or in the login's own if there is no such folder for this user. */
export function planMirrorFolder(login: string, id: string, env: NodeJS.ProcessEnv): string {
  const jobFolders = [dirname(login), env.RUNNER_TEMP, env.GITHUB_WORKSPACE];
  const isOutsideJob = (path: string): boolean =>
    !jobFolders.some((folder) => folder && isInside(realPathOf(path), realPathOf(folder)));
  const parent = [resolve(tmpdir()), '/tmp'].find((path) => isOutsideJob(path) && isWritableFolder(path));
  return join(parent ?? login, `.oci-rpst-links-${id}`);
}

function isWritableFolder(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return statSync(folder).isDirectory();
  } catch {
    return false;
  }
}

/** Makes the folder when its first mirror is needed. */
export function ensureMirrorFolder(mirrors: string, login: string): void {
  if (!isOwnFolder(mirrors)) {
    mkdirSync(mirrors, { mode: 0o700 });
    writeFileSync(join(mirrors, OWNER_FILE), login, NEW_PRIVATE_FILE);
  }
}

export function removeMirrorFolder(mirrors: string): void {
  if (!MIRROR_FOLDER.test(basename(mirrors))) {
    throw new Error(`${mirrors} is not a folder of a login's links`);
  }
  if (isOwnFolder(mirrors)) {
    removeLinks(mirrors);
    retryWhileOpen(() => rmSync(mirrors, { recursive: true, force: true }));
  }
}

/** The runner empties a killed job's folder, but not this one. */
export function removeDeadMirrors(parent: string): void {
  for (const name of readdirSync(parent).filter((entry) => MIRROR_FOLDER.test(entry))) {
    const login = readIfPossible(join(parent, name, OWNER_FILE));
    if (login !== '' && !existsSync(login)) {
      removeMirrorFolder(join(parent, name));
    }
  }
}

/** Other users write to the system's temporary folder too. */
function isOwnFolder(path: string): boolean {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return found?.isDirectory() === true && found.uid === (process.getuid?.() ?? found.uid);
}
