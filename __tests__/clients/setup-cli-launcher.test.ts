// The installed oci takes the job's settings for text as Python would, and none of those that choose code.
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { write } from '../support/world.ts';
import { SMALL_CLI, usePythonJobs } from './python-jobs.ts';
import { quietly, test } from './support.ts';

const { pointAtIndex } = usePythonJobs();

test.for(['utf-8-sig', 'utf-16'])(
  'PYTHONIOENCODING=%s does not disturb the install',
  async (PYTHONIOENCODING, { sandbox, job, onTestFinished }) => {
    await pointAtIndex(job, sandbox, onTestFinished);
    const step = await job.uses('setup-cli', { version: SMALL_CLI }, { PYTHONIOENCODING });
    expect(step.code, step.log).toBe(0);
    expect((await job.uses('setup-cli', {}, { PYTHONIOENCODING })).log).toContain('which is on the PATH');
  },
);

test('PYTHONWARNINGS=error does not stop an install that warns', async ({ sandbox, job, onTestFinished }) => {
  await pointAtIndex(job, sandbox, onTestFinished);
  // This stands in for an older pip, which uses what a newer Python deprecates.
  const [packages] = globSync(join(job.folder, 'venv/lib/*/site-packages'));
  write(join(packages, 'warns.pth'), 'import os, sys; "error" in sys.warnoptions and os._exit(1)');
  const step = await job.uses('setup-cli', { version: SMALL_CLI }, { PYTHONWARNINGS: 'error' });
  expect(step.code, step.log).toBe(0);
});

test("oci obeys the job's encoding, and ignores its other Python variables", async ({
  sandbox,
  job,
  onTestFinished,
}) => {
  await pointAtIndex(job, sandbox, onTestFinished);
  const { outputs } = await job.uses('setup-cli', { version: SMALL_CLI });
  const oci = outputs.path;
  for (const module of ['oci_cli/__init__.py', 'json.py', 'sitecustomize.py']) {
    write(join(job.workspace, module), 'raise SystemExit("the workspace was imported")');
  }
  write(join(job.workspace, 'name.txt'), 'Łódź');
  const project = { PYTHONPATH: job.workspace, PYTHONHOME: job.workspace, PYTHONVERBOSE: '1', PYTHONINSPECT: '1' };
  Object.assign(job.env, project, { LC_ALL: 'C' });

  // In the C locale Python turns to UTF-8 by itself, so only turning that off shows that the variable counts.
  expect(await quietly(job, [oci, 'print'])).toBe('Łódź');
  expect((await job.run([oci, 'print'], { PYTHONUTF8: '0' })).stderr).toContain('UnicodeEncodeError');
  expect((await job.run([oci, 'read', 'name.txt'], { PYTHONUTF8: '0' })).stderr).toContain('UnicodeDecodeError');
  expect(await quietly(job, [oci, 'read', 'name.txt'], { PYTHONUTF8: '1' })).toBe("'\\u0141\\xf3d\\u017a'");
  expect(await quietly(job, [oci, 'print'], { PYTHONUTF8: '0', PYTHONIOENCODING: 'utf-8' })).toBe('Łódź');
  expect(await quietly(job, [oci, 'print'], { PYTHONIOENCODING: 'ascii:replace' })).toBe('??d?');

  const args = ['', 'two words', '"$HOME"', '-c', 'Łódź'];
  const failed = await job.run([oci, 'fail', ...args], { PYTHONUTF8: '1' });
  expect(failed.code).toBe(7);
  expect(JSON.parse(failed.stdout)).toEqual(args);
});
