import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { readBytesIfThere } from '../files.ts';
import {
  clearLeftovers,
  isLockFree,
  lockInTheWay,
  makeDraftFolder,
  STALE_LOCK_MS,
  unlessRaceIsLost,
  whileLocked,
} from './lock.ts';
import { POLL_MS, pause, retryWhileOpen } from './open-files.ts';

/** A file's bytes, or undefined for no file. */
type Content = Buffer | undefined;

/** Gives a file's next content. It runs again whenever someone else was faster. */
type Edit = (current: Content) => Content;

interface Committed {
  /** What the file held at the instant when it was replaced. */
  displaced: Content;
}

/** Changes, makes or deletes a file that others change too. It is whole at every instant, and keeps its mode. */
export function rewrite(file: string, edit: Edit): void {
  clearLeftovers(file);
  for (let waitedMs = 0; waitedMs < 3 * STALE_LOCK_MS; waitedMs += POLL_MS) {
    if (retryWhileOpen(() => tryToRewrite(file, edit))) {
      return;
    }
    pause();
  }
  throw lockInTheWay(file);
}

function tryToRewrite(file: string, edit: Edit): boolean {
  requirePlainFile(file);
  const before = readBytesIfThere(file);
  const after = edit(before);
  if (isSame(before, after)) {
    return true;
  }
  const committed = isLockFree(file) ? replace(file, before, after) : undefined;
  if (committed && !isSame(committed.displaced, before)) {
    // A program that knows nothing of our lock wrote at the last moment, so the edit is made again on its content.
    rewrite(file, (current) => (isSame(current, after) ? edit(committed.displaced) : current));
  }
  return committed !== undefined;
}

/** Returns undefined, with nothing changed, if another job is in the way or the file no longer holds `before`. */
function replace(file: string, before: Content, after: Content): Committed | undefined {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  // Another job's post may remove the empty folder at any time, or take a draft of ours for a leftover.
  return unlessRaceIsLost(() => {
    const draft = makeDraftFolder(file);
    try {
      if (after) {
        writeDraft(join(draft, 'new'), after, lstatSync(file, { throwIfNoEntry: false }));
      }
      return whileLocked(file, draft, (held) =>
        ifUnchanged(file, before, () =>
          after ? renameSync(join(held, 'new'), file) : renameSync(file, join(held, 'old')),
        ),
      );
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  });
}

function writeDraft(path: string, content: Buffer, original: Stats | undefined): void {
  const descriptor = openSync(path, 'wx', 0o600);
  try {
    writeFileSync(descriptor, content);
    if (original) {
      copyOwnerAndMode(original, descriptor);
    }
    // Some file systems report a full disk only now.
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function copyOwnerAndMode({ uid, gid, mode }: Stats, descriptor: number): void {
  if (process.getuid?.() === 0) {
    fchownSync(descriptor, uid, gid);
  } else if (process.getgroups?.().includes(gid)) {
    fchownSync(descriptor, -1, gid);
  }
  fchmodSync(descriptor, mode & 0o777);
}

function ifUnchanged(file: string, before: Content, swap: () => void): Committed | undefined {
  // The old file stays open, to show a write that comes too late for the check. Windows cannot replace an open file.
  const original = before && process.platform !== 'win32' ? openSync(file, 'r') : undefined;
  try {
    if (!isSame(readBytesIfThere(file), before)) {
      return undefined;
    }
    swap();
    return { displaced: original === undefined ? before : readFileSync(original) };
  } finally {
    if (original !== undefined) {
      closeSync(original);
    }
  }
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
