import { createHash, generateKeyPair } from 'node:crypto';
import { promisify } from 'node:util';
import { ifPossible } from '../base/if-possible.ts';
import { protect } from '../base/secrets.ts';

export interface SessionKey {
  /** The form is PKCS#8. */
  privatePem: string;
  /** The form is SPKI as one line of base64, the only one that the exchange accepts. */
  publicBase64: string;
  fingerprint: string;
}

const generateRsaKeys = promisify(generateKeyPair);

/** Makes the key on another thread, so that a caller can do other work until it needs the key. */
export function generateSessionKey(): Promise<SessionKey> {
  const key = generateRsaKeys('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'der' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  }).then(({ publicKey, privateKey }) => ({
    privatePem: protect(privateKey),
    publicBase64: publicKey.toString('base64'),
    fingerprint: fingerprintOf(publicKey),
  }));
  // A failure is reported where the key is awaited, and must not end the process before that.
  key.catch(() => {});
  return key;
}

/** A profile must have a fingerprint in this form, but a request that a session token signs never carries it. */
function fingerprintOf(publicDer: Buffer): string {
  // OCI labels keys with MD5, which a Node in FIPS mode does not have.
  const hash = ifPossible(() => createHash('md5')) ?? createHash('sha256');
  const digits = hash.update(publicDer).digest('hex').slice(0, 32);
  return digits.replace(/..(?!$)/g, '$&:');
}
