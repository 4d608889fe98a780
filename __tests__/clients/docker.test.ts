import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { logIn, newJob, read, write } from '../support/world.ts';
import { test as base, freePort, quietly } from './support.ts';

const test = base.extend({
  withDocker: async ({ sandbox, job, inputs }, use) => {
    // With no engine to ask, the client checks the password with the registry itself.
    job.env.DOCKER_HOST = `unix://${job.folder}/no-engine.sock`;
    await use({ ...inputs, 'ocir-login': sandbox.registry.host });
  },
});
const authOf = ({ outputs }) => btoa(`BEARER_TOKEN:${outputs['registry-password']}`);
const authsOf = ({ env }) =>
  JSON.parse(read(join(env.DOCKER_CONFIG || join(env.HOME, '.docker'), 'config.json'))).auths;

test("Docker's client is logged in past a 502, handed back to the earlier login, and logged out", async ({
  sandbox,
  job,
  withDocker,
}) => {
  const stored = () => authsOf(job)[sandbox.registry.host]?.auth;
  sandbox.registry.inject({ status: 502 }, 1, /^GET \/v2\//);
  const first = await logIn(job, withDocker);
  expect(stored()).toBe(authOf(first));
  const second = await logIn(job, withDocker);
  expect(stored()).toBe(authOf(second));
  await job.post(second);
  expect(stored()).toBe(authOf(first));
  await job.post(first);
  expect(stored()).toBeUndefined();
});

test('two jobs with one HOME each push to a real registry as themselves, until their own post', async ({
  sandbox,
  job,
  withDocker,
  onTestFinished,
}) => {
  const port = await freePort();
  const settings = { version: '0.1', storage: { inmemory: {} }, http: { addr: `127.0.0.1:${port}` } };
  const store = start(
    ['docker-registry', 'serve', write(join(job.folder, 'registry.yml'), JSON.stringify(settings))],
    job.env,
  );
  onTestFinished(() => store.child.kill('SIGKILL'));
  await vi.waitFor(() => once(connect(port, '127.0.0.1').end(), 'connect'), 30_000);
  sandbox.registry.forwardTo(port);
  const layer = join(job.folder, 'layer.tar');
  await quietly(job, ['tar', '-cf', layer, '-C', job.folder, 'registry.yml']);
  write(join(job.home, '.docker/config.json'), JSON.stringify({ auths: { 'ghcr.test': { auth: btoa('me:mine') } } }));

  const other = newJob(sandbox);
  Object.assign(other.env, { ...job.env, RUNNER_TEMP: other.temp });
  const push = async (who) => {
    const image = `docker://${sandbox.registry.host}/sandbox/app:latest`;
    const { code, stderr } = await who.run(['skopeo', 'copy', `tarball:${layer}`, image], {
      XDG_RUNTIME_DIR: who.temp,
    });
    const manifest = sandbox.registry.requests.findLast(
      ({ method, target }) => method === 'PUT' && /manifests/.test(target),
    );
    return code === 0 ? manifest.headers.authorization.slice('Basic '.length) : stderr;
  };
  const a = await logIn(job, withDocker);
  const b = await logIn(other, withDocker);
  expect(await push(job)).toEqual(authOf(a));
  expect(await push(other)).toEqual(authOf(b));
  expect(authsOf(other)['ghcr.test']).toEqual(authsOf(job)['ghcr.test']);
  await job.post(a);
  expect(await push(job)).toMatch(/authentication required|unauthorized/);
  expect(await push(other)).toEqual(authOf(b));
  await other.post(b);
  expect(await push(other)).toMatch(/authentication required|unauthorized/);
});

test("with a keychain, the second job's password stays out of it", async ({ sandbox, job, withDocker }) => {
  const keychain = join(job.folder, 'keychain');
  write(
    join(job.folder, 'bin/docker-credential-fake'),
    `#!/bin/sh\ncase $1 in store) cat >> '${keychain}';; list) echo '{}';; get) echo 'credentials not found in native keychain'; exit 1;; esac\n`,
    0o755,
  );
  write(join(job.home, '.docker/config.json'), '{ "credsStore": "fake" }');
  job.env.PATH = `${join(job.folder, 'bin')}:${job.env.PATH}`;
  const other = newJob(sandbox);
  Object.assign(other.env, { ...job.env, RUNNER_TEMP: other.temp });
  const a = await logIn(job, withDocker);
  const b = await logIn(other, withDocker);
  expect(read(keychain)).toContain(a.outputs['registry-password']);
  expect(read(keychain)).not.toContain(b.outputs['registry-password']);
  expect(authsOf(other)[sandbox.registry.host].auth).toBe(authOf(b));
});

test.for(['credHelpers', 'credsStore'])(
  "with OCIR's helper in %s, Docker still pulls with the job's password",
  async (key, { sandbox, job, withDocker }) => {
    const { host } = sandbox.registry;
    const machine = JSON.stringify({ Username: 'BEARER_TOKEN', Secret: 'the-machine' });
    const helper = `#!/bin/sh\ncat > /dev/null\ncase $1 in get) echo '${machine}';; list) echo '{}';; esac\n`;
    write(join(job.folder, 'bin/docker-credential-ocir'), helper, 0o755);
    job.env.PATH = `${join(job.folder, 'bin')}:${job.env.PATH}`;
    const text = JSON.stringify({ [key]: key === 'credsStore' ? 'ocir' : { [host]: 'ocir' } });
    const file = write(join(job.home, '.docker/config.json'), text);
    const steps = [];
    for (const _ of [1, 2]) {
      steps.unshift(await logIn(job, withDocker));
      await job.run(['docker', 'manifest', 'inspect', `${host}/sandbox/app:latest`]);
      const pull = sandbox.registry.requests.findLast(({ target }) => /manifests/.test(target));
      expect(pull.headers.authorization).toEqual(`Basic ${authOf(steps[0])}`);
      expect(steps[0].warnings).toEqual([]);
    }
    for (const step of steps) {
      expect((await job.post(step)).warnings).toEqual([]);
    }
    expect(read(file)).toEqual(text);
    expect(job.env.DOCKER_CONFIG).toBe('');
  },
);
