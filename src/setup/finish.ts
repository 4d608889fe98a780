// The steps after the app and the trust. A new secret exists by now, so a failure must not keep it from being shown.
import { Failure } from '../base/failure.ts';
import type { GitHubStore } from './github-store.ts';
import { type Grantee, type PolicyPlan, policyFor } from './policy.ts';
import { SECRET_NAME, type SetupFacts, variablesOf } from './report.ts';

/** Records in `facts` what it has done, or in a dry run would do. Returns what went wrong. */
export async function finish(
  facts: SetupFacts,
  grantee: Grantee,
  store: GitHubStore | undefined,
  policy: PolicyPlan | undefined,
): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const step of [() => store && storeSettings(facts, store), () => policy && grant(facts, grantee, policy)]) {
    try {
      await step();
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

function storeSettings(facts: SetupFacts, store: GitHubStore): void {
  const willHaveSecret = facts.dryRun && facts.clientAuth === 'secret' && facts.clientId === undefined;
  if (facts.clientSecret !== undefined || willHaveSecret) {
    if (facts.clientSecret !== undefined) store.setSecret(SECRET_NAME, facts.clientSecret);
    facts.clientSecret = undefined;
    facts.changes.push(`store the secret ${SECRET_NAME} in GitHub`);
    facts.stored.push(SECRET_NAME);
  } else if (store.variable('OCI_CLIENT_ID') === facts.clientId && store.hasSecret(SECRET_NAME)) {
    // Beside another client's id, the secret would be that client's.
    facts.stored.push(SECRET_NAME);
  }
  for (const [name, value] of Object.entries(variablesOf(facts))) {
    const current = store.variable(name);
    if (value !== undefined && value !== current) {
      if (!facts.dryRun) store.setVariable(name, value);
      facts.changes.push(`${current === undefined ? 'store' : 'replace'} the variable ${name} in GitHub`);
    }
    if ((value ?? current) !== undefined) facts.stored.push(name);
  }
}

async function grant(facts: SetupFacts, grantee: Grantee, policy: PolicyPlan): Promise<void> {
  const statement = policyFor(grantee, facts.domainOcid);
  if (!facts.dryRun && statement.includes('<domain OCID>')) {
    throw new Failure(
      'unexpected-reply',
      "The trust does not name its domain's OCID. Fill it in, and create the policy by hand.",
    );
  }
  if (!facts.dryRun) await policy.apply(statement);
  facts.changes.push(...policy.changes);
  facts.isPolicyInForce = true;
}
