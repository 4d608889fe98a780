import { errnoOf } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import type { Outcome, Reply } from './attempt.ts';

/** These are the headers by which Oracle's and GitHub's support find a request. */
const REQUEST_ID_HEADERS = ['opc-request-id', 'x-oracle-dms-ecid', 'x-github-request-id'];

/**
 * Describes one attempt in one line. It leaves out the query, the other headers and the bodies, where secrets may be.
 */
export function describeRequest(method: string, url: URL, outcome: Outcome, tries: number): string {
  const status = outcome.kind === 'reply' ? `HTTP ${outcome.reply.status}` : errnoOf(outcome.error) || 'no reply';
  const line = `${method} ${url.origin}${url.pathname}: ${status} in ${Math.round(outcome.elapsedMs)} ms, attempt ${tries}`;
  const id = outcome.kind === 'reply' ? requestIdOf(outcome.reply) : undefined;
  return id === undefined ? line : `${line}, request id ${quote(id, 120)}`;
}

function requestIdOf({ headers }: Reply): string | string[] | undefined {
  return REQUEST_ID_HEADERS.map((name) => headers[name]).find(Boolean);
}
