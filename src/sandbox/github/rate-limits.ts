import { type Answer, type Conditions, nowOn } from '../server.ts';
import { failed } from './replies.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const POINTS_FOR_A_WRITE = 5;

/** The hour starts with a token's first request. */
export interface Hour {
  used: number;
  endsAt: number;
}

/** Applies GitHub's primary and secondary rate limits, on the sandbox's clock. */
export class RateLimits {
  perHour = 5_000;
  perHourWithoutToken = 60;
  /** Each endpoint has this many points to itself. */
  pointsPerMinute = 900;
  /** GitHub answers a secondary limit with either. */
  secondaryStatus: 403 | 429 = 403;
  /** This counts the requests that a limit has refused. */
  refusals = 0;
  readonly writeTimes: number[] = [];
  private readonly hours = new Map<string | undefined, Hour>();
  private readonly minutes = new Map<string, { time: number; points: number }[]>();
  private readonly conditions: Conditions;

  constructor(conditions: Conditions) {
    this.conditions = conditions;
  }

  /** Returns the milliseconds between each write and the next. GitHub asks for a second. */
  writeGaps(): number[] {
    return this.writeTimes.slice(1).map((time, index) => time - (this.writeTimes[index] ?? time));
  }

  /** A test may change what this returns. */
  hourOf(token: string | undefined): Hour {
    const known = this.hours.get(token);
    const now = this.now();
    const hour = known && known.endsAt > now ? known : { used: 0, endsAt: now + HOUR_MS };
    this.hours.set(token, hour);
    return hour;
  }

  statusOf(token: string | undefined): Record<'limit' | 'used' | 'remaining' | 'reset', number> {
    const limit = token === undefined ? this.perHourWithoutToken : this.perHour;
    const { used, endsAt } = this.hourOf(token);
    return { limit, used, remaining: Math.max(0, limit - used), reset: Math.ceil(endsAt / 1000) };
  }

  headersFor(token: string | undefined): Record<string, string> {
    const fields = Object.entries({ ...this.statusOf(token), resource: 'core' });
    return Object.fromEntries(fields.map(([name, value]) => [`x-ratelimit-${name}`, `${value}`]));
  }

  /** Counts a request, or gives the answer that refuses it. */
  charge(token: string | undefined, method: string, endpoint: string): Answer | undefined {
    if (method !== 'GET') {
      this.writeTimes.push(this.now());
    }
    const points = method === 'GET' ? 1 : POINTS_FOR_A_WRITE;
    const refusal = this.chargeHour(token) ?? this.chargeMinute(`${token} ${endpoint}`, points);
    if (refusal) {
      this.refusals++;
    }
    return refusal;
  }

  private chargeHour(token: string | undefined): Answer | undefined {
    if (this.statusOf(token).remaining === 0) {
      return failed(403, 'API rate limit exceeded.');
    }
    this.hourOf(token).used++;
    return undefined;
  }

  private chargeMinute(key: string, points: number): Answer | undefined {
    const now = this.now();
    const recent = (this.minutes.get(key) ?? []).filter(({ time }) => time > now - MINUTE_MS);
    if (recent.reduce((sum, one) => sum + one.points, points) <= this.pointsPerMinute) {
      this.minutes.set(key, [...recent, { time: now, points }]);
      return undefined;
    }
    const waitMs = (recent[0]?.time ?? now) + MINUTE_MS - now;
    return {
      ...failed(this.secondaryStatus, 'You have exceeded a secondary rate limit.'),
      headers: { 'retry-after': `${Math.ceil(waitMs / 1000)}` },
    };
  }

  private now(): number {
    return nowOn(this.conditions).getTime();
  }
}
