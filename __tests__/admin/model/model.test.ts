// MODEL_RUNS sets how many sequences run, and MODEL_SEED draws others. MODEL_PATH starts at the path that a failure names.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { play } from './play.ts';
import { sequence } from './sequences.ts';

const USUAL_RUNS = 12;
const MS_FOR_A_RUN = 60_000;
const { MODEL_RUNS = USUAL_RUNS, MODEL_SEED = 1, MODEL_PATH = '' } = process.env;
const numRuns = Number(MODEL_RUNS);

/** The rules would hold for commands that refuse everything, and for trouble that never strikes. */
const MUST_HAPPEN = [
  'setup succeeded',
  'remove succeeded',
  'rotate succeeded',
  'fault',
  'Ctrl-C',
  'second administrator',
];

test('in any sequence, setup, rotate and remove do what they say', { timeout: numRuns * MS_FOR_A_RUN }, async () => {
  const counts = {};
  const tally = (label) => {
    counts[label] = (counts[label] ?? 0) + 1;
  };
  await fc.assert(
    fc.property(sequence, (drawn) => play(drawn, tally)),
    // Shrinking would start thousands of processes, so a failure tells its story instead.
    { seed: Number(MODEL_SEED), path: MODEL_PATH, numRuns, plugins: [fc.unbiased()], endOnFailure: true },
  );
  if (numRuns >= USUAL_RUNS) {
    expect(Object.keys(counts)).toEqual(expect.arrayContaining(MUST_HAPPEN));
  }
  if (numRuns > USUAL_RUNS) {
    console.table(counts);
  }
});
