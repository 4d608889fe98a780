import { admin } from '../support/administrator.ts';
import { test as base, logIn, newJob, sdkStep } from '../support/world.ts';

export const TAG = 'github-run/11.1 (acme/app)';

export const test = base.extend({
  admin,
  /** Logs a run in, and has Oracle's SDK create a bucket. Only acme/app may. */
  create: async ({ sandbox, inputs }, use) => {
    sandbox.tenancy.policy.push(
      "Allow any-user to manage buckets in tenancy where request.principal.ext_repository_id = '123456'",
    );
    await use(async (bucket, repository, run_id, more = {}, env = {}) => {
      const job = newJob(sandbox, repository, { run_id });
      const step = await logIn(job, { ...inputs, ...more });
      await job.run(sdkStep(sandbox, '--create-bucket', bucket), env);
      return { job, ...step };
    });
  },
});

export const buckets = (calls) => calls.map(({ resource }) => resource).join(' ');

/** Adds and returns a copy of the first event, as a read with no token unless `identity` says otherwise. */
export function addEvent({ tenancy }, resourceName, identity = {}, data = {}) {
  const event = structuredClone(tenancy.auditEvents[0]);
  Object.assign(event.data, { resourceName, ...data });
  Object.assign(event.data.identity, { credentials: '***', ...identity });
  event.eventId = crypto.randomUUID();
  event.eventTime = new Date(Date.parse(tenancy.auditEvents.at(-1).eventTime) + 1).toISOString();
  tenancy.auditEvents.push(event);
  return event;
}
