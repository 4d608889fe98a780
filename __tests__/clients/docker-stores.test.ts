// However Docker keeps its passwords, the job pulls as itself, and post leaves no trace.
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parseObject } from '../../src/base/json.ts';
import { entriesUnder, filesUnder, logIn, named, newJob, ociRpst, read, write } from '../support/world.ts';
import { quietly, test } from './support.ts';

const USER = { Username: 'me', Secret: 'my-own' };
const USER_AUTH = btoa('me:my-own');
const OTHER_AUTHS = { 'ghcr.test': { auth: USER_AUTH } };

/** This credential helper keeps passwords in a file, as a keychain would. */
const KEYCHAIN = `#!${process.execPath}
const fs = require('node:fs');
if (process.env.KEYCHAIN_IS_LOCKED) { console.log('the keychain is locked'); process.exit(1); }
const file = process.env.KEYCHAIN;
const logins = JSON.parse(fs.readFileSync(file, 'utf8'));
const input = () => fs.readFileSync(0, 'utf8').trim();
const action = process.argv[2];
if (action === 'list') console.log(JSON.stringify(Object.fromEntries(Object.entries(logins).map(([host, { Username }]) => [host, Username]))));
if (action === 'store') { const { ServerURL, ...login } = JSON.parse(input()); logins[ServerURL] = login; }
if (action === 'erase') {
  const host = input();
  if (!logins[host]) { console.log('credentials not found in native keychain'); process.exit(1); }
  delete logins[host];
}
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
  "another job's login in a keychain": () => ({ config: { credsStore: 'mine' }, hasNeighbour: true }),
  'a config that is not JSON': () => ({ text: `{ "auths": { "ghcr.test": { "auth": "${USER_AUTH}" }, } }` }),
  'a setting of the wrong type': () => ({ config: { experimental: true, auths: OTHER_AUTHS } }),
  'a list where Docker wants an object': () => ({ config: { credHelpers: [], auths: OTHER_AUTHS } }),
  'a login that is not base64': () => ({ config: { auths: { 'bad.test': { auth: 'me:mine' }, ...OTHER_AUTHS } } }),
  'a folder in which no claim can be written': () => ({ config: {}, blocksClaims: true }),
};

const configFileOf = (job) => join(job.home, '.docker/config.json');
const authOf = ({ outputs }) => btoa(`BEARER_TOKEN:${outputs['registry-password']}`);

function arrange(job, { config, text, helpers = [], keychain = {}, isLocked, blocksClaims }) {
  for (const helper of ['mine', ...helpers]) {
    write(join(job.folder, `bin/docker-credential-${helper}`), KEYCHAIN, 0o755);
  }
  Object.assign(job.env, {
    PATH: `${join(job.folder, 'bin')}:${job.env.PATH}`,
    DOCKER_HOST: `unix://${job.folder}/no-engine.sock`,
    KEYCHAIN: write(join(job.home, 'keychain'), JSON.stringify(keychain)),
    KEYCHAIN_IS_LOCKED: isLocked ? 'true' : '',
  });
  if (config || text) {
    write(configFileOf(job), text ?? JSON.stringify(config));
  }
  if (blocksClaims) {
    // A folder's mode would not stop root.
    mkdirSync(join(job.home, '.docker/oci-rpst-claims.json'));
  }
}

/** A config that is not JSON is given as its text. */
function loginsOf(job) {
  const text = existsSync(configFileOf(job)) ? read(configFileOf(job)) : '{}';
  const config = parseObject(text);
  return { keychain: JSON.parse(read(job.env.KEYCHAIN)), auths: config ? (config.auths ?? {}) : text };
}

const PULLS = {
  docker: (image) => ['docker', 'manifest', 'inspect', image],
  skopeo: (image) => ['skopeo', 'inspect', '--raw', `docker://${image}`],
};

/** Gives the credential that a client sends when the job pulls from the host. */
async function pullFrom(host, { sandbox, job }, client = 'docker') {
  sandbox.registry.requests.length = 0;
  await job.run(PULLS[client](`${host}/sandbox/app:latest`), { XDG_RUNTIME_DIR: job.temp });
  const pull = sandbox.registry.requests.findLast(({ target }) => /manifests/.test(target));
  return pull?.headers.authorization?.replace('Basic ', '');
}

function filesWithPassword(job, step) {
  const forms = [step.outputs['registry-password'], authOf(step)];
  const files = [job.home, job.temp, job.systemTemp, job.workspace].flatMap(filesUnder);
  return files.filter((file) => forms.some((form) => read(file).includes(form)));
}

test.for(Object.keys(SCENARIOS))('with %s', async (name, { sandbox, job, inputs }) => {
  const { host } = sandbox.registry;
  const scenario = SCENARIOS[name](host);
  arrange(job, scenario);
  const withDocker = { ...inputs, 'ocir-login': host };
  if (scenario.hasNeighbour) {
    const other = newJob(sandbox);
    await logIn(Object.assign(other, { env: { ...job.env, RUNNER_TEMP: other.temp } }), withDocker);
  }
  const before = loginsOf(job);

  const main = await logIn(job, withDocker);
  expect(await pullFrom(host, { sandbox, job })).toBe(authOf(main));
  if (main.exported.DOCKER_CONFIG) {
    expect(await pullFrom(host, { sandbox, job }, 'skopeo')).toBe(authOf(main));
    // Helm asks this keychain even for a host whose own helper is empty.
    expect(JSON.parse(read(join(main.exported.DOCKER_CONFIG, 'config.json')))).not.toHaveProperty('credsStore');
  }

  expect((await job.post(main)).warnings).toEqual([]);
  expect(loginsOf(job)).toEqual(before);
  expect(filesWithPassword(job, main)).toEqual([]);
});

test('a config with settings of every shape, and some that Docker ignores, stays shared', async ({
  sandbox,
  job,
  inputs,
}) => {
  const config = {
    auths: { ...OTHER_AUTHS, 'empty.test': { auth: '' } },
    experimental: 'enabled',
    psFormat: null,
    pruneFilters: ['label=old'],
    features: { hooks: 'false' },
    plugins: { scout: { hooks: 'pull' } },
    unknown: { count: 1 },
  };
  arrange(job, { config });
  const main = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host });
  expect(main.exported).not.toHaveProperty('DOCKER_CONFIG');
  expect(main.warnings).toEqual([]);
});

const otherHostOf = (sandbox) => new URL(named(sandbox.registry, 'localhost')).host;

const OTHER_LOGINS = {
  'a keychain': (host, other) => ({ config: { credsStore: 'mine' }, keychain: { [host]: USER, [other]: USER } }),
  "the machine's keychain": (host, other) => ({
    helpers: ['secretservice'],
    keychain: { [host]: USER, [other]: USER },
  }),
  'a keychain that is locked during the login': (_host, other) => ({
    config: { credsStore: 'mine', auths: { [other]: {} } },
    keychain: { [other]: USER },
    isLocked: true,
  }),
};

test.for(Object.keys(OTHER_LOGINS))(
  "a private config has the user's other login from %s",
  async (name, { sandbox, job, inputs }) => {
    const { host } = sandbox.registry;
    arrange(job, OTHER_LOGINS[name](host, otherHostOf(sandbox)));
    const main = await logIn(job, { ...inputs, 'ocir-login': host });
    job.env.KEYCHAIN_IS_LOCKED = '';
    expect(main.exported).toHaveProperty('DOCKER_CONFIG');
    expect(await pullFrom(host, { sandbox, job })).toBe(authOf(main));
    expect(await pullFrom(otherHostOf(sandbox), { sandbox, job })).toBe(USER_AUTH);
  },
);

const STORES = [
  { store: 'the file', config: {} },
  { store: 'a keychain', config: { credsStore: 'mine' } },
];

test.for(STORES)(
  "with $store, a second login's private config keeps the job's first login",
  async ({ config }, { sandbox, job, inputs }) => {
    const { host } = sandbox.registry;
    const otherHost = otherHostOf(sandbox);
    arrange(job, { config: { ...config, credHelpers: { [otherHost]: 'mine' } } });
    const first = await logIn(job, { ...inputs, 'ocir-login': host });
    const second = await logIn(job, { ...inputs, 'ocir-login': otherHost });
    expect(second.exported).toHaveProperty('DOCKER_CONFIG');
    expect(await pullFrom(host, { sandbox, job })).toBe(authOf(first));
    expect(await pullFrom(otherHost, { sandbox, job })).toBe(authOf(second));

    await job.post(second);
    await job.post(first);
    expect(filesWithPassword(job, first)).toEqual([]);
    expect(filesWithPassword(job, second)).toEqual([]);
  },
);

test('with a DOCKER_CONFIG for each of two logins, post leaves neither password', async ({ sandbox, job, inputs }) => {
  arrange(job, {});
  const withDocker = { ...inputs, 'ocir-login': sandbox.registry.host };
  const first = await logIn(job, withDocker, { DOCKER_CONFIG: join(job.home, 'first') });
  const second = await logIn(job, withDocker, { DOCKER_CONFIG: join(job.home, 'second') });
  await job.post(second);
  await job.post(first);
  expect(filesWithPassword(job, first)).toEqual([]);
  expect(filesWithPassword(job, second)).toEqual([]);
});

test('with a relative DOCKER_CONFIG, logout in another folder removes the password', async ({
  sandbox,
  job,
  inputs,
}) => {
  arrange(job, {});
  job.env.DOCKER_CONFIG = '.docker';
  const main = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host });
  await quietly(job, ['sh', '-c', 'cd "$HOME" && exec "$@" 2>&1', 'sh', ...ociRpst('logout')]);
  expect(filesWithPassword(job, main)).toEqual([]);
});

test.for(STORES)(
  "with $store, post keeps a login that the user made after the job's",
  async ({ config }, { sandbox, job, inputs }) => {
    const { host } = sandbox.registry;
    arrange(job, { config });
    const main = await logIn(job, { ...inputs, 'ocir-login': host });
    sandbox.registry.inject({ status: 200 }, 2, /^GET \/v2\/$/);
    await quietly(job, ['sh', '-c', `echo my-own | docker login ${host} --username me --password-stdin 2>&1`]);
    const before = loginsOf(job);

    expect((await job.post(main)).warnings).toEqual([]);
    expect(loginsOf(job)).toEqual(before);
    expect(await pullFrom(host, { sandbox, job })).toBe(USER_AUTH);
  },
);

test.for(STORES)(
  'with $store, post is quiet after a step has logged out',
  async ({ config }, { sandbox, job, inputs }) => {
    const { host } = sandbox.registry;
    arrange(job, { config });
    const main = await logIn(job, { ...inputs, 'ocir-login': host });
    await quietly(job, ['docker', 'logout', host]);
    expect((await job.post(main)).warnings).toEqual([]);
  },
);

test('post warns if a keychain that was locked meanwhile keeps the password', async ({ sandbox, job, inputs }) => {
  const { host } = sandbox.registry;
  arrange(job, { config: { credsStore: 'mine' } });
  const main = await logIn(job, { ...inputs, 'ocir-login': host });
  const { warnings } = await job.post(main, { KEYCHAIN_IS_LOCKED: 'true' });
  expect(filesWithPassword(job, main)).toEqual([job.env.KEYCHAIN]);
  expect(warnings).toEqual([expect.stringMatching(`Docker's login to ${host}.*kept the password`)]);
});

test("with a private config, a step's own logout and login stay out of the machine's keychain", async ({
  sandbox,
  job,
  inputs,
}) => {
  const { host } = sandbox.registry;
  arrange(job, { helpers: ['secretservice'], keychain: { [host]: USER } });
  const before = loginsOf(job);
  const main = await logIn(job, { ...inputs, 'ocir-login': host });
  await quietly(job, ['docker', 'logout', host]);
  expect(await pullFrom(host, { sandbox, job })).not.toBe(USER_AUTH);
  await quietly(job, ['sh', '-c', `echo "$PASSWORD" | docker login ${host} -u BEARER_TOKEN --password-stdin 2>&1`], {
    PASSWORD: main.outputs['registry-password'],
  });

  expect((await job.post(main)).warnings).toEqual([]);
  expect(loginsOf(job)).toEqual(before);
  expect(filesWithPassword(job, main)).toEqual([]);
});

const DAMAGES = {
  'deletes ~/.docker': (job) => rmSync(join(job.home, '.docker'), { recursive: true }),
  'deletes config.json': (job) => rmSync(configFileOf(job)),
  'overwrites config.json': (job) => write(configFileOf(job), JSON.stringify({ auths: { 'ghcr.test': {} } })),
};

const KEYCHAINS = {
  "the machine's keychain": { helpers: ['secretservice'] },
  'a keychain for all hosts': { config: { credsStore: 'mine' } },
};

test.for(Object.keys(DAMAGES).flatMap((damage) => Object.keys(KEYCHAINS).map((keychain) => [damage, keychain])))(
  'after a step %s, post takes the passwords out of %s',
  async ([damage, keychain], { sandbox, job, inputs }) => {
    arrange(job, KEYCHAINS[keychain]);
    const withDocker = { ...inputs, 'ocir-login': sandbox.registry.host };
    const first = await logIn(job, withDocker);
    const second = await logIn(job, withDocker);
    DAMAGES[damage](job);
    expect((await job.post(second)).warnings).toEqual([]);
    expect((await job.post(first)).warnings).toEqual([]);
    expect(loginsOf(job).keychain).toEqual({});
    expect(filesWithPassword(job, first)).toEqual([]);
  },
);

test.for([
  { whose: 'the user', login: USER },
  { whose: 'another job', login: { Username: 'BEARER_TOKEN', Secret: 'theirs' } },
])(
  'after a step deletes ~/.docker, post keeps a later login of $whose',
  async ({ login }, { sandbox, job, inputs }) => {
    const { host } = sandbox.registry;
    arrange(job, { config: { credsStore: 'mine' } });
    const main = await logIn(job, { ...inputs, 'ocir-login': host });
    DAMAGES['deletes ~/.docker'](job);
    write(job.env.KEYCHAIN, JSON.stringify({ [host]: login }));
    expect((await job.post(main)).warnings).toEqual([]);
    expect(loginsOf(job).keychain).toEqual({ [host]: login });
  },
);

test('after a step deletes ~/.docker, post warns of a keychain that is locked', async ({ sandbox, job, inputs }) => {
  const { host } = sandbox.registry;
  arrange(job, { config: { credsStore: 'mine' } });
  const main = await logIn(job, { ...inputs, 'ocir-login': host });
  DAMAGES['deletes ~/.docker'](job);
  const { warnings } = await job.post(main, { KEYCHAIN_IS_LOCKED: 'true' });
  expect(warnings).toEqual([expect.stringMatching(`Docker's login to ${host}.*docker-credential-mine`)]);
});

test('in a shell, logout tells of a DOCKER_CONFIG that is gone, and later logins do without it', async ({
  sandbox,
  job,
  inputs,
}) => {
  const { host } = sandbox.registry;
  const otherHost = otherHostOf(sandbox);
  arrange(job, { config: { auths: { [host]: { auth: USER_AUTH }, [otherHost]: { auth: USER_AUTH } } } });
  job.env.RUNNER_TEMP = undefined;
  for (const [name, value] of Object.entries(inputs)) {
    job.env[`OCI_RPST_${name.toUpperCase().replaceAll('-', '_')}`] = value;
  }
  const logInAndOut = async () => {
    const { stdout } = await job.run(ociRpst('login', '--ocir-login', host, '--json'));
    Object.assign(job.env, JSON.parse(stdout).environment);
    expect(atob(await pullFrom(host, { sandbox, job }))).toMatch(/^BEARER_TOKEN:/);
    expect(await pullFrom(otherHost, { sandbox, job })).toBe(USER_AUTH);
    const { code, stderr } = await job.run(ociRpst('logout'));
    expect(code).toBe(0);
    expect(entriesUnder(job.systemTemp)).toEqual([]);
    return stderr;
  };
  expect(await logInAndOut()).toMatch(/DOCKER_CONFIG.*Unset it/);
  expect(await logInAndOut()).toMatch(/DOCKER_CONFIG.*Unset it/);

  write(configFileOf(job), JSON.stringify({ auths: { [otherHost]: { auth: USER_AUTH } } }));
  expect(await logInAndOut()).toBe('Removed 1 login.\n');
  expect(job.env.DOCKER_CONFIG).toBe(join(job.home, '.docker'));
});

test('in a job, logout puts DOCKER_CONFIG back and does not warn of it', async ({ sandbox, job, inputs }) => {
  const { host } = sandbox.registry;
  arrange(job, { config: { auths: { [host]: { auth: USER_AUTH } } } });
  await logIn(job, { ...inputs, 'ocir-login': host });
  const GITHUB_ENV = write(join(job.folder, 'variables'), '');
  expect((await job.run(ociRpst('logout'), { GITHUB_ENV })).stderr).toBe('Removed 1 login.\n');
  expect(read(GITHUB_ENV)).toContain('DOCKER_CONFIG');
});
