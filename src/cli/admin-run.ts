// Setup, rotate and remove share their context, the applying of a plan, and their ending.
import type { AdminAccess, AdminContext } from '../admin/admin-access.ts';
import { applyPlan, isComplete, type Outcome } from '../admin/apply.ts';
import type { Plan } from '../admin/change.ts';
import type { DomainState } from '../admin/trust/write.ts';
import type { GitHubApi } from '../api/github/client.ts';
import { SettingsApi } from '../api/github/settings.ts';
import { Failure } from '../base/failure.ts';
import { printable } from '../base/text.ts';
import { type WatchedInterruption, watchInterruption } from './interruption.ts';
import { log, printResult, reportProgress } from './terminal.ts';
import type { Ending } from './wrapper/signals.ts';

export class AdminRun {
  readonly context: AdminContext;
  /** Each warning that was shown is kept for the JSON. */
  readonly warnings: string[] = [];
  private interruption: WatchedInterruption | undefined;

  constructor(access: AdminAccess, github: GitHubApi) {
    const recording = { ...log, warn: (message: string) => this.warn([message]) };
    this.context = { ...access, settings: new SettingsApi(github), log: recording, progress: reportProgress };
  }

  /** A warning is shown once, also if a reading back finds it again. */
  warn(messages: string[]): void {
    for (const message of new Set(messages.map(printable))) {
      if (!this.warnings.includes(message)) {
        this.warnings.push(message);
        log.warn(message);
      }
    }
  }

  async apply(plan: Plan, state: DomainState): Promise<Outcome> {
    this.interruption = watchInterruption();
    const outcome = await applyPlan(plan, state, this.context, this.interruption);
    if (this.interruption.isAsked() && !isComplete(outcome)) {
      outcome.errors.push(
        new Failure('interrupted', 'The command was stopped before it had finished. Its report says what is not done.'),
      );
    }
    return outcome;
  }

  /** Runs a reading after the writes. Its failure must not hold back the report, which may have a new secret. */
  async afterWrites<Result>(outcome: Outcome, read: () => Promise<Result>): Promise<Result | undefined> {
    return this.interruption?.isAsked() ? undefined : this.evenIfStopped(outcome, read);
  }

  /** Works like `afterWrites`, for a short reading that only a second Ctrl-C gives up. */
  async evenIfStopped<Result>(outcome: Outcome, read: () => Promise<Result>): Promise<Result | undefined> {
    const givenUp = this.interruption?.insisted.then(() => undefined) ?? [];
    return Promise.race([read(), givenUp].flat()).catch((error: unknown) => {
      outcome.errors.push(error);
      return undefined;
    });
  }

  /** `ifLost` is the warning for a result that does not reach its reader. */
  finish(result: unknown, { errors }: Outcome, ifLost?: string): Ending {
    const code = printResult(result, errors, ifLost);
    // A shell's loop goes on after an exit code, and ends only if its command has died of the signal.
    return this.interruption?.signal() ?? code;
  }
}
