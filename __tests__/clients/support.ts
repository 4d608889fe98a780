import { once } from 'node:events';
import { mkdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { startPackageIndex } from '../../src/sandbox/package-index.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { startProxy } from '../support/proxy.ts';
import { test as base, newJob } from '../support/world.ts';

export const CACHE = join(PROJECT, '.cache/clients');
/** The cache's wheels are for this Python. It is no version manager's shim, which would need the real HOME. */
export const PYTHON = readlinkSync(join(CACHE, 'wheels-python'));
export const PROGRAMS = join(import.meta.dirname, 'programs');

/** A job whose clients know where the sandbox is, and of credentials only what the action exports. */
export function clientJob(sandbox, repository?, claims?) {
  const job = newJob(sandbox, repository, claims);
  Object.assign(job.env, {
    PATH: [join(CACHE, 'venv/bin'), join(CACHE, 'bin'), job.env.PATH].join(':'),
    LANG: 'C.UTF-8',
    OCI_CLI_ENDPOINT: sandbox.objectStorage.url,
    OCI_CLI_CERT_BUNDLE: sandbox.caFile,
    SSL_CERT_FILE: sandbox.caFile,
  });
  return job;
}

export const test = base.extend({
  job: async ({ sandbox }, use) => {
    // Whatever a client sent anywhere but loopback would end here, refused and counted.
    let stop = () => {};
    const fence = await startProxy(
      (close) => {
        stop = close;
      },
      { credentials: 'no:one' },
    );
    const job = clientJob(sandbox);
    const address = `http://${fence.host}`;
    Object.assign(job.env, { http_proxy: address, https_proxy: address, no_proxy: '127.0.0.1,localhost' });
    await use(job);
    stop();
    expect(fence.targets).toEqual([]);
  },
});

/** Runs a command that must succeed and say nothing on stderr. */
export async function quietly(job, command, env?) {
  const { code, stdout, stderr } = await job.run(command, env);
  expect({ code, stderr }, stdout).toEqual({ code: 0, stderr: '' });
  return stdout.trim();
}

export const lastSigner = (sandbox) => sandbox.objectStorage.calls.at(-1).principal;

export const RUN_TAG = 'github-run/9000000001.1 (acme/app)';
export const lastUserAgent = (sandbox) => sandbox.objectStorage.requests.at(-1).headers['user-agent'];

/** Takes `oci` off the job's PATH, and points pip at a loopback index of the real wheels. */
export async function withoutCli(sandbox, job, onTestFinished) {
  const index = await startPackageIndex(join(CACHE, 'wheels'));
  onTestFinished(index.close);
  const bin = join(job.folder, 'bin');
  mkdirSync(bin);
  for (const target of [process.execPath, join(CACHE, 'venv/bin/act')]) {
    symlinkSync(target, join(bin, basename(target)));
  }
  symlinkSync(PYTHON, join(bin, 'python3'));
  Object.assign(job.env, {
    PATH: `${bin}:/usr/bin:/bin`,
    SSL_CERT_FILE: undefined,
    PIP_CONFIG_FILE: '/dev/null',
    PIP_INDEX_URL: `${index.url}/simple`,
    PIP_CERT: sandbox.caFile,
  });
  expect((await job.run(['sh', '-c', 'command -v oci'])).stdout).toBe('');
  return index;
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}
