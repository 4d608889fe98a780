import { join } from 'node:path';
import { expect } from 'vitest';
import { startOke } from '../../src/sandbox/oke.ts';
import { cluster } from '../support/cluster.ts';
import { logIn, makeUpstTrust, read, write } from '../support/world.ts';
import { test as base, CACHE, PROGRAMS, quietly } from './support.ts';

const test = base.extend({ cluster });

test.for(['rpst', 'upst'])(
  "at the same instant, our token for a %s is the CLI's",
  async (type, { sandbox, job, inputs, cluster }) => {
    if (type === 'upst') {
      makeUpstTrust(sandbox);
    }
    await logIn(job, { ...inputs, 'token-type': type });
    const { outputs } = await job.uses('kubeconfig', { 'cluster-id': cluster.id });
    const theirs = JSON.parse(
      await quietly(job, ['oci', 'ce', 'cluster', 'generate-token', '--cluster-id', cluster.id]),
    );
    const instant = Date.parse(
      new URL(Buffer.from(theirs.status.token, 'base64url').toString()).searchParams.get('date'),
    );
    const clock = write(
      join(job.folder, 'clock.cjs'),
      `Date = class extends Date { constructor(at = ${instant}) { super(at); } };`,
    );
    const { command, args } = JSON.parse(read(outputs['kubeconfig-file'])).users[0].user.exec;
    const ours = JSON.parse(await quietly(job, [command, '--require', clock, ...args]));
    expect(ours).toEqual({
      ...theirs,
      status: { token: theirs.status.token, expirationTimestamp: expect.any(String) },
    });
  },
);

test("kubectl reaches two clusters as two logins, and keeps the user's contexts", async ({
  sandbox,
  job,
  inputs,
  cluster,
  onTestFinished,
}) => {
  const far = await startOke(sandbox, 'eu-frankfurt-1');
  onTestFinished(far.close);
  const theirs =
    'apiVersion: v1\nkind: Config\ncurrent-context: mine\ncontexts: [{ name: mine, context: { cluster: mine } }]\n';
  const file = write(join(job.home, '.kube/config'), theirs);
  await logIn(job, inputs);
  const near = await job.uses('kubeconfig', { 'cluster-id': cluster.id });
  const second = await logIn(job, inputs);
  const latest = await job.uses('kubeconfig', { 'cluster-id': far.id });

  const whoami = ['kubectl', 'auth', 'whoami'];
  expect(await quietly(job, whoami)).toContain('repo:acme@1001/app@123456');
  await quietly(job, [...whoami, '--context', near.outputs.context]);
  const sessions = [...sandbox.tenancy.sessions.values()];
  expect(cluster.callers.map((who) => sessions.indexOf(who))).toEqual([0]);
  expect(far.callers.map((who) => sessions.indexOf(who))).toEqual([1]);
  expect((await quietly(job, ['kubectl', 'config', 'get-contexts', '-o', 'name'])).split('\n')).toHaveLength(3);

  await job.post(second);
  expect((await job.run(whoami)).stderr).toContain('has ended');
  for (const step of [latest, near]) {
    await job.post(step);
  }
  expect(await quietly(job, ['kubectl', 'config', 'current-context'])).toBe('mine');
  expect(read(file)).toEqual(theirs);
});

test("a step's own Node settings do not reach the plugin", async ({ job, inputs, cluster }) => {
  await logIn(job, inputs);
  await job.uses('kubeconfig', { 'cluster-id': cluster.id });
  const settings = { NODE_OPTIONS: '--require ./missing.js', NODE_DEBUG: 'module' };
  await quietly(job, ['kubectl', 'auth', 'whoami'], settings);
  await quietly(job, [join(CACHE, 'kubernetes/bin/python'), join(PROGRAMS, 'kubernetes/client.py')], settings);
  expect(cluster.callers).toHaveLength(2);
});

test.for([
  ['', 'default'],
  ['shop', 'shop'],
])('the namespace %j is %s in the context', async ([namespace, expected], { job, inputs, cluster }) => {
  await logIn(job, inputs);
  await job.uses('kubeconfig', { 'cluster-id': cluster.id, namespace });
  const view = ['kubectl', 'config', 'view', '--minify', '-o', 'jsonpath={.contexts[0].context.namespace}'];
  expect(await quietly(job, view, { POD_NAMESPACE: 'runners' })).toBe(expected);
});
