// A mirror is a private folder of links to the user's files, for a tool that must find one file of ours among them.
import { mkdirSync, readdirSync, statSync, symlinkSync, unlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Makes `mirror`, with a link to each entry of `originals` but those that match `own`. The first of a name wins. */
export function mirrorFolders(originals: string[], mirror: string, own: RegExp): void {
  mkdirSync(mirror, { mode: 0o700 });
  for (const original of originals) {
    ifPossible(() => {
      for (const name of readdirSync(original).filter((entry) => !own.test(entry))) {
        const target = resolve(original, name);
        // Windows lets every user make a junction to a folder.
        ifPossible(() => symlinkSync(target, join(mirror, name), statSync(target).isDirectory() ? 'junction' : 'file'));
      }
    });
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

/** A mirror is a convenience: a link that cannot be made, for whatever reason, must not fail a login. */
function ifPossible(step: () => void): void {
  try {
    step();
  } catch {
    // A tool that needs the file will miss it.
  }
}
