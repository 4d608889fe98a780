// This holds a plan to OCI's limits on policies.
import { ancestryOf } from '../../api/compartment-path.ts';
import type { Policy } from '../../api/identity.ts';
import { Failure } from '../../base/failure.ts';
import { docsUrl } from '../../base/project.ts';
import type { PolicyChange } from '../change.ts';
import { afterChanges, type Tenancy } from './tenancy.ts';

export const MAX_STATEMENTS_IN_POLICY = 50;
/** This limit holds on each path from the root to a leaf compartment, and Oracle cannot raise it. */
const MAX_STATEMENTS_ON_PATH = 500;
/** Oracle can raise it. */
const DEFAULT_MAX_POLICIES = 100;
const NEAR = 0.8;

const GUIDE = docsUrl('grants.md#many-repositories');
const SPREAD = `Keep grants in the compartments that they are for, with --policy-compartment. See ${GUIDE}`;

/** Refuses what would pass a limit, and returns warnings for the limits that are near. */
export function checkLimits(changes: PolicyChange[], keptIn: string, before: Tenancy): string[] {
  const [first] = changes;
  if (first?.kind === 'create-policy' && first.policy.statements.length > MAX_STATEMENTS_IN_POLICY) {
    throw new Failure(
      'policy-limit',
      `This grant needs ${first.policy.statements.length} new statements, and a policy holds ${MAX_STATEMENTS_IN_POLICY}. ` +
        'Allow a family of resources, such as object-family, or give the rest in a second run.',
    );
  }
  // Statements are added before any other policy loses one, so the first change makes the peak.
  const peak = afterChanges(before, changes.slice(0, 1));
  const onPath = statementsOnFullestPath(keptIn, peak);
  if (onPath <= statementsOnFullestPath(keptIn, before)) {
    return [];
  }
  if (onPath > MAX_STATEMENTS_ON_PATH) {
    throw new Failure(
      'policy-limit',
      `This grant would make ${onPath} statements on one path of compartments, and OCI allows ${MAX_STATEMENTS_ON_PATH}. ` +
        `Past that, even deleting a policy can fail, so nothing was changed. ${SPREAD}`,
    );
  }
  const count = peak.policies.length;
  const isCountNear =
    first?.kind === 'create-policy' && count >= NEAR * DEFAULT_MAX_POLICIES && count <= DEFAULT_MAX_POLICIES + 1;
  const warnings = [
    onPath >= NEAR * MAX_STATEMENTS_ON_PATH &&
      `This makes ${onPath} of the ${MAX_STATEMENTS_ON_PATH} statements that OCI allows on a path of compartments. ${SPREAD}`,
    isCountNear &&
      `This makes ${count} policies, and a tenancy may have ${DEFAULT_MAX_POLICIES} unless Oracle has raised that limit. See ${GUIDE}`,
  ];
  return warnings.filter((warning) => warning !== false);
}

/** A statement counts where its policy is kept, on every path that leads through there. */
function statementsOnFullestPath(through: string, { compartments, policies }: Tenancy): number {
  const counts = countByCompartment(policies);
  const totals = compartments
    .map(({ id }) => ancestryOf(id, compartments).map((step) => step.id))
    .filter((path) => path.includes(through))
    .map((path) => path.reduce((sum, id) => sum + (counts.get(id) ?? 0), 0));
  return Math.max(0, ...totals);
}

function countByCompartment(policies: Policy[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { compartmentId, statements } of policies) {
    counts.set(compartmentId, (counts.get(compartmentId) ?? 0) + statements.length);
  }
  return counts;
}
