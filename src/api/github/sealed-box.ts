// GitHub takes a secret only as libsodium's sealed box: X25519 with a throwaway key, then XSalsa20-Poly1305.
import { createPublicKey, diffieHellman, generateKeyPairSync } from 'node:crypto';
import { hsalsa, xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import { blake2b } from '@noble/hashes/blake2.js';

const SALSA_CONSTANT = Buffer.from('expand 32-byte k');
const NONCE_BYTES = 24;

/** Both the key and the result are in base64. */
export function sealBox(secret: string, publicKeyBase64: string): string {
  const recipient = Buffer.from(publicKeyBase64, 'base64');
  const { publicKey, privateKey } = generateKeyPairSync('x25519');
  const sender = Buffer.from(publicKey.export({ format: 'jwk' }).x ?? '', 'base64url');
  const jwk = { kty: 'OKP', crv: 'X25519', x: recipient.toString('base64url') };
  const shared = diffieHellman({ privateKey, publicKey: createPublicKey({ key: jwk, format: 'jwk' }) });

  const key = new Uint32Array(8);
  hsalsa(wordsOf(SALSA_CONSTANT), wordsOf(shared), new Uint32Array(4), key);
  const nonce = blake2b(Buffer.concat([sender, recipient]), { dkLen: NONCE_BYTES });
  const box = xsalsa20poly1305(new Uint8Array(key.buffer), nonce).encrypt(Buffer.from(secret));
  return Buffer.concat([sender, box]).toString('base64');
}

function wordsOf(bytes: Buffer): Uint32Array {
  return new Uint32Array(Uint8Array.from(bytes).buffer);
}
