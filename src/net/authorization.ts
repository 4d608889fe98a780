import { sign } from 'node:crypto';
import { protect } from '../base/secrets.ts';

/** OCI wants the id and the secret as they are, not form-encoded as OAuth prescribes. */
export function basicAuthorization(user: string, password: string): string {
  return `Basic ${protect(Buffer.from(`${user}:${protect(password)}`).toString('base64'))}`;
}

/** The headers that make a GET to OCI count as coming from a session token's holder. */
export function signGet(url: URL, token: string, privateKeyPem: string): Record<string, string> {
  const date = new Date().toUTCString();
  const text = `date: ${date}\n(request-target): get ${url.pathname}${url.search}\nhost: ${url.host}`;
  const signature = sign('sha256', Buffer.from(text), privateKeyPem).toString('base64');
  return {
    date,
    authorization:
      `Signature version="1",keyId="ST$${token}",algorithm="rsa-sha256",` +
      `headers="date (request-target) host",signature="${signature}"`,
  };
}
