import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { entriesUnder, failToLogIn, logIn, preload, read, sdkStep, test, write } from '../../support/world.ts';

const QUIET = { code: 0, errors: [], warnings: [], stderr: '' };

test('post removes the login from saved state alone, and can run twice', async ({ job, inputs }) => {
  const main = await logIn(job, { ...inputs, profile: 'a', 'config-file': '~/deep/.oci/config' });
  const misleading = { RUNNER_TEMP: job.workspace, HOME: job.workspace, 'INPUT_CONFIG-FILE': 'x', INPUT_PROFILE: 'b' };
  expect(await job.post(main, misleading)).toMatchObject({
    ...QUIET,
    log: 'Removed the OCI token, key and profile.\n',
  });
  expect([...entriesUnder(job.temp), ...entriesUnder(job.home)]).toEqual([]);
  expect(await job.post(main)).toMatchObject(QUIET);
});

test('post after a failed login does nothing', async ({ job, inputs }) => {
  const main = await failToLogIn(job, { ...inputs, 'client-secret': 'wrong' }, 'client-rejected');
  expect(await job.post(main)).toMatchObject({ ...QUIET, stdout: '' });
});

test("after B's post, A works again", async ({ sandbox, job, inputs }) => {
  const first = await logIn(job, inputs);
  const second = await logIn(job, { ...inputs, profile: 'B', region: 'fra', 'export-env': 'inline' });
  await job.post(second);
  expect(job.env).toMatchObject(first.exported);
  expect(existsSync(second.outputs['token-file'])).toBe(false);
  expect((await job.run(sdkStep(sandbox))).stdout).toBe('sandbox\n');
});

test('the last post gives back what the job had, or values that act as unset', async ({ job, inputs }) => {
  job.env.OCI_REGION = 'uk-london-1';
  const { exported } = await job.post(await logIn(job, { ...inputs, 'export-env': 'inline' }));
  expect(exported).toMatchObject({
    OCI_REGION: 'uk-london-1',
    OCI_CLI_AUTH: 'api_key',
    OCI_RESOURCE_PRINCIPAL_RPST: '',
  });
});

test('post only warns of damaged state, and deletes nothing that is not a login', async ({ job }) => {
  const precious = write(join(job.workspace, 'file'), 'mine');
  const foreign = JSON.stringify({ folder: job.workspace, configs: [], dockerHosts: [] });
  for (const footprint of ['{"folder": secret', '{}', 'null', foreign]) {
    const step = await job.post({ state: { footprint } });
    expect(step).toMatchObject({ ...QUIET, warnings: [expect.stringContaining('not fully undone')] });
    expect(step.stdout).not.toContain('secret');
  }
  expect(read(precious)).toBe('mine');
});

test("post deletes no folder of links that is not a login's", async ({ job, inputs }) => {
  const precious = write(join(job.workspace, 'file'), 'mine');
  const footprint = JSON.parse((await logIn(job, inputs)).state.footprint);
  const step = await job.post({ state: { footprint: JSON.stringify({ ...footprint, mirrors: job.workspace }) } });
  expect(step.warnings).toEqual([expect.stringContaining("is not a folder of a login's links")]);
  expect(read(precious)).toBe('mine');
});

test('a part that cannot be undone does not stop the others', async ({ job, inputs }) => {
  const config = join(job.home, 'config');
  const main = await logIn(job, { ...inputs, profile: 'a', 'config-file': config });
  const target = write(join(job.home, 'target'), read(config));
  rmSync(config);
  symlinkSync(target, config);
  const step = await job.post(main);
  expect(step).toMatchObject({ ...QUIET, warnings: [expect.stringContaining('symbolic link')] });
  expect(step.log).not.toContain('Removed');
  expect(entriesUnder(job.temp)).toEqual([]);
  expect(read(target)).toContain('[a]');
  expect(step.exported.OCI_CLI_AUTH).toBe('api_key');
});

test.for(['GITHUB_ENV', 'GITHUB_OUTPUT'])(
  'a missing %s fails the login before any exchange',
  async (name, { sandbox, job, inputs }) => {
    await failToLogIn(job, inputs, 'write-failed', { [name]: join(job.folder, 'missing') });
    expect(sandbox.domain.requests).toEqual([]);
  },
);

test.for(['GITHUB_ENV', 'GITHUB_OUTPUT'])(
  'if the write to %s fails, main removes all of its files',
  async (name, { job, inputs }) => {
    const more = { profile: 'a', 'config-file': '~/.oci/config', refresh: 'true' };
    // A folder passes the early check that the file may be written.
    const step = await job.login({ ...inputs, ...more }, { [name]: job.workspace });
    expect(step).toMatchObject({ code: 1, errors: [expect.stringMatching(/^.write-failed.*EISDIR/)], exported: {} });
    expect([job.temp, job.home, job.systemTemp].flatMap(entriesUnder)).toEqual([]);
  },
);

test('state is saved before any file is written', async ({ job, inputs }) => {
  const named = { ...inputs, profile: 'a', 'config-file': '~/.oci/config' };
  const mark = join(job.folder, 'struck');
  const fault = { FAULT: 'kill', FAULT_ON: 'mkdirSync', FAULT_AT: '1', FAULT_IN: job.folder, FAULT_MARK: mark };
  const killed = await job.login(named, { ...fault, NODE_OPTIONS: preload('file-fault') });

  expect(killed.code).toBeNull();
  expect([job.temp, job.home, job.systemTemp].flatMap(entriesUnder)).toEqual([]);
  expect(killed.state).toHaveProperty('footprint');
  const { folder, configs, mirrors } = JSON.parse(killed.state.footprint);
  expect(read(mark)).toBe(`mkdirSync ${folder}`);
  expect(configs.at(-1).file).toBe(join(job.home, '.oci/config'));
  expect(dirname(mirrors)).toBe(job.systemTemp);
});

test('a damaged file that post reads only for a warning does not stop it', async ({ job, inputs }) => {
  const main = await logIn(job, inputs);
  mkdirSync(join(dirname(main.outputs['token-file']), 'renewal.json'));
  write(join(dirname(main.exported.TF_HOME_OVERRIDE), 'snapshot.json'), '{}');
  expect(await job.post(main)).toMatchObject({ ...QUIET, exported: { OCI_CLI_AUTH: 'api_key' } });
  expect(entriesUnder(job.temp)).toEqual([]);
});

test('post mentions a token that expired before the job ended', async ({ sandbox, job, inputs }) => {
  sandbox.tenancy.conditions.clockOffsetMs = -61 * 60_000;
  const { warnings } = await job.post(await logIn(job, inputs));
  expect(warnings).toEqual([expect.stringMatching(/expired at .* before the job ended/)]);
});

test('post leaves no value that a client rejects', async ({ job, inputs }) => {
  const { exported } = await job.post(await logIn(job, { ...inputs, profile: 'a' }));
  expect(exported).toMatchObject({
    OCI_PS_AUTH: 'ApiKey',
    OCI_ANSIBLE_AUTH_TYPE: 'api_key',
    OCI_CLI_PROFILE: 'DEFAULT',
  });
});
