import { rmSync } from 'node:fs';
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
  { token: 'my-secret', as: 'viewer' },
  { 'client-certificate-data': 'QQ==', 'client-key-data': 'my-secret' },
  { username: 'me', password: 'my-secret' },
  { 'auth-provider': { name: 'oidc', config: { 'refresh-token': 'my-secret' } } },
  { exec: { command: 'on-the-path', env: [{ name: 'SECRET', value: 'my-secret' }] } },
])('%j is copied whole, but only to a name that an upload skips', async (user, { job, configure }) => {
  writeHome(job, ownConfig(user));
  const step = await configure();
  expect(ownUser(job)).toEqual(user);
  expect(filesWith(job, 'my-secret')).toEqual([expect.stringMatching(/\/\.merged$/)]);
  expect(step.stdout).not.toContain('my-secret');
});

test("post warns of each of the user's files that a later step wrote, and not of one that it deleted", async ({
  job,
  configure,
}) => {
  const changed = write(join(job.home, 'changed'), ownConfig({}));
  const deleted = write(join(job.home, 'deleted'), ownConfig({}));
  const made = join(job.home, 'made');
  job.env.KUBECONFIG = [changed, deleted, made, writeHome(job, ownConfig({}))].join(':');
  const step = await configure();
  write(changed, ownConfig({}, 'https://other.test'));
  write(made, ownConfig({}));
  rmSync(deleted);
  expect((await job.post(step)).warnings).toEqual([
    expect.stringContaining('changed" was written after the kubeconfig step'),
    expect.stringContaining('made" was written after the kubeconfig step'),
  ]);
});

test('post warns of a ~/.kube/config that did not exist at the step', async ({ job, configure }) => {
  const step = await configure();
  writeHome(job, ownConfig({}));
  expect((await job.post(step)).warnings).toEqual([expect.stringContaining('.kube/config" was written after')]);
});

test('post points a KUBECONFIG that was unset at ~/.kube/config', async ({ job, configure }) => {
  const file = writeHome(job, ownConfig({}));
  expect((await job.post(await configure())).exported).toEqual({ KUBECONFIG: file, KUBE_CONFIG_PATH: '' });
});

test("the user's KUBE_CONFIG_PATH draws a warning, unless its file is merged", async ({ job, configure, cluster }) => {
  const warning = 'KUBE_CONFIG_PATH named ".*terraform".*config_path';
  job.env.KUBE_CONFIG_PATH = write(join(job.home, 'terraform'), ownConfig({}));
  expect((await configure({ 'export-env': 'false' })).warnings).toEqual([]);
  expect((await job.run(ociRpst('kubeconfig', '--cluster-id', cluster.id))).stderr).toMatch(new RegExp(warning));
  expect((await configure()).warnings).toEqual([expect.stringMatching(warning)]);
  expect((await configure()).warnings).toEqual([]);

  writeHome(job, ownConfig({}));
  Object.assign(job.env, { KUBECONFIG: '', KUBE_CONFIG_PATH: '~/.kube/config' });
  expect((await configure()).warnings).toEqual([]);
});

test('post warns of a change to the output only if KUBECONFIG names another file', async ({ job, configure }) => {
  const warningsAfterChange = async () => {
    const step = await configure();
    write(step.outputs['kubeconfig-file'], ownConfig({}));
    return (await job.post(step)).warnings;
  };
  expect(await warningsAfterChange()).toEqual([]);
  writeHome(job, ownConfig({}));
  expect(await warningsAfterChange()).toEqual([expect.stringMatching(/kubeconfig-file was changed.*KUBECONFIG/)]);
  expect((await job.post(await configure())).warnings).toEqual([]);
});

test('a JSON file that is indented with tabs is merged', async ({ job, configure }) => {
  writeHome(job, JSON.stringify({ contexts: [{ name: 'mine', context: { cluster: 'mine' } }] }, null, '\t'));
  expect((await configure()).warnings).toEqual([]);
  expect(ownContexts(job)).toEqual(['mine']);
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

test.for([
  'users: [{ token: "my-secret',
  'users:\n- user: [\nmy-secret\n---\n',
  'my-secret',
  'users: *my-secret',
  'users: &my-secret [{ user: *my-secret }]',
])('the file %j is left out with a warning that does not quote it', async (text, { job, configure }) => {
  job.env.KUBECONFIG = [write(join(job.home, 'broken'), text), writeHome(job, ownConfig({}))].join(':');
  const step = await configure();
  expect(step.warnings).toEqual([expect.stringMatching(/left out: ".*broken" could not be read as a kubeconfig/)]);
  expect(step.stdout + step.stderr).not.toContain('my-secret');
  expect(ownContexts(job)).toEqual(['mine']);
});

test('with export-env false, nothing of the user is copied', async ({ job, configure, cluster }) => {
  writeHome(job, ownConfig({ username: 'me', password: 'my-secret' }));
  expect((await configure({ 'export-env': 'false' })).code).toBe(0);
  expect((await job.run(ociRpst('kubeconfig', '--cluster-id', cluster.id, '--export-env', 'false'))).code).toBe(0);
  expect(filesWith(job, 'my-secret')).toEqual([]);
});
