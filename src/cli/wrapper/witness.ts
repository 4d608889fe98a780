// Node cannot tell a signal to this process from one to its whole group. A second member of the group can.
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { startShellHelper } from './shell-helper.ts';
import type { Signal } from './signals.ts';

type Answer = 'caught-up' | 'silent';

export interface Witness {
  /** Waits until it has reported each signal that it got so far. It is silent if it is dead or does not answer. */
  catchUp(): Promise<Answer>;
  stop(): Promise<void>;
}

/** The wait has a limit, because the witness may have been stopped with the group and not continued. */
const PATIENCE_MS = 2_000;

/** It prints the number of each signal, and repeats each line. A signal makes read fail, as the pipe's end does. */
const SCRIPT = `
trap '' PIPE XFSZ
for number; do trap "signalled=1; echo $number" "$number"; done
while :; do
  signalled=
  if read -r line; then echo "$line"; elif [ -z "$signalled" ]; then exit; fi
done`;

/** Resolves once the witness is listening. */
export async function startWitness(signals: Signal[], report: (signal: Signal) => void): Promise<Witness> {
  const byNumber = new Map(signals.map((signal) => [String(constants.signals[signal]), signal]));
  const shell = startShellHelper({ script: SCRIPT, args: [...byNumber.keys()], group: 'ours' });
  const questions: (() => void)[] = [];
  shell?.onLine((line) => {
    const signal = byNumber.get(line);
    if (signal) {
      report(signal);
    } else {
      questions.shift()?.();
    }
  });

  const catchUp = async (): Promise<Answer> => {
    if (shell === undefined) {
      return 'silent';
    }
    const answered = new Promise<Answer>((resolve) => questions.push(() => resolve('caught-up')));
    shell.tell('?');
    const gaveUp = Promise.race([shell.ended, setTimeout(PATIENCE_MS, undefined, { ref: false })]);
    return Promise.race([answered, gaveUp.then((): Answer => 'silent')]);
  };
  await catchUp();
  return { catchUp, stop: async () => shell?.stop() };
}
