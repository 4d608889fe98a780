import type { Period } from '../api/audit.ts';
import { badInput, type Inputs, readLine } from '../base/inputs.ts';
import { quote } from '../base/text.ts';
import { parseSeconds } from '../federation/duration.ts';

const MINUTE_MS = 60_000;
const KEPT_MS = 365 * 24 * 60 * MINUTE_MS;

/** A run's id, as a number or as the tag has it, or the address of the run or of one of its jobs. */
export function readRun(
  inputs: Inputs<'run' | 'since' | 'until'>,
): Record<'runId' | 'attempt' | 'repository', string | undefined> {
  const text = readLine(inputs, 'run');
  const [, repository, idInUrl, attemptInUrl] =
    /\/([\w-]+\/[\w.-]+)\/actions\/runs\/(\d+)(?:\/attempts\/(\d+))?(?:$|[/?#])/.exec(text ?? '') ?? [];
  const [, runId = idInUrl, attempt = attemptInUrl] = /^(\d+)(?:\.(\d+))?\??$/.exec(text ?? '') ?? [];
  if (text !== undefined && runId === undefined) {
    throw badInput(
      '--run',
      `is ${quote(text)}. Give the run's address, or its id: the number after /actions/runs/ in that address.`,
    );
  }
  return { runId, attempt, repository };
}

export function readPeriod(inputs: Inputs<'run' | 'since' | 'until'>, now: number): Period {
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

function parseTime(text: string, flag: string, now: number): number {
  const secondsAgo = parseSeconds(text.replace(/\s+ago$/i, ''), Number.NaN);
  if (secondsAgo !== undefined && !Number.isNaN(secondsAgo)) {
    return now - secondsAgo * 1000;
  }

  const [, date, clock, zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d:?\d\d)?)?$/.exec(text.toUpperCase()) ??
    [];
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
