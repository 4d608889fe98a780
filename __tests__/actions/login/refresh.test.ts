import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { decodeJwt } from 'jose';
import { describe, expect, vi } from 'vitest';
import { entriesUnder, exchanges, logIn, read, sdkStep, test } from '../../support/world.ts';

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 50 });

async function startRenewing({ sandbox, job, inputs }, lifeSeconds = 4) {
  sandbox.tenancy.tokenShape.lifeSeconds = lifeSeconds;
  job.env.RUNNER_TRACKING_ID = `github_${crypto.randomUUID()}`;
  const step = await logIn(job, { ...inputs, refresh: 'true', timeout: '8s' });
  const file = step.outputs['token-file'];
  const status = () => JSON.parse(read(join(dirname(file), 'renewal.json')));
  // Found as the runner finds it. The line holds the process's id, arguments and environment.
  const renewer = () =>
    execFileSync('ps', ['axeww', '-o', 'pid=,command='], { encoding: 'utf8', maxBuffer: 1e8 })
      .split('\n')
      .find((line) => line.includes('renew.cjs') && line.includes(job.env.RUNNER_TRACKING_ID));
  return { step, file, status, renewer };
}

describe.concurrent('refresh', () => {
  test('renews with a new JWT and the same key, by rename, until post', async ({ sandbox, job, inputs }) => {
    const { step, file, status, renewer } = await startRenewing({ sandbox, job, inputs });
    const inode = statSync(file).ino;
    await until(() => statSync(file).ino !== inode);
    sandbox.tenancy.tokenShape.lifeSeconds = 600;
    await until(() => decodeJwt(read(file)).exp > Date.now() / 1000 + 60 && status().overdueAt > Date.now() + 60_000);

    const forms = exchanges(sandbox);
    expect(new Set(forms.map((form) => form.subject_token)).size).toBe(forms.length);
    expect(new Set(forms.map((form) => form.public_key)).size).toBe(1);
    expect(read(step.outputs['private-key-file'])).toBe(step.outputs['private-key']);
    expect((await job.run(sdkStep(sandbox))).stdout).toBe('sandbox\n');
    // The next renewal is due at half of the new token's life.
    expect(status().overdueAt / 1000 - decodeJwt(read(file)).iat).toBeCloseTo(302, -1.5);

    for (const secret of [inputs['client-secret'], job.env.ACTIONS_ID_TOKEN_REQUEST_TOKEN, 'PRIVATE KEY']) {
      expect(renewer()).not.toContain(secret);
    }
    const post = await job.post(step);
    expect(post.log).toContain(`The token was renewed ${forms.length - 1} time`);
    expect(post.warnings).toEqual([]);
    await until(() => !renewer());
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('keeps the old token through an outage, and then recovers', async ({ sandbox, job, inputs }) => {
    const { step, file, status } = await startRenewing({ sandbox, job, inputs });
    sandbox.domain.inject({ status: 503, headers: { 'retry-after': '600' } }, 1000);
    await until(() => status().failures >= 1);
    const kept = read(file);
    await until(() => status().failures >= 3);
    expect(read(file)).toEqual(kept);
    expect(status().state).toBe('retrying');
    sandbox.domain.heal();
    await until(() => status().state === 'fine');
    expect(read(file)).not.toBe(kept);
    expect((await job.post(step)).warnings).toEqual([expect.stringMatching(/then recovered.*\[unavailable\]/)]);
  });

  test.for([
    ['domain', 400],
    ['domain', 404],
    ['github', 404],
  ])('goes on after the %s has answered %i once', async ([server, code], { sandbox, job, inputs }) => {
    const { step, status } = await startRenewing({ sandbox, job, inputs }, 16);
    sandbox[server].inject({ status: code, body: { error: 'stray' } });
    await until(() => status().state === 'stopped' || (status().failures === 1 && status().state === 'fine'));
    expect((await job.post(step)).warnings).toEqual([expect.stringContaining('failed 1 time and then recovered')]);
  });

  test.for([
    ['oidc-refused', (sandbox) => sandbox.github.endJobs()],
    ['client-rejected', (sandbox) => Object.assign(sandbox.tenancy.apps[0], { active: false })],
    ['tenancy-mismatch', (sandbox) => Object.assign(sandbox.tenancy, { ocid: 'ocid1.tenancy.oc1..other' })],
  ])('ends at %s, and post says why', async ([code, cause], { sandbox, job, inputs }) => {
    const { step, file, renewer } = await startRenewing({ sandbox, job, inputs });
    expect(renewer()).toBeDefined();
    cause(sandbox);
    await until(() => !renewer());
    expect(decodeJwt(read(file)).tenant).toBe(step.outputs.tenancy);
    expect((await job.post(step)).warnings[0]).toMatch(new RegExp(`gave up.*\\[${code}\\]`));
  });

  test('writes no echoed secret into its status', async ({ sandbox, job, inputs }) => {
    const { status } = await startRenewing({ sandbox, job, inputs });
    const body = `${job.env.ACTIONS_ID_TOKEN_REQUEST_TOKEN} ${inputs['client-secret']}`;
    sandbox.github.inject({ status: 403, body }, 1000);
    await until(() => status().state === 'stopped');
    expect(status().lastFailure).toContain('"*** ***"');
  });

  test('ends when its folder disappears, long before a renewal is due', async ({ sandbox, job, inputs }) => {
    const { file, renewer } = await startRenewing({ sandbox, job, inputs }, 3600);
    expect(renewer()).toBeDefined();
    rmSync(dirname(file), { recursive: true, maxRetries: 3 });
    await until(() => !renewer());
    expect(exchanges(sandbox)).toHaveLength(1);
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('post warns if the process was killed', async ({ sandbox, job, inputs }) => {
    const { step, status, renewer } = await startRenewing({ sandbox, job, inputs });
    process.kill(Number.parseInt(renewer(), 10), 'SIGKILL');
    await until(() => !renewer());
    await delay(status().overdueAt - Date.now() + 50);
    expect((await job.post(step)).warnings[0]).toContain('ended early');
  });
});
