import { badInput } from '../base/inputs.ts';
import type { Log } from '../base/log.ts';
import type { Reply, Request } from '../net/attempt.ts';
import { type Call, send, type Task } from '../net/http.ts';
import { clockSkew } from '../net/reply.ts';
import { clientProof } from './client-proof.ts';
import type { Jwt } from './jwt.ts';
import type { SessionKey } from './key.ts';
import type { JwtSource } from './oidc.ts';
import { adviceOn500, explainRefusal, findPassingRefusal } from './refusal.ts';
import { warnOfMisspeltRegion } from './region.ts';
import { readSession, type Session, warnOfOtherLife } from './session.ts';
import type { Settings } from './settings.ts';

export interface Exchange {
  settings: Settings;
  jwtSource: JwtSource;
  key: Promise<SessionKey>;
}

/** Trades a JWT and a public key for a session token. It writes nothing. */
export async function exchange({ settings, jwtSource, key }: Exchange, task: Task): Promise<Session> {
  const url = new URL('/oauth2/v1/token', settings.domainUrl);
  // A later attempt may carry a newer JWT, and a refusal is explained by the one that it answers.
  let sent!: Jwt;
  const prepare = async (): Promise<Request> => {
    const [jwt, { publicBase64 }, prove] = await Promise.all([jwtSource(task), key, clientProof(settings, task)]);
    sent = jwt;
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: exchangeForm(settings, jwt, publicBase64).toString(),
    };
    return { ...request, headers: prove(url, request) };
  };
  const call: Call = {
    service: 'The identity domain',
    url,
    prepare,
    passingRefusal: (refusal) => findPassingRefusal(refusal, sent),
    adviceOn500: () => adviceOn500(sent),
  };
  const reply = await send(call, task);
  if (reply.status !== 200) {
    throw explainRefusal(reply, settings, sent);
  }

  const session = readSession(reply, settings, await key);
  warnOfClockSkew(reply, task.log);
  warnOfMisspeltRegion(settings.region, task.log);
  warnOfOtherLife(session, settings, task.log);
  warnOfUnusedSettings(settings, task.log);
  return session;
}

function exchangeForm(settings: Settings, jwt: Jwt, publicKey: string): URLSearchParams {
  const form = new URLSearchParams({
    grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
    requested_token_type: `urn:oci:token-type:oci-${settings.tokenType}`,
    subject_token: jwt.text,
    subject_token_type: 'jwt',
    public_key: publicKey,
  });
  if (settings.tokenType === 'upst') {
    return form;
  }

  if (settings.resType !== undefined) {
    form.set('res_type', settings.resType);
  } else if (jwt.claims.res_type === undefined) {
    throw badInput(
      'res-type',
      "is empty, and the JWT has no res_type claim. Set it to the trust's impersonatingResource.",
    );
  }
  form.set('rpst_exp', String(settings.sessionMinutes));
  return form;
}

function warnOfClockSkew(reply: Reply, log: Log): void {
  const skew = clockSkew(reply);
  if (skew) {
    log.warn(`[${skew.code}] ${skew.message}`);
  }
}

function warnOfUnusedSettings(settings: Settings, log: Log): void {
  if (settings.tokenType === 'upst' && settings.resType) {
    log.info('res-type has no effect on a UPST.');
  }
  if (settings.clientAuth !== 'secret' && (settings.clientId || settings.clientSecret)) {
    log.warn('client-id and client-secret have no effect with an instance principal. Remove them.');
  }
}
