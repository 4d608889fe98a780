// BENCH_CLI names another release's cli.cjs, and BENCH_REPOSITORIES another number than 500.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { adminProfile, throughGateway } from '../src/sandbox/administrator.ts';
import { openBox } from '../src/sandbox/github/sealed-box.ts';
import { copyRepository } from '../src/sandbox/many-repositories.ts';
import type { Environment } from '../src/sandbox/process.ts';
import { PROJECT } from '../src/sandbox/runner.ts';
import type { Sandbox } from '../src/sandbox/sandbox.ts';
import { nowOn } from '../src/sandbox/server.ts';
import { shareClock } from '../src/sandbox/shared-clock.ts';
import { timed } from './measure.ts';

const LATENCY_MS = 50;
const COUNT = Number(process.env.BENCH_REPOSITORIES ?? 500);
const CLI = [process.execPath, process.env.BENCH_CLI ?? join(PROJECT, 'dist/cli.cjs')];
const SETUP = [...CLI, 'setup', '--repository', 'acme/app', '--create-policy', '--store-in-github'];
const ROTATE = [...CLI, 'rotate', '--store-in-github'];

export async function benchRotate(sandbox: Sandbox): Promise<void> {
  const { tenancy, github } = sandbox;
  const env = administratorsEnvironment(sandbox);
  const clock = shareClock(sandbox);
  const withoutWaits = { ...env, ...clock.env, NODE_OPTIONS: clock.preload };
  await timed(SETUP, withoutWaits);
  tenancy.maxPolicies = COUNT;
  const policies = [...tenancy.policies];
  for (let number = 1; number < COUNT; number++) {
    copyRepository(sandbox, number, policies);
  }
  tenancy.conditions.latencyMs = LATENCY_MS;
  console.log(`oci-rpst rotate, ${COUNT} repositories, ${LATENCY_MS} ms for each request`);

  github.requests.length = 0;
  const planning = await timed([...ROTATE, '--dry-run'], env);
  console.log(`  planning      ${inSeconds(planning.ms)}, ${describeRequests(sandbox)}`);

  // The run gets an hour's requests of its own. Its waits are skipped, but the sandbox's clock counts them.
  github.rateLimits.hourOf(github.settings.token).used = 0;
  github.requests.length = 0;
  const lockOutMs = await measureLockOut(sandbox, withoutWaits);
  const shortestGapMs = Math.min(...github.rateLimits.writeGaps().slice(1 - COUNT));
  console.log(`  a whole run   ${describeRequests(sandbox)}, ${github.rateLimits.refusals} refused by a rate limit`);
  console.log(
    `  the last one  cannot log in for ${inSeconds(lockOutMs)}, with writes ${shortestGapMs} ms apart or more`,
  );
}

function administratorsEnvironment(sandbox: Sandbox): Environment {
  const { folder, github, gateway, caFile } = sandbox;
  gateway.routes.push([/^api\.github\.com$/, github]);
  writeFileSync(join(folder, 'config'), `[DEFAULT]\n${adminProfile(sandbox, folder)}`);
  return {
    ...throughGateway(sandbox),
    PATH: process.env.PATH,
    HOME: folder,
    NODE_EXTRA_CA_CERTS: caFile,
    GH_TOKEN: github.settings.token,
    GH_TELEMETRY: 'false',
    GH_NO_UPDATE_NOTIFIER: '1',
    OCI_RPST_OCI_PROFILE: 'DEFAULT',
    OCI_RPST_OCI_CONFIG_FILE: join(folder, 'config'),
  };
}

/** The lock-out lasts from when the secret is replaced until the last repository has the new one. */
async function measureLockOut({ tenancy, github: { settings } }: Sandbox, env: Environment): Promise<number> {
  let replacedAt = Number.NaN;
  tenancy.conditions.intercept = ({ target }) => {
    if (target.endsWith('/AppClientSecretRegenerator')) {
      replacedAt = nowOn(tenancy.conditions).getTime();
    }
    return undefined;
  };
  await timed([...ROTATE, '--yes'], env);
  const renewed = [...settings.secrets].filter(([, box]) => openBox(settings, box) === tenancy.apps[0]?.clientSecret);
  assert.equal(renewed.length, COUNT);
  return Math.max(...renewed.map(([key]) => Number(settings.updatedAt.get(`secrets ${key}`)))) - replacedAt;
}

function describeRequests({ github: { requests } }: Sandbox): string {
  return `${requests.length} requests to GitHub (${(requests.length / COUNT).toFixed(1)} for each repository)`;
}

function inSeconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}
