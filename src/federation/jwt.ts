import { decodeJwt } from 'jose/jwt/decode';
import { ifPossible } from '../base/if-possible.ts';
import type { JsonObject } from '../base/json.ts';
import { protect } from '../base/secrets.ts';

export interface Jwt {
  text: string;
  claims: JsonObject;
}

/** Masks a token and reads its claims, which it leaves to OCI to verify. Returns undefined if it is no JWT. */
export function readJwt(text: string): Jwt | undefined {
  protect(text);
  // Tokens go into headers and files as they are, so nothing but base64url may pass.
  if (!/^[\w=-]+\.[\w=-]+\.[\w=-]+$/.test(text)) {
    return undefined;
  }
  const claims = ifPossible(() => decodeJwt(text));
  return claims && { text, claims };
}

/** Returns the claims of a token that a login has stored. A file that holds no JWT has none. */
export function claimsOf(token: string): JsonObject {
  return ifPossible(() => decodeJwt(token)) ?? {};
}

/** Returns when a token ends, in epoch milliseconds. It is NaN if the token does not say. */
export function expiryOf(token: string): number {
  return Number(claimsOf(token).exp) * 1000;
}
