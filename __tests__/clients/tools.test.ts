import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { failToLogIn, logIn, named, read, write } from '../support/world.ts';
import { CACHE, test } from './support.ts';

test("Docker's client is logged in, handed back to the earlier login, and logged out", async ({
  sandbox,
  job,
  inputs,
}) => {
  // With no engine to ask, the client checks the password with the registry itself.
  job.env.DOCKER_HOST = `unix://${job.folder}/no-engine.sock`;
  const { host } = sandbox.registry;
  const stored = () => JSON.parse(read(join(job.home, '.docker/config.json'))).auths[host]?.auth;
  const authOf = ({ outputs }) => btoa(`BEARER_TOKEN:${outputs['registry-password']}`);

  const first = await logIn(job, { ...inputs, 'ocir-login': host });
  expect(sandbox.registry.requests.at(-1)).toMatchObject({
    target: '/v2/',
    headers: { authorization: `Basic ${authOf(first)}` },
  });
  const second = await logIn(job, { ...inputs, 'ocir-login': host });
  expect(stored()).toBe(authOf(second));
  await job.post(second);
  expect(stored()).toBe(authOf(first));
  await job.post(first);
  expect(stored()).toBeUndefined();
});

test('tinyproxy carries a login, and its refusals are named', async ({ sandbox, job, inputs, onTestFinished }) => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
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
