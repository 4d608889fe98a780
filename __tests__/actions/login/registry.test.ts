import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { registryHosts } from '../../../src/federation/region.ts';
import { failToLogIn, logIn, named, read, test, write } from '../../support/world.ts';

/** A `docker` that records its calls. The real one runs in the client tests. */
function recordDocker(job, failOn = 'nothing') {
  const record = join(job.folder, 'docker.log');
  const script = `#!/bin/sh
input=$(cat)
echo "$* <$input>" >> '${record}'
cat /proc/$$/environ > '${record}.env' 2>/dev/null || env > '${record}.env'
case "$*" in *${failOn}*) echo "Error: denied $input" >&2; exit 1;; esac`;
  write(join(job.folder, 'bin/docker'), script, 0o755);
  job.env.PATH = `${join(job.folder, 'bin')}:${job.env.PATH}`;
  return { calls: () => (existsSync(record) ? read(record).trim().split('\n') : []), env: () => read(`${record}.env`) };
}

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
  await job.post(step);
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
  for (const profile of ['a', 'b', 'c']) steps.push(await logIn(job, { ...inputs, profile, 'ocir-login': host }));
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
  const { message } = await failToLogIn(job, { ...inputs, 'ocir-login': 'true' }, 'host-not-found');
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
