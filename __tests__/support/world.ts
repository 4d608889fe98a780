import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test as base, expect } from 'vitest';
import { Job, PROJECT } from '../../src/sandbox/runner.ts';
import { startSandbox, trustGitHub } from '../../src/sandbox/sandbox.ts';

export const preload = (...names) =>
  ['resolver', ...names]
    .map((name) => `--require ${JSON.stringify(join(import.meta.dirname, `${name}.cjs`))}`)
    .join(' ');

export function newJob(sandbox, repository?, claims?) {
  const job = new Job(sandbox, repository, claims);
  job.env.NODE_OPTIONS = preload();
  return job;
}

/** Each test gets its own sandbox; `inputs` adds a trust and a policy for acme/app. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern
  sandbox: async ({}, use) => {
    const sandbox = await startSandbox();
    await use(sandbox);
    await sandbox.close();
  },
  inputs: async ({ sandbox }, use) => use(trustGitHub(sandbox)),
  job: async ({ sandbox }, use) => use(newJob(sandbox)),
});

/** Turns the sandbox's trust into one that maps every job to a service user who may manage objects. */
export function makeUpstTrust({ tenancy }, rule = 'sub eq *', isServiceUser = true) {
  Object.assign(tenancy.trusts[0], { subjectType: 'User', impersonationServiceUsers: [{ rule, value: 'deployer' }] });
  tenancy.users.set('deployer', { isServiceUser, groups: ['Deployers'] });
  tenancy.policy.push('Allow group Deployers to manage objects in tenancy');
}

export const sdkStep = (sandbox, ...args) => [
  process.execPath,
  join(PROJECT, 'src/sandbox/sdk-step.ts'),
  sandbox.objectStorage.url,
  ...args,
];

export const ociRpst = (...args) => [process.execPath, join(PROJECT, 'dist/cli.cjs'), ...args];

export async function logIn(job, inputs, env?) {
  const step = await job.login(inputs, env);
  expect({ code: step.code, errors: step.errors, stderr: step.stderr }).toEqual({ code: 0, errors: [], stderr: '' });
  return step;
}

/** The contract of every failure: one error line with its code, exit 1, nothing handed on or left behind. */
export async function failToLogIn(job, inputs, code, env?) {
  const before = [...entriesUnder(job.temp), ...readdirSync(job.systemTemp)];
  const step = await job.login(inputs, env);
  expect(step.errors).toEqual([expect.stringMatching(`^\\[${code}\\] .+(\\n  .+)*\\sSee https://\\S+#${code}$`)]);
  expect(step).toMatchObject({ code: 1, stderr: '', summary: '' });
  expect(step.warnings.filter((warning) => !warning.startsWith('[clock-skew]'))).toEqual([]);
  expect({ ...step.outputs, ...step.exported }).toEqual({});
  expect([...entriesUnder(job.temp), ...readdirSync(job.systemTemp)]).toEqual(before);
  return { ...step, message: step.errors[0] };
}

export const entriesUnder = (folder) => readdirSync(folder, { recursive: true }).sort();
export const filesUnder = (folder) =>
  entriesUnder(folder)
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
export const modeOf = (path) => (statSync(path).mode & 0o777).toString(8);
export const read = (file) => readFileSync(file, 'utf8');

export function write(file, content, mode = 0o600) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, { mode });
  return file;
}

export const exchanges = (sandbox) =>
  sandbox.domain.requests
    .filter(({ target }) => target === '/oauth2/v1/token')
    .map(({ body }) => Object.fromEntries(new URLSearchParams(body.toString())));

export const oidcCalls = (sandbox) => sandbox.github.requests.filter(({ url }) => url.pathname === '/idtoken');

/** A server's URL under a name that is not loopback to the proxy rules. */
export const named = (server, name = 'domain.sandbox.test') => server.url.replace('127.0.0.1', name);
