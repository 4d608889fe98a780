// Exit 0 means that the plan came true. Another administrator may have written too, so each command reads back.
import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import type { Trust } from '../iam/trust.ts';
import type { AdminContext } from './admin-access.ts';
import type { Outcome } from './apply.ts';
import { type Change, changesInEffect } from './change.ts';
import { claimsTestedBy, UNKNOWN_DOMAIN } from './grants/grant.ts';
import { meaningsInForce } from './grants/policies.ts';
import type { Moment } from './grants/setup-access.ts';
import { meaningOf, requireTenancy, type Tenancy } from './grants/tenancy.ts';
import { readBackSettings } from './settings/read-back.ts';
import type { SetupPlan } from './setup.ts';
import { isSecretStale, listApps } from './trust/app.ts';
import { differingFields, listTrusts } from './trust/plan.ts';

const RUN_AGAIN = 'Run the command again to plan from what is there now.';

/** Adds an error to the outcome for what is not as planned. Returns what it found, if it read the policies. */
export async function readBackSetup(
  setup: SetupPlan,
  outcome: Outcome,
  context: AdminContext,
): Promise<Moment | undefined> {
  const { app, secret } = outcome.state;
  const changes = changesInEffect(outcome.steps);
  // The policies are read first: whoever drops a claim after our reading the trust will then find ours, and give way.
  const tenancy = setup.tenancy && (await requireTenancy(context));
  const trust = (await listTrusts(context.domain)).find(({ id }) => id === outcome.state.trust?.id);

  const trustProblem = await findTrustProblem(setup, trust, outcome, context);
  if (trustProblem) {
    outcome.errors.push(new Failure('trust-conflict', `While this command ran, someone ${trustProblem}. ${RUN_AGAIN}`));
  }
  if (tenancy && setup.request.createsPolicy) {
    outcome.errors.push(...findMissingStatements(setup, tenancy, trust), ...findSurvivors(changes, tenancy));
  }
  const hasUsedSecret = changes.some(({ kind }) => kind === 'store-secret' || kind === 'create-app');
  if (app && secret && hasUsedSecret && !trustProblem && (await isSecretStale(context.domain, app, secret))) {
    outcome.state.secret = undefined;
    outcome.errors.push(
      new Failure('secret-not-stored', `While this command ran, someone replaced the app's secret. ${RUN_AGAIN}`),
    );
  }
  const hasStored = changes.some(({ kind }) => kind === 'store-secret' || kind === 'store-variable');
  if (hasStored && setup.settingsPlan.obstacles.length === 0) {
    outcome.errors.push(...(await readBackSettings(setup, context)));
  }
  return tenancy && { tenancy, trust, domainOcid: trust?.domainOcid || setup.domainOcid };
}

async function findTrustProblem(
  { request, trustPlan }: SetupPlan,
  trust: Trust | undefined,
  { state: { app } }: Outcome,
  context: AdminContext,
): Promise<string | undefined> {
  if (trust === undefined) {
    return 'deleted the trust';
  }
  // Another set-up may rightly add a claim meanwhile, so only those that this grant needs are compared.
  const { claimPropagations: _all, ...fields } = trustPlan.fields;
  const lostClaim = (request.listedClaims ?? claimsTestedBy(request.grant)).find(
    (claim) => !trust.claimPropagations.includes(claim),
  );
  const [changed] = Object.keys(differingFields(trust, fields));
  if (lostClaim !== undefined) {
    return `took the claim ${lostClaim}, which this grant needs, out of the trust`;
  }
  if (changed !== undefined) {
    return `changed the trust's ${changed}`;
  }
  if (app === undefined) {
    return undefined;
  }
  const [current] = await listApps(context.domain, ['name', app.clientId]);
  return current?.isActive && trust.oauthClients.includes(app.clientId)
    ? undefined
    : 'took the app away from the trust';
}

function findMissingStatements({ grantPlan }: SetupPlan, tenancy: Tenancy, trust: Trust | undefined): Failure[] {
  const inForce = meaningsInForce(tenancy);
  const missing = (grantPlan?.statements ?? [])
    .map((text) => text.replace(UNKNOWN_DOMAIN, trust?.domainOcid ?? ''))
    .filter((text) => !inForce.has(meaningOf(text, grantPlan?.keptIn ?? '', tenancy)));
  const problem =
    tenancy.unread.length > 0
      ? 'These statements could not be read back, since OCI refused to list the policies of a compartment.'
      : 'The grant is not in force: someone took these statements away while this command ran, or OCI has not applied them.';
  return missing.length === 0 ? [] : [new Failure('policy-conflict', `${problem} ${RUN_AGAIN}`, { details: missing })];
}

/** Returns the statements that a change took out of a policy, and that are in it all the same. */
export function findSurvivors(changes: Change[], { policies }: Tenancy): Failure[] {
  return changes.flatMap((change) => {
    if (change.kind !== 'update-policy' && change.kind !== 'delete-policy') {
      return [];
    }
    const now = policies.find(({ id }) => id === change.policy.id)?.statements ?? [];
    const details = change.removed.map(({ text }) => text).filter((text) => now.includes(text));
    const problem = `The policy ${quote(change.policy.name)} has these statements again, or OCI has not removed them. ${RUN_AGAIN}`;
    return details.length === 0 ? [] : new Failure('policy-conflict', problem, { details });
  });
}
