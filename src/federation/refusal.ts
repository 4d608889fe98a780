import { Failure, type FailureCode } from '../base/failure.ts';
import { asString, type JsonObject, parseObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import type { Reply } from '../net/attempt.ts';
import { clockSkew, describeStatus, readJson, serverTime } from '../net/reply.ts';
import type { PassingRefusal } from '../net/retry-policy.ts';
import type { Jwt } from './jwt.ts';
import { findClientMistake, findPastingMistake } from './pasting-mistakes.ts';
import type { Settings } from './settings.ts';

interface Diagnosis {
  code: FailureCode;
  advice: string;
}

const KEYS_NOT_FETCHED = /error fetching public key/i;
const CLIENT_REJECTED = /invalid_client/;

/** This lists only texts that real domains are on record as sending. */
const KNOWN_REPLIES: (Diagnosis & { pattern: RegExp })[] = [
  {
    pattern: /is missing or invalid/i,
    code: 'claims-rejected',
    advice:
      "The trust's claimValidations do not match the JWT. Compare them with the claims below. The input audience sets the claim aud.",
  },
  {
    pattern: KEYS_NOT_FETCHED,
    code: 'jwks-unreachable',
    advice:
      "OCI could not fetch the issuer's keys. Check that the trust's publicKeyEndpoint is right (for GitHub, " +
      '<iss>/.well-known/jwks) and reachable from the internet. If it is, the issuer has an outage: run again.',
  },
  {
    pattern: /no rules matched/i,
    code: 'user-not-mapped',
    advice:
      'No impersonation rule of the trust matches. Compare it with sub below: newer repositories have ids in it. ' +
      "Remove any quotes around the rule's value.",
  },
  {
    pattern: /not a service user/i,
    code: 'user-not-mapped',
    advice: "The trust's rule maps to an ordinary user. Map it to a service user.",
  },
];

/** A refusal that may pass is borne for this long. A wrong address of the keys is named after that. */
const KEYS_GRACE_MS = 15_000;
const EARLY_JWT_GRACE_MS = 60_000;

const SHOWN_CLAIMS = [
  'iss',
  'aud',
  'sub',
  'repository',
  'repository_id',
  'repository_owner_id',
  'environment',
  'ref',
  'workflow_ref',
  'job_workflow_ref',
  'event_name',
];

/** Recognises the two refusals that OCI takes back without anyone's help. Every other one fails at once. */
export function findPassingRefusal(reply: Reply, jwt: Jwt): PassingRefusal | undefined {
  const text = errorText(parseObject(reply.body.trim()) ?? {});
  if (![400, 401].includes(reply.status) || CLIENT_REJECTED.test(text)) {
    return undefined;
  }
  if (KEYS_NOT_FETCHED.test(text)) {
    return { kind: 'keys', reason: "it could not fetch the issuer's keys", leastWaitMs: 0, graceMs: KEYS_GRACE_MS };
  }
  const earlySeconds = secondsUntilValid(jwt, reply);
  if (earlySeconds === undefined) {
    return undefined;
  }
  const reason = 'by its clock, the OIDC token is not valid yet';
  return { kind: 'early-jwt', reason, leastWaitMs: earlySeconds * 1000, graceMs: EARLY_JWT_GRACE_MS };
}

/** Returns undefined if the JWT was surely valid when the server judged it. */
function secondsUntilValid({ claims }: Jwt, reply: Reply): number | undefined {
  const now = Math.floor(serverTime(reply) / 1000);
  // The server's clock may have ticked between its verdict and its reply, so a JWT from this second counts too.
  const waits = [Number(claims.nbf) - now].filter((seconds) => seconds >= 0);
  if (Number(claims.iat) > now) {
    waits.push(Number(claims.iat) - now);
  }
  return waits.length > 0 ? Math.max(...waits) : undefined;
}

function errorText(body: JsonObject): string {
  return [body.error, body.error_description ?? body.detail ?? body.message].filter(asString).join(': ');
}

/** OCI answers most mistakes alike, so this lays what was sent beside what came back. */
export function explainRefusal(reply: Reply, settings: Settings, jwt: Jwt): Failure {
  const body = readJson(reply, 'The identity domain');
  const text = errorText(body);
  const { code, advice } = diagnose(text, reply, settings, jwt);

  const details = [`OCI refused the exchange (${describeStatus(reply, asString(body.ecid))}): ${quote(text)}`];
  // OCI judges the client first, and if it refuses that, it has not looked at the rest.
  if (code !== 'client-rejected') {
    details.push(...describeSent(settings, jwt));
  }
  const skew = clockSkew(reply);
  if (skew) {
    details.push(`Also [${skew.code}]: ${skew.message}`);
  }
  return new Failure(code, advice, { details });
}

function describeSent({ tokenType, resType, sessionMinutes }: Settings, { claims }: Jwt): string[] {
  const request =
    tokenType === 'upst'
      ? 'a UPST request'
      : `res_type=${quote(resType ?? claims.res_type)}, rpst_exp=${sessionMinutes}`;
  const shown = SHOWN_CLAIMS.filter((name) => name in claims);
  return [`Sent: ${request}`, ...shown.map((name) => `JWT ${name}: ${quote(claims[name])}`)];
}

export function adviceOn500({ claims }: Jwt): string {
  return (
    'A domain is also reported to answer 500 when the JWT fails the test that the trust sets with clientClaimName ' +
    `and clientClaimValues. If your trust has one, compare it with the job's claims; its sub is ${quote(claims.sub)}.`
  );
}

function diagnose(text: string, reply: Reply, settings: Settings, jwt: Jwt): Diagnosis {
  // The server's clock decides, because ours may be the one that is wrong.
  const expiredSeconds = Math.round(serverTime(reply) / 1000 - Number(jwt.claims.exp));
  if (expiredSeconds >= 0) {
    const advice = `The OIDC token expired ${expiredSeconds} s ago. Get a new one right before the login.`;
    return { code: 'oidc-token-expired', advice };
  }
  if (settings.clientAuth === 'secret' && CLIENT_REJECTED.test(text)) {
    return { code: 'client-rejected', advice: adviceOnClient(settings) };
  }
  if (reply.status === 404 || reply.status === 405) {
    const advice =
      'The server at domain-url has no token endpoint. Check that it is the Domain URL of an identity domain.';
    return { code: 'exchange-refused', advice };
  }
  const known = KNOWN_REPLIES.find(({ pattern }) => pattern.test(text));
  if (known) {
    return known;
  }
  const earlySeconds = secondsUntilValid(jwt, reply);
  if (earlySeconds) {
    const advice =
      `By the domain's clock, the OIDC token becomes valid only in ${earlySeconds} s. ` +
      "Synchronise the clock of the token's issuer, or raise timeout if that is only seconds.";
    return { code: 'clock-skew', advice };
  }
  return { code: 'exchange-refused', advice: adviceOnUnknownRefusal(settings) };
}

function adviceOnUnknownRefusal(settings: Settings): string {
  const causes = likelyCauses(settings).join('; ');
  const advice = `OCI does not say why it refused. The likeliest causes are: ${causes}. "oci-rpst check" tests the trust.`;
  const mistake = settings.tokenType === 'rpst' && findPastingMistake(settings.resType ?? '');
  return mistake ? `${advice} Note that res-type ${mistake}` : advice;
}

function adviceOnClient({ clientId, clientSecret }: Settings): string {
  const advice =
    findClientMistake(clientId, clientSecret) ??
    "Copy both from the app's page again: the secret may be wrong or was rotated, or client-id is not its " +
      '"Client ID". The app must be active, in this domain.';
  return `OCI does not accept client-id and client-secret. ${advice}`;
}

function likelyCauses({ clientAuth, tokenType, sessionMinutes }: Settings): string[] {
  const isInstance = clientAuth === 'instance-principal';
  const isRpst = tokenType === 'rpst';
  const causes = [
    isInstance && "the instance's dynamic group lacks {GET_RPST}",
    isRpst && "res-type is not exactly the trust's impersonatingResource",
    isRpst ? 'the trust is for UPSTs' : 'the trust is for RPSTs',
    'no active trust has this iss',
    isInstance ? 'the trust lists oauthClients' : "the trust's oauthClients lacks client-id",
    isRpst && sessionMinutes < 20 && 'session-duration is under 20m',
  ];
  return causes.filter((cause) => cause !== false);
}
