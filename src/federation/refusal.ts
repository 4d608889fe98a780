import { Failure, type FailureCode } from '../base/failure.ts';
import { asString } from '../base/json.ts';
import { quote } from '../base/text.ts';
import type { Reply } from '../net/attempt.ts';
import { clockSkew, describeStatus, readJson, serverTime } from '../net/reply.ts';
import type { Jwt } from './jwt.ts';
import type { Settings } from './settings.ts';

type Diagnosis = [code: FailureCode, advice: string];

/** Only texts that real domains are on record as sending. */
const KNOWN_REPLIES: [RegExp, ...Diagnosis][] = [
  [
    /is missing or invalid/i,
    'claims-rejected',
    "The trust's claimValidations do not match the JWT. Compare them with the claims below. The input audience sets the claim aud.",
  ],
  [
    /error fetching public key/i,
    'jwks-unreachable',
    "OCI could not fetch the issuer's keys. Check that the trust's publicKeyEndpoint is right (for GitHub, " +
      '<iss>/.well-known/jwks) and reachable from the internet. If it is, this is a passing outage: run again.',
  ],
  [
    /no rules matched/i,
    'user-not-mapped',
    'No impersonation rule of the trust matches. Compare it with sub below: newer repositories have ids in it. ' +
      "Remove any quotes around the rule's value.",
  ],
  [/not a service user/i, 'user-not-mapped', "The trust's rule maps to an ordinary user. Map it to a service user."],
  [
    /invalid_client/,
    'client-rejected',
    "OCI does not accept client-id and client-secret. Copy both from the app's page again: the secret may be " +
      'wrong or was rotated, or client-id is not its "Client ID". The app must be active, in this domain.',
  ],
];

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

/** OCI answers most mistakes alike, so this lays what was sent beside what came back. */
export function explainRefusal(reply: Reply, settings: Settings, jwt: Jwt): Failure {
  const body = readJson(reply, 'The identity domain');
  const text = [body.error, body.error_description ?? body.detail ?? body.message].filter(asString).join(': ');
  const [code, advice] = diagnose(text, reply, settings, jwt);

  const claims = SHOWN_CLAIMS.filter((name) => name in jwt.claims).map(
    (name) => `JWT ${name}: ${quote(jwt.claims[name])}`,
  );
  const sent =
    settings.tokenType === 'upst'
      ? 'a UPST request'
      : `res_type=${quote(settings.resType ?? jwt.claims.res_type)}, rpst_exp=${settings.sessionMinutes}`;
  const skew = clockSkew(reply);
  const details = [
    `OCI refused the exchange (${describeStatus(reply, asString(body.ecid))}): ${quote(text)}`,
    // OCI judges the client first, so the rest was not looked at.
    ...(code === 'client-rejected' ? [] : [`Sent: ${sent}`, ...claims]),
    ...(skew ? [`Also [${skew.code}]: ${skew.message}`] : []),
  ];
  return new Failure(code, advice, { details });
}

function diagnose(text: string, reply: Reply, settings: Settings, jwt: Jwt): Diagnosis {
  // By the server's clock: ours may be the one that is wrong.
  const expiredSeconds = Math.round(serverTime(reply) / 1000 - Number(jwt.claims.exp));
  if (expiredSeconds >= 0) {
    return [
      'oidc-token-expired',
      `The OIDC token expired ${expiredSeconds} s ago. Get a new one right before the login.`,
    ];
  }
  const isInstance = settings.clientAuth !== 'secret';
  const known = KNOWN_REPLIES.find(([pattern]) => pattern.test(text));
  if (known && !(isInstance && known[1] === 'client-rejected')) {
    return [known[1], known[2]];
  }
  if (reply.status === 404 || reply.status === 405) {
    return [
      'exchange-refused',
      'The server at domain-url has no token endpoint. Check that it is the Domain URL of an identity domain.',
    ];
  }
  const causes = [
    ...(isInstance ? ["the instance's dynamic group lacks {GET_RPST}"] : []),
    ...(settings.tokenType === 'rpst'
      ? ["res-type is not exactly the trust's impersonatingResource", 'the trust is for UPSTs']
      : ['the trust is for RPSTs']),
    'no active trust has this iss',
    isInstance ? 'the trust lists oauthClients' : "the trust's oauthClients lacks client-id",
    ...(settings.tokenType === 'rpst' && settings.sessionMinutes < 20 ? ['session-duration is under 20m'] : []),
  ];
  return [
    'exchange-refused',
    `OCI does not say why it refused. The likeliest causes are: ${causes.join('; ')}. "oci-rpst check" tests the trust.`,
  ];
}
