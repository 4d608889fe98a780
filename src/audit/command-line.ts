import { quoteSh } from '../base/text.ts';
import { type AuditQuery, formatMinute, KEPT_DAYS } from './query.ts';

const DAY_MS = 24 * 60 * 60_000;

/** Returns the command that asks this query. Its period is fixed, so that it means the same when it is run later. */
export function commandFor(query: AuditQuery): string {
  const { runId, attempt, repository, onlyDenied } = query.filter;
  const values = {
    run: runId && attempt ? `${runId}.${attempt}` : runId,
    repository,
    compartment: query.compartment,
    region: query.region,
    since: sinceOf(query),
    until: formatMinute(query.period.until),
    ...query.otherFlags,
  };
  const words = ['oci-rpst', 'audit'];
  for (const [flag, value] of Object.entries(values)) {
    if (value !== undefined) {
      words.push(`--${flag}`, quoteSh(value));
    }
  }
  if (onlyDenied) {
    words.push('--denied');
  }
  return words.join(' ');
}

/** A fixed time on the oldest day that OCI keeps would soon be refused as too old. */
function sinceOf({ period, now }: AuditQuery): string {
  const isOnOldestDay = period.since.getTime() < now - (KEPT_DAYS - 1) * DAY_MS;
  return isOnOldestDay ? `${KEPT_DAYS}d` : formatMinute(period.since);
}
