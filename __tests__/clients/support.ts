import { join } from 'node:path';
import { expect } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { startProxy } from '../support/proxy.ts';
import { test as base, newJob } from '../support/world.ts';

export const CACHE = join(PROJECT, '.cache/clients');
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

export const lastSigner = (sandbox) => sandbox.objectStorage.audit.at(-1).principal;
