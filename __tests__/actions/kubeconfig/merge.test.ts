import { existsSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'vitest';
import { cluster } from '../../support/cluster.ts';
import { test as base, entriesUnder, filesUnder, logIn, modeOf, ociRpst, read, write } from '../../support/world.ts';

const test = base.extend({
  cluster,
  configure: async ({ job, inputs, cluster }, use) => {
    await logIn(job, inputs);
    await use((more = {}) => job.uses('kubeconfig', { 'cluster-id': cluster.id, ...more }));
  },
});

const ownConfig = (user, server = 'https://mine.test') => `current-context: mine
clusters: [{ name: mine, cluster: { server: "${server}" } }]
contexts: [{ name: mine, context: { cluster: mine, user: me } }]
users: [{ name: me, user: ${JSON.stringify(user)} }]
`;
const writeHome = (job, text) => write(join(job.home, '.kube/config'), text);
const merged = (job) => JSON.parse(read(job.env.KUBECONFIG));
const ownUser = (job) => merged(job).users.find(({ name }) => name === 'me').user;
const ownContexts = (job) => merged(job).contexts.flatMap(({ name }) => (name.startsWith('oke-') ? [] : name));
const runPlugin = (job) => job.run([ownUser(job).exec.command, ...ownUser(job).exec.args]);
const filesWith = (job, text) => filesUnder(job.temp).filter((file) => read(file).includes(text));

test('both variables name one private file, the output stays alone, and post undoes it', async ({ job, configure }) => {
  const own = write(join(job.workspace, 'own'), ownConfig({}));
  job.env.KUBECONFIG = own;
  const before = entriesUnder(job.temp);
  const step = await configure();
  const file = join(dirname(step.outputs['kubeconfig-file']), '.merged');
  expect(step.exported).toEqual({ KUBECONFIG: file, KUBE_CONFIG_PATH: file });
  expect(modeOf(file)).toBe('600');
  expect(merged(job)['current-context']).toBe(step.outputs.context);
  expect(read(step.outputs['kubeconfig-file'])).not.toContain('mine');

  expect((await job.post(step)).exported).toEqual({ KUBECONFIG: own, KUBE_CONFIG_PATH: '' });
  expect(entriesUnder(job.temp)).toEqual(before);
});

test.for([
  { user: { token: 'my-secret' }, status: { token: 'my-secret' } },
  {
    user: { 'client-certificate-data': btoa('certificate'), 'client-key-data': btoa('my-secret') },
    status: { clientCertificateData: 'certificate', clientKeyData: 'my-secret' },
  },
])("$user stays in the user's file, also after two steps", async ({ user, status }, { job, configure }) => {
  writeHome(job, ownConfig({ ...user, as: 'viewer' }));
  await configure();
  await configure();
  expect(filesWith(job, 'my-secret')).toEqual([]);
  expect(filesWith(job, btoa('my-secret'))).toEqual([]);
  expect(ownUser(job).as).toBe('viewer');
  expect(JSON.parse((await runPlugin(job)).stdout).status).toEqual(status);
});

test.for([
  { username: 'me', password: 'my-secret' },
  { token: 'my-secret', 'client-certificate-data': 'QQ==', 'client-key-data': 'QQ==' },
  { 'auth-provider': { name: 'oidc', config: { 'refresh-token': 'my-secret' } } },
  { exec: { command: 'on-the-path', env: [{ name: 'SECRET', value: 'my-secret' }] } },
])('%j is copied whole, but only to a name that an upload skips', async (user, { job, configure }) => {
  writeHome(job, ownConfig(user));
  const step = await configure();
  expect(ownUser(job)).toEqual(user);
  expect(filesWith(job, 'my-secret')).toEqual([expect.stringMatching(/\/\.merged$/)]);
  expect(step.stdout).not.toContain('my-secret');
});

test("the plugin gives a user's new token, but never to a server that the file has left", async ({
  job,
  configure,
}) => {
  const file = writeHome(job, ownConfig({ token: 'first' }));
  await configure();
  writeHome(job, ownConfig({ token: 'second' }));
  expect(JSON.parse((await runPlugin(job)).stdout).status).toEqual({ token: 'second' });
  writeHome(job, ownConfig({ token: 'third' }, 'https://other.test'));
  expect(await runPlugin(job)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('has changed its user'),
  });
  rmSync(file);
  expect(await runPlugin(job)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('does not exist') });
});

test('the plugin never answers for a user who was given another key since', async ({ job, configure }) => {
  writeHome(job, ownConfig({ token: 'first' }));
  await configure();
  const user = { ...ownUser(job), 'client-certificate': '/me.pem', 'client-key': '/me.key' };
  write(job.env.KUBECONFIG, JSON.stringify({ users: [{ name: 'me', user }] }));
  expect(await runPlugin(job)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('to a new user') });
});

test('a list may have relative, missing, empty and UTF-16 files', async ({ job, configure }) => {
  const near = write(join(job.workspace, 'kube/config'), ownConfig({ tokenFile: '../token' }));
  write(join(job.home, 'wide'), Buffer.from('\ufeffcontexts: [{ name: wide, context: {} }]', 'utf16le'));
  job.env.KUBECONFIG = ['missing', '', '/dev/null', relative(job.workspace, near), '~/wide'].join(':');
  expect((await configure()).warnings).toEqual([]);
  expect(ownContexts(job)).toEqual(['mine', 'wide']);
  expect(ownUser(job).tokenFile).toMatch(/^\/.*\/workspace\/token$/);
});

test('YAML means what it means to kubectl', async ({ job, configure }) => {
  const clusters =
    '- { name: 2026-01-31, cluster: &a { disable-compression: yes } }\n- { name: 12:30, cluster: { <<: *a } }';
  writeHome(job, `clusters:\n${clusters}`);
  await configure();
  expect(merged(job).clusters.slice(1)).toEqual([
    { name: '2026-01-31', cluster: { 'disable-compression': true } },
    { name: '12:30', cluster: { 'disable-compression': true } },
  ]);
});

test.for(['users: [{ token: "my-secret', 'my-secret', 'users: *my-secret', 'users: &my-secret [{ user: *my-secret }]'])(
  'the file %j is left out with a warning that does not quote it',
  async (text, { job, configure }) => {
    job.env.KUBECONFIG = [write(join(job.home, 'broken'), text), writeHome(job, ownConfig({}))].join(':');
    const step = await configure();
    expect(step.warnings).toEqual([expect.stringMatching(/left out: ".*broken" is not a kubeconfig/)]);
    expect(step.stdout + step.stderr).not.toContain('my-secret');
    expect(ownContexts(job)).toEqual(['mine']);
  },
);

test('with export-env false, nothing of the user is copied', async ({ job, configure, cluster }) => {
  writeHome(job, ownConfig({ username: 'me', password: 'my-secret' }));
  expect((await configure({ 'export-env': 'false' })).code).toBe(0);
  expect((await job.run(ociRpst('kubeconfig', '--cluster-id', cluster.id, '--export-env', 'false'))).code).toBe(0);
  expect(filesWith(job, 'my-secret')).toEqual([]);
});

test("a step after one of version 1.2.0 keeps its context, and that one's post still works", async ({
  job,
  configure,
}) => {
  const folder = join(job.temp, 'oci-rpst-kube-0123456789abcdef');
  const empty = { clusters: [], users: [], contexts: [], 'current-context': 'earlier' };
  const choice = write(join(folder, 'current-context'), JSON.stringify(empty));
  const config = write(join(folder, 'config'), JSON.stringify({ ...empty, contexts: [{ name: 'earlier' }] }));
  const list = [choice, config, writeHome(job, ownConfig({})), choice].join(':');
  job.env.KUBECONFIG = list;
  const step = await configure();
  expect(ownContexts(job)).toEqual(['earlier', 'mine']);
  expect((await job.post(step)).exported.KUBECONFIG).toBe(list);

  const state = { folder: JSON.stringify(folder), previousVariables: '{"KUBECONFIG":""}' };
  expect((await job.post({ action: 'kubeconfig', state })).exported).toEqual({ KUBECONFIG: '' });
  expect(existsSync(folder)).toBe(false);
});
