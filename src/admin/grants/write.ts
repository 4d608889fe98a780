import type { IdentityApi, Policy } from '../../api/identity.ts';
import { Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import type { AdminContext } from '../admin-access.ts';
import type { PolicyChange } from '../change.ts';
import { isOcid, UNKNOWN_DOMAIN } from './grant.ts';
import { requireIdentity, statementsAfter } from './tenancy.ts';

export async function applyPolicyChange(
  change: PolicyChange,
  domainOcid: string | undefined,
  context: AdminContext,
): Promise<void> {
  const identity = requireIdentity(context);
  switch (change.kind) {
    case 'create-policy':
      return identity.createPolicy({ ...change.policy, statements: withDomain(change.policy.statements, domainOcid) });
    case 'update-policy':
      return rewritePolicy(identity, change.policy, statementsAfter(change));
    case 'delete-policy':
      return rewritePolicy(identity, change.policy, []);
  }
}

/** A plan that creates the trust may learn the domain's OCID only from that. */
function withDomain(statements: string[], domainOcid: string | undefined): string[] {
  if (isOcid(domainOcid)) {
    return statements.map((text) => text.replace(UNKNOWN_DOMAIN, domainOcid));
  }
  if (statements.some((text) => text.includes(UNKNOWN_DOMAIN))) {
    throw new Failure(
      'unexpected-reply',
      "The trust does not name its domain's OCID. Fill it in, and create the policy with the printed command.",
    );
  }
  return statements;
}

async function rewritePolicy(api: IdentityApi, policy: Policy, statements: string[]): Promise<void> {
  if (!(await api.replaceStatements(policy, statements))) {
    throw new Failure(
      'policy-conflict',
      `Someone changed the policy ${quote(policy.name)} while this command ran, so it was left as they made it. ` +
        'Run the command again to plan from what the policy says now.',
    );
  }
}
