import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { failToLogIn, logIn, makeUpstTrust, named, write } from '../support/world.ts';
import { CACHE, freePort, quietly, test } from './support.ts';

test.for([
  ['rpst', '', 'resource_principal_auth'],
  ['upst', '', 'env_auth'],
  ['rpst', 'A', 'user_principal_auth'],
])('rclone signs with a %s, as the profile %j', async ([type, profile, provider], { sandbox, job, inputs }) => {
  if (type === 'upst') {
    makeUpstTrust(sandbox);
  }
  const { outputs } = await logIn(job, { ...inputs, 'token-type': type, profile });
  const [first] = sandbox.tenancy.sessions.values();
  if (profile) {
    await logIn(job, { ...inputs, profile: 'B' });
  }
  const settings = { provider, namespace: 'sandbox', endpoint: sandbox.objectStorage.url, 'no-check-bucket': true };
  const chosen = profile ? { 'config-file': outputs['config-file'], 'config-profile': profile } : {};
  const flags = Object.entries({ ...settings, ...chosen }).map(([name, value]) => `--oos-${name}=${value}`);
  const file = write(join(job.workspace, 'report.txt'), 'from rclone');
  await quietly(job, ['rclone', '--quiet', '--retries=1', 'copy', file, ':oos:artifacts', ...flags]);
  expect(String(sandbox.objectStorage.objects.get('report.txt'))).toBe('from rclone');
  expect(sandbox.objectStorage.calls.at(-1).principal).toBe(first);
});

test('on Node 18 the action ends with one clear error', async ({ job, inputs }) => {
  const { command, env, finish } = job.prepareMain(inputs);
  const step = finish(await job.run([join(CACHE, 'node18/node_modules/node/bin/node'), command[1]], env));
  expect(step).toMatchObject({ code: 1, stderr: '', errors: [expect.stringContaining('[node-too-old]')] });
});

test('tinyproxy carries a login, and its refusals are named', async ({ sandbox, job, inputs, onTestFinished }) => {
  const port = await freePort();
  const settings = [
    `Port ${port}`,
    'Listen 127.0.0.1',
    'BasicAuth me hunter22',
    `ConnectPort ${new URL(sandbox.domain.url).port}`,
  ];
  const proxy = start(
    ['tinyproxy', '-d', '-c', write(join(job.folder, 'tinyproxy.conf'), `${settings.join('\n')}\n`)],
    { ...job.env, LD_PRELOAD: join(CACHE, 'resolver.so') },
  );
  onTestFinished(() => proxy.child.kill('SIGKILL'));
  await vi.waitFor(() => once(connect(port, '127.0.0.1').end(), 'connect'), 30_000);

  const through = { ...inputs, 'domain-url': named(sandbox.domain) };
  const via = (credentials) => ({ https_proxy: `http://${credentials}127.0.0.1:${port}`, no_proxy: undefined });
  await logIn(job, through, via('me:hunter22@'));
  expect((await failToLogIn(job, through, 'proxy-refused', via(''))).message).toContain('407');
  const wrong = await failToLogIn(job, through, 'proxy-refused', via('me:hunter23@'));
  expect(wrong.message).toContain('user and password');
  expect(wrong.log).not.toContain('hunter2');
  const otherPort = { ...inputs, 'domain-url': named(sandbox.registry) };
  expect((await failToLogIn(job, otherPort, 'proxy-refused', via('me:hunter22@'))).message).toContain('403');
  expect(sandbox.domain.requests).toHaveLength(1);
});
