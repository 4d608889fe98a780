// This runs the sandbox for a real runner's job, and writes what the job needs to the file named by the argument.

import { renameSync, writeFileSync } from 'node:fs';
import { startOke } from './oke.ts';
import { startSandbox, trustGitHub } from './sandbox.ts';

const LIFE_MS = 10 * 60_000;

const [file] = process.argv.slice(2);
if (file === undefined) {
  throw new Error('Usage: node serve.ts FILE');
}

const sandbox = await startSandbox();
const inputs = trustGitHub(sandbox);
const oke = await startOke(sandbox);
sandbox.tenancy.policy.push(
  "Allow any-user to use clusters in tenancy where request.principal.ext_repository_id = '123456'",
);
const close = (): unknown => Promise.all([oke.close(), sandbox.close()]);
const variables = {
  ...sandbox.github.admitJob('acme/app'),
  NODE_EXTRA_CA_CERTS: sandbox.caFile,
  SANDBOX_DOMAIN_URL: inputs['domain-url'],
  SANDBOX_CLIENT_ID: inputs['client-id'],
  SANDBOX_CLIENT_SECRET: inputs['client-secret'],
  SANDBOX_OBJECT_STORAGE: sandbox.objectStorage.url,
  SANDBOX_GATEWAY: sandbox.gateway.url,
  SANDBOX_CLUSTER: oke.id,
  SANDBOX_PID: process.pid,
};
const lines = Object.entries(variables).map(([name, value]) => `${name}=${value}\n`);
// The file is renamed into place, since the job is waiting for it to appear.
writeFileSync(`${file}.part`, lines.join(''), { mode: 0o600 });
renameSync(`${file}.part`, file);

setTimeout(close, LIFE_MS).unref();
// Some runners hang up on a step's processes when it ends.
process.on('SIGHUP', () => {});
process.once('SIGTERM', close);
