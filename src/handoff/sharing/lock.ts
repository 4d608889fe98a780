// The lock on a file that several jobs change. It is the folder <file>.oci-rpst-lock, and its holder moves a draft
// into it, from where the draft is renamed over the file. Breaking a lock deletes that draft, so a holder that
// wakes from a long pause has nothing left to rename. No step depends on how long another one takes.
//
// Releases up to 1.2.0 lock with a plain file of the same name, which they rename over the user's file. They never
// break a folder, and cannot rename one over a file.
import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, type Stats, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errnoOf, Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';

/** A lock is held for less than a millisecond, so one of this age is a killed or stalled job's. */
export const STALE_LOCK_MS = 5_000;
const DRAFT_INFIX = '.oci-rpst-draft-';
/** These mean that another job has changed the lock between two steps of ours. */
const LOST_RACE = ['ENOENT', 'EEXIST', 'ENOTEMPTY', 'ENOTDIR', 'EISDIR'];

function lockOf(file: string): string {
  return `${file}.oci-rpst-lock`;
}

/** A new private folder beside the file, and so on its file system. */
export function makeDraftFolder(file: string): string {
  const folder = `${file}${DRAFT_INFIX}${process.pid}-${Math.random().toString(36).slice(2)}`;
  mkdirSync(folder, { mode: 0o700 });
  return folder;
}

/** Runs `commit` with the draft's place in the lock. Returns undefined if the lock is another job's, or was lost. */
export function whileLocked<Result>(
  file: string,
  draft: string,
  commit: (draft: string) => Result,
): Result | undefined {
  const lock = lockOf(file);
  const held = join(lock, basename(draft));
  return unlessRaceIsLost(() => {
    mkdirSync(lock, { mode: 0o700 });
    try {
      renameSync(draft, held);
      // After a pause, this folder may be the next holder's. Whoever came second sees two drafts, and gives way.
      return readdirSync(lock).length === 1 ? commit(held) : undefined;
    } finally {
      release(lock, held);
    }
  });
}

function release(lock: string, held: string): void {
  try {
    rmSync(held, { recursive: true, force: true });
    rmdirSync(lock);
  } catch {
    // The lock is another job's by now, or the next job will find it stale.
  }
}

/** Breaks a stale lock. Returns whether the lock is free. */
export function isLockFree(file: string): boolean {
  const lock = lockOf(file);
  const found = lstatSync(lock, { throwIfNoEntry: false });
  if (found === undefined) {
    return true;
  }
  if (!found.isFile() && !found.isDirectory()) {
    throw lockInTheWay(file);
  }
  if (isStale(found)) {
    unlessRaceIsLost(() => (found.isFile() ? unlinkSync(lock) : breakLock(lock)));
  }
  return lstatSync(lock, { throwIfNoEntry: false }) === undefined;
}

function breakLock(lock: string): void {
  for (const draft of readdirSync(lock)) {
    rmSync(join(lock, draft), { recursive: true, force: true });
  }
  rmdirSync(lock);
}

/** Deletes the stale lock and drafts that killed jobs have left beside a file. A job that still lives starts again. */
export function clearLeftovers(file: string): void {
  try {
    const drafts = readdirSync(dirname(file))
      .filter((name) => name.startsWith(`${basename(file)}${DRAFT_INFIX}`))
      .map((name) => join(dirname(file), name));
    for (const draft of drafts.filter((path) => isStale(lstatSync(path)))) {
      rmSync(draft, { recursive: true, force: true });
    }
    isLockFree(file);
  } catch {
    // They do no harm, and the next job tries again.
  }
}

export function lockInTheWay(file: string): Failure {
  return new Failure('write-failed', `${quote(lockOf(file))} is in the way. If no other login is running, delete it.`);
}

function isStale({ mtimeMs }: Stats): boolean {
  return Math.abs(Date.now() - mtimeMs) > STALE_LOCK_MS;
}

export function unlessRaceIsLost<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (LOST_RACE.includes(errnoOf(error))) {
      return undefined;
    }
    throw error;
  }
}
