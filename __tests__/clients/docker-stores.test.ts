// One table of the ways in which Docker keeps passwords. In each, the job pulls as itself, and post leaves no trace.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { filesUnder, logIn, newJob, read, write } from '../support/world.ts';
import { test } from './support.ts';

const USER = { Username: 'me', Secret: 'my-own' };
const USER_AUTH = btoa('me:my-own');

/** A credential helper that keeps passwords in a file, as a keychain would. */
const KEYCHAIN = `#!${process.execPath}
const fs = require('node:fs');
if (process.env.KEYCHAIN_IS_LOCKED) { console.log('the keychain is locked'); process.exit(1); }
const file = process.env.KEYCHAIN;
const logins = JSON.parse(fs.readFileSync(file, 'utf8'));
const input = () => fs.readFileSync(0, 'utf8').trim();
const action = process.argv[2];
if (action === 'list') console.log(JSON.stringify(Object.fromEntries(Object.entries(logins).map(([host, { Username }]) => [host, Username]))));
if (action === 'store') { const { ServerURL, ...login } = JSON.parse(input()); logins[ServerURL] = login; }
if (action === 'erase') delete logins[input()];
if (action === 'get') {
  const login = logins[input()];
  console.log(login ? JSON.stringify(login) : 'credentials not found in native keychain');
  process.exitCode = login ? 0 : 1;
}
fs.writeFileSync(file, JSON.stringify(logins));
`;

const SCENARIOS = {
  'no config': () => ({}),
  "the machine's keychain": () => ({ helpers: ['secretservice'] }),
  "the machine's keychain, locked": () => ({ helpers: ['secretservice'], isLocked: true }),
  'a keychain for all hosts': () => ({ config: { credsStore: 'mine' } }),
  "a keychain as the host's helper": (host) => ({
    config: { credHelpers: { [host]: 'mine' } },
    helpers: ['secretservice'],
  }),
  'that, and a locked keychain of the machine': (host) => ({
    config: { credHelpers: { [host]: 'mine' } },
    helpers: ['secretservice'],
    isLocked: true,
  }),
  "the user's login in the file": (host) => ({ config: { auths: { [host]: { auth: USER_AUTH } } } }),
  "the user's login under a URL": (host) => ({ config: { auths: { [`https://${host}/v1/`]: { auth: USER_AUTH } } } }),
  "the user's login in a keychain": (host) => ({ config: { credsStore: 'mine' }, keychain: { [host]: USER } }),
  "the user's login in the host's helper": (host) => ({
    config: { credHelpers: { [host]: 'mine' } },
    keychain: { [host]: USER },
  }),
  "another job's login": () => ({ helpers: ['secretservice'], hasNeighbour: true }),
};

test.for(Object.keys(SCENARIOS))('with %s', async (name, { sandbox, job, inputs }) => {
  const { host } = sandbox.registry;
  const { config, helpers = [], keychain = {}, isLocked, hasNeighbour } = SCENARIOS[name](host);
  for (const helper of ['mine', ...helpers]) {
    write(join(job.folder, `bin/docker-credential-${helper}`), KEYCHAIN, 0o755);
  }
  Object.assign(job.env, {
    PATH: `${join(job.folder, 'bin')}:${job.env.PATH}`,
    DOCKER_HOST: `unix://${job.folder}/no-engine.sock`,
    KEYCHAIN: write(join(job.home, 'keychain'), JSON.stringify(keychain)),
    KEYCHAIN_IS_LOCKED: isLocked ? 'true' : '',
  });
  const configFile = join(job.home, '.docker/config.json');
  if (config) {
    write(configFile, JSON.stringify(config));
  }
  const withDocker = { ...inputs, 'ocir-login': host };
  if (hasNeighbour) {
    const other = newJob(sandbox);
    await logIn(Object.assign(other, { env: { ...job.env, RUNNER_TEMP: other.temp } }), withDocker);
  }
  const logins = () => ({
    keychain: JSON.parse(read(job.env.KEYCHAIN)),
    auths: (existsSync(configFile) && JSON.parse(read(configFile)).auths) || {},
  });
  const before = logins();

  const main = await logIn(job, withDocker);
  const password = main.outputs['registry-password'];
  const auth = btoa(`BEARER_TOKEN:${password}`);
  await job.run(['docker', 'manifest', 'inspect', `${host}/sandbox/app:latest`]);
  const pull = sandbox.registry.requests.findLast(({ target }) => /manifests/.test(target));
  expect(pull.headers.authorization).toBe(`Basic ${auth}`);

  expect((await job.post(main)).warnings).toEqual([]);
  expect(logins()).toEqual(before);
  const files = [job.home, job.temp, job.systemTemp].flatMap(filesUnder);
  expect(files.filter((file) => read(file).includes(password) || read(file).includes(auth))).toEqual([]);
});
