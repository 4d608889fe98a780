import {
  closeSync,
  fchmodSync,
  fchownSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { errnoOf, Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';

export const FOLDER_NAME = /^oci-rpst-[0-9a-f]{16}$/;

export type LoginFiles = Record<'token' | 'key' | 'config' | 'docker' | 'renewal' | 'footprint', string>;

/** What a login's private folder can hold. It doubles as a home folder for Terraform, hence `.oci`. */
export function filesIn(folder: string): LoginFiles {
  return {
    token: join(folder, 'token'),
    key: join(folder, 'key.pem'),
    config: join(folder, '.oci', 'config'),
    docker: join(folder, 'docker.json'),
    renewal: join(folder, 'renewal.json'),
    footprint: join(folder, 'footprint.json'),
  };
}

/** The folders of the logins that share a root. */
export function loginFoldersIn(root: string): string[] {
  return readdirSync(root)
    .filter((name) => FOLDER_NAME.test(name))
    .map((name) => join(root, name));
}

/** A file's content, or undefined if there is none. */
export function readIfThere(file: string, encoding: BufferEncoding = 'utf8'): string | undefined {
  try {
    return readFileSync(file, encoding);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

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
      if (old) fchmodSync(descriptor, old.mode & 0o777);
      if (old && process.getuid?.() === 0) fchownSync(descriptor, old.uid, old.gid);
    } finally {
      closeSync(descriptor);
    }
    renameSync(lock, file);
    if (content === undefined) rmSync(file);
  } catch (error) {
    rmSync(lock, { force: true });
    throw error;
  }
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
  for (let tries = 0; tries < 100; tries++) {
    try {
      // An exclusive create never follows a link.
      return openSync(lock, 'wx', 0o600);
    } catch (error) {
      if (errnoOf(error) !== 'EEXIST') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
  throw new Failure('write-failed', `${quote(lock)} is in the way. If no other login is running, delete it.`);
}
