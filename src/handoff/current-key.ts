import { Failure } from '../base/failure.ts';
import { protect } from '../base/secrets.ts';
import { expiryOf } from '../federation/jwt.ts';
import { type SigningKey, sessionKey } from '../net/signature.ts';
import { filesIn, readIfThere } from './files.ts';

/** Returns the token that is in a login's folder now, which a renewal may have replaced. */
export function currentKey(folder: string): SigningKey & { expiry: number } {
  const token = readIfThere(filesIn(folder).token);
  const privatePem = readIfThere(filesIn(folder).key);
  if (token === undefined || privatePem === undefined) {
    throw new Failure(
      'login-missing',
      'The OCI login has ended. Log in again, and then write again any kubeconfig that signs as that login.',
    );
  }
  const expiry = expiryOf(token);
  if (expiry > Date.now()) {
    return { ...sessionKey(protect(token), protect(privatePem)), expiry };
  }
  throw new Failure('login-missing', 'The OCI token has expired. Raise session-duration, or set refresh to true.');
}
