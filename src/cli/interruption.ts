// This lets Ctrl-C stop a plan between two changes, so that the command can still say what is done and what is not.
import type { Interruption } from '../admin/apply.ts';
import { log } from './terminal.ts';
import type { Signal } from './wrapper/signals.ts';

const STOPPING_SIGNALS: Signal[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export interface WatchedInterruption extends Interruption {
  /** Returns the first signal, of which the process should die once it has reported. */
  signal(): Signal | undefined;
}

export function watchInterruption(): WatchedInterruption {
  let first: Signal | undefined;
  const insisted = new Promise<void>((insist) => {
    for (const signal of STOPPING_SIGNALS) {
      process.on(signal, () => {
        if (first === undefined) {
          first = signal;
          log.info('Stopping after the change that is under way. Press Ctrl-C again to stop at once.');
        } else {
          insist();
        }
      });
    }
  });
  return { isAsked: () => first !== undefined, insisted, signal: () => first };
}
