import { filesIn } from '../../handoff/files.ts';
import type { Footprint } from '../../handoff/footprint.ts';
import { endProcess, fatalSignals, type Signal, takePendingSignals } from './signals.ts';
import { startWatchdog, type Watchdog } from './watchdog.ts';

/** Keeps a signal from ending this process while a key is on the disk. */
export interface Guard {
  /** The hand-off calls this before it writes anything. From then on, signals wait. */
  remember(footprint: Footprint): void;
  /** Returns the first signal that has been kept waiting. */
  interruption(): Promise<Signal | undefined>;
  /** Call it when the command has ended. The signals so far were the command's to answer. */
  forgetSignals(): Promise<void>;
  /**
   * Returns the waiting signal, since it may have caused the error by ending Docker. Without one, it throws the error.
   */
  explain(error: unknown): Promise<Signal>;
  watch: Watchdog['watch'];
  /** Call it once the key is removed, or is the caller's to remove. */
  release: Watchdog['dismiss'];
}

/** Until something is written, a signal ends the process at once, after `removeRoot`. */
export function guardKey(removeRoot: () => void): Guard {
  let watchdog: Watchdog | undefined;
  let waiting: Signal | undefined;
  for (const signal of fatalSignals()) {
    process.on(signal, () => {
      waiting ??= signal;
      if (watchdog === undefined) {
        removeRoot();
        endProcess(signal);
      }
    });
  }
  const interruption = async (): Promise<Signal | undefined> => {
    await takePendingSignals();
    return waiting;
  };
  return {
    remember: ({ folder }) => {
      watchdog ??= startWatchdog(filesIn(folder).key);
    },
    interruption,
    forgetSignals: async () => {
      await takePendingSignals();
      waiting = undefined;
    },
    explain: async (error) => (await interruption()) ?? Promise.reject(error),
    watch: (pid) => watchdog?.watch(pid),
    release: async () => watchdog?.dismiss(),
  };
}
