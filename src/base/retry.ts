import { setTimeout as sleep } from 'node:timers/promises';

/** What an attempt returns to ask for another. */
export class Retry {
  readonly waitMs: number;

  constructor(waitMs: number) {
    this.waitMs = waitMs;
  }
}

/** The one retry loop. An attempt returns its result, throws its failure, or asks for a wait and another try. */
export async function retrying<Result>(attempt: (tries: number) => Promise<Result | Retry>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt(tries);
    if (!(outcome instanceof Retry)) {
      return outcome;
    }
    await sleep(outcome.waitMs);
  }
}
