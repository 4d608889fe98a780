// This is about the folder in which "login" keeps its logins, and in which "logout" finds them.
import { lstatSync } from 'node:fs';
import { Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';

/** This starts the name of a folder that `login` made for itself, and that `logout` may remove. */
export const TEMPORARY_ROOT = 'oci-rpst-login-';

/** Another user who can write there could swap a profile, or plant a record for `logout` to act on. */
export function refuseSharedDirectory(directory: string): void {
  const { uid, mode } = lstatSync(directory);
  if (process.getuid === undefined || (uid === process.getuid() && (mode & 0o022) === 0)) {
    return;
  }
  throw new Failure(
    'write-failed',
    `${quote(directory)} is a link, or others can write to it. Choose a private folder.`,
  );
}
