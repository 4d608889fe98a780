import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { errnoOf } from '../base/failure.ts';
import { ifPossible } from '../base/if-possible.ts';

export const FOLDER_NAME = /^oci-rpst-[0-9a-f]{16}$/;

/** No one knows of a new login's folder yet, so its first files need no rename. */
export const NEW_PRIVATE_FILE = { mode: 0o600, flag: 'wx' };

type LoginFiles = Record<'token' | 'key' | 'config' | 'docker' | 'renewal' | 'footprint' | 'previous', string>;

/** Names the files that a login's private folder can hold. */
export function filesIn(folder: string): LoginFiles {
  return {
    token: join(folder, 'token'),
    key: join(folder, 'key.pem'),
    config: join(folder, '.oci', 'config'),
    docker: join(folder, 'docker.json'),
    renewal: join(folder, 'renewal.json'),
    footprint: join(folder, 'footprint.json'),
    previous: join(folder, 'previous-variables.json'),
  };
}

/** Returns the folders of the logins that share a root, the latest first. */
export function loginFoldersIn(root: string): string[] {
  return readdirSync(root)
    .filter((name) => FOLDER_NAME.test(name))
    .map((name) => join(root, name))
    .sort((a, b) => madeAt(b) - madeAt(a));
}

/**
 * Returns when a login was made, in epoch milliseconds. It goes by the key, since a renewal touches the token and the
 * folder.
 */
export function madeAt(folder: string): number {
  // The key cannot be seen if the login is being removed, or is another user's.
  return ifPossible(() => statSync(filesIn(folder).key).mtimeMs) ?? 0;
}

/** Returns a file's text, or undefined if there is none. */
export function readIfThere(file: string, encoding: BufferEncoding = 'utf8'): string | undefined {
  return readBytesIfThere(file)?.toString(encoding);
}

export function readBytesIfThere(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') {
      return undefined;
    }
    throw error;
  }
}

/** Reads a file that a login can do without. It gives '' for one that cannot be read, and never waits on a pipe. */
export function readIfPossible(file: string, encoding: BufferEncoding = 'utf8'): string {
  const isFile = ifPossible(() => statSync(file).isFile());
  return (isFile && ifPossible(() => readFileSync(file, encoding))) || '';
}
