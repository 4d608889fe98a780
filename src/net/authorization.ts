import { protect } from '../base/secrets.ts';

/** OCI wants the id and the secret as they are, not form-encoded as OAuth prescribes. */
export function basicAuthorization(user: string, password: string): string {
  return `Basic ${protect(Buffer.from(`${user}:${protect(password)}`).toString('base64'))}`;
}
