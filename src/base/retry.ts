import { setTimeout as sleep } from 'node:timers/promises';

/** An attempt returns this to ask for another. */
export class Retry {
  readonly waitMs: number;

  constructor(waitMs: number) {
    this.waitMs = waitMs;
  }
}

/** An attempt returns its result, throws its failure, or asks for a wait and another try. */
export async function retrying<Result>(attempt: (tries: number) => Promise<Result | Retry>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    await sleep(outcome.waitMs);
  }
}

/**
 * This is the same loop for work on files. It blocks the process, so that no signal handler runs in the middle of a
 * change.
 */
export function retryingSync<Result>(attempt: (tries: number) => Result | Retry): Result {
  for (let tries = 1; ; tries++) {
    const outcome = attempt(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, outcome.waitMs);
  }
}
