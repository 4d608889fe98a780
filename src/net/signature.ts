import { createHash, sign } from 'node:crypto';
import type { Request } from './attempt.ts';

export interface SigningKey {
  keyId: string;
  privatePem: string;
}

const BODY_HEADERS = ['Content-Type', 'Content-Length', 'x-content-sha256'];

export function sessionKey(token: string, privatePem: string): SigningKey {
  return { keyId: `ST$${token}`, privatePem };
}

/**
 * This is the one request signer. It returns the request's headers with those that sign it. `signed` is what a GET
 * signs.
 */
export function signRequest(
  url: URL,
  { method, headers, body = '' }: Request,
  { keyId, privatePem }: SigningKey,
  signed = ['date', '(request-target)', 'host'],
): Request['headers'] {
  const hasBody = ['POST', 'PUT', 'PATCH'].includes(method);
  const ofBody = hasBody ? describeBody(body) : {};
  const all: Request['headers'] = { date: new Date().toUTCString(), ...ofBody, ...headers };
  const values: Request['headers'] = {
    ...all,
    host: url.host,
    '(request-target)': `${method.toLowerCase()} ${url.pathname}${url.search}`,
  };
  const names = hasBody ? [...signed, ...BODY_HEADERS] : signed;
  const text = names.map((name) => `${name.toLowerCase()}: ${values[name.toLowerCase()]}`).join('\n');
  const signature = sign('sha256', Buffer.from(text), privatePem).toString('base64');
  const parameters = `keyId="${keyId}",algorithm="rsa-sha256",headers="${names.join(' ')}",signature="${signature}"`;
  return { ...all, authorization: `Signature version="1",${parameters}` };
}

function describeBody(body: string): Request['headers'] {
  return {
    'content-type': 'application/json',
    'content-length': `${Buffer.byteLength(body)}`,
    'x-content-sha256': createHash('sha256').update(body).digest('base64'),
  };
}
