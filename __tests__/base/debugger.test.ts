import { join } from 'node:path';
import { expect } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { preload, test, write } from '../support/world.ts';

/** Without RUNNER_TEMP, no action gets as far as its work. */
const signal = (job, script) =>
  job.run([process.execPath, script], { RUNNER_TEMP: undefined, NODE_OPTIONS: preload('signal-debugger') });

test('SIGUSR1 opens the debugger of a plain Node', async ({ job }) => {
  const { stderr } = await signal(job, write(join(job.folder, 'empty.cjs'), ''));
  expect(stderr).toContain('The debugger is open.');
});

test.for(['main', 'post', 'renew', 'cli', 'oke-token', 'kubeconfig', 'check', 'setup-cli'])(
  'SIGUSR1 neither opens the debugger of %s nor ends it',
  async (bundle, { job }) => {
    const { stderr } = await signal(job, join(PROJECT, `dist/${bundle}.cjs`));
    expect(stderr).toContain('The debugger is closed.');
  },
);
