import { Failure } from '../base/failure.ts';
import { plural } from '../base/text.ts';
import type { Outcome, Reply } from './attempt.ts';
import { backoffMs } from './backoff.ts';
import { isTransientStatus } from './connection.ts';
import { dnsGraceMs, faultOfError, faultOfReply, hostNotFound, lastingFailure, type TransientFault } from './faults.ts';
import { plainProxyAdvice } from './proxy.ts';

/** The service may take such a refusal back by itself. */
export interface PassingRefusal {
  /** A call that knows several kinds names them, so that each has a grace of its own. */
  kind?: string;
  reason: string;
  /** Asking sooner is of no use. */
  leastWaitMs: number;
  /** After this long the refusal is taken to stay. */
  graceMs: number;
}

/** The rules are what a call knows about its own retries. */
export interface RetryRules {
  /** Names the other side in messages. */
  service: string;
  url: URL;
  /** A request that would do harm if it took effect twice sets this. Then only a rate limit is retried. */
  once?: boolean;
  passingRefusal?(reply: Reply): PassingRefusal | undefined;
  /** Returns the wait that a reply asks for, if the service has its own way to report a rate limit. */
  rateLimitMs?(reply: Reply): number | undefined;
  /** This is added to the failure if every answer was a 500. */
  adviceOn500?(): string;
}

/** This is the part of a task that its retries depend on. */
interface TaskLimits {
  seconds: number;
  remainingMs(): number;
  env: NodeJS.ProcessEnv;
}

type Verdict =
  | { kind: 'answered'; reply: Reply }
  | { kind: 'retry'; reason: string; waitMs: number }
  | { kind: 'fail'; failure: Failure };

/** With less time than this left, another attempt is not worth starting. */
const LAST_ATTEMPT_MS = 500;
/** An attempt that ends with less time than this left was ended by our own deadline. */
const CUT_SHORT_MS = 50;

/** Decides, after each attempt of one call, whether to return, to wait and try again, or to fail. */
export class RetryPolicy {
  private readonly rules: RetryRules;
  private readonly task: TaskLimits;
  private readonly faults: TransientFault[] = [];
  private tries = 0;
  /** This counts the call's own attempts and waits, and not those of its preparation. */
  private spentMs = 0;
  private readonly graceEndsAtMs = new Map<PassingRefusal['kind'], number>();
  private lastRefusal: Reply | undefined;

  constructor(rules: RetryRules, task: TaskLimits) {
    this.rules = rules;
    this.task = task;
  }

  classify(outcome: Outcome): Verdict {
    this.tries++;
    this.spentMs += outcome.elapsedMs;
    const verdict =
      outcome.kind === 'reply'
        ? this.classifyReply(outcome.reply)
        : this.classifyError(outcome.error, outcome.unreachedProxy);
    if (verdict.kind === 'retry') {
      this.spentMs += verdict.waitMs;
    }
    return verdict;
  }

  private classifyReply(reply: Reply): Verdict {
    const rateLimitMs = this.rules.rateLimitMs?.(reply);
    if (rateLimitMs !== undefined || isTransientStatus(reply.status)) {
      return this.waitOut(faultOfReply(reply, rateLimitMs));
    }
    const refusal = this.rules.passingRefusal?.(reply);
    return refusal ? this.classifyRefusal(reply, refusal) : { kind: 'answered', reply };
  }

  private classifyRefusal(reply: Reply, { kind, reason, leastWaitMs, graceMs }: PassingRefusal): Verdict {
    const endsAtMs = this.graceEndsAtMs.get(kind) ?? this.spentMs + graceMs;
    this.graceEndsAtMs.set(kind, endsAtMs);
    const leftMs = Math.min(endsAtMs - this.spentMs, this.spareMs());
    if (leastWaitMs >= leftMs) {
      return { kind: 'answered', reply };
    }
    this.lastRefusal = reply;
    const waitMs = Math.min(leastWaitMs + backoffMs(this.tries, 'outage'), leftMs);
    return { kind: 'retry', reason: `${this.rules.service}: ${reason}`, waitMs };
  }

  private classifyError(error: unknown, unreachedProxy: string | undefined): Verdict {
    const { url, once } = this.rules;
    const fault = faultOfError(error, unreachedProxy);
    const graceMs = dnsGraceMs(error, url);
    if (graceMs !== undefined) {
      const leftMs = Math.min(graceMs - this.spentMs, this.spareMs());
      if (once || leftMs <= 0) {
        return { kind: 'fail', failure: hostNotFound(error, url, this.task.env) };
      }
      return this.waitOut(fault, leftMs);
    }
    const earlier = this.task.remainingMs() <= CUT_SHORT_MS ? this.verdictOnEarlierAttempt() : undefined;
    if (earlier) {
      return earlier;
    }
    const failure = lastingFailure(error, url);
    return failure ? { kind: 'fail', failure } : this.waitOut(fault);
  }

  /** An attempt that our own deadline cut short says less than the one before it. */
  private verdictOnEarlierAttempt(): Verdict | undefined {
    if (this.lastRefusal) {
      return { kind: 'answered', reply: this.lastRefusal };
    }
    const fault = this.faults.at(-1);
    return fault && { kind: 'fail', failure: this.giveUp(fault) };
  }

  private waitOut(fault: TransientFault, longestWaitMs = this.spareMs()): Verdict {
    this.faults.push(fault);
    this.lastRefusal = undefined;
    if (fault.askedMs >= this.spareMs() || (this.rules.once && !fault.isRateLimit)) {
      return { kind: 'fail', failure: this.giveUp(fault) };
    }
    const waitMs = fault.askedMs + backoffMs(this.tries, fault.isRateLimit ? 'rate-limit' : 'outage');
    const who = fault.unreachedProxy ? `The proxy ${fault.unreachedProxy}` : this.rules.service;
    return { kind: 'retry', reason: `${who}: ${fault.text}`, waitMs: Math.min(waitMs, longestWaitMs) };
  }

  private spareMs(): number {
    return this.task.remainingMs() - LAST_ATTEMPT_MS;
  }

  private giveUp({ text, isRateLimit, unreachedProxy }: TransientFault): Failure {
    const { service, url } = this.rules;
    const attempts = plural(this.tries, 'attempt');
    if (unreachedProxy) {
      const remedy = `Check that it is running, and https_proxy; or list ${url.hostname} in NO_PROXY.`;
      return new Failure(
        'unavailable',
        `The proxy ${unreachedProxy} was not reached in ${attempts}: ${text}. ${remedy}`,
      );
    }
    const remedy = isRateLimit
      ? 'It is getting too many requests at once. Raise timeout, or start fewer jobs together.'
      : 'The service or the network is down, or a firewall blocks it. Try again, or raise timeout.';
    return new Failure(
      isRateLimit ? 'rate-limited' : 'unavailable',
      `${service} (${url.host}) gave no usable answer in ${attempts}, ` +
        `with a timeout of ${this.task.seconds} s: ${text}. ${remedy}${this.adviceOnAllFaults()}`,
    );
  }

  private adviceOnAllFaults(): string {
    const { url, adviceOn500 } = this.rules;
    const statuses = this.faults.flatMap(({ status }) => status ?? []);
    if (statuses.length === 0) {
      return plainProxyAdvice(url, this.task.env);
    }
    return adviceOn500 && statuses.every((status) => status === 500) ? ` ${adviceOn500()}` : '';
  }
}
