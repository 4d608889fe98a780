import { createHash, generateKeyPair, type Hash } from 'node:crypto';
import { promisify } from 'node:util';
import { protect } from '../base/secrets.ts';

export interface SessionKey {
  /** PKCS#8. */
  privatePem: string;
  /** SPKI as one line of base64, the only form that the exchange accepts. */
  publicBase64: string;
  fingerprint: string;
}

const generateRsaKeys = promisify(generateKeyPair);

/** Works on another thread: start it first and await it last, since it is the slowest part of a login. */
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
  return labelHash()
    .update(publicDer)
    .digest('hex')
    .slice(0, 32)
    .replace(/..(?!$)/g, '$&:');
}

/** OCI labels keys with MD5, which a Node in FIPS mode does not have. */
function labelHash(): Hash {
  try {
    return createHash('md5');
  } catch {
    return createHash('sha256');
  }
}
