import { readFileSync, statSync } from 'node:fs';
import { errnoOf } from '../../base/failure.ts';
import { expiryOf } from '../../federation/jwt.ts';
import { filesIn } from '../files.ts';

/** This is longer than OCI lets two clocks differ. */
const DEAD_AFTER_MS = 10 * 60_000;

/**
 * Tells whether a login has lost its key or is dead, so that its profiles are of no use. Docker's claims must not go by
 * the key, because a post step removes that first, and then still has to log Docker out.
 */
export function cannotSign(folder: string): boolean {
  try {
    statSync(filesIn(folder).key);
    return isDead(folder);
  } catch (error) {
    return errnoOf(error) === 'ENOENT';
  }
}

/**
 * Tells whether a login's token is gone or long expired, as after its job was killed. One that we may not read is
 * alive.
 */
export function isDead(folder: string): boolean {
  try {
    const { token } = filesIn(folder);
    return statSync(token).isFile() && Date.now() > expiryOf(readFileSync(token, 'utf8')) + DEAD_AFTER_MS;
  } catch (error) {
    return errnoOf(error) === 'ENOENT';
  }
}
