import { Refusal } from './server.ts';
import { randomId } from './tenancy.ts';

export function oauthError(status: number, error: string, description: string): Refusal {
  const ecid = randomId();
  return new Refusal({
    status,
    headers: { 'x-oracle-dms-ecid': ecid },
    body: { error, error_description: description, ecid },
  });
}

/** Makes a refusal for a case whose real text is not known. The product must never match on these. */
export function invented(status: number, description: string): Refusal {
  return oauthError(status, 'invalid_request', `Sandbox, invented text: ${description}`);
}

export function invalidParameters(): Refusal {
  return oauthError(400, 'invalid_request', 'The request contains invalid or missing parameters or duplicate values.');
}
