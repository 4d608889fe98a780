import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { registryHosts } from '../../../src/federation/region.ts';
import { recordDocker } from '../../support/docker.ts';
import { failToLogIn, logIn, named, test, write } from '../../support/world.ts';

const login = (host, password) => `login ${host} --username BEARER_TOKEN --password-stdin <${password}>`;
const alias = (sandbox) => new URL(named(sandbox.registry, 'alias.sandbox.test')).host;

test('each host gets its own token, over stdin, until post', async ({ sandbox, job, inputs }) => {
  const docker = recordDocker(job);
  const hosts = [sandbox.registry.host, alias(sandbox)];
  const step = await logIn(job, {
    ...inputs,
    'ocir-login': `${hosts[0]},\n https://${hosts[1].toUpperCase()}/ns/repo\n`,
  });
  const passwords = [...sandbox.registry.holders.keys()];
  expect(step.outputs).toMatchObject({
    registry: hosts[0],
    'registry-username': 'BEARER_TOKEN',
    'registry-password': passwords[0],
  });
  expect([...job.masks]).toEqual(expect.arrayContaining(passwords));
  expect(docker.env()).toContain('RUNNER_TEMP');
  expect(docker.env()).not.toContain(inputs['client-secret']);
  expect(docker.env()).not.toContain(job.env.ACTIONS_ID_TOKEN_REQUEST_TOKEN);
  await job.post(step, { COPY: inputs['client-secret'] });
  expect(step.inputVariables['INPUT_CLIENT-SECRET']).toBe(inputs['client-secret']);
  expect(docker.env()).not.toContain(inputs['client-secret']);
  expect(docker.calls()).toEqual([
    login(hosts[0], passwords[0]),
    login(hosts[1], passwords[1]),
    `logout ${hosts[0]} <>`,
    `logout ${hosts[1]} <>`,
  ]);
});

test('post gives a host back to the latest login that is left', async ({ sandbox, job, inputs }) => {
  const docker = recordDocker(job);
  const { host } = sandbox.registry;
  const steps = [];
  for (const profile of ['a', 'b', 'c']) {
    steps.push(await logIn(job, { ...inputs, profile, 'ocir-login': host }));
  }
  await job.post(steps[2]);
  expect(docker.calls().at(-1)).toBe(login(host, steps[1].outputs['registry-password']));
  await job.post(steps[1]);
  await job.post(steps[0]);
  expect(docker.calls().at(-1)).toBe(`logout ${host} <>`);
});

test("post only warns if Docker fails, and without the earlier login's password", async ({ sandbox, job, inputs }) => {
  recordDocker(job);
  const both = { ...inputs, 'ocir-login': sandbox.registry.host };
  await logIn(job, both);
  const second = await logIn(job, both);
  recordDocker(job, 'login');
  expect(await job.post(second)).toMatchObject({ code: 0, warnings: [expect.stringContaining('"Error: denied ***"')] });
});

test('without Docker it says so, and still sets the outputs', async ({ sandbox, job, inputs }) => {
  const step = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { PATH: job.workspace });
  expect(step.warnings).toEqual([expect.stringContaining('no docker on the PATH')]);
  expect(sandbox.registry.holders.has(step.outputs['registry-password'])).toBe(true);
  const docker = recordDocker(job);
  await job.post(step);
  expect(docker.calls()).toEqual([]);
});

test('when a docker login fails, only the ones that worked are logged out', async ({ sandbox, job, inputs }) => {
  const docker = recordDocker(job, 'alias');
  const step = await failToLogIn(
    job,
    { ...inputs, 'ocir-login': `${sandbox.registry.host} ${alias(sandbox)}` },
    'docker-failed',
  );
  expect(step.message).toContain('"Error: denied ***"');
  expect(docker.calls().slice(2)).toEqual([`logout ${sandbox.registry.host} <>`]);
  await job.post(step);
  expect(docker.calls()).toHaveLength(3);
});

test('a refusal by the registry is sent once and fails the login', async ({ sandbox, job, inputs }) => {
  sandbox.registry.inject({ status: 401, body: { code: 'NotAuthenticated' } });
  await failToLogIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, 'registry-refused');
  expect(sandbox.registry.requests).toHaveLength(1);
});

test('a refusal that the clock explains is named so', async ({ sandbox, job, inputs }) => {
  sandbox.tenancy.conditions.clockOffsetMs = 10 * 60_000;
  await failToLogIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, 'clock-skew');
});

test("true means the region's hosts", async ({ job, inputs }) => {
  // The test's resolver knows no real name, so the error shows which was asked for.
  const { message } = await failToLogIn(job, { ...inputs, 'ocir-login': 'true', timeout: '3' }, 'host-not-found');
  expect(message).toContain('ocir.us-ashburn-1.oci.oraclecloud.com');
  expect(registryHosts('us-ashburn-1', 'ocid1.tenancy.oc1..a').slice(1)).toEqual([
    'us-ashburn-1.ocir.io',
    'iad.ocir.io',
  ]);
  expect(registryHosts('xx-new-1', 'ocid1.tenancy.oc1..a')).toEqual([
    'ocir.xx-new-1.oci.oraclecloud.com',
    'xx-new-1.ocir.io',
  ]);
  expect(registryHosts('eu-frankfurt-2', 'ocid1.tenancy.oc19..a')).toEqual(['ocir.eu-frankfurt-2.oci.oraclecloud.eu']);
  expect(() => registryHosts('xx-new-1', 'ocid1.tenancy.oc999..a')).toThrow('List the hosts');
});

test.for([
  { says: 'login attempt to https://x:50234/v2/ failed with status: 502 Bad Gateway', runs: 3, code: 0 },
  { says: 'dial tcp: lookup x: no such host', runs: 3, code: 0 },
  { says: 'login attempt to https://x:502/v2/ failed with status: 401 Unauthorized', runs: 1, code: 1 },
])('docker login that twice says $says is run $runs times', async ({ says, runs, code }, { sandbox, job, inputs }) => {
  const docker = recordDocker(job, 'login', { says, times: 2 });
  const step = await job.login({ ...inputs, 'ocir-login': sandbox.registry.host });
  expect(docker.calls()).toHaveLength(runs);
  expect(step.code).toBe(code);
});

test("Docker's own warnings are passed on, without the password", async ({ sandbox, job, inputs }) => {
  write(join(job.folder, 'bin/docker'), '#!/bin/sh\necho "DOCKER_AUTH_CONFIG beats $(cat)" >&2\n', 0o755);
  const env = { PATH: `${join(job.folder, 'bin')}:${job.env.PATH}` };
  const { warnings } = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, env);
  expect(warnings).toEqual(['docker login said: "DOCKER_AUTH_CONFIG beats ***"']);
});

test('a config that Docker cannot load is left alone', async ({ sandbox, job, inputs }) => {
  write(join(job.home, '.docker/config.json'), '{"experimental": true}');
  const script = '#!/bin/sh\ncat > /dev/null\n[ "$1" != --version ] || echo "Error parsing config file" >&2\n';
  write(join(job.folder, 'bin/docker'), script, 0o755);
  const env = { PATH: `${join(job.folder, 'bin')}:${job.env.PATH}` };
  const { exported, log } = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, env);
  expect(exported).toHaveProperty('DOCKER_CONFIG');
  expect(log).toContain('has a setting that Docker cannot load');
});

const KEYCHAIN = `#!/bin/sh
cat > /dev/null
[ "$1" != "$FAILS" ] || exit 1
case "$1" in
  list) echo "$LISTED" ;;
  get) echo "$STORED" ;;
  erase) touch "$HOME/erased" ;;
esac`;

test.for([
  { keychain: "has the job's password", isErased: true },
  { keychain: "has another job's password", password: 'another' },
  { keychain: "has the user's login", user: 'me' },
  { keychain: 'cannot list', fails: 'list' },
  { keychain: 'is locked', fails: 'get' },
])(
  "after a step has deleted Docker's config, post erases only its own from a keychain that $keychain",
  async ({ user = 'BEARER_TOKEN', password, fails, isErased = false }, { sandbox, job, inputs }) => {
    const { host } = sandbox.registry;
    recordDocker(job);
    write(join(job.folder, 'bin/docker-credential-ring'), KEYCHAIN, 0o755);
    write(join(job.home, '.docker/config.json'), '{"credsStore": "ring"}');
    const main = await logIn(job, { ...inputs, 'ocir-login': host });
    rmSync(join(job.home, '.docker'), { recursive: true });
    const { warnings } = await job.post(main, {
      LISTED: JSON.stringify({ [host]: user }),
      STORED: JSON.stringify({ Secret: password ?? main.outputs['registry-password'] }),
      FAILS: fails,
    });
    expect(existsSync(join(job.home, 'erased'))).toBe(isErased);
    expect(warnings).toEqual(fails ? [expect.stringContaining('may still hold the password')] : []);
  },
);
