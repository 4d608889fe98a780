import { join } from 'node:path';
import { Job } from '../src/sandbox/runner.ts';
import { type Sandbox, trustGitHub } from '../src/sandbox/sandbox.ts';
import { FREE_DOMAIN_LIMIT } from '../src/sandbox/tenancy.ts';
import { timed } from './measure.ts';

const JOBS = 200;

export async function benchMatrix(sandbox: Sandbox): Promise<void> {
  sandbox.tenancy.conditions.latencyMs = 50;
  sandbox.tenancy.rateLimit = FREE_DOMAIN_LIMIT;
  const { perSecond, perMinute } = FREE_DOMAIN_LIMIT;
  console.log(`${JOBS} logins that start together, against ${perSecond} requests a second and ${perMinute} a minute`);
  // The logins run in a child, since a process can be told of the sandbox's CA only at its start.
  const command = [process.execPath, join(import.meta.dirname, 'matrix-logins.ts'), `${JOBS}`];
  const { stdout } = await timed(command, { ...new Job(sandbox).env, INPUTS: JSON.stringify(trustGitHub(sandbox)) });
  console.log(
    `  ${stdout.trim()}; ${sandbox.domain.requests.length} requests, ${sandbox.tenancy.sessions.size} tokens`,
  );
}
