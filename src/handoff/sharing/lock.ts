// The lock on a file that several jobs change is the plain file <file>.oci-rpst-lock. In every release, its holder
// commits by renaming the lock over the file. So a holder that wakes from a long pause has nothing left to rename,
// if another job has broken its lock and finished.
//
// A holder that wakes while the next one is at work renames that one's lock. Ours is therefore a hard link to a
// finished draft, and holds a whole file from its first instant. The lock of a release up to 1.2.0 starts empty.

import { linkSync, lstatSync, readdirSync, rmSync, type Stats, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errnoOf, Failure } from '../../base/failure.ts';
import { ifPossible } from '../../base/if-possible.ts';
import { quote } from '../../base/text.ts';
import { readIfPossible } from '../files.ts';
import { DRAFT_INFIX, type Draft, writeNewFile } from './draft.ts';

/** A lock is held for less than a millisecond, so one of this age is a killed or stalled job's. */
export const STALE_LOCK_MS = 5_000;

export function lockOf(file: string): string {
  return `${file}.oci-rpst-lock`;
}

/** Throws EEXIST if the lock is another job's. */
export function takeLock(file: string, draft: Draft): void {
  try {
    linkSync(draft.path, lockOf(file));
  } catch (error) {
    if (isLostRace(error)) {
      throw error;
    }
    // Some file systems have no hard links.
    writeNewFile(lockOf(file), draft.content, draft.original);
  }
}

/** A lock is known by its content, because a copy has an inode of its own, whose number may be used again. */
export function holdsLock(file: string, draft: Draft): boolean {
  return readIfPossible(lockOf(file), 'latin1') === draft.content.toString('latin1');
}

export function releaseLock(file: string, draft: Draft): void {
  if (holdsLock(file, draft)) {
    rmSync(lockOf(file), { force: true });
  }
}

/** Breaks a stale lock. Returns whether the lock is free. */
export function isLockFree(file: string): boolean {
  const found = lstatSync(lockOf(file), { throwIfNoEntry: false });
  if (found === undefined) {
    return true;
  }
  if (!found.isFile()) {
    throw lockInTheWay(file);
  }
  if (!isStale(found)) {
    return false;
  }
  unlessRaceIsLost(() => unlinkSync(lockOf(file)));
  return true;
}

/** Deletes the stale lock and drafts that killed jobs have left beside a file. A job that still lives starts again. */
export function clearLeftovers(file: string): void {
  // Leftovers that stay do no harm, and the next job tries again.
  ifPossible(() => {
    const drafts = readdirSync(dirname(file))
      .filter((name) => name.startsWith(`${basename(file)}${DRAFT_INFIX}`))
      .map((name) => join(dirname(file), name));
    for (const draft of drafts.filter((path) => isStale(lstatSync(path)))) {
      rmSync(draft, { recursive: true, force: true });
    }
    isLockFree(file);
  });
}

export function lockInTheWay(file: string): Failure {
  return new Failure('write-failed', `${quote(lockOf(file))} is in the way. If no other login is running, delete it.`);
}

function isStale({ mtimeMs }: Stats): boolean {
  return Math.abs(Date.now() - mtimeMs) > STALE_LOCK_MS;
}

/** Tells whether another job has taken or removed something between two steps of ours. */
function isLostRace(error: unknown): boolean {
  return ['ENOENT', 'EEXIST'].includes(errnoOf(error));
}

export function unlessRaceIsLost<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (isLostRace(error)) {
      return undefined;
    }
    throw error;
  }
}
