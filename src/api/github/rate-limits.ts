// This keeps to GitHub's rate limits, as its documentation states them. Going on while limited risks a ban.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Reply } from '../../net/attempt.ts';
import { retryAfterMs } from '../../net/faults.ts';
import { serverTime } from '../../net/reply.ts';

/** This is what is left of the requests that a user has each hour. */
export interface Quota {
  limit: number;
  remaining: number;
  /** The time is on our own clock, in epoch milliseconds. */
  resetsAt: number;
}

export const WRITE_GAP_MS = 1_000;
const MINUTE_MS = 60_000;
/** GitHub allows an endpoint 900 points a minute. A read costs one, and writes are spaced too far apart to matter. */
const READS_A_MINUTE = 800;

const REPOSITORY = /^repos\/[^/]+\/[^/]+/;
const NAME_OR_ID = /(?<=environments\/|repositories\/)[^/]+/;
const QUERY = /\?.*/;

export function quotaIn(reply: Reply): Quota | undefined {
  const header = (name: string): number => Number(reply.headers[`x-ratelimit-${name}`] ?? Number.NaN);
  const resetsAt = Date.now() + header('reset') * 1000 - serverTime(reply);
  const quota = { limit: header('limit'), remaining: header('remaining'), resetsAt };
  return Object.values(quota).some(Number.isNaN) ? undefined : quota;
}

/** Returns the wait that a reply asks for, or undefined if the reply is no rate limit. */
export function rateLimitMs(reply: Reply): number | undefined {
  if (reply.status !== 403 && reply.status !== 429) {
    return undefined;
  }
  if (reply.headers['retry-after'] !== undefined) {
    return retryAfterMs(reply);
  }
  const quota = quotaIn(reply);
  if (quota?.remaining === 0) {
    return Math.max(0, quota.resetsAt - Date.now());
  }
  return reply.status === 429 || /rate limit/i.test(reply.body) ? MINUTE_MS : undefined;
}

/** Holds each request back until GitHub's secondary limits allow it. */
export class Pacer {
  private lastWriteEndedAt = 0;
  private readonly readTimes = new Map<string, number[]>();

  async pace<Result>(method: string, path: string, send: () => Promise<Result>): Promise<Result> {
    if (method === 'GET') {
      await sleepUntil(this.reserveRead(path));
      return send();
    }
    await sleepUntil(this.lastWriteEndedAt + WRITE_GAP_MS);
    return send().finally(() => {
      this.lastWriteEndedAt = Date.now();
    });
  }

  private reserveRead(path: string): number {
    const endpoint = path.replace(REPOSITORY, '').replace(NAME_OR_ID, '').replace(QUERY, '');
    const times = this.readTimes.get(endpoint) ?? [];
    const startAt = Math.max(Date.now(), (times.at(-READS_A_MINUTE) ?? 0) + MINUTE_MS);
    this.readTimes.set(endpoint, [...times.slice(1 - READS_A_MINUTE), startAt]);
    return startAt;
  }
}

async function sleepUntil(time: number): Promise<void> {
  if (time > Date.now()) {
    await sleep(time - Date.now());
  }
}

/** It rounds up, so that "14:30 UTC" is never too early. */
export function formatClockTime(time: number): string {
  return `${new Date(time + MINUTE_MS - 1).toISOString().slice(11, 16)} UTC`;
}
