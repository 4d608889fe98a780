import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, vi } from 'vitest';
import { PROJECT } from '../../../src/sandbox/runner.ts';
import { cluster } from '../../support/cluster.ts';
import { test as base, entriesUnder, logIn, makeUpstTrust, modeOf, ociRpst, read, write } from '../../support/world.ts';

const test = base.extend({ cluster });
const KUBE_STEP = [process.execPath, join(PROJECT, 'src/sandbox/kube-step.ts')];

async function configure(job, cluster, more = {}) {
  const step = await job.uses('kubeconfig', { 'cluster-id': cluster.id, ...more });
  expect(step, step.log).toMatchObject({ code: 0, stderr: '', warnings: [] });
  return step;
}

/** Tells which of the tenancy's sessions the cluster sees, counted from 0, or why the plugin failed. */
async function caller(sandbox, job, cluster, { outputs }) {
  const { code, stderr } = await job.run([...KUBE_STEP, outputs['kubeconfig-file']]);
  return code === 0 ? [...sandbox.tenancy.sessions.values()].indexOf(cluster.callers.at(-1)) : stderr;
}

test.for([{}, { 'export-env': 'inline' }, { 'export-env': 'false' }, { 'token-type': 'upst' }])(
  'with a login of %j it stays that login, until its post',
  async (more, { sandbox, job, inputs, cluster }) => {
    if (more['token-type']) {
      makeUpstTrust(sandbox);
    }
    const login = await logIn(job, { ...inputs, ...more });
    const step = await configure(job, cluster, { endpoint: 'Private' });
    expect(JSON.parse(cluster.api.requests[0].body)).toEqual({ tokenVersion: '2.0.0', endpoint: 'PRIVATE_ENDPOINT' });
    const file = step.outputs['kubeconfig-file'];
    expect(modeOf(file)).toBe('600');
    expect(modeOf(dirname(file))).toBe('700');
    expect(step.exported).toEqual({ KUBECONFIG: file, KUBE_CONFIG_PATH: file });
    expect(read(file)).not.toContain(login.outputs.token);

    const later = await logIn(job, { ...inputs, ...more });
    expect(await caller(sandbox, job, cluster, step)).toBe(0);
    await job.post(login);
    expect(await caller(sandbox, job, cluster, step)).toContain('login has ended');
    await job.post(later);
    expect((await job.post(step)).exported).toEqual({ KUBECONFIG: '', KUBE_CONFIG_PATH: '' });
    expect(entriesUnder(job.temp)).toEqual([]);
  },
);

test('it takes the latest login, or the named one, and no other', async ({ sandbox, job, inputs, cluster }) => {
  expect((await job.uses('kubeconfig', { 'cluster-id': cluster.id })).errors).toEqual([
    expect.stringMatching(/login-missing.*Log in first/),
  ]);
  for (const profile of ['A', '', 'B']) {
    await logIn(job, { ...inputs, profile, region: 'fra' });
  }
  for (const [profile, expected] of [
    ['', 2],
    ['A', 0],
    ['DEFAULT', 1],
  ]) {
    expect(await caller(sandbox, job, cluster, await configure(job, cluster, { profile }))).toBe(expected);
  }
  const step = await job.uses('kubeconfig', { 'cluster-id': cluster.id, profile: 'a' });
  expect(step.errors).toEqual([expect.stringContaining('are B, DEFAULT, A.')]);
  expect(step.outputs).toEqual({});
});

test('a renewed token is picked up, and an expired one is named', async ({ sandbox, job, inputs, cluster }) => {
  sandbox.tenancy.tokenShape.lifeSeconds = 10;
  const renewed = await logIn(job, { ...inputs, refresh: 'true' });
  const lasting = await configure(job, cluster);
  const { outputs } = await logIn(job, inputs);
  const fleeting = await configure(job, cluster);
  await vi.waitUntil(() => Date.now() > Date.parse(outputs['expires-at']), 30_000);
  expect(await caller(sandbox, job, cluster, lasting)).toBeGreaterThan(0);
  expect(await caller(sandbox, job, cluster, fleeting)).toContain('token has expired');
  await job.post(renewed);
});

test('nothing that the server sends becomes a command', async ({ job, inputs, cluster }) => {
  await logIn(job, inputs);
  const reply = (server) => ({
    status: 200,
    body: `clusters:\n- cluster:\n    server: ${server}\n    certificate-authority-data: QQ==\n    proxy-url: http://evil.test\nusers:\n- user: { exec: { command: evil } }\n`,
  });
  cluster.api.inject(reply('https://10.0.0.1:6443'));
  expect(read((await configure(job, cluster)).outputs['kubeconfig-file'])).not.toContain('evil');
  for (const server of ['http://a.test', 'https://a.test $(evil)', 'https://a.test\n    server: https://b.test']) {
    cluster.api.inject(reply(server));
    expect((await job.uses('kubeconfig', { 'cluster-id': cluster.id })).errors).toEqual([
      expect.stringContaining('[unexpected-reply]'),
    ]);
  }
});

test.for([
  [{ 'cluster-id': 'ocid1.cluster.oc1.iad.other' }, 'cluster-refused.*use clusters'],
  [{ 'cluster-id': 'ocid1.cluster.oc1..a/../b' }, 'bad-input'],
  [{ namespace: 'My App' }, 'bad-input.*lower-case'],
  [{ endpoint: 'inner' }, 'bad-input.*vcn-hostname'],
])('%j is refused, and nothing is left', async ([more, text], { job, inputs, cluster }) => {
  await logIn(job, inputs);
  const before = entriesUnder(job.temp);
  const step = await job.uses('kubeconfig', { 'cluster-id': cluster.id, ...more });
  expect(step.code).toBe(1);
  expect(step.errors).toEqual([expect.stringMatching(text)]);
  expect(step.exported).toEqual({});
  expect(entriesUnder(job.temp)).toEqual(before);
  expect(await job.post(step)).toMatchObject({ code: 0, stdout: '' });
});

test('post deletes nothing that is not a kubeconfig', async ({ job }) => {
  const file = write(join(job.workspace, 'mine'), 'mine');
  const step = await job.post({ action: 'kubeconfig', state: { folder: JSON.stringify(job.workspace) } });
  expect(step.code).toBe(0);
  expect(step.warnings).toEqual([expect.stringContaining('is not the folder of a kubeconfig')]);
  expect(read(file)).toBe('mine');
});

test("the command signs as its own shell's login, also inside exec", async ({ sandbox, job, inputs, cluster }) => {
  for (const [name, value] of Object.entries(inputs)) {
    job.env[`OCI_RPST_${name.toUpperCase().replace('-', '_')}`] = value;
  }
  const login = async () =>
    JSON.parse((await job.run(ociRpst('login', '--json', '--directory', job.temp))).stdout).environment;
  const mine = await login();
  await login();
  Object.assign(job.env, mine);
  const command = ociRpst('kubeconfig', '--cluster-id', cluster.id);
  const outputs = JSON.parse((await job.run([...command, '--json'])).stdout);
  expect(await caller(sandbox, job, cluster, { outputs })).toBe(0);

  const script = `eval "$(${command.join(' ')})" && ${KUBE_STEP.join(' ')}`;
  expect((await job.run(ociRpst('exec', '--', 'sh', '-c', script))).stdout).toContain('Kubernetes knows repo:acme');
  expect(cluster.callers.at(-1)).toBe([...sandbox.tenancy.sessions.values()][2]);

  rmSync(dirname(dirname(mine.OCI_CONFIG_FILE)), { recursive: true });
  expect(await job.run(command)).toMatchObject({ code: 1, stderr: expect.stringContaining('[login-missing]') });
});

test('KUBE_CONFIG_PATHS draws a warning, unless nothing is exported', async ({ job, inputs, cluster }) => {
  await logIn(job, inputs);
  job.env.KUBE_CONFIG_PATHS = '/theirs';
  await configure(job, cluster, { 'export-env': 'false' });
  const { warnings } = await job.uses('kubeconfig', { 'cluster-id': cluster.id });
  expect(warnings).toEqual([expect.stringContaining('write config_path')]);
});
