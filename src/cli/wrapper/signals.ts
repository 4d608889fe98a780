// This process catches the signals that would end it, and afterwards ends as they would have ended it.
import { readFileSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';

export type Signal = NodeJS.Signals;

/** A process ends with an exit code, or dies of a signal. */
export type Ending = number | Signal;

/**
 * SIGSEGV, SIGBUS, SIGFPE and SIGILL are left out, because a listener turns a real crash into an endless loop.
 * SIGPIPE and SIGXFSZ are left out, because Node ignores them and our own writes raise them.
 */
const POSIX_FATAL: Signal[] = [
  'SIGHUP',
  'SIGINT',
  'SIGQUIT',
  'SIGTRAP',
  'SIGABRT',
  'SIGUSR1',
  'SIGUSR2',
  'SIGALRM',
  'SIGTERM',
  'SIGXCPU',
  'SIGVTALRM',
  'SIGPROF',
  'SIGSYS',
];
const LINUX_FATAL: Signal[] = ['SIGSTKFLT', 'SIGIO', 'SIGPWR'];
const WINDOWS_FATAL: Signal[] = ['SIGINT', 'SIGBREAK', 'SIGHUP'];

const DUMPS_CORE: Signal[] = [
  'SIGQUIT',
  'SIGILL',
  'SIGTRAP',
  'SIGABRT',
  'SIGBUS',
  'SIGFPE',
  'SIGSEGV',
  'SIGXCPU',
  'SIGXFSZ',
  'SIGSYS',
];
const NO_CORE_FILES = /^Max core file size +0 /m;

/** Returns the signals that would end this process, and that it can catch. */
export function fatalSignals(): Signal[] {
  if (process.platform === 'win32') {
    return WINDOWS_FATAL;
  }
  return process.platform === 'linux' ? [...POSIX_FATAL, ...LINUX_FATAL] : POSIX_FATAL;
}

/** Lets the listeners run for each signal that has arrived. The first turn may be past the point where Node looks. */
export async function takePendingSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/** A shell stops its loop after Ctrl-C only if the program died of the signal, and not if it exited with 130. */
export function endProcess(ending: Ending): never {
  if (typeof ending === 'number') {
    process.exit(ending);
  }
  if (process.platform !== 'win32' && (!DUMPS_CORE.includes(ending) || ruleOutCoreDump())) {
    restoreDefaultAction(ending);
    process.kill(process.pid, ending);
  }
  // A container's first process gets here too, since it cannot die of a signal of its own.
  process.exit(128 + constants.signals[ending]);
}

/** Node restores it when the last listener goes, also for a signal that it ignores from the start. */
function restoreDefaultAction(signal: Signal): void {
  if (signal !== 'SIGKILL') {
    process.on(signal, () => {});
    process.removeAllListeners(signal);
  }
}

/** Our dump would put the client secret on the disk, and could replace the command's. Only Linux can tell. */
function ruleOutCoreDump(): boolean {
  try {
    // A program that collects dumps gets them whatever the limit is, so leave all memory out of them.
    writeFileSync('/proc/self/coredump_filter', '0');
    return NO_CORE_FILES.test(readFileSync('/proc/self/limits', 'utf8'));
  } catch {
    return false;
  }
}
