import type { Period } from '../api/audit.ts';
import { badInput, type Inputs, readLine } from '../base/inputs.ts';
import { quote } from '../base/text.ts';
import { parseSeconds } from '../federation/duration.ts';

export interface CallFilter {
  runId: string | undefined;
  attempt: string | undefined;
  repository: string | undefined;
  onlyDenied: boolean;
}

export interface AuditQuery {
  filter: CallFilter;
  period: Period;
  region: string;
  /** It is kept as the user gave it. */
  compartment: string | undefined;
  /** The search began at this time. */
  now: number;
  /** A further command must repeat these flags, such as the one that says who signs. */
  otherFlags: Record<string, string | undefined>;
}

export const ARRIVAL_MINUTES = 15;
export const KEPT_DAYS = 365;
const MINUTE_MS = 60_000;
const KEPT_MS = KEPT_DAYS * 24 * 60 * MINUTE_MS;

const REPOSITORY = /(?<repository>[\w-]+\/[\w.-]+)/.source;
const RUN = /actions\/runs\/(?<runId>\d+)(?:\/attempts\/(?<attempt>\d+))?/.source;
const RUN_ADDRESS = new RegExp(`/${REPOSITORY}/${RUN}(?:$|[/?#])`);
/** The table's "?" may be pasted with it. */
const RUN_AND_ATTEMPT = /^(?<runId>\d+)(?:\.(?<attempt>\d+))?\??$/;
const DATE = /(?<date>\d{4}-\d\d-\d\d)/.source;
const CLOCK = /(?<clock>\d\d:\d\d(?::\d\d(?:\.\d+)?)?)/.source;
const ZONE = /(?<zone>Z|UTC|[+-]\d\d:?\d\d)/.source;
const DATE_AND_TIME = new RegExp(`^${DATE}(?:[T ]${CLOCK} ?${ZONE}?)?$`);

/** Reads a run's id, as a number or as the tag has it, or the address of the run or of one of its jobs. */
export function readRun(inputs: Inputs<'run'>): Omit<CallFilter, 'onlyDenied'> {
  const text = readLine(inputs, 'run');
  const match = RUN_ADDRESS.exec(text ?? '') ?? RUN_AND_ATTEMPT.exec(text ?? '');
  if (text !== undefined && match === null) {
    throw badInput(
      '--run',
      `is ${quote(text)}. Give the run's address, or its id: the number after /actions/runs/ in that address.`,
    );
  }
  const { runId, attempt, repository } = match?.groups ?? {};
  return { runId, attempt, repository };
}

export function readPeriod(inputs: Inputs<'since' | 'until'>, now: number): Period {
  const since = parseTime(readLine(inputs, 'since') ?? '1h', '--since', now);
  const until = Math.min(now, parseTime(readLine(inputs, 'until') ?? '0s', '--until', now));
  if (since >= until) {
    throw badInput(
      '--since',
      'is not before --until, or before now. The default for --since is 1h: give an earlier time.',
    );
  }
  if (since < now - KEPT_MS) {
    throw badInput('--since', 'is over a year ago, and OCI keeps events for a year. Give a later time.');
  }
  return {
    since: new Date(Math.floor(since / MINUTE_MS) * MINUTE_MS),
    until: new Date(Math.ceil(until / MINUTE_MS) * MINUTE_MS),
  };
}

export function arrivalOfLastEvent({ until }: Period): Date {
  return new Date(until.getTime() + ARRIVAL_MINUTES * MINUTE_MS);
}

/** OCI chooses events by when they arrived, so those of a period's last calls come after its end. */
export function periodOfArrival({ period, now }: AuditQuery): Period {
  const nextMinute = Math.ceil(now / MINUTE_MS) * MINUTE_MS;
  return { since: period.since, until: new Date(Math.min(arrivalOfLastEvent(period).getTime(), nextMinute)) };
}

/** --since and --until take this form. */
export function formatMinute(time: Date): string {
  return `${time.toISOString().slice(0, 16)}Z`;
}

function parseTime(text: string, flag: string, now: number): number {
  const secondsAgo = parseSeconds(text.replace(/\s+ago$/i, ''), Number.NaN);
  if (secondsAgo !== undefined && !Number.isNaN(secondsAgo)) {
    return now - secondsAgo * 1000;
  }

  const { date, clock, zone } = DATE_AND_TIME.exec(text.toUpperCase())?.groups ?? {};
  if (clock && !zone) {
    throw badInput(flag, `is ${quote(text)}, which names no time zone. Add Z for UTC, or an offset such as +01:00.`);
  }
  const time = Date.parse(`${date}T${clock ?? '00:00'}${zone?.replace('UTC', 'Z') ?? 'Z'}`);
  // Date.parse takes 30 February for a day in March.
  if (!Number.isNaN(time) && new Date(`${date}`).toISOString().startsWith(`${date}`)) {
    return time;
  }
  throw badInput(
    flag,
    `is ${quote(text)}. Write how long ago with a unit (30m, 2h, 3d), or a time such as 2026-12-21T14:30Z.`,
  );
}
