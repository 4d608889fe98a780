import {
  closeSync,
  fchmodSync,
  fchownSync,
  lstatSync,
  openSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { errnoOf, Failure, messageOf } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';

/** A lock is held for milliseconds, so an older one is a killed job's. */
const STALE_LOCK_MS = 5_000;
const POLL_MS = 20;
/** For how long another program may keep a file open on Windows. Shorter than others wait for our lock. */
const OPEN_FILE_MS = 8_000;

export function writePrivate(file: string, content: string): void {
  rewrite(file, () => Buffer.from(content));
}

/**
 * Replaces a file by rename, or deletes it if `produce` gives undefined. A new file is 0600; an old one keeps
 * its mode. The temporary file is also a lock, so `produce` may read the file while other jobs want it too.
 */
export function rewrite(file: string, produce: () => Buffer | undefined): void {
  requirePlainFile(file);
  const lock = `${file}.oci-rpst-lock`;
  const descriptor = takeLock(lock);
  try {
    let content: Buffer | undefined;
    try {
      content = produce();
      writeFileSync(descriptor, content ?? '');
      const old = lstatSync(file, { throwIfNoEntry: false });
      if (old) {
        fchmodSync(descriptor, old.mode & 0o777);
      }
      if (old && process.getuid?.() === 0) {
        fchownSync(descriptor, old.uid, old.gid);
      }
    } finally {
      closeSync(descriptor);
    }
    retryWhileOpen(
      () => renameSync(lock, file),
      // Or the lock would be taken for a killed job's meanwhile.
      () => utimesSync(lock, new Date(), new Date()),
    );
    if (content === undefined) {
      retryWhileOpen(() => rmSync(file));
    }
  } catch (error) {
    rmSync(lock, { force: true });
    throw error;
  }
}

/** Windows neither replaces nor deletes a file that another program has open, such as a client or a virus scanner. */
export function retryWhileOpen(change: () => void, beforeRetry?: () => void): void {
  for (const giveUpAt = Date.now() + OPEN_FILE_MS; ; beforeRetry?.()) {
    try {
      change();
      return;
    } catch (error) {
      if (process.platform !== 'win32' || !/^(EPERM|EACCES|EBUSY|ENOTEMPTY)$/.test(errnoOf(error))) {
        throw error;
      }
      if (Date.now() > giveUpAt) {
        const advice = 'Another program has the file open, or this user may not change it. Close that program.';
        throw new Failure('write-failed', `A file could not be changed: ${messageOf(error)}. ${advice}`);
      }
    }
    pause();
  }
}

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
}

/** Only a plain file may be replaced: not a link or what is behind one, and not a device such as /dev/null. */
export function requirePlainFile(file: string): void {
  const [folder, found] = [dirname(file), file].map((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (folder?.isSymbolicLink() || found?.isSymbolicLink()) {
    const problem = 'is or lies in a symbolic link, which could send the write elsewhere';
    throw new Failure('write-failed', `${quote(file)} ${problem}. Remove the link, or give the real path.`);
  }
  if (found && !found.isFile()) {
    throw new Failure('write-failed', `${quote(file)} is a folder or a device. Give the path of a file.`);
  }
}

function takeLock(lock: string): number {
  for (let waitedMs = 0; waitedMs < 2 * STALE_LOCK_MS; waitedMs += POLL_MS) {
    try {
      // An exclusive create never follows a link.
      return openSync(lock, 'wx', 0o600);
    } catch (error) {
      if (errnoOf(error) !== 'EEXIST') {
        throw error;
      }
    }
    const held = lstatSync(lock, { throwIfNoEntry: false });
    if (held && !held.isFile()) {
      break;
    }
    if (held && Math.abs(Date.now() - held.mtimeMs) > STALE_LOCK_MS) {
      rmSync(lock, { force: true });
    } else {
      pause();
    }
  }
  throw new Failure('write-failed', `${quote(lock)} is in the way. If no other login is running, delete it.`);
}
