// The private home for Terraform and the private Docker config link to the user's files.
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { recordDocker } from '../../support/docker.ts';
import { logIn, newJob, read, test, write } from '../../support/world.ts';

const KEY = '-----BEGIN PRIVATE KEY-----\nnot a key\n-----END PRIVATE KEY-----\n';

function belowHome(job, variable, path) {
  job.env[variable] = join(job.home, path);
  mkdirSync(job.env[variable], { recursive: true });
  return job.env[variable];
}

test("a walk of RUNNER_TEMP that follows links finds nothing of the user's", async ({ sandbox, job, inputs }) => {
  const temp = belowHome(job, 'RUNNER_TEMP', 'work/_temp');
  recordDocker(job);
  write(join(job.home, 'logs/mine.log'), 'users-own');
  write(join(job.home, '.oci/config'), '[mine]\npass_phrase=users-own\n');
  write(join(job.home, '.docker/key.pem'), 'users-own');
  const auths = { 'ghcr.test': { auth: 'users-own' }, [sandbox.registry.host]: {} };
  write(join(job.home, '.docker/config.json'), JSON.stringify({ auths }));
  const { exported } = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host });

  expect(read(join(exported.TF_HOME_OVERRIDE, 'logs/mine.log'))).toBe('users-own');
  expect(read(join(exported.DOCKER_CONFIG, 'key.pem'))).toBe('users-own');
  expect(await job.run(['find', temp, '-type', 'l'])).toMatchObject({ code: 0, stdout: '' });
  expect(await job.run(['grep', '-Rl', 'users-own', temp])).toMatchObject({ code: 1, stdout: '' });
});

test.for(['tmp', '.'])('with the temporary folder at ~/%s, the links make no circle', async (path, { job, inputs }) => {
  belowHome(job, 'TMPDIR', path);
  write(join(job.home, path, 'key.pem'), 'mine');
  await logIn(job, inputs);
  const { exported } = await logIn(job, inputs);
  expect(read(join(exported.TF_HOME_OVERRIDE, path, 'key.pem'))).toBe('mine');
  expect(await job.run(['find', '-L', job.home])).toMatchObject({ code: 0, stderr: '' });
});

test.for(['temp', 'link-to-temp'])(
  'a TMPDIR in RUNNER_TEMP, as %s, is not used for links',
  async (name, { job, inputs }) => {
    symlinkSync(job.workspace, join(job.home, 'link'));
    symlinkSync(job.temp, join(job.folder, 'link-to-temp'));
    const main = await logIn(job, inputs, { TMPDIR: join(job.folder, name) });
    expect((await job.run(['find', job.temp, '-type', 'l'])).stdout).toBe('');
    await job.post(main);
  },
);

test.for(['a file', 'missing'])('a TMPDIR that is %s does not fail the login', async (kind, { job, inputs }) => {
  const TMPDIR = kind === 'a file' ? write(join(job.folder, 'file'), '') : join(job.folder, 'missing');
  const main = await logIn(job, inputs, { TMPDIR });
  expect(read(join(main.exported.TF_HOME_OVERRIDE, '.oci/config'))).toContain(main.outputs['token-file']);
  expect((await job.post(main)).warnings).toEqual([]);
});

test('a login that exports nothing makes no links', async ({ job, inputs }) => {
  await logIn(job, { ...inputs, 'export-env': 'false' });
  expect(readdirSync(job.systemTemp)).toEqual([]);
});

test("the next login removes a killed job's links, and post its own", async ({ sandbox, job, inputs }) => {
  const mine = write(join(job.home, 'folder/mine'), 'mine');
  const killed = await logIn(job, inputs);
  rmSync(dirname(killed.outputs['token-file']), { recursive: true });
  const next = newJob(sandbox);
  Object.assign(next.env, { HOME: job.home, TMPDIR: job.systemTemp });
  await next.post(await logIn(next, inputs));
  expect(readdirSync(job.systemTemp)).toEqual([]);
  expect(read(mine)).toBe('mine');
});

test.for([
  ['key.pem', KEY, 'key.pem'],
  ['keys/oci/api', KEY, 'keys/oci/api'],
  ['.config/oci/keys/k.pem', KEY, '.config/oci/keys/k.pem'],
  ['.oci/api.pem', KEY, '.oci/api.pem'],
  ['.oci/config', '[admin]\nuser=me\n', 'the profile [admin]'],
])('post warns of %s, which Terraform could not see', async ([path, content, named], { job, inputs }) => {
  const main = await logIn(job, inputs);
  write(join(job.home, path), content);
  expect((await job.post(main)).warnings).toEqual([expect.stringContaining(`${named}`)]);
});

test('post does not warn of other new files, of keys for SSH, nor of a key that Terraform could see', async ({
  job,
  inputs,
}) => {
  write(join(job.home, 'keys/old.pem'), KEY);
  write(join(job.home, '.oci/config'), '[admin]\nuser=me\n');
  const main = await logIn(job, { ...inputs, profile: 'ci', 'config-file': '~/.oci/config' });
  write(join(job.home, 'keys/new.pem'), KEY);
  write(join(job.home, '.cache/tool/file'), 'cache');
  write(join(job.home, '.ssh/id_rsa'), KEY);
  expect(read(join(job.env.TF_HOME_OVERRIDE, 'keys/new.pem'))).toBe(KEY);
  expect((await job.post(main)).warnings).toEqual([]);
});

test('a second login shows Terraform a profile that was changed after the first', async ({ job, inputs }) => {
  write(join(job.home, '.oci/config'), '[old]\nuser=me\n');
  await logIn(job, inputs);
  write(join(job.home, '.oci/config'), '[new]\nuser=me\n');
  await logIn(job, inputs);
  expect(read(join(job.env.TF_HOME_OVERRIDE, '.oci/config'))).toContain('[new]');
});
