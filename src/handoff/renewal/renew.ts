import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { asWriteFailure, describeFailure, type FailureCode, hasCode } from '../../base/failure.ts';
import { ifPossible } from '../../base/if-possible.ts';
import { type Log, SILENT_LOG } from '../../base/log.ts';
import { type Exchange, exchange } from '../../federation/exchange.ts';
import { startTask } from '../../net/http.ts';
import { filesIn } from '../files.ts';
import { replacePrivateFile } from '../replace-private-file.ts';
import { type RenewalStatus, writeRenewalStatus } from './status.ts';

export interface Renewal extends Exchange {
  folder: string;
  /** This and the tenancy are those of the token that is in the folder now. */
  lifeSeconds: number;
  tenancy: string;
  env: NodeJS.ProcessEnv;
}

/** Asking again cannot change these. */
const FINAL: FailureCode[] = ['client-rejected', 'tenancy-mismatch'];
/** These usually stay, but a stray 400 or 404 looks the same. They are asked again, rarely, while the token lives. */
const REFUSALS: FailureCode[] = ['oidc-refused', 'claims-rejected', 'user-not-mapped', 'exchange-refused'];

const SHORTEST_PAUSE_MS = 500;
const OUTAGE_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 5 * 60_000;
const STATUS_GRACE_MS = 2_000;

/** Replaces the token file at each half of its life, until the folder is gone or a refusal is final. */
export function keepRenewed(renewal: Renewal, { debug }: Pick<Log, 'debug'> = SILENT_LOG): Promise<void> {
  return new Renewer(renewal, { ...SILENT_LOG, debug }).run();
}

class Renewer {
  private readonly renewal: Renewal;
  private readonly status: Omit<RenewalStatus, 'overdueAt'> = { renewals: 0, failures: 0, state: 'fine' };
  private readonly log: Log;
  private lifeMs: number;
  private expiresAt: number;
  private refusalsInARow = 0;

  constructor(renewal: Renewal, log: Log) {
    this.log = log;
    // The profile and the variables name the first token's tenancy, so no other may follow it.
    this.renewal = { ...renewal, settings: { ...renewal.settings, tenancy: renewal.tenancy } };
    this.lifeMs = renewal.lifeSeconds * 1000;
    this.expiresAt = Date.now() + this.lifeMs;
  }

  async run(): Promise<void> {
    while (this.status.state !== 'stopped') {
      const pauseMs = this.nextPauseMs();
      this.record(pauseMs);
      await sleepUntil(Date.now() + Math.max(pauseMs, SHORTEST_PAUSE_MS));
      if (!existsSync(this.renewal.folder)) {
        return;
      }
      this.record(this.renewal.settings.timeoutSeconds * 1000);
      await this.renew().catch((error: unknown) => this.noteFailure(error));
    }
    this.record(0);
  }

  private nextPauseMs(): number {
    if (this.status.state === 'fine') {
      return this.lifeMs / 2;
    }
    return Math.min(OUTAGE_PAUSE_MS * 2 ** this.refusalsInARow, LONGEST_PAUSE_MS, this.lifeMs / 10);
  }

  private async renew(): Promise<void> {
    const { settings, folder, env } = this.renewal;
    const task = startTask({ seconds: settings.timeoutSeconds, log: this.log, env, runTag: settings.runTag });
    const session = await exchange(this.renewal, task);
    replacePrivateFile(filesIn(folder).token, session.token);
    this.lifeMs = session.lifeSeconds * 1000;
    this.expiresAt = Date.now() + this.lifeMs;
    this.refusalsInARow = 0;
    this.status.renewals++;
    this.status.state = 'fine';
  }

  private noteFailure(error: unknown): void {
    const isRefusal = REFUSALS.some((code) => hasCode(error, code));
    const isFinal = FINAL.some((code) => hasCode(error, code)) || (isRefusal && Date.now() > this.expiresAt);
    this.refusalsInARow = isRefusal ? this.refusalsInARow + 1 : 0;
    this.status.failures++;
    this.status.lastFailure = describeFailure(asWriteFailure(error));
    this.status.state = isFinal ? 'stopped' : 'retrying';
  }

  private record(nextInMs: number): void {
    const overdueAt = Date.now() + nextInMs + STATUS_GRACE_MS;
    // The loop copes with a full disk and with a vanished folder, and the report is not worth ending it for.
    ifPossible(() => writeRenewalStatus(this.renewal.folder, { ...this.status, overdueAt }));
  }
}

/** Sleeps in slices of wall-clock time, since timers stand still while a machine is suspended. */
async function sleepUntil(dueAt: number): Promise<void> {
  while (Date.now() < dueAt) {
    await sleep(Math.min(1_000, dueAt - Date.now()));
  }
}
