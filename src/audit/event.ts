// This turns one of Audit's events into a row. An event can hold a live session token, so only the fields named here
// are taken, and anything in them that looks like a token is cut out.
import { asString, asText, isObject, type JsonObject } from '../base/json.ts';
import { findRunTag, type GitHubRun } from '../base/run-tag.ts';
import { claimsOf } from '../federation/jwt.ts';
import { propagatedClaims } from '../federation/session.ts';

/** This is what OCI itself has signed about a job. */
export interface TokenClaims {
  subject: string | undefined;
  claims: Record<string, string>;
}

/** This is also the shape of a call in `audit --json`. */
export interface AuditedCall {
  time: string;
  action: string;
  resource: string;
  compartment: string;
  region: string;
  status: string;
  /** OCI answers 404 both for what is not allowed and for what does not exist. */
  isDenied: boolean;
  principalId: string;
  principalName: string | undefined;
  authType: string;
  /** Only the event of a write holds a federated job's session token. */
  token: TokenClaims | undefined;
  /** The caller chose this tag itself, so it proves nothing. */
  tag: GitHubRun | undefined;
}

/** This is the part of a call that tells whose it is. */
export type Caller = Pick<AuditedCall, 'authType' | 'principalId' | 'token' | 'tag'>;

/** A phase says which of a long operation's two events this is. */
export interface Phase {
  name: 'begin' | 'end';
  /** Both events have the same value here. */
  operation: string;
}

/** A call gets this time if its event has none that can be read. */
export const UNKNOWN_TIME = new Date(0).toISOString();

const DENIED_STATUSES = ['401', '403', '404'];
const PHASE_SUFFIX = /\.(begin|end)$/i;
const JWT = /[\w-]+\.eyJ[\w-]+\.[\w-]+/;

export function readEvent(event: JsonObject, region: string): AuditedCall {
  const data = objectIn(event.data);
  const identity = objectIn(data.identity);
  const request = objectIn(data.request);
  const response = objectIn(data.response);
  const text = (value: unknown): string => withoutTokens(asText(value ?? ''));
  const status = text(response.status);
  return {
    time: new Date(Date.parse(text(event.eventTime)) || 0).toISOString(),
    action: text(data.eventName || event.eventType).replace(PHASE_SUFFIX, ''),
    resource: text(data.resourceName || data.resourceId || request.path),
    compartment: text(data.compartmentName || data.compartmentId),
    region,
    status,
    isDenied: DENIED_STATUSES.includes(status),
    principalId: text(identity.principalId),
    principalName: text(identity.principalName) || undefined,
    authType: text(identity.authType),
    token: identity.authType === 'resource' ? claimsIn(asText(identity.credentials ?? '')) : undefined,
    tag: findRunTag(text(identity.userAgent)),
  };
}

export function readPhase(event: JsonObject): Phase | undefined {
  const type = asText(event.eventType ?? '').toLowerCase();
  const groupingId = asString(objectIn(event.data).eventGroupingId);
  if (groupingId === undefined || !PHASE_SUFFIX.test(type)) {
    return undefined;
  }
  return {
    name: type.endsWith('.end') ? 'end' : 'begin',
    operation: `${groupingId} ${type.replace(PHASE_SUFFIX, '')}`,
  };
}

export function oldestFirst(calls: AuditedCall[]): AuditedCall[] {
  return calls.toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time));
}

/** It also cuts a token that was itself cut short. A JWT's header and payload each start with "eyJ". */
export function withoutTokens(text: string): string {
  return text.replace(/eyJ[\w=-]{8,}[\w.=-]*/g, '***');
}

function objectIn(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** Functions and other resource principals have session tokens too, but only a federated one has propagated claims. */
function claimsIn(credentials: string): TokenClaims | undefined {
  const payload = claimsOf(JWT.exec(credentials)?.[0] ?? '');
  const claims = Object.entries(propagatedClaims(payload)).map(([name, value]) => [name, withoutTokens(value)]);
  const subject = asString(payload.var_name);
  if (claims.length === 0 && !('var_domain.id' in payload)) {
    return undefined;
  }
  return { subject: subject && withoutTokens(subject), claims: Object.fromEntries(claims) };
}
