import { expect } from 'vitest';
import { version } from '../../package.json';
import { ociRpst, test } from '../support/world.ts';

test('alone, the command shows its help', async ({ job }) => {
  expect(await job.run(ociRpst())).toEqual({ code: 2, stdout: (await job.run(ociRpst('--help'))).stdout, stderr: '' });
});

test.for(['-v', 'version', '--version'])('%s gives the version', async (word, { job }) => {
  expect(await job.run(ociRpst(word))).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test.for([
  ['setup --repo acme/app', 'Did you mean --repository?'],
  ['login --regoin iad', 'Did you mean --region?'],
  ['login --client_id a', 'Did you mean --client-id?'],
  ['chekc', 'Did you mean check?'],
  ['frobnicate', 'Choose from setup, rotate'],
])('%s: %s', async ([line, hint], { job }) => {
  expect(await job.run(ociRpst(...line.split(' ')))).toMatchObject({ code: 2, stderr: expect.stringContaining(hint) });
});

test.for(['setup', 'rotate', 'remove', 'audit', 'check', 'exec', 'login', 'logout', 'kubeconfig'])(
  '%s takes --debug, and its help says so',
  async (name, { job }) => {
    expect((await job.run(ociRpst(name, '--help'))).stdout).toMatch(/^ {2}--debug +Write a line/m);
    expect((await job.run(ociRpst(name, '--debug', '--debug'))).stderr).toContain('--debug is given twice');
  },
);
