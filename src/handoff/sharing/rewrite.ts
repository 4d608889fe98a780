import { closeSync, lstatSync, mkdirSync, openSync, readFileSync, renameSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure } from '../../base/failure.ts';
import { Retry, retryingSync } from '../../base/retry.ts';
import { quote } from '../../base/text.ts';
import { readBytesIfThere } from '../files.ts';
import { type Draft, withDraft } from './draft.ts';
import {
  clearLeftovers,
  holdsLock,
  isLockFree,
  lockInTheWay,
  lockOf,
  releaseLock,
  STALE_LOCK_MS,
  takeLock,
  unlessRaceIsLost,
} from './lock.ts';
import { retryWhileOpen } from './open-files.ts';

const POLL_MS = 20;
const IN_PLACE_WRITE_MS = 2_000;
/** This is long enough for a killed job's lock to go stale, and for others who wait for it to have their turn. */
const MAX_TRIES = (3 * STALE_LOCK_MS) / POLL_MS;

/** Content is a file's bytes, or undefined for no file. */
export type Content = Buffer | undefined;

/** Gives a file's next content. It may run again on its own result, and must then change nothing. */
type Edit = (current: Content) => Content;

/** Gives `current` with whatever it has lost of `displaced`, if an unfinished lock was renamed over the file. */
type Recover = (displaced: Content, current: Content) => Content;

interface Rewrite {
  file: string;
  edit: Edit;
  recover: Recover;
  /** The file gets this owner and mode, if they are not those that it has now. */
  original?: Stats | undefined;
}

interface Change {
  file: string;
  before: Content;
  after: Content;
}

interface Committed {
  /** This is what the file held at the instant when it was replaced. */
  displaced: Content;
}

/** Changes, makes or deletes a file that others change too. It is whole at every instant, and keeps its mode. */
export function rewrite(file: string, edit: Edit, recover: Recover = recoverIfEmpty): void {
  clearLeftovers(file);
  keepTrying({ file, edit, recover });
}

function recoverIfEmpty(displaced: Content, current: Content): Content {
  return current?.length === 0 ? displaced : current;
}

function keepTrying(request: Rewrite): void {
  retryingSync((tries) => {
    if (tries > MAX_TRIES) {
      throw lockInTheWay(request.file);
    }
    const isDone = retryWhileOpen(() => tryToRewrite(request));
    return isDone ? undefined : new Retry(POLL_MS);
  });
}

/** Returns false if the edit must be made again. */
function tryToRewrite(request: Rewrite): boolean {
  const { file, edit, recover } = request;
  requirePlainFile(file);
  const before = readBytesIfThere(file);
  const after = edit(before);
  if (isSame(before, after)) {
    return true;
  }
  const original = request.original ?? lstatSync(file, { throwIfNoEntry: false });
  const committed =
    isLockFree(file) && !mayBeHalfWritten(original) ? replace({ file, before, after }, original) : undefined;
  if (committed === undefined) {
    return false;
  }
  const { displaced } = committed;
  if (isSame(displaced, before) && isSame(readBytesIfThere(file), after)) {
    return true;
  }
  // Someone wrote after our last check, or the lock that we renamed was another job's. What that cost is put back.
  const putBack: Edit = (current) => (isSame(current, after) ? displaced : recover(displaced, current));
  keepTrying({ file, edit: putBack, recover, original });
  return false;
}

/** A step that rewrites a file in place empties it first, and would go on writing to the file that we replaced. */
function mayBeHalfWritten(file: Stats | undefined): boolean {
  return file?.size === 0 && Math.abs(Date.now() - file.mtimeMs) < IN_PLACE_WRITE_MS;
}

/** Returns undefined, with nothing changed, if another job is in the way or the file no longer holds `before`. */
function replace(change: Change, original: Stats | undefined): Committed | undefined {
  const { file, before, after } = change;
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  // The lock for a deletion holds the file as it is, so that no harm is done if another job renames it.
  const content = after ?? before ?? Buffer.alloc(0);
  // Another job's post may remove the empty folder at any time, or take our draft for a leftover.
  return unlessRaceIsLost(() => withDraft(file, { content, original }, (draft) => lockAndCommit(change, draft)));
}

function lockAndCommit(change: Change, draft: Draft): Committed | undefined {
  const { file, before } = change;
  // The old file stays open, to show a write that comes too late for the check. Windows cannot replace an open file.
  const oldFile = before && process.platform !== 'win32' ? openSync(file, 'r') : undefined;
  try {
    // Writing the draft took time, and an outdated one must not stand as the lock, which a stalled job could rename.
    if (!isUnchanged(change)) {
      return undefined;
    }
    takeLock(file, draft);
    return commit(change, draft, () => (oldFile === undefined ? before : readFileSync(oldFile)));
  } finally {
    if (oldFile !== undefined) {
      closeSync(oldFile);
    }
  }
}

function commit(change: Change, draft: Draft, readOldFile: () => Content): Committed | undefined {
  const { file, after } = change;
  let isLockUsedUp = false;
  try {
    if (!isUnchanged(change) || !holdsLock(file, draft)) {
      return undefined;
    }
    if (after === undefined) {
      // A rename shows what it took away, which a deletion would not.
      const captured = join(draft.folder, 'old');
      renameSync(file, captured);
      return { displaced: readBytesIfThere(captured) ?? readOldFile() };
    }
    renameSync(lockOf(file), file);
    isLockUsedUp = true;
    return { displaced: readOldFile() };
  } finally {
    if (!isLockUsedUp) {
      releaseLock(file, draft);
    }
  }
}

function isUnchanged({ file, before }: Change): boolean {
  return isSame(readBytesIfThere(file), before);
}

function isSame(one: Content, other: Content): boolean {
  return one && other ? one.equals(other) : one === other;
}

/** Only a plain file may be replaced: not a link or what is behind one, and not a device such as /dev/null. */
export function requirePlainFile(file: string): void {
  const folder = lstatSync(dirname(file), { throwIfNoEntry: false });
  const found = lstatSync(file, { throwIfNoEntry: false });
  if (folder?.isSymbolicLink() || found?.isSymbolicLink()) {
    const problem = 'is or lies in a symbolic link, which could send the write elsewhere';
    throw new Failure('write-failed', `${quote(file)} ${problem}. Remove the link, or give the real path.`);
  }
  if (found && !found.isFile()) {
    throw new Failure('write-failed', `${quote(file)} is a folder or a device. Give the path of a file.`);
  }
}
