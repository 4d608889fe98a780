// After each scenario of this table, every real client must reach the same cluster as the same caller.
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { certificates, instanceCertificates } from '../../src/sandbox/certificates.ts';
import { startOke } from '../../src/sandbox/oke.ts';
import { cluster } from '../support/cluster.ts';
import { logIn, ociRpst, read, write } from '../support/world.ts';
import { kubernetesClients, startOwnCluster } from './kubernetes-clients.ts';
import { test as base, quietly } from './support.ts';

const test = base.extend({ cluster });

/** Gives a scenario its steps. The user's files are remembered, to see that they stay as they were. */
function stepsOf({ job, staging, production, own }) {
  const userFiles = new Map();
  const writeOwn = (file, name, user) => {
    write(join(file, '../pki/ca.pem'), certificates().caPem);
    const extensions = [{ name: 'cluster_info', extension: { provider: 'minikube.sigs.k8s.io' } }];
    const text = stringify({
      apiVersion: 'v1',
      kind: 'Config',
      'current-context': name,
      clusters: [{ name, cluster: { server: own.url, 'certificate-authority': 'pki/ca.pem', extensions } }],
      users: [{ name, user }],
      contexts: [{ name, context: { cluster: name, user: name } }],
    });
    userFiles.set(write(file, text), text);
    return file;
  };
  const clusters = { staging, production };
  return {
    userFiles,
    home: (user = { token: 'my-token' }) => writeOwn(join(job.home, '.kube/config'), 'mine', user),
    besideHome: (name, text) => write(join(job.home, '.kube', name), text, 0o700),
    list: (...names) => {
      const files = names.map((name, at) => writeOwn(join(job.folder, `${at}/config`), name, { token: `token-${at}` }));
      job.env.KUBECONFIG = files.join(':');
    },
    action: (name) => job.uses('kubeconfig', { 'cluster-id': clusters[name].id }),
    command: async (name) => {
      const { stdout } = await job.run(ociRpst('kubeconfig', '--cluster-id', clusters[name].id, '--json'));
      Object.assign(job.env, JSON.parse(stdout).environment);
    },
    post: (step) => job.post(step),
    /** Saves all that kubectl sees in one file, and uses that from then on. */
    saveAs: async (name) => {
      const text = await quietly(job, ['kubectl', 'config', 'view', '--raw', '--flatten']);
      const file = write(join(job.home, name), text);
      userFiles.set(file, text);
      Object.assign(job.env, { KUBECONFIG: file, KUBE_CONFIG_PATH: file });
    },
    currentFolder: () => dirname(job.env.KUBE_CONFIG_PATH),
    config: (...args) => quietly(job, ['kubectl', 'config', ...args]),
  };
}

const { certPem, keyPem } = instanceCertificates('mine');
const CERTIFICATE_NAME = 'ocid1.instance.oc1.iad.sandbox';
const INLINE_KEY = { 'client-certificate-data': btoa(certPem), 'client-key-data': btoa(keyPem) };

/** Makes a scenario in which the user of ~/.kube/config is chosen again after the action. */
const backToOwn = (user) => async (steps) => {
  steps.home(user);
  steps.besideHome('pki/me.pem', certPem);
  steps.besideHome('pki/me.key', keyPem);
  const credential = { apiVersion: user.exec?.apiVersion, kind: 'ExecCredential', status: { token: 'from-plugin' } };
  steps.besideHome('bin/plugin', `#!/bin/sh\necho '${JSON.stringify(credential)}'\n`);
  await steps.action('staging');
  await steps.config('use-context', 'mine');
};

const SCENARIOS = [
  { name: 'when alone', reaches: 'staging', run: (steps) => steps.action('staging') },
  {
    name: 'when alone, after rename-context',
    reaches: 'staging',
    async run(steps) {
      const { outputs } = await steps.action('staging');
      await steps.config('rename-context', outputs.context, 'app');
    },
  },
  {
    name: 'beside ~/.kube/config',
    reaches: 'staging',
    async run(steps) {
      steps.home();
      await steps.action('staging');
    },
  },
  {
    name: 'beside a list that has one name twice',
    reaches: 'staging',
    async run(steps) {
      steps.list('mine', 'other', 'mine');
      await steps.action('staging');
    },
  },
  {
    name: 'after a second step',
    reaches: 'production',
    async run(steps) {
      await steps.action('staging');
      await steps.action('production');
    },
  },
  {
    name: 'after the command, twice, beside ~/.kube/config',
    reaches: 'production',
    async run(steps) {
      steps.home();
      await steps.command('staging');
      await steps.command('production');
    },
  },
  {
    name: "after the second step's post",
    reaches: 'staging',
    async run(steps) {
      steps.home();
      await steps.action('staging');
      await steps.post(await steps.action('production'));
    },
  },
  {
    name: 'after post, beside ~/.kube/config',
    reaches: 'own as my-token',
    async run(steps) {
      steps.home();
      await steps.post(await steps.action('staging'));
    },
  },
  {
    name: "after use-context of the first step's, which was renamed",
    reaches: 'staging',
    async run(steps) {
      const { outputs } = await steps.action('staging');
      await steps.config('rename-context', outputs.context, 'first');
      await steps.action('production');
      await steps.config('use-context', 'first');
    },
  },
  {
    name: 'after set-context of a new name',
    reaches: 'staging',
    async run(steps) {
      steps.home();
      const { context } = (await steps.action('staging')).outputs;
      await steps.config('set-context', 'app', '--cluster', context, '--user', context);
      await steps.config('use-context', 'app');
    },
  },
  {
    name: "after set-context and delete-context on the user's own",
    reaches: 'staging',
    async run(steps) {
      steps.list('mine', 'other');
      await steps.action('staging');
      await steps.config('set-context', '--current', '--namespace', 'shop');
      await steps.config('set-context', 'mine', '--namespace', 'shop');
      await steps.config('delete-context', 'other');
    },
  },
  {
    name: 'after rename-context',
    reaches: 'staging',
    async run(steps) {
      steps.home();
      const { outputs } = await steps.action('staging');
      await steps.config('rename-context', outputs.context, 'app');
    },
  },
  {
    name: "after two steps and use-context of the list's first of that name",
    reaches: 'own as token-1',
    async run(steps) {
      steps.list('other', 'mine', 'mine');
      await steps.action('staging');
      await steps.action('production');
      await steps.config('use-context', 'mine');
    },
  },
  { name: "after use-context of the user's token", reaches: 'own as my-token', run: backToOwn({ token: 'my-token' }) },
  {
    name: "after set-credentials on the user's own",
    reaches: 'own as new-token',
    async run(steps) {
      await backToOwn({ token: 'my-token' })(steps);
      await steps.config('set-credentials', 'mine', '--token', 'new-token');
    },
  },
  {
    name: 'after the merged view is saved over ~/.kube/config',
    reaches: 'own as my-token',
    async run(steps) {
      await backToOwn({ token: 'my-token' })(steps);
      await steps.saveAs('.kube/config');
    },
  },
  {
    name: "after the user's inline key is saved in another file, and the step's folder is gone",
    reaches: `own as ${CERTIFICATE_NAME}`,
    async run(steps) {
      await backToOwn(INLINE_KEY)(steps);
      const folder = steps.currentFolder();
      await steps.saveAs('saved');
      rmSync(folder, { recursive: true });
    },
  },
  {
    name: "after the command, twice, and the deletion of the first one's folder",
    reaches: 'own as my-token',
    async run(steps) {
      steps.home();
      await steps.command('staging');
      const folder = steps.currentFolder();
      await steps.command('production');
      rmSync(folder, { recursive: true });
      await steps.config('use-context', 'mine');
    },
  },
  {
    name: "after use-context of the user's inline key",
    reaches: `own as ${CERTIFICATE_NAME}`,
    run: backToOwn(INLINE_KEY),
  },
  {
    name: "after use-context of the user's key at a relative path",
    reaches: `own as ${CERTIFICATE_NAME}`,
    run: backToOwn({ 'client-certificate': 'pki/me.pem', 'client-key': 'pki/me.key' }),
  },
  {
    name: "after use-context of the user's plugin at a relative path",
    reaches: 'own as from-plugin',
    run: backToOwn({ exec: { apiVersion: 'client.authentication.k8s.io/v1beta1', command: './bin/plugin' } }),
  },
];

/** Tells where a client's calls arrived, or that it failed. */
async function destinationOf(call, { staging, production, own }) {
  const { code, stderr } = await call();
  const places = [
    ...staging.callers.splice(0).map(() => 'staging'),
    ...production.callers.splice(0).map(() => 'production'),
    ...own.callers.splice(0).map((caller) => `own as ${caller}`),
  ];
  return code === 0 ? [...new Set(places)].join(' and ') : `failed: ${stderr}`;
}

test.for(SCENARIOS.map((scenario) => [scenario.name, scenario]))(
  'every client agrees %s',
  async ([, { run, reaches }], { sandbox, job, inputs, cluster: staging, onTestFinished }) => {
    const production = await startOke(sandbox, 'eu-frankfurt-1');
    onTestFinished(production.close);
    const own = await startOwnCluster(onTestFinished);
    const steps = stepsOf({ job, staging, production, own });
    await logIn(job, inputs);
    await run(steps);

    const reached = {};
    const expected = {};
    for (const [client, call] of Object.entries(kubernetesClients(job, own.url))) {
      reached[client] = await destinationOf(call, { staging, production, own });
      expected[client] = reaches;
    }
    const changedFiles = [...steps.userFiles.keys()].filter((file) => read(file) !== steps.userFiles.get(file));
    expect({ reached, changedFiles }).toEqual({ reached: expected, changedFiles: [] });
  },
);
