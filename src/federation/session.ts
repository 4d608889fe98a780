import { Failure } from '../base/failure.ts';
import { asString, asText, type JsonObject } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import { plural } from '../base/text.ts';
import type { Reply } from '../net/attempt.ts';
import { readJson, serverTime } from '../net/reply.ts';
import { readJwt } from './jwt.ts';
import type { SessionKey } from './key.ts';
import { DEFAULT_SESSION_MINUTES, type Settings, TENANCY_OCID } from './settings.ts';

export interface Session {
  tokenType: Settings['tokenType'];
  token: string;
  key: SessionKey;
  tenancy: string;
  region: string;
  /** The form is ISO 8601. */
  expiresAt: string;
  /** This is what was left of the token when it arrived, by the server's clock. */
  lifeSeconds: number;
  /** This is the JWT's subject, where the token repeats it. */
  name: string | undefined;
  /** This is the identity domain, where the token names it. */
  domainOcid: string | undefined;
  /** They have the names that a policy uses, such as ext_repository. */
  claims: Record<string, string>;
}

export function readSession(reply: Reply, settings: Settings, key: SessionKey): Session {
  const token = readJwt(asString(readJson(reply, 'The identity domain').token) ?? '');
  if (!token) {
    throw unusable('no session token');
  }

  const { claims } = token;
  const expiry = new Date(typeof claims.exp === 'number' ? claims.exp * 1000 : Number.NaN);
  const lifeSeconds = (expiry.getTime() - serverTime(reply)) / 1000;
  if (!(lifeSeconds > 0)) {
    throw unusable('a token that has no expiry, or is past it');
  }

  const tenancy = asString(claims.res_tenant) ?? asString(claims.tenant) ?? '';
  if (!TENANCY_OCID.test(tenancy)) {
    throw unusable('a token that names no tenancy');
  }
  if (settings.tenancy !== undefined && settings.tenancy !== tenancy) {
    throw new Failure(
      'tenancy-mismatch',
      `The token is for ${tenancy}, but tenancy is ${settings.tenancy}. ` +
        'domain-url points at a domain of another tenancy: correct one of the two.',
    );
  }
  return {
    tokenType: settings.tokenType,
    token: token.text,
    key,
    tenancy,
    region: settings.region,
    expiresAt: expiry.toISOString(),
    lifeSeconds,
    name: asString(claims.var_name),
    domainOcid: asString(claims['var_domain.id']),
    claims: propagatedClaims(claims),
  };
}

export function warnOfOtherLife(session: Session, { sessionMinutes, tokenType }: Settings, log: Log): void {
  const nothingAsked = tokenType === 'upst' && sessionMinutes === DEFAULT_SESSION_MINUTES;
  const minutes = Math.round(session.lifeSeconds / 60);
  if (nothingAsked || minutes === sessionMinutes) {
    return;
  }
  log.warn(
    `session-duration asks for ${plural(sessionMinutes, 'minute')}, but the token lasts ${minutes}` +
      `${tokenType === 'upst' ? ': the life of a UPST cannot be chosen' : ''}. It expires at ${session.expiresAt}.`,
  );
}

/** Sources differ on whether the token spells them ext_x or var_ext_x. */
export function propagatedClaims(claims: JsonObject): Record<string, string> {
  return Object.fromEntries(
    Object.entries(claims)
      .filter(([name]) => /^(var_)?ext_/.test(name))
      .map(([name, value]) => [name.replace(/^var_/, ''), asText(value)]),
  );
}

function unusable(what: string): Failure {
  return new Failure(
    'unexpected-reply',
    `The identity domain answered 200 with ${what}. Check that domain-url is an OCI identity domain.`,
  );
}
