import { Failure } from '../base/failure.ts';
import { type JsonObject, parseObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import type { Reply } from './attempt.ts';

const MAX_SKEW_MS = 5 * 60_000;

export function isHtml({ body }: Reply): boolean {
  return body.trimStart().startsWith('<');
}

/** Returns the reply's JSON object. Anything else means that some other server answered. */
export function readJson(reply: Reply, service: string): JsonObject {
  const json = parseObject(reply.body.trim());
  if (json) {
    return json;
  }
  // Of a page only the title is shown, and of a success nothing: it may hold a token that is not masked yet.
  const title = /<title>([^<]*)<\/title>/i.exec(reply.body)?.[1];
  const content = isHtml(reply)
    ? `an HTML page${title ? ` titled ${quote(title, 80)}` : ''}`
    : `something else${reply.status >= 400 ? ` (${quote(reply.body.trim(), 120)})` : ''}`;
  throw new Failure(
    'unexpected-reply',
    `${service} answered ${reply.status} with ${content} in place of JSON. ` +
      'The address is wrong, or a proxy, firewall or sign-in page answered in its place. Check both.',
  );
}

/** Returns the time on the server's clock when it replied, in milliseconds, or ours if it did not say. */
export function serverTime(reply: Reply): number {
  return Date.parse(reply.headers.date ?? '') || Date.now();
}

/** Returns a failure if our clock is so far off that OCI would refuse the requests that we sign. */
export function clockSkew(reply: Reply): Failure | undefined {
  const skew = Date.now() - serverTime(reply);
  if (Math.abs(skew) <= MAX_SKEW_MS) {
    return undefined;
  }
  return new Failure(
    'clock-skew',
    `This machine's clock is ${Math.round(Math.abs(skew) / 60_000)} minutes ${skew > 0 ? 'ahead of' : 'behind'} ` +
      "the server's. OCI answers 401 to requests signed more than 5 minutes off. Synchronise the clock.",
  );
}

/** Returns the status, and the id by which Oracle's support finds the request. */
export function describeStatus({ status, headers }: Reply, ecid: unknown = headers['x-oracle-dms-ecid']): string {
  return `HTTP ${status}${ecid ? `, ECID ${quote(ecid, 100)}` : ''}`;
}
