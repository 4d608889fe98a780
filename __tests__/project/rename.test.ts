import { join } from 'node:path';
import { expect } from 'vitest';
import { REPOSITORY } from '../../src/base/project.ts';
import { start } from '../../src/sandbox/process.ts';
import { copyProject } from '../support/checkout.ts';
import { test } from '../support/world.ts';

test('one script gives the project its address, which the source spells out once', async ({ job }) => {
  const copy = copyProject(join(job.folder, 'copy'));
  const run = (...command) => start(command, job.env, copy).finished;
  expect((await run('git', 'grep', '-lF', REPOSITORY, 'src')).stdout).toBe('src/base/project.ts\n');
  expect((await run(process.execPath, 'scripts/rename.ts', 'not an address')).code).toBe(2);
  expect((await run(process.execPath, 'scripts/rename.ts', 'acme/login')).code).toBe(0);
  expect((await run('git', 'grep', '-lF', REPOSITORY)).stdout).toBe('');
  expect((await run(process.execPath, 'dist/cli.cjs', 'x')).stderr).toContain('https://github.com/acme/login/blob/v1/');
});
