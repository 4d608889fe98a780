import { Failure } from '../../base/failure.ts';
import { asString } from '../../base/json.ts';
import { protect } from '../../base/secrets.ts';
import { quote } from '../../base/text.ts';
import type { Session } from '../../federation/session.ts';
import type { Request } from '../../net/attempt.ts';
import { send, type Task } from '../../net/http.ts';
import { clockSkew, isHtml, readJson } from '../../net/reply.ts';
import { sessionKey, signRequest } from '../../net/signature.ts';

/** Asks one registry host for a short-lived password. */
export async function requestRegistryToken(host: string, session: Session, task: Task): Promise<string> {
  const service = `The registry ${host}`;
  const url = new URL(`https://${host}/20180419/docker/token`);
  const key = sessionKey(session.token, session.key.privatePem);
  const prepare = (): Request => ({ method: 'GET', headers: signRequest(url, { method: 'GET', headers: {} }, key) });
  const reply = await send({ service, url, prepare }, task);

  if (reply.status !== 200 && !isHtml(reply)) {
    throw (
      clockSkew(reply) ??
      new Failure(
        'registry-refused',
        `${service} gave no token (HTTP ${reply.status}): ${quote(reply.body.trim())}. Check that it is an OCI registry ` +
          'in a region of this tenancy. If the registry does not accept RPSTs, log in with token-type upst.',
      )
    );
  }
  const token = protect(asString(readJson(reply, service).token) ?? '');
  if (/^[!-~]+$/.test(token)) {
    return token;
  }
  throw new Failure('unexpected-reply', `${service} answered without a token. Check that it is an OCI registry.`);
}
