import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { asWriteFailure, describeFailure, Failure, type FailureCode } from '../../base/failure.ts';
import { SILENT_LOG } from '../../base/log.ts';
import { type Exchange, exchange } from '../../federation/exchange.ts';
import { startTask } from '../../net/http.ts';
import { filesIn } from '../files.ts';
import { writePrivate } from '../sharing/rewrite.ts';
import { type RenewalStatus, writeRenewalStatus } from './status.ts';

export interface Renewal extends Exchange {
  folder: string;
  /** Of the token that is in the folder now, like the next. */
  lifeSeconds: number;
  tenancy: string;
}

/** Refusals that asking again cannot change. Anything else may be an outage. */
const FINAL: FailureCode[] = [
  'oidc-refused',
  'client-rejected',
  'claims-rejected',
  'user-not-mapped',
  'exchange-refused',
  'tenancy-mismatch',
];
const MAX_PAUSE_MS = 30_000;
const GRACE_MS = 2_000;

/** Replaces the token file at each half of its life, until the folder is gone or a refusal is final. */
export async function keepRenewed(renewal: Renewal): Promise<void> {
  const { folder, tenancy } = renewal;
  // The profile and the variables name the first token's tenancy, so no other may follow it.
  const settings = { ...renewal.settings, tenancy };
  let status: Omit<RenewalStatus, 'overdueAt'> = { renewals: 0, failures: 0, state: 'fine' };
  let lifeMs = renewal.lifeSeconds * 1000;
  const record = (nextInMs: number): void => {
    try {
      writeRenewalStatus(folder, { ...status, overdueAt: Date.now() + nextInMs + GRACE_MS });
    } catch {
      // A full disk or a vanished folder: the loop copes with both, and the report is not worth ending it for.
    }
  };

  while (status.state !== 'stopped') {
    const waitMs = status.state === 'fine' ? lifeMs / 2 : Math.min(MAX_PAUSE_MS, lifeMs / 10);
    record(waitMs);
    // In slices of wall-clock time, since timers stand still while a machine is suspended.
    const dueAt = Date.now() + Math.max(waitMs, 500);
    while (Date.now() < dueAt) {
      await sleep(Math.min(1_000, dueAt - Date.now()));
    }
    if (!existsSync(folder)) {
      return;
    }

    record(settings.timeoutSeconds * 1000);
    try {
      const session = await exchange(
        { ...renewal, settings },
        startTask(settings.timeoutSeconds, SILENT_LOG, settings.runTag),
      );
      writePrivate(filesIn(folder).token, session.token);
      lifeMs = session.lifeSeconds * 1000;
      status = { ...status, renewals: status.renewals + 1, state: 'fine' };
    } catch (error) {
      const state = error instanceof Failure && FINAL.includes(error.code) ? 'stopped' : 'retrying';
      status = { ...status, failures: status.failures + 1, lastFailure: describeFailure(asWriteFailure(error)), state };
    }
  }
  record(0);
}
