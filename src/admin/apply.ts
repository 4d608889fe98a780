// Carries out a plan of setup's, or in a dry run only lists its changes.
import { Failure } from '../base/failure.ts';
import { asString } from '../base/json.ts';
import type { Trust } from '../iam/trust.ts';
import type { AdminAccess } from './admin-access.ts';
import type { Change, Step } from './change.ts';
import { identityOf, UNKNOWN_DOMAIN } from './grants/grant.ts';
import { planGrant } from './grants/policies.ts';
import { workflowVariables } from './reports/setup-text.ts';
import {
  CLIENT_VARIABLE,
  describeScope,
  type Scope,
  SECRET_NAME,
  storeSecret,
  storeVariable,
} from './settings/scopes.ts';
import type { SetupPlan } from './setup.ts';
import { readAppSecret } from './trust/app-secret.ts';
import { applyTrustPlan, describeTrustPlan } from './trust/write.ts';

export interface SetupOutcome {
  dryRun: boolean;
  changes: Change[];
  trust: Trust | undefined;
  clientId: string | undefined;
  /** Only for an app that was made just now, until it is stored. */
  unstoredSecret: string | undefined;
  /** The variables and the secret that the grant's jobs will find in GitHub. */
  stored: string[];
  isPolicyWritten: boolean;
  /** A new secret may exist by the time of these, so none of them may keep the report from being shown. */
  errors: unknown[];
}

export async function applySetup(plan: SetupPlan, access: AdminAccess, dryRun: boolean): Promise<SetupOutcome> {
  const { trustPlan, scopes } = plan;
  const { app, needsApp } = trustPlan;
  const knownSecret = app && scopes.length > 0 ? await readAppSecret(access.admin, app) : undefined;
  const made = dryRun ? undefined : await applyTrustPlan(access.admin, trustPlan);
  const outcome: SetupOutcome = {
    dryRun,
    changes: describeTrustPlan(trustPlan),
    trust: made?.trust ?? trustPlan.trust,
    clientId: made?.clientId ?? asString(app?.name),
    unstoredSecret: made?.clientSecret,
    stored: [],
    isPolicyWritten: false,
    errors: [],
  };
  const keepError = (error: unknown): void => void outcome.errors.push(error);
  const settings = {
    variables: workflowVariables(access.domainUrl, needsApp, outcome.clientId),
    // In a dry run, a new app has no secret yet.
    secret: app ? knownSecret : (made?.clientSecret ?? ''),
  };
  for (const scope of scopes) {
    await storeSettings(scope, scope === scopes[0], settings, outcome).catch(keepError);
  }
  await writePolicy(plan, access, outcome).catch(keepError);
  return outcome;
}

async function perform({ change, apply }: Step, outcome: SetupOutcome): Promise<void> {
  if (!outcome.dryRun) {
    await apply();
  }
  outcome.changes.push(change);
}

/** The target gets every setting. Any other scope gets only those of which it has a copy. */
async function storeSettings(
  scope: Scope,
  isTarget: boolean,
  { variables, secret }: { variables: Record<string, string>; secret: string | undefined },
  outcome: SetupOutcome,
): Promise<void> {
  // The variables first: a later run knows by them whose secret is here.
  for (const [name, value] of Object.entries(variables)) {
    if (scope.variables.get(name) !== value && (isTarget || scope.variables.has(name))) {
      await perform(storeVariable(scope, name, value), outcome);
    }
    if (isTarget) {
      outcome.stored.push(name);
    }
  }
  if (!(CLIENT_VARIABLE in variables) || !(isTarget || scope.hasSecret)) {
    return;
  }

  const hadOurSecret = scope.hasSecret && scope.variables.get(CLIENT_VARIABLE) === variables[CLIENT_VARIABLE];
  if (!hadOurSecret) {
    if (secret === undefined) {
      throw unreadableSecret(scope);
    }
    await perform(storeSecret(scope, secret), outcome);
  } else if (secret !== undefined && !outcome.dryRun) {
    // GitHub does not show a secret, so it is stored again on every run. That mends a rotation that failed here.
    await storeSecret(scope, secret).apply();
  }
  if (!isTarget) {
    return;
  }
  outcome.stored.push(SECRET_NAME);
  outcome.unstoredSecret = undefined;
}

async function writePolicy(
  { createsPolicy, policies, grant, replaces }: SetupPlan,
  { identity }: AdminAccess,
  outcome: SetupOutcome,
): Promise<void> {
  if (!createsPolicy || !identity || !policies) {
    return;
  }
  const domainOcid = outcome.trust?.domainOcid;
  if (!outcome.dryRun && identityOf(grant, domainOcid).domainOcid === UNKNOWN_DOMAIN) {
    throw new Failure(
      'unexpected-reply',
      "The trust does not name its domain's OCID. Fill it in, and create the policy with the printed command.",
    );
  }
  for (const step of planGrant(identity, policies, grant, domainOcid, replaces)) {
    await perform(step, outcome);
  }
  outcome.isPolicyWritten = true;
}

function unreadableSecret(scope: Scope): Failure {
  return new Failure(
    'secret-unreadable',
    `The identity domain does not show the app's secret again, so it was not stored in ${describeScope(scope)}. ` +
      `Run "oci-rpst rotate --store-in-github --repository ${scope.repository}" to make a new one and store it in every repository.`,
  );
}
