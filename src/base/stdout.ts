// Node's own stream reports a failed write only later, and takes a write that a full disk cut short for a whole one.
import { fstatSync, writeSync } from 'node:fs';
import { errnoOf, Failure } from './failure.ts';
import { Retry, retryingSync } from './retry.ts';

/** A reader that has seen enough, such as head, is no failure. */
export type Delivery = 'delivered' | 'reader-left';

const STDOUT = 1;
const FULL_PIPE_PAUSE_MS = 2;

/** Returns once all of the text is written, and throws if it cannot be. */
export function writeStdout(text: string): Delivery {
  try {
    if (isWindowsConsole()) {
      process.stdout.write(text);
    } else {
      writeWhole(Buffer.from(text));
    }
    return 'delivered';
  } catch (error) {
    if (isClosedPipe(error)) {
      return 'reader-left';
    }
    const remedy = 'Check that it leads to a place that can be written, and that the disk has room.';
    throw new Failure('write-failed', `The result could not be written to stdout (${errnoOf(error)}). ${remedy}`, {
      cause: error,
    });
  }
}

/** The console of Windows would read our bytes in its own code page, so only Node's stream can write text to it. */
function isWindowsConsole(): boolean {
  return process.platform === 'win32' && fstatSync(STDOUT).isCharacterDevice();
}

function isClosedPipe(error: unknown): boolean {
  const codes = process.platform === 'win32' ? ['EPIPE', 'EOF', 'EAGAIN'] : ['EPIPE'];
  return codes.includes(errnoOf(error));
}

function writeWhole(bytes: Buffer): void {
  let written = 0;
  while (written < bytes.length) {
    written += retryingSync(() => writeSome(bytes.subarray(written)));
  }
}

function writeSome(bytes: Buffer): number | Retry {
  try {
    return writeSync(STDOUT, bytes);
  } catch (error) {
    if (errnoOf(error) !== 'EAGAIN' || isClosedPipe(error)) {
      throw error;
    }
    // The pipe is full and does not block, so wait for its reader.
    return new Retry(FULL_PIPE_PAUSE_MS);
  }
}
