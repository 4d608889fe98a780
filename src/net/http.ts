import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { Retry, retrying } from '../base/retry.ts';
import { exportedRunTag } from '../base/run-tag.ts';
import { startStopwatch } from '../base/stopwatch.ts';
import { quote } from '../base/text.ts';
import { attempt, type Outcome, type Reply, type ReplyLimits, type Request } from './attempt.ts';
import { openConnection } from './connection.ts';
import { describeRequest } from './debug-line.ts';
import { RetryPolicy, type RetryRules } from './retry-policy.ts';

/** A task holds what several calls share. */
export interface Task {
  /** The calls have this much time together. */
  seconds: number;
  remainingMs(): number;
  log: Log;
  /** The entry was started with these variables. They name the proxy, among other things. */
  env: NodeJS.ProcessEnv;
  /** This follows our name in the user agent, unless it is ''. */
  runTag: string;
}

interface TaskRequest extends Pick<Task, 'seconds' | 'log' | 'env'> {
  /** The default is the tag that an earlier login has exported. */
  runTag?: string;
}

export interface Call extends RetryRules {
  /** Runs before every attempt, so that tokens and signatures are fresh. */
  prepare(): Request | Promise<Request>;
  /** A caller that judges a redirect itself sets this. None is ever followed here. */
  returnsRedirects?: boolean;
  /** A service whose replies are larger and slower than most has limits of its own. */
  limits?: ReplyLimits | undefined;
}

const USUAL_LIMITS: ReplyLimits = { milliseconds: 10_000, bytes: 1024 * 1024 };

/** Two handshakes at once slow down the first, which is the one that everything waits for. */
const HEAD_START_MS = 30;

export function startTask({ seconds, log, env, runTag = exportedRunTag(env) }: TaskRequest): Task {
  const elapsedMs = startStopwatch();
  return { seconds, remainingMs: () => seconds * 1000 - elapsedMs(), log, env, runTag };
}

/**
 * This is the one HTTP function. It returns a success or a denial, retries what may pass, and throws a Failure for the
 * rest.
 */
export async function send(call: Call, task: Task): Promise<Reply> {
  const { service, url } = call;
  if (url.protocol !== 'https:') {
    throw new Failure('bad-input', `${service} has the address ${quote(url.origin)}. Give an https: address.`);
  }
  const policy = new RetryPolicy(call, task);
  return retrying(async (tries) => {
    const outcome = await prepareAndAttempt(call, task, tries);
    const verdict = policy.classify(outcome);
    if (verdict.kind === 'fail') {
      throw verdict.failure;
    }
    if (verdict.kind === 'answered') {
      return call.returnsRedirects ? verdict.reply : refuseRedirect(verdict.reply, service);
    }
    task.log.info(`${verdict.reason}. Trying again in ${(verdict.waitMs / 1000).toFixed(1)} s.`);
    return new Retry(verdict.waitMs);
  });
}

/** Connects during a slow preparation: for the exchange, that hides a handshake behind the OIDC call. */
async function prepareAndAttempt(call: Call, task: Task, tries: number): Promise<Outcome> {
  const { url } = call;
  const preparing = call.prepare();
  await Promise.race([preparing, sleep(HEAD_START_MS, undefined, { ref: false })]);
  const connection = openConnection(url, task.env);
  try {
    const request = await preparing;
    const headers = { 'user-agent': `oci-rpst-action ${task.runTag}`.trimEnd(), ...request.headers };
    const { milliseconds, bytes } = call.limits ?? USUAL_LIMITS;
    const limits = { milliseconds: Math.max(1, Math.min(milliseconds, task.remainingMs())), bytes };
    const outcome = await attempt(url, { ...request, headers }, connection, limits);
    task.log.debug(describeRequest(request.method, url, outcome, tries));
    return outcome;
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
