// This plans which statements go into setup's policies, and which come out.
import { ancestryOf } from '../../api/compartment-path.ts';
import type { Compartment, Policy } from '../../api/identity.ts';
import { Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { isSetupPolicy, MARK } from '../../iam/setup-mark.ts';
import type { PolicyChange } from '../change.ts';
import {
  type DesiredGrant,
  identityOf,
  isSameGrant,
  type StoredStatement,
  statementsFor,
  storedStatements,
} from './grant.ts';
import { MAX_STATEMENTS_IN_POLICY } from './limits.ts';
import { activePolicies, meaningOf, type Tenancy } from './tenancy.ts';

export interface GrantRequest {
  grant: DesiredGrant;
  domainOcid: string | undefined;
  /** It is undefined if the compartments could not be listed. */
  granted: Compartment | undefined;
  policyCompartment: Compartment | undefined;
  /** Without it, nothing is ever taken away. */
  replaces: boolean;
  region: string;
}

export interface GrantPlan {
  /** This is the OCID of the compartment whose policy is to hold the grant. */
  keptIn: string;
  statements: string[];
  /** These are the grant's statements that are not in force. */
  missing: string[];
  /** This is what setup's policies hold of this grant today. */
  existing: OwnStatements[];
  changes: PolicyChange[];
}

export interface OwnStatements {
  policy: Policy;
  statements: StoredStatement[];
}

const MAX_NAME_LENGTH = 100;

/** Returns the statements that `isWanted` picks among those that setup may change, by policy. */
export function ownStatements(
  tenancy: Tenancy,
  domainOcid: string | undefined,
  isWanted: (statement: StoredStatement) => boolean,
): OwnStatements[] {
  return tenancy.policies
    .filter(isSetupPolicy)
    .map((policy) => ({ policy, statements: storedStatements(policy, domainOcid).filter(isWanted) }))
    .filter(({ statements }) => statements.length > 0);
}

/** Plans the changes that put a grant in force. */
export function planGrant(request: GrantRequest, tenancy: Tenancy): GrantPlan {
  const { grant, domainOcid, granted, replaces } = request;
  const identity = identityOf(grant, domainOcid);
  const existing = ownStatements(tenancy, domainOcid, (one) => isSameGrant(one, identity));
  const keptIn = chooseCompartment(request, existing, tenancy);
  // Below the root, a name would be looked up from the policy's own compartment.
  const isInRoot = keptIn === tenancy.compartments[0]?.id;
  const statements = statementsFor(isInRoot ? grant : { ...grant, compartment: granted?.id }, domainOcid);

  const wanted = statements.map((text) => meaningOf(text, keptIn, tenancy));
  const moves = replaces && request.policyCompartment !== undefined;
  const isSurplus = ({ compartmentId, state }: Policy, { text }: StoredStatement): boolean =>
    replaces &&
    (state !== 'active' ||
      (moves && compartmentId !== keptIn) ||
      !wanted.includes(meaningOf(text, compartmentId, tenancy)));
  const surplus = existing.map(({ policy, statements: own }) => ({
    policy,
    statements: own.filter((one) => isSurplus(policy, one)),
  }));
  const inForce = meaningsInForce(tenancy, surplus);
  const missing = statements.filter((text) => !inForce.has(meaningOf(text, keptIn, tenancy)));
  return { keptIn, statements, missing, existing, changes: planWrites({ request, tenancy, keptIn, missing, surplus }) };
}

/** Without the flag, a grant stays in the policy that has it, if that policy can grant the compartment. */
function chooseCompartment(
  { granted, policyCompartment }: GrantRequest,
  existing: OwnStatements[],
  { compartments }: Tenancy,
): string {
  const able = ancestryOf(granted?.id ?? '', compartments).map(({ id }) => id);
  const current = existing.find(({ policy }) => able.includes(policy.compartmentId))?.policy.compartmentId;
  return policyCompartment?.id ?? current ?? compartments[0]?.id ?? '';
}

export function meaningsInForce(tenancy: Tenancy, leaving: OwnStatements[] = []): Set<string> {
  const meanings = activePolicies(tenancy).flatMap((policy) => {
    const gone = leaving.find((own) => own.policy === policy)?.statements.map(({ text }) => text) ?? [];
    return policy.statements
      .filter((text) => !gone.includes(text))
      .map((text) => meaningOf(text, policy.compartmentId, tenancy));
  });
  return new Set(meanings);
}

interface Writes {
  request: GrantRequest;
  tenancy: Tenancy;
  keptIn: string;
  missing: string[];
  /** There is one entry for each policy that holds a part of the grant. */
  surplus: OwnStatements[];
}

/** What is added comes first, so that the jobs never lack what they are to keep. */
function planWrites({ request, tenancy, keptIn, missing, surplus }: Writes): PolicyChange[] {
  const hasRoom = ({ policy, statements }: OwnStatements): boolean =>
    policy.statements.length - statements.length + missing.length <= MAX_STATEMENTS_IN_POLICY;
  const home = surplus.find(
    (own) => own.policy.compartmentId === keptIn && own.policy.state === 'active' && hasRoom(own),
  );
  if (missing.length === 0) {
    return planRemoval(surplus);
  }
  if (home !== undefined) {
    const update: PolicyChange = {
      kind: 'update-policy',
      policy: home.policy,
      added: missing,
      removed: home.statements,
    };
    return [update, ...planRemoval(surplus.filter((own) => own !== home))];
  }
  const { grant, region } = request;
  const policy = {
    compartmentId: keptIn,
    name: freePolicyName(grant, tenancy),
    description: policyDescription(grant),
    statements: missing,
  };
  return [{ kind: 'create-policy', policy, region }, ...planRemoval(surplus)];
}

/** Takes these statements, and no others, out of their policies. A policy that is left empty is deleted. */
export function planRemoval(leaving: OwnStatements[]): PolicyChange[] {
  return leaving
    .filter(({ statements }) => statements.length > 0)
    .map(({ policy, statements: removed }) =>
      removed.length === policy.statements.length
        ? { kind: 'delete-policy', policy, removed }
        : { kind: 'update-policy', policy, added: [], removed },
    );
}

export function policyDescription({ repository }: DesiredGrant): string {
  return `${MARK}, for ${repository}`;
}

/** A name is only a label, and two grants can spell the same one. The second gets a number. */
export function freePolicyName(grant: DesiredGrant, tenancy: Tenancy | undefined): string {
  const { repository, environment, branch, workflow, actorId, event } = grant;
  const parts = ['github', repository, environment, branch, workflow?.replace(/\.ya?ml$/, ''), actorId, event];
  const base = parts
    .filter(Boolean)
    .join('-')
    .replace(/[^\w.-]+/g, '-');
  const policies = tenancy ? [...tenancy.policies, ...tenancy.beingDeleted] : [];
  const taken = new Set(policies.map(({ name }) => name.toLowerCase()));
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? '' : `-${count}`;
    const name = `${base.slice(0, MAX_NAME_LENGTH - suffix.length)}${suffix}`;
    if (!taken.has(name.toLowerCase())) {
      return name;
    }
  }
}

/** Its author may believe that this policy is the repository's grant, so a second one is not made beside it unasked. */
export function refuseForeignNamesake(grant: DesiredGrant, { policies }: Tenancy): void {
  const name = freePolicyName(grant, undefined).toLowerCase();
  const namesake = policies.find((policy) => policy.name.toLowerCase() === name && !isSetupPolicy(policy));
  if (namesake !== undefined) {
    throw new Failure(
      'policy-conflict',
      `A policy named ${quote(namesake.name)} exists that setup did not make, so it is left alone. Add the statements ` +
        'to that policy yourself: setup prints them if you leave out --create-policy.',
    );
  }
}
