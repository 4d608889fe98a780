import { parseObject } from '../../base/json.ts';
import type { Log } from '../../base/log.ts';
import { plural } from '../../base/text.ts';
import { filesIn, readIfPossible } from '../files.ts';
import { replacePrivateFile } from '../replace-private-file.ts';

/** The status is all that a renewing process can tell the job, since it has no log. Nothing in it is secret. */
export interface RenewalStatus {
  renewals: number;
  /** By then, in epoch milliseconds, a living renewer will have written again. */
  overdueAt: number;
  failures: number;
  lastFailure?: string;
  state: 'fine' | 'retrying' | 'stopped';
}

export function writeRenewalStatus(folder: string, status: RenewalStatus): void {
  replacePrivateFile(filesIn(folder).renewal, JSON.stringify(status));
}

/** Says nothing for a login that is not renewed. */
export function reportRenewals(folder: string, log: Log): void {
  const status = parseObject(readIfPossible(filesIn(folder).renewal)) as RenewalStatus | undefined;
  if (status === undefined) {
    return;
  }
  log.info(`The token was renewed ${plural(status.renewals, 'time')}.`);
  if (status.failures > 0) {
    const outcome = { fine: 'then recovered', retrying: 'was still trying', stopped: 'gave up' }[status.state];
    log.warn(
      `Renewal failed ${plural(status.failures, 'time')} and ${outcome}. The last failure was: ${status.lastFailure}`,
    );
  }
  if (status.state !== 'stopped' && Date.now() > status.overdueAt) {
    log.warn('The renewing process ended early, so the token may have expired. Did a step kill it?');
  }
}
