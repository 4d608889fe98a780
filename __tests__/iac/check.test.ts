// Holds check to real Terraform, which computes the statements of generated modules.
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect } from 'vitest';
import { ociRpst, read, write } from '../support/world.ts';
import { builtModule, PINNED, wholeModule } from './generated-module.ts';
import { succeed, terraformIn, test } from './support.ts';

/** For each module, what check says and what Terraform computes. */
async function* trials(job, modules) {
  for (const [n, { files, hidden }] of modules.entries()) {
    const folder = join(job.workspace, `module-${n}`);
    for (const [name, content] of Object.entries(files)) {
      write(join(folder, name), content);
    }
    const { findings } = JSON.parse((await job.run(ociRpst('check', '--json', folder))).stdout);
    await succeed(job, terraformIn(folder, 'get'));
    const isOpenWith = async (inputs, ...more) => {
      const file = write(join(job.folder, 'hidden.tfvars.json'), JSON.stringify(inputs));
      const state = join(job.folder, `${n}.tfstate`);
      await succeed(
        job,
        terraformIn(folder, 'apply', '-auto-approve', `-state=${state}`, `-var-file=${file}`, ...more),
      );
      const { statements } = JSON.parse(read(state)).resources[0].instances[0].attributes.input.value;
      return statements.some((statement) => !statement.endsWith(`tenancy ${PINNED}`));
    };
    const has = (wanted) => findings.some(({ severity }) => severity === wanted);
    const story = JSON.stringify({ files, hidden, findings }, null, 1);
    expect(
      findings.map(({ rule }) => rule),
      story,
    ).not.toContain('not-read');
    yield { hasError: has('error'), hasNote: has('note'), hidden, isOpenWith, story };
  }
}

/** Check cannot know these inputs, so a module is safe only if none of them opens it. */
function* otherInputs(hidden) {
  for (const hidden_flag of [true, false]) {
    for (const hidden_key of ['a', 'b']) {
      yield { ...hidden, hidden_flag, hidden_key, hidden_list: [PINNED], hidden_map: { a: PINNED } };
      yield { ...hidden, hidden_flag, hidden_key, hidden_list: [], hidden_map: {} };
    }
  }
}

async function canBeOpen({ hidden, isOpenWith }) {
  for (const inputs of [hidden, ...otherInputs(hidden)]) {
    if ((await isOpenWith(inputs, '-var-file=chosen.tfvars')) || (await isOpenWith(inputs))) {
      return true;
    }
  }
  return false;
}

test.concurrent.for([1, 2, 3])(
  'no open module passes in silence, and no safe one gets an error (seed %i)',
  async (seed, { job }) => {
    const seen = { open: 0, errors: 0, passed: 0 };
    for await (const trial of trials(job, await fc.sample(builtModule, { seed, numRuns: 100 }))) {
      const { hasError, hasNote, story } = trial;
      const isOpen = await trial.isOpenWith(trial.hidden, '-var-file=chosen.tfvars');
      if (isOpen) {
        expect(hasError || hasNote, story).toBe(true);
      } else if (hasError) {
        expect(await canBeOpen(trial), story).toBe(true);
      }
      seen.open += Number(isOpen);
      seen.errors += Number(hasError);
      seen.passed += Number(!hasError && !hasNote);
    }
    // A check that doubted everything, or modules that were never open, would prove nothing.
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(5);
  },
);

test.concurrent('a whole statement is an error exactly if it is open, whatever it passes through', async ({ job }) => {
  const outcomes = new Set();
  for await (const { hasError, hidden, isOpenWith, story } of trials(
    job,
    await fc.sample(wholeModule, { seed: 1, numRuns: 100 }),
  )) {
    expect(hasError, story).toBe(await isOpenWith(hidden));
    outcomes.add(hasError);
  }
  expect(outcomes.size).toBe(2);
});
