// The command stays in our process group, so it keeps the terminal and gets the group's signals by itself.
// Only a signal that was sent to this process alone is sent on: Terraform takes a second one for "stop at any cost".
import type { ChildProcess } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { hasLeftOurGroup } from './process-group.ts';
import { fatalSignals, type Signal, takePendingSignals } from './signals.ts';
import { startWitness, type Witness } from './witness.ts';

const HARMLESS: Signal[] = ['SIGTSTP', 'SIGCONT', 'SIGWINCH', 'SIGURG'];

/** Some senders, such as timeout and systemd, signal this process first and the others a moment later. */
const SETTLE_MS = 50;

/**
 * An arrival records who got one signal. Repeats that come before it is settled count once, as they do for a pending
 * signal.
 */
interface Arrival {
  reachedUs: boolean;
  reachedGroup: boolean;
  /** It may have come before the command was there to get it. */
  isEarly: boolean;
}

export class Relay {
  private readonly arrivals = new Map<Signal, Arrival>();
  private witness: Witness | undefined;
  private command: ChildProcess | undefined;
  private isEarly = true;

  /** Call it before the command starts. */
  async listen(): Promise<void> {
    const signals = process.platform === 'win32' ? fatalSignals() : [...fatalSignals(), ...HARMLESS];
    this.witness = await startWitness(signals, (signal) => {
      this.arrivalOf(signal).reachedGroup = true;
    });
    for (const signal of signals) {
      this.listenFor(signal);
    }
  }

  async sendTo(command: ChildProcess): Promise<void> {
    this.command = command;
    await takePendingSignals();
    this.isEarly = false;
  }

  async stop(): Promise<void> {
    await this.witness?.stop();
  }

  private listenFor(signal: Signal): void {
    process.on(signal, () => {
      this.arrivalOf(signal).reachedUs = true;
    });
  }

  private arrivalOf(signal: Signal): Arrival {
    let arrival = this.arrivals.get(signal);
    if (arrival === undefined) {
      arrival = { reachedUs: false, reachedGroup: false, isEarly: this.isEarly };
      this.arrivals.set(signal, arrival);
      void this.settle(signal, arrival);
    }
    return arrival;
  }

  private async settle(signal: Signal, arrival: Arrival): Promise<void> {
    await setTimeout(SETTLE_MS);
    if ((await this.witness?.catchUp()) !== 'caught-up') {
      arrival.reachedGroup ||= isProbablyFromTerminal(signal);
    }
    await takePendingSignals();
    this.arrivals.delete(signal);
    if (!arrival.reachedUs) {
      return;
    }
    const { command } = this;
    if (command?.pid !== undefined && (arrival.isEarly || !arrival.reachedGroup || hasLeftOurGroup(command.pid))) {
      send(command, signal);
    }
    if (signal === 'SIGTSTP' && !this.arrivals.has('SIGCONT')) {
      this.suspend();
    }
  }

  /** A shell takes its terminal back only once the process that it started has stopped. */
  private suspend(): void {
    process.removeAllListeners('SIGTSTP');
    process.kill(process.pid, 'SIGTSTP');
    this.listenFor('SIGTSTP');
  }
}

/** This is the best guess without a witness. On Windows, only a console can send these signals. */
function isProbablyFromTerminal(signal: Signal): boolean {
  if (process.platform === 'win32') {
    return signal === 'SIGINT' || signal === 'SIGBREAK';
  }
  return ['SIGINT', 'SIGQUIT', 'SIGTSTP', 'SIGWINCH'].includes(signal) && [0, 1, 2].some(isatty);
}

function send(command: ChildProcess, signal: Signal): void {
  // Windows can only end a process, and refuses most names.
  command.kill(process.platform === 'win32' ? 'SIGTERM' : signal);
}
