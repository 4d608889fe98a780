// Holds check's evaluator to real Terraform, which computes the statements of generated modules.
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { ociRpst, read, write } from '../support/world.ts';
import { generatedModule, PINNED } from './generated-module.ts';
import { succeed, terraformIn, test } from './support.ts';

test.concurrent.for([1, 2, 3, 4])(
  'each open statement that Terraform computes gets an error or a note (seed %i)',
  { timeout: 600_000 },
  async (seed, { job }) => {
    const seen = { open: 0, passed: 0 };
    for (const [n, { files, hidden }] of fc.sample(generatedModule, { seed, numRuns: 100 }).entries()) {
      const folder = join(job.workspace, `module-${n}`);
      for (const [name, content] of Object.entries(files)) {
        write(join(folder, name), content);
      }
      const inputs = write(join(job.folder, 'hidden.tfvars.json'), JSON.stringify(hidden));
      const state = join(job.folder, `${n}.tfstate`);
      const { findings } = JSON.parse((await job.run(ociRpst('check', '--json', '--allow-empty', folder))).stdout);
      await succeed(job, terraformIn(folder, 'get'));
      const flags = ['-auto-approve', `-state=${state}`, `-var-file=${inputs}`, '-var-file=chosen.tfvars'];
      await succeed(job, terraformIn(folder, 'apply', ...flags));

      const computed = JSON.parse(read(state)).outputs.statements.value;
      const isOpen = computed.some((statement) => !statement.endsWith(`tenancy ${PINNED}`));
      const rules = findings.filter(({ severity }) => severity !== 'warning').map(({ rule }) => rule);
      const story = JSON.stringify({ files, hidden, computed, findings }, null, 1);
      expect(rules, story).not.toContain('not-read');
      if (isOpen) {
        expect(rules, story).not.toEqual([]);
      }
      seen.open += Number(isOpen);
      seen.passed += Number(rules.length === 0);
    }
    // A check that doubted everything, or modules that were never open, would prove nothing.
    expect(Math.min(seen.open, seen.passed), JSON.stringify(seen)).toBeGreaterThan(10);
  },
);
