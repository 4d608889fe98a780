import { once } from 'node:events';
import { join } from 'node:path';
import { withoutSecrets } from '../../base/secrets.ts';
import type { SessionKey } from '../../federation/key.ts';
import type { GitHubEndpoint } from '../../federation/oidc.ts';
import type { Settings } from '../../federation/settings.ts';
import type { Login } from '../../handoff/hand-off.ts';
import { writeRenewalStatus } from '../../handoff/renewal/status.ts';

export interface RenewalRequest {
  settings: Settings;
  endpoint: GitHubEndpoint;
  key: SessionKey;
  folder: string;
  lifeSeconds: number;
  tenancy: string;
}

const START_MS = 10_000;

/** Starts a process that outlives this step. Its secrets go over a pipe, never by argument, variable or file. */
export async function startRenewer(
  login: Login,
  settings: Settings,
  endpoint: GitHubEndpoint,
  env: NodeJS.ProcessEnv,
): Promise<void> {
  const { key, lifeSeconds, tenancy } = login.session;
  const { folder } = login.footprint;
  const request: RenewalRequest = { settings, endpoint, key, folder, lifeSeconds, tenancy };
  writeRenewalStatus(folder, { renewals: 0, failures: 0, state: 'fine', overdueAt: Date.now() + START_MS });

  const { spawn } = await import('node:child_process');
  const renewer = spawn(process.execPath, [join(__dirname, 'renew.cjs')], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    // It keeps RUNNER_TRACKING_ID, by which the runner ends it with the job.
    env: withoutSecrets(env),
  });
  await once(renewer, 'spawn');
  await once(renewer.stdin.end(JSON.stringify(request)), 'finish');
  renewer.unref();
}
