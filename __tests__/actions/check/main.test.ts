import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { GROUP, OPEN, save, test } from '../../check/support.ts';

test('it annotates, summarises and fails, with no credential', async ({ job }) => {
  save(job, { 'iam/a,b.tf': `module "m" {\n name = "<img>\\n::error::x ##[error]y"\n statements = ["${OPEN}"]\n}` });
  const step = await job.uses('check', { 'sarif-file': 'a.sarif' }, { ACTIONS_ID_TOKEN_REQUEST_URL: undefined });
  expect(step).toMatchObject({ code: 1, stderr: '', outputs: { errors: '1', warnings: '0' } });
  expect(step.stdout.match(/^\s*::.*?::/gm)).toEqual(['::error title=no-workload,file=iam/a%2Cb.tf,line=3::']);
  expect(step.stdout).not.toContain('##[');
  expect(step.summary).toMatch(/1 error.*&#60;img&#62;.*Every job/s);
  expect(existsSync(join(job.workspace, 'a.sarif'))).toBe(true);
});

test('it takes paths a line each, and an accept file', async ({ job }) => {
  save(job, { a: OPEN, 'b c': GROUP, d: OPEN, ok: 'no-workload a: Public.' });
  const step = await job.uses('check', { paths: 'a\r\n - b c\n', 'accept-file': 'ok' });
  expect(step).toMatchObject({
    code: 0,
    errors: [],
    outputs: { errors: '0' },
    summary: expect.stringContaining('Public.'),
  });
});

test('a workspace that was not checked out fails', async ({ job }) => {
  expect(await job.uses('check')).toMatchObject({
    code: 1,
    errors: [expect.stringContaining('No statement or trust')],
  });
  expect((await job.uses('check', { paths: 'missing' })).errors).toEqual([
    expect.stringContaining('[bad-file] missing does not exist'),
  ]);
});
