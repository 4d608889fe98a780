import { Failure } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { exportedRunTag } from '../base/run-tag.ts';
import { plural, quote } from '../base/text.ts';
import { attempt, type Reply, type ReplyLimits, type Request } from './attempt.ts';
import { isTransientStatus, openConnection } from './connection.ts';
import { plainProxyAdvice } from './proxy.ts';
import { backoffMs, describeFault, dnsGraceMs, lastingFailure, type TransientFault } from './retry.ts';

/** The time that all the calls of one task share, and where their retries are reported. */
export interface Task {
  seconds: number;
  remainingMs(): number;
  log: Log;
  /** Appended to the user agent; '' for none. */
  runTag: string;
}

export interface Call {
  /** Names the other side in messages. */
  service: string;
  url: URL;
  /** Runs before every attempt, so that tokens and signatures are fresh. */
  prepare(): Request | Promise<Request>;
  /** For a request that would do harm if it took effect twice: only a 429 is retried. */
  once?: boolean;
  /** Added to the failure if every answer was a 500. */
  adviceOn500?: () => string;
  /** For a service whose replies are larger and slower than most. */
  limits?: ReplyLimits | undefined;
}

const USUAL_LIMITS: ReplyLimits = { milliseconds: 10_000, bytes: 1024 * 1024 };
/** With less time than this left, another attempt is not worth starting. */
const LAST_ATTEMPT_MS = 500;

/** Two handshakes at once slow down the first, which is the one that everything waits for. */
const HEAD_START_MS = 30;

export function startTask(seconds: number, log: Log, runTag = exportedRunTag()): Task {
  const start = process.uptime();
  return { seconds, remainingMs: () => (start + seconds - process.uptime()) * 1000, log, runTag };
}

/** The one HTTP function. Returns a success or a denial; retries what may pass; throws a Failure for the rest. */
export async function send(call: Call, task: Task): Promise<Reply> {
  const { service, url } = call;
  if (url.protocol !== 'https:') {
    throw new Failure('bad-input', `${service} has the address ${quote(url.origin)}. Give an https: address.`);
  }
  const startMs = task.remainingMs();
  let fault: TransientFault | undefined;
  const statuses = new Set<number>();

  for (let tries = 1; ; tries++) {
    const outcome = await prepareAndAttempt(call, task);
    const spareMs = task.remainingMs() - LAST_ATTEMPT_MS;
    const graceMs = 'error' in outcome ? dnsGraceMs(outcome.error, url, startMs - task.remainingMs()) : Infinity;
    if ('error' in outcome) {
      // An attempt that our own deadline cut short says less than the one before it.
      const wasCut = graceMs === Infinity && task.remainingMs() <= LAST_ATTEMPT_MS / 10;
      if (fault && wasCut) {
        throw retriesExhausted(call, task, tries, fault, statuses);
      }
      const isLast = spareMs <= 0 || call.once;
      const lasting = lastingFailure(outcome.error, url, isLast && graceMs < Infinity ? 0 : graceMs);
      if (lasting) {
        throw lasting;
      }
    } else if (!isTransientStatus(outcome.status)) {
      return refuseRedirect(outcome, service);
    } else {
      statuses.add(outcome.status);
    }
    fault = describeFault(outcome);

    if (fault.askedMs >= spareMs || (call.once && !fault.rateLimited)) {
      throw retriesExhausted(call, task, tries, fault, statuses);
    }
    const waitMs = Math.min(fault.askedMs + backoffMs(tries, fault.rateLimited), spareMs, graceMs);
    const who = fault.proxy ? `The proxy ${fault.proxy}` : service;
    task.log.info(`${who}: ${fault.text}. Trying again in ${(waitMs / 1000).toFixed(1)} s.`);
    await sleep(waitMs);
  }
}

function retriesExhausted(
  call: Call,
  task: Task,
  tries: number,
  fault: TransientFault,
  statuses: Set<number>,
): Failure {
  const { service, url, adviceOn500 } = call;
  const { text, rateLimited, proxy } = fault;
  if (proxy) {
    const remedy = `Check that it is running, and https_proxy; or list ${url.hostname} in NO_PROXY.`;
    return new Failure(
      'unavailable',
      `The proxy ${proxy} was not reached in ${plural(tries, 'attempt')}: ${text}. ${remedy}`,
    );
  }
  const remedy = rateLimited
    ? 'OCI is getting too many requests at once. Raise timeout, or start fewer jobs together.'
    : 'The service or the network is down, or a firewall blocks it. Try again, or raise timeout.';
  const only500 = statuses.size === 1 && statuses.has(500);
  const onStatus = only500 && adviceOn500 ? ` ${adviceOn500()}` : '';
  const more = statuses.size === 0 ? plainProxyAdvice(url) : onStatus;
  return new Failure(
    rateLimited ? 'rate-limited' : 'unavailable',
    `${service} (${url.host}) gave no usable answer in ${plural(tries, 'attempt')}, ` +
      `with a timeout of ${task.seconds} s: ${text}. ${remedy}${more}`,
  );
}

/** Connects during a slow preparation: for the exchange, that hides a handshake behind the OIDC call. */
async function prepareAndAttempt(call: Call, task: Task): Promise<Reply | { error: unknown }> {
  const preparing = call.prepare();
  await Promise.race([preparing, new Promise((resolve) => setTimeout(resolve, HEAD_START_MS).unref())]);
  const connection = openConnection(call.url);
  try {
    const request = await preparing;
    const headers = { 'user-agent': `oci-rpst-action ${task.runTag}`.trimEnd(), ...request.headers };
    const { milliseconds, bytes } = call.limits ?? USUAL_LIMITS;
    const limits = { milliseconds: Math.max(1, Math.min(milliseconds, task.remainingMs())), bytes };
    return await attempt(call.url, { ...request, headers }, connection, limits).catch((error: unknown) => ({ error }));
  } finally {
    connection.close();
  }
}

function refuseRedirect(reply: Reply, service: string): Reply {
  if (reply.status < 300 || reply.status >= 400) {
    return reply;
  }
  throw new Failure(
    'redirect-refused',
    `${service} answered ${reply.status}, a redirect to ${quote(reply.headers.location?.split('?')[0] ?? '')}. ` +
      'Credentials are never sent on to another address. Give the final address itself.',
  );
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
