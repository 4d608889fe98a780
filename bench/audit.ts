import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { adminProfile, throughGateway } from '../src/sandbox/administrator.ts';
import { Job, PROJECT } from '../src/sandbox/runner.ts';
import { type Sandbox, trustGitHub } from '../src/sandbox/sandbox.ts';
import { measureCommand } from './measure.ts';

const ROUNDS = 3;
const KEPT = 100;

export async function benchAudit(sandbox: Sandbox): Promise<void> {
  const { tenancy, folder } = sandbox;
  const inputs = trustGitHub(sandbox);
  for (const run_id of ['1', '2']) {
    const job = new Job(sandbox, 'acme/app', { run_id });
    await job.login(inputs);
    await job.run([
      process.execPath,
      join(PROJECT, 'src/sandbox/sdk-step.ts'),
      sandbox.objectStorage.url,
      '--create-bucket',
      'a',
    ]);
  }
  const wanted = tenancy.auditEvents[0];
  const other = tenancy.auditEvents[1];
  writeFileSync(join(folder, 'config'), `[DEFAULT]\n${adminProfile(sandbox, folder)}`);
  const args = ['audit', '--run', '1', '--oci-profile', 'DEFAULT', '--oci-config-file', join(folder, 'config')];
  tenancy.pageSize = 1_000;

  console.log(
    `oci-rpst audit, median of ${ROUNDS}; events of ${JSON.stringify(other).length} bytes, 1,000 a page, of which ${KEPT} are kept`,
  );
  for (const count of [10_000, 100_000]) {
    tenancy.auditEvents = Array.from({ length: count }, (_, n) => ({
      ...(n % (count / KEPT) === 0 ? wanted : other),
      eventId: crypto.randomUUID(),
    }));
    const env = { ...throughGateway(sandbox), NODE_EXTRA_CA_CERTS: sandbox.caFile };
    const stdout = await measureCommand(`${count} events`, args, env, ROUNDS);
    assert.match(stdout, new RegExp(`${KEPT} calls by federated jobs.* among ${count} events`));
  }
}
