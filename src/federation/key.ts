import { createHash, generateKeyPair } from 'node:crypto';
import { protect } from '../base/secrets.ts';

export interface SessionKey {
  /** PKCS#8. */
  privatePem: string;
  /** SPKI as one line of base64, the only form that the exchange accepts. */
  publicBase64: string;
  fingerprint: string;
}

/** Works on another thread: start it first and await it last, since it is the slowest part of a login. */
export function generateSessionKey(): Promise<SessionKey> {
  return new Promise((resolve, reject) => {
    generateKeyPair(
      'rsa',
      {
        modulusLength: 2048,
        publicKeyEncoding: { type: 'spki', format: 'der' },
        privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
      },
      (error, publicDer, privatePem) => {
        if (error) {
          return reject(error);
        }
        resolve({
          privatePem: protect(privatePem),
          publicBase64: publicDer.toString('base64'),
          // MD5 is how OCI labels keys. Nothing trusts the label.
          fingerprint: createHash('md5')
            .update(publicDer)
            .digest('hex')
            .replace(/..(?!$)/g, '$&:'),
        });
      },
    );
  });
}
