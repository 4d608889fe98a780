import { throughGateway } from '../../src/sandbox/administrator.ts';
import { startOke } from '../../src/sandbox/oke.ts';

/** A fixture: a cluster that every login may use, and a job that reaches OKE's own host through the gateway. */
export async function cluster({ sandbox, job }, use) {
  const oke = await startOke(sandbox);
  sandbox.tenancy.policy.push('Allow any-user to use clusters in tenancy');
  Object.assign(job.env, throughGateway(sandbox));
  await use(oke);
  await oke.close();
  if (sandbox.gateway.refused.length > 0) {
    throw new Error(`A client tried to reach ${sandbox.gateway.refused}`);
  }
}
