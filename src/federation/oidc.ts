import { Failure } from '../base/failure.ts';
import { badInput } from '../base/inputs.ts';
import { asString } from '../base/json.ts';
import { protect } from '../base/secrets.ts';
import { quote } from '../base/text.ts';
import { send, type Task } from '../net/http.ts';
import { isHtml, readJson } from '../net/reply.ts';
import { type Jwt, readJwt } from './jwt.ts';
import { findPastingMistake } from './pasting-mistakes.ts';

/** Gives a JWT that is good for one more attempt at the exchange. */
export type JwtSource = (task: Task) => Promise<Jwt>;

export interface GitHubEndpoint {
  url: string;
  requestToken: string;
}

const SERVICE = "GitHub's OIDC endpoint";
const NEAR_EXPIRY_SECONDS = 60;

export function findGitHubEndpoint(env: NodeJS.ProcessEnv): GitHubEndpoint | undefined {
  const url = env.ACTIONS_ID_TOKEN_REQUEST_URL ?? '';
  const requestToken = protect(env.ACTIONS_ID_TOKEN_REQUEST_TOKEN ?? '');
  return URL.canParse(url) && requestToken ? { url, requestToken } : undefined;
}

/** Asks GitHub once, and again whenever the JWT nears its expiry. */
export function gitHubJwtSource(endpoint: GitHubEndpoint, audience: string): JwtSource {
  let jwt: Jwt | undefined;
  let staleAt = 0;
  return async (task) => {
    if (jwt === undefined || Date.now() >= staleAt) {
      jwt = await requestJwt(endpoint, audience, task);
      // Its life is counted from now, and not read off exp, so that a wrong clock does not matter.
      const life = Number(jwt.claims.exp) - Number(jwt.claims.iat) || 0;
      staleAt = Date.now() + (life - NEAR_EXPIRY_SECONDS) * 1000;
    }
    return jwt;
  };
}

/** Reads a JWT that the user supplied. Terminals and mail wrap long lines, so white space inside is dropped. */
export function parseGivenJwt(text: string, name: string): Jwt {
  const jwt = readJwt(protect(text).replace(/\s+/g, ''));
  if (jwt) {
    return jwt;
  }
  const mistake = findPastingMistake(text.replace(/\s*\n\s*/g, ''));
  throw badInput(
    name,
    `does not hold a JWT (three base64url parts joined by dots). ${mistake ? `It ${mistake}` : 'Give the token alone.'}`,
  );
}

export async function requestJwt(endpoint: GitHubEndpoint, audience: string, task: Task): Promise<Jwt> {
  const url = new URL(endpoint.url);
  url.search += `${url.search ? '&' : ''}audience=${encodeURIComponent(audience)}`;
  const headers = { authorization: `Bearer ${endpoint.requestToken}` };
  const reply = await send({ service: SERVICE, url, prepare: () => ({ method: 'GET', headers }) }, task);

  if (reply.status !== 200 && !isHtml(reply)) {
    throw new Failure(
      'oidc-refused',
      `${SERVICE} answered ${reply.status}: ${quote(reply.body.trim())}. The job's request token has expired, ` +
        'or may not have this audience. Check "id-token: write" and audience, then run the job again.',
    );
  }
  const jwt = readJwt(asString(readJson(reply, SERVICE).value) ?? '');
  if (jwt) {
    return jwt;
  }
  throw new Failure('unexpected-reply', `${SERVICE} answered without a JWT. Run the job again.`);
}
