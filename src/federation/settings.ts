import { Failure } from '../base/failure.ts';
import { badInput, type Inputs, protectInput, readChoice, readLine, requireLine } from '../base/inputs.ts';
import { quote } from '../base/text.ts';
import { readDomainUrl } from './domain-url.ts';
import { parseSessionMinutes, parseTimeoutSeconds } from './duration.ts';
import { readRegion } from './region.ts';

export const DEFAULT_AUDIENCE = 'https://cloud.oracle.com';
export const DEFAULT_SESSION_MINUTES = 60;
export const TENANCY_OCID = /^ocid1\.tenancy\.[a-z0-9]+\.[a-z0-9.-]+$/;

/** What an exchange needs. Plain data, so that it can go down a pipe to the renewing process. */
export interface Settings {
  domainUrl: string;
  clientId: string;
  clientSecret: string;
  resType: string | undefined;
  region: string;
  sessionMinutes: number;
  audience: string;
  tokenType: 'rpst' | 'upst';
  tenancy: string | undefined;
  timeoutSeconds: number;
}

/** `secretRemedy` says how this front end is given a client secret. */
export function readSettings(inputs: Inputs, secretRemedy: string): Settings {
  // First, because a run that gets no secrets often lacks the other values too, and this names the cause.
  protectInput(inputs, 'client-secret');
  const clientSecret = readLine(inputs, 'client-secret');
  if (clientSecret === undefined) throw new Failure('secret-empty', `client-secret is empty. ${secretRemedy}`);

  const domainUrl = readDomainUrl(inputs);
  const clientId = readClientId(inputs, 'client-id');
  const region = readRegion(inputs, domainUrl);
  if (region === undefined) {
    throw badInput('region', 'is empty, and domain-url does not name one. Set it, for example to us-ashburn-1.');
  }
  return {
    domainUrl,
    clientId,
    clientSecret,
    resType: readLine(inputs, 'res-type'),
    region,
    sessionMinutes: parseSessionMinutes(readLine(inputs, 'session-duration') ?? `${DEFAULT_SESSION_MINUTES}`),
    audience: readLine(inputs, 'audience') ?? DEFAULT_AUDIENCE,
    tokenType: readChoice(inputs, 'token-type', ['rpst', 'upst']),
    tenancy: readTenancy(inputs),
    timeoutSeconds: readTimeout(inputs),
  };
}

export function readTimeout(inputs: Inputs): number {
  return parseTimeoutSeconds(readLine(inputs, 'timeout') ?? '2m');
}

export function readClientId(inputs: Inputs, name: string): string {
  const remedy = 'Give the "Client ID" of the confidential app';
  const clientId = requireLine(inputs, name, `${remedy}.`);
  if (clientId.includes(':')) throw badInput(name, `has a colon, as in id:secret. ${remedy} alone.`);
  if (/^ocid1\./i.test(clientId)) throw badInput(name, `is an OCID. ${remedy}.`);
  return clientId;
}

function readTenancy(inputs: Inputs): string | undefined {
  const tenancy = readLine(inputs, 'tenancy');
  if (tenancy !== undefined && !TENANCY_OCID.test(tenancy.toLowerCase())) {
    throw badInput('tenancy', `is ${quote(tenancy)}. Give the tenancy's OCID, which starts with ocid1.tenancy.`);
  }
  return tenancy?.toLowerCase();
}
