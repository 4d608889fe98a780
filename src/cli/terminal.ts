import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { describeFailure } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { type Delivery, writeStdout } from '../base/stdout.ts';
import { printable } from '../base/text.ts';

const STDOUT = 1;

let showsDebugLines = false;
let isProgressShown = false;

/** Everything but results goes to stderr. */
export const log: Log = {
  info: (message) => {
    clearProgress();
    process.stderr.write(`${printable(message)}\n`);
  },
  warn: (message) => log.info(`warning: ${message}`),
  debug: (message) => {
    if (showsDebugLines) {
      log.info(`debug: ${message}`);
    }
  },
};

export function showDebugLines(): void {
  showsDebugLines = true;
}

export function printError(error: unknown): void {
  clearProgress();
  process.stderr.write(`error: ${describeFailure(error)}\n`);
}

/** Prints a result as it is, since it may be a secret that was asked for. It throws if the result cannot be written. */
export function print(text: string): Delivery {
  clearProgress();
  return writeStdout(`${text}\n`);
}

/** "##[" is escaped, as JSON allows, since a runner takes it for a command anywhere in a line. */
export function printJson(value: unknown): Delivery {
  return print(JSON.stringify(value, null, 2).replace(/##(?=(vso)?\[)/g, '#\\u0023'));
}

/**
 * Prints text as it is or anything else as JSON, and then the errors that did not stop the command. Returns the exit
 * code. `ifLost` is a warning for a result that did not reach its reader, whatever the cause.
 */
export function printResult(result: unknown, errors: unknown[], ifLost?: string): number {
  const failures = [...errors];
  let delivery: Delivery | undefined;
  try {
    delivery = typeof result === 'string' ? print(result) : printJson(result);
  } catch (error) {
    failures.push(error);
  }
  for (const failure of failures) {
    printError(failure);
  }
  if (ifLost !== undefined && (delivery !== 'delivered' || isStdoutDiscarded())) {
    log.warn(ifLost);
  }
  return failures.length > 0 ? 1 : 0;
}

/** Node opens the null device in place of a closed stdout. On every system, that is a device and no terminal. */
function isStdoutDiscarded(): boolean {
  return fstatSync(STDOUT).isCharacterDevice() && !isatty(STDOUT);
}

export function terminalWidth(): number {
  return process.stdout.columns || Number(process.env.COLUMNS) || 120;
}

export function hasColour(): boolean {
  return process.stdout.isTTY === true && process.stdout.hasColors();
}

/** Shows one line that the next writes over, and only on a terminal. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) {
    process.stderr.write(`\r\x1b[K${text}`);
    isProgressShown = text !== '';
  }
}

function clearProgress(): void {
  if (isProgressShown) {
    showProgress('');
  }
}

const PROGRESS_GAP_MS = 5_000;
const LONG_WORK = 20;
let progressShownAt = 0;

/** A terminal gets each count in place. A log gets a line now and then, and none for work that is soon over. */
export function reportProgress(what: string, done: number, all: number): void {
  const text = `${what}: ${done} of ${all}`;
  showProgress(done < all ? text : '');
  if (!process.stderr.isTTY && all >= LONG_WORK && done < all && Date.now() - progressShownAt >= PROGRESS_GAP_MS) {
    progressShownAt = Date.now();
    log.info(`${text}.`);
  }
}
