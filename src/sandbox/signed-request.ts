import { createHash, createPublicKey, type JsonWebKey, type KeyObject, verify } from 'node:crypto';
import { jwtVerify } from 'jose';
import { type Incoming, nowOn, Refusal } from './server.ts';
import type { Principal, Tenancy } from './tenancy.ts';

const MAX_SKEW_MS = 5 * 60_000;

export const BODY_HEADERS = ['content-length', 'content-type', 'x-content-sha256'];

export function notAuthenticated(reason: string): Refusal {
  return new Refusal({ status: 401, body: { code: 'NotAuthenticated', message: `Sandbox: ${reason}.` } });
}

/** Returns who signed a request with a session token and the key that it is bound to. */
export async function authenticateSession(
  tenancy: Tenancy,
  request: Incoming,
  excused: string[] = [],
): Promise<Principal> {
  const token = /^ST\$(.+)$/.exec(signatureParameters(request).keyId ?? '')?.[1];
  if (token === undefined) {
    throw notAuthenticated('the key id is no session token');
  }
  const currentDate = nowOn(tenancy.conditions);
  const { payload } = await jwtVerify(token, tenancy.signingKey.publicKey, { currentDate }).catch((error: Error) => {
    throw notAuthenticated(`the token does not verify: ${error.message}`);
  });
  const jwk = (typeof payload.jwk === 'string' ? JSON.parse(payload.jwk) : payload.jwk) as JsonWebKey;
  verifySignature(tenancy, request, createPublicKey({ key: jwk, format: 'jwk' }), excused);

  const principal = tenancy.sessions.get(payload.jti ?? '');
  if (!principal) {
    throw notAuthenticated('the session is not known');
  }
  return principal;
}

/** Accepts an administrator's API key or session, or else a job's session token. */
export async function authenticateAnyone(tenancy: Tenancy, request: Incoming): Promise<Principal | 'administrator'> {
  const key = tenancy.adminKeys.get(signatureParameters(request).keyId ?? '');
  if (!key) {
    return authenticateSession(tenancy, request);
  }
  verifySignature(tenancy, request, key);
  return 'administrator';
}

export function signatureParameters({ headers }: Incoming): Record<string, string | undefined> {
  const list = /^Signature (.*)$/.exec(headers.authorization ?? '')?.[1] ?? '';
  return Object.fromEntries([...list.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, value]));
}

/** `excused` names what this endpoint lets go unsigned: the body of an upload, or the host for an instance's token. */
export function verifySignature(tenancy: Tenancy, request: Incoming, key: KeyObject, excused: string[] = []): void {
  const { version, algorithm, headers = '', signature = '' } = signatureParameters(request);
  if (version !== '1' || algorithm !== 'rsa-sha256') {
    throw notAuthenticated('wrong signature version or algorithm');
  }

  const signed = headers.toLowerCase().split(' ');
  const dateHeader = signed.includes('x-date') ? 'x-date' : 'date';
  const signsBody = ['POST', 'PUT', 'PATCH'].includes(request.method);
  const required = [dateHeader, '(request-target)', 'host'];
  if (signsBody) {
    required.push(...BODY_HEADERS);
  }
  const unsigned = required.find((name) => !signed.includes(name) && !excused.includes(name));
  if (unsigned) {
    throw notAuthenticated(`${unsigned} is not signed`);
  }

  const skew = Date.parse(String(request.headers[dateHeader])) - nowOn(tenancy.conditions).getTime();
  if (!(Math.abs(skew) <= MAX_SKEW_MS)) {
    throw notAuthenticated('the date is more than 5 minutes off');
  }
  const digest = createHash('sha256').update(request.body).digest('base64');
  if (signed.includes('x-content-sha256') && request.headers['x-content-sha256'] !== digest) {
    throw notAuthenticated('the body is not the one that was signed');
  }
  const target = `${request.method.toLowerCase()} ${request.target}`;
  const text = signed.map((name) => `${name}: ${name === '(request-target)' ? target : request.headers[name]}`);
  if (!verify('sha256', Buffer.from(text.join('\n')), key, Buffer.from(signature, 'base64'))) {
    throw notAuthenticated('the signature does not verify');
  }
}
