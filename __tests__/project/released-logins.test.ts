// The second promise of docs/formats.md is that what a release stored still opens. This holds it for a job's files.
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { cluster } from '../support/cluster.ts';
import { recordDocker } from '../support/docker.ts';
import { test as base, entriesUnder, failToLogIn, logIn, ociRpst, read, write } from '../support/world.ts';
import { fixture } from './released-support.ts';

const test = base.extend({ cluster });
const THEIR_CONFIG = '# Mine\n[DEFAULT]\nuser=me\n';

/** Lays a stored login into the job. Its secrets were left out, so today's fill in. */
function restoreLogin(job, format, { token = 'token', 'private-key': key = 'key' } = {}) {
  const values = { ROOT: job.folder, TOKEN: token, KEY: key };
  for (const [name, content] of Object.entries(fixture(`login-${format}`, values))) {
    write(join(job.folder, name), content);
  }
  for (const [name, target] of Object.entries(format === 3 ? fixture('links-3', values) : {})) {
    symlinkSync(target, join(job.folder, name));
  }
  return join(job.temp, 'oci-rpst-0123456789abcdef');
}

test.for(['logout', 'post'])(
  "%s undoes a login of format 1, and leaves the user's config as it was",
  async (how, { job }) => {
    const docker = recordDocker(job);
    const footprint = read(join(restoreLogin(job, 1), 'footprint.json'));
    const { code } = await (how === 'post'
      ? job.post({ state: { footprint } })
      : job.run(ociRpst('logout', '--directory', job.temp)));
    expect(code).toBe(0);
    expect(entriesUnder(job.temp)).toEqual([]);
    expect(docker.calls()).toEqual(['logout ocir.test <>']);
    expect(read(join(job.home, '.oci/config'))).toBe(THEIR_CONFIG);
  },
);

describe.for([2, 3])('in format %i', (format) => {
  test.for(['logout', 'post'])('%s undoes a login, and post its kubeconfig', async (how, { job }) => {
    const docker = recordDocker(job);
    restoreLogin(job, format);
    const states = fixture(`state-${format}`, { ROOT: job.folder });
    const kubeconfig = await job.post({ action: 'kubeconfig', state: states.kubeconfig });
    expect(kubeconfig.exported).toEqual({ KUBECONFIG: '', KUBE_CONFIG_PATH: '' });
    expect(kubeconfig.warnings).toEqual([]);
    if (how === 'post') {
      expect((await job.post({ state: states.login })).exported.OCI_CLI_REGION).toBe('eu-frankfurt-1');
    } else {
      const GITHUB_ENV = write(join(job.folder, 'variables'), '');
      await job.run(ociRpst('logout'), { GITHUB_ENV });
      expect(read(GITHUB_ENV)).toMatch(/^OCI_CLI_REGION\b.*\n?eu-frankfurt-1$/m);
    }
    expect(entriesUnder(job.temp)).toEqual([]);
    expect(docker.calls()).toEqual(['logout ocir.test <>']);
    expect(entriesUnder(join(job.home, '.docker'))).toEqual([]);
    expect(read(join(job.home, '.oci/config'))).toBe(THEIR_CONFIG);
  });
});

test("post takes the links out of a login of format 3, and leaves the user's files behind them", async ({ job }) => {
  recordDocker(job);
  const folder = restoreLogin(job, 3);
  const theirs = read(join(folder, 'terraform/.kube/config'));
  await job.post({ state: fixture('state-3', { ROOT: job.folder }).login });
  expect(existsSync(folder)).toBe(false);
  expect(read(join(job.home, '.kube/config'))).toBe(theirs);
});

test.for([1, 2, 3])(
  'a live login of format %i keeps its profile beside a new one, and serves kubeconfig',
  async (format, { sandbox, job, inputs, cluster }) => {
    const { outputs } = await logIn(job, { ...inputs, 'export-env': 'false' });
    restoreLogin(job, format, outputs);
    const before = read(join(job.home, '.oci/config'));
    const shared = { ...inputs, 'config-file': '~/.oci/config' };
    await failToLogIn(job, { ...shared, profile: 'ci' }, 'profile-taken', { RUNNER_TEMP: sandbox.folder });
    await job.post(await logIn(job, { ...shared, profile: 'new' }));
    expect(read(join(job.home, '.oci/config'))).toBe(before);
    expect((await job.uses('kubeconfig', { 'cluster-id': cluster.id, profile: 'ci' })).errors).toEqual([]);
  },
);

test("a new kubeconfig keeps the entries of format 3's list, takes its current-context over, and gives it back", async ({
  job,
  inputs,
  cluster,
}) => {
  restoreLogin(job, 3, (await logIn(job, { ...inputs, 'export-env': 'false' })).outputs);
  const { kubeconfigVariables } = fixture('state-3', { ROOT: job.folder });
  Object.assign(job.env, kubeconfigVariables);
  const earlier = JSON.parse(read(kubeconfigVariables.KUBE_CONFIG_PATH));

  const step = await job.uses('kubeconfig', { 'cluster-id': cluster.id });
  const merged = JSON.parse(read(job.env.KUBECONFIG));
  expect(step.warnings).toEqual([]);
  expect(merged['current-context']).toBe(step.outputs.context);
  expect(merged.contexts.map(({ name }) => name)).toEqual([step.outputs.context, earlier['current-context'], 'mine']);
  expect(merged.clusters).toContainEqual(earlier.clusters[0]);
  expect(merged.users).toContainEqual(earlier.users[0]);
  expect((await job.post(step)).exported).toEqual(kubeconfigVariables);
});
