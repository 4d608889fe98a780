// libsodium opens what the product sealed, so that a test does not take the product's word for it.
import sodium from 'libsodium-wrappers';
import type { ActionsSettings } from './settings.ts';

await sodium.ready;

/** Throws unless the box, in base64, was sealed for this GitHub's key. */
export function openBox({ key }: ActionsSettings, box: string): string {
  const publicKey = Buffer.from(key.x ?? '', 'base64url');
  const privateKey = Buffer.from(key.d ?? '', 'base64url');
  return Buffer.from(sodium.crypto_box_seal_open(Buffer.from(box, 'base64'), publicKey, privateKey)).toString();
}

export function sealBox({ key }: ActionsSettings, secret: string): string {
  return Buffer.from(sodium.crypto_box_seal(secret, Buffer.from(key.x ?? '', 'base64url'))).toString('base64');
}
