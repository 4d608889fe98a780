// A mirror is a private folder of links to the user's files, for a tool that must find one file of ours among them.
// It is a convenience, so a link that cannot be made never fails a login.

import { mkdirSync, readdirSync, realpathSync, statSync, symlinkSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ifPossible } from '../../base/if-possible.ts';
import { isInside } from '../../base/paths.ts';

/** This is the name of the folder that holds one login's mirrors. */
export const MIRROR_FOLDER = /^\.oci-rpst-links-[0-9a-f]{16}$/;

/** Makes `mirror`, with a link to each entry of `originals` but those that match `own`. The first of a name wins. */
export function mirrorFolders(originals: string[], mirror: string, own: RegExp): void {
  mkdirSync(mirror, { mode: 0o700 });
  const realMirror = realpathSync(mirror);
  for (const original of originals) {
    ifPossible(() => linkEntries(realpathSync(original), realMirror, own, realMirror));
  }
}

function linkEntries(original: string, folder: string, own: RegExp, mirror: string): void {
  for (const name of readdirSync(original).filter((entry) => !own.test(entry) && !MIRROR_FOLDER.test(entry))) {
    ifPossible(() => linkEntry(join(original, name), join(folder, name), mirror));
  }
}

function linkEntry(target: string, link: string, mirror: string): void {
  const isFolder = statSync(target).isDirectory();
  if (!isFolder || !isInside(mirror, realpathSync.native(target))) {
    // Windows lets every user make a junction to a folder.
    symlinkSync(target, link, isFolder ? 'junction' : 'file');
  } else if (isInside(mirror, target)) {
    // A link to a folder above the mirror would make a circle, so that folder's entries are linked one by one.
    mkdirSync(link, { mode: 0o700 });
    linkEntries(target, link, MIRROR_FOLDER, mirror);
  }
}

/** Takes every link out of a folder that is about to be deleted, so that no deletion can reach through one. */
export function removeLinks(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isSymbolicLink()) {
      unlinkSync(join(folder, entry.name));
    } else if (entry.isDirectory()) {
      removeLinks(join(folder, entry.name));
    }
  }
}
