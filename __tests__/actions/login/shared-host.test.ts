// Two jobs on one machine, with one HOME.
import { existsSync, mkdirSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { start } from '../../../src/sandbox/process.ts';
import { recordDocker } from '../../support/docker.ts';
import { entriesUnder, failToLogIn, logIn, newJob, ociRpst, preload, read, test, write } from '../../support/world.ts';

function neighbour(sandbox, job) {
  const other = newJob(sandbox);
  other.env.HOME = job.home;
  return other;
}
const kill = ({ outputs }) => rmSync(dirname(outputs['token-file']), { recursive: true });
const shared = (inputs, profile) => ({ ...inputs, profile, 'config-file': '~/.oci/config' });

test.for(['first', 'last'])(
  'a config-file goes with the last job, if its maker leaves %s',
  async (when, { sandbox, job, inputs }) => {
    const other = neighbour(sandbox, job);
    const a = await logIn(job, shared(inputs, 'a'));
    const b = await logIn(other, shared(inputs, 'b'));
    const posts = [() => job.post(a), () => other.post(b)];
    for (const post of when === 'first' ? posts : posts.reverse()) {
      expect((await post()).warnings).toEqual([]);
    }
    expect(entriesUnder(job.home)).toEqual([]);
  },
);

test("a killed job's profile and lock are cleared by a job that has no config-file", async ({
  sandbox,
  job,
  inputs,
}) => {
  kill(await logIn(neighbour(sandbox, job), shared(inputs, 'a')));
  utimesSync(write(join(job.home, '.oci/config.oci-rpst-lock'), ''), 1, 1);
  const { warnings, log } = await logIn(job, inputs);
  expect(warnings).toEqual([]);
  expect(entriesUnder(job.home)).toEqual([]);
  expect(log).toContain('Removed the profile [a]');
});

test("a killed job's profile is cleared also if ~/.oci is a link", async ({ sandbox, job, inputs }) => {
  const config = write(join(job.folder, 'volume/config'), '[mine]\n');
  symlinkSync(dirname(config), join(job.home, '.oci'));
  const killed = await logIn(neighbour(sandbox, job), { ...inputs, 'config-file': config });
  expect(killed.warnings).toEqual([]);
  kill(killed);
  await logIn(job, inputs);
  expect(read(config)).toBe('[mine]\n');
});

test('a name is free once its token is long expired, though its folder stands', async ({ sandbox, job, inputs }) => {
  const config = write(join(job.home, '.oci/config'), '[mine]\n');
  sandbox.tenancy.conditions.clockOffsetMs = -2 * 3_600_000;
  await logIn(neighbour(sandbox, job), shared(inputs, 'ci'));
  sandbox.tenancy.conditions.clockOffsetMs = 0;
  await job.post(await logIn(job, shared(inputs, 'ci')));
  expect(read(config)).toBe('[mine]\n');
});

test.for(['true', 'false'])(
  "a second job gets Docker's config without the first's password, with export-env %s",
  async (mode, { sandbox, job, inputs }) => {
    const { host } = sandbox.registry;
    const other = neighbour(sandbox, job);
    const first = recordDocker(job);
    const second = recordDocker(other);
    const config = {
      auths: { [host]: { auth: 'first' }, 'ghcr.test': { auth: 'mine' } },
      credsStore: 'pass',
      currentContext: 'far',
    };
    write(join(job.home, '.docker/cli-plugins/docker-buildx'), 'plugin');
    const a = await logIn(job, { ...inputs, 'ocir-login': host });
    write(join(job.home, '.docker/config.json'), JSON.stringify(config));
    const b = await logIn(other, { ...inputs, 'ocir-login': host, 'export-env': mode });

    const own = b.exported.DOCKER_CONFIG;
    expect(a.exported).not.toHaveProperty('DOCKER_CONFIG');
    expect(second.env()).toContain(`DOCKER_CONFIG=${own}`);
    expect(JSON.parse(read(join(own, 'config.json')))).toEqual({
      auths: { 'ghcr.test': { auth: 'mine' }, 'oci-rpst.invalid': {} },
      credHelpers: {},
      currentContext: 'far',
    });
    expect(read(join(own, 'cli-plugins/docker-buildx'))).toBe('plugin');
    expect((await other.post(b)).exported.DOCKER_CONFIG).toBe('');
    await job.post(a);
    expect(first.calls()).toHaveLength(2);
    expect(second.calls()).toHaveLength(1);
    expect(entriesUnder(join(job.home, '.docker'))).toEqual([
      'cli-plugins',
      'cli-plugins/docker-buildx',
      'config.json',
    ]);
  },
);

test("a job whose token cannot be read is alive, and its other registry's password stays its own", async ({
  sandbox,
  job,
  inputs,
}) => {
  const { host } = sandbox.registry;
  const other = neighbour(sandbox, job);
  for (const each of [job, other]) {
    recordDocker(each);
  }
  const token = (await logIn(job, { ...inputs, 'ocir-login': host })).outputs['token-file'];
  write(join(job.home, '.docker/config.json'), JSON.stringify({ auths: { [host]: { auth: 'first' } } }));
  // Root may read any file, but not a folder as a file.
  rmSync(token);
  mkdirSync(token);
  const otherHost = host.replace('127.0.0.1', 'localhost');
  const { exported } = await logIn(other, { ...inputs, 'ocir-login': otherHost });
  expect(JSON.parse(read(join(exported.DOCKER_CONFIG, 'config.json'))).auths).toEqual({ 'oci-rpst.invalid': {} });
});

test('a job that was taken for dead does not log its successor out', async ({ sandbox, job, inputs }) => {
  const other = neighbour(sandbox, job);
  const first = recordDocker(job);
  recordDocker(other);
  const both = { ...inputs, 'ocir-login': sandbox.registry.host };
  const a = await logIn(job, both);
  kill(a);
  expect((await logIn(other, both)).exported).not.toHaveProperty('DOCKER_CONFIG');
  await job.post(a);
  expect(first.calls()).toHaveLength(1);
});

test.for([
  { settings: (host) => ({ credHelpers: { [host]: 'ocir' } }), reason: 'has a credential helper' },
  { settings: () => ({ credsStore: 'keychain' }), reason: 'has a login to' },
])("Docker's own config is left alone if it $reason", async ({ settings, reason }, { sandbox, job, inputs }) => {
  const { host } = sandbox.registry;
  recordDocker(job);
  write(join(job.folder, 'bin/docker-credential-keychain'), `#!/bin/sh\necho '{"https://${host}":"me"}'`, 0o755);
  write(join(job.home, '.docker/config.json'), JSON.stringify(settings(host)));
  const { log, exported } = await logIn(job, { ...inputs, 'ocir-login': host });
  expect(log).toContain(`Docker's own config ${reason}`);
  expect(exported).toHaveProperty('DOCKER_CONFIG');
  expect(entriesUnder(join(job.home, '.docker'))).toEqual(['config.json']);
});

test.for([
  { name: 'config.json', content: '{', reason: 'cannot be read as JSON' },
  { name: 'oci-rpst-claims.json.oci-rpst-lock/file', content: '', reason: 'cannot be written' },
])(
  "the job's DOCKER_CONFIG is left alone if it $reason",
  async ({ name, content, reason }, { sandbox, job, inputs }) => {
    recordDocker(job);
    const theirs = join(job.folder, 'docker');
    write(join(theirs, name), content);
    const before = entriesUnder(theirs);
    const step = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { DOCKER_CONFIG: theirs });
    expect(step.log).toContain(`Docker's own config ${reason}`);
    expect(step.exported.DOCKER_CONFIG).toContain(job.systemTemp);
    expect(entriesUnder(theirs)).toEqual(before);
  },
);

test('post logs Docker out for a footprint of format 1, which names no config', async ({ sandbox, job, inputs }) => {
  const docker = recordDocker(job);
  const { host } = sandbox.registry;
  const { folder, configs, dockerHosts } = JSON.parse(
    (await logIn(job, { ...inputs, 'ocir-login': host })).state.footprint,
  );
  const post = await job.post({ state: { footprint: JSON.stringify({ folder, configs, dockerHosts }) } });
  expect(post.warnings).toEqual([]);
  expect(docker.calls().at(-1)).toBe(`logout ${host} <>`);
});

test('post warns if Docker has left the PATH, and removes the rest', async ({ sandbox, job, inputs }) => {
  recordDocker(job);
  const main = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host });
  const { warnings } = await job.post(main, { PATH: '' });
  expect(warnings).toEqual([expect.stringContaining('Docker is no longer on the PATH')]);
  expect(entriesUnder(job.temp)).toEqual([]);
});

test('of jobs that start together, one gets the shared config', async ({ sandbox, job, inputs }) => {
  const jobs = [1, 2, 3, 4].map(() => neighbour(sandbox, job));
  for (const each of jobs) {
    recordDocker(each);
  }
  const steps = await Promise.all(jobs.map((each) => logIn(each, { ...inputs, 'ocir-login': sandbox.registry.host })));
  expect(steps.filter(({ exported }) => !exported.DOCKER_CONFIG)).toHaveLength(1);
});

test('"oci-rpst logout" ends every login of the job, and post does not bring one back', async ({
  sandbox,
  job,
  inputs,
}) => {
  const docker = recordDocker(job);
  const { host } = sandbox.registry;
  const first = await logIn(job, { ...inputs, 'export-env': 'inline', 'ocir-login': host });
  const second = await logIn(job, { ...shared(inputs, 'b'), refresh: 'true' });
  const { env, finish } = job.preparePost({ state: {} });
  const step = finish(await start(ociRpst('logout'), env).finished);
  expect(step.code).toBe(0);
  expect(step.stderr).toBe('Removed 2 logins.\n');
  expect(job.env).toMatchObject({ OCI_RESOURCE_PRINCIPAL_RPST: '', OCI_CLI_AUTH: 'api_key', OCI_AUTH: '' });
  expect(entriesUnder(job.temp)).toEqual([]);
  expect(entriesUnder(job.home)).toEqual(['.docker']);
  for (const main of [second, first]) {
    expect(await job.post(main)).toMatchObject({ warnings: [], exported: {} });
  }
  expect(job.env.OCI_RESOURCE_PRINCIPAL_RPST).toBe('');
  expect(docker.calls().slice(1)).toEqual([`logout ${host} <>`]);
});

test('a user with no home logs in, Docker too, and is told why ~ fails', async ({ sandbox, job, inputs }) => {
  recordDocker(job);
  Object.assign(job.env, { HOME: undefined, NODE_OPTIONS: preload('no-home') });
  expect((await failToLogIn(job, shared(inputs, 'a'), 'bad-input')).message).toContain('no home folder');
  const step = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host });
  expect(existsSync(step.exported.DOCKER_CONFIG)).toBe(true);
  expect((await job.post(step)).warnings).toEqual([]);
});

test("a user who cannot write the runner's files is told so before any exchange", async ({ sandbox, job, inputs }) => {
  const locked = join(job.folder, 'locked');
  mkdirSync(locked, { mode: 0o500 });
  const env = { RUNNER_TEMP: locked, NODE_OPTIONS: preload('as-nobody') };
  expect((await failToLogIn(job, inputs, 'write-failed', env)).message).toContain('--user root');
  expect(sandbox.domain.requests).toEqual([]);
});

test('Gitea is not told to add a permission', async ({ job, inputs }) => {
  const env = { GITEA_ACTIONS: 'true', ACT: 'true', ACTIONS_ID_TOKEN_REQUEST_URL: undefined };
  const { message } = await failToLogIn(job, inputs, 'oidc-unavailable', env);
  expect(message).toMatch(/Gitea.*oidc-token/);
  expect(message).not.toContain('id-token: write');
});
