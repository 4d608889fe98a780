// This reads all of a tenancy's policies. Setup's mark decides what a command may change, never what it sees.
import { locate } from '../../api/compartment-path.ts';
import { listDefaultGroups, listDomainGroups } from '../../api/dynamic-groups.ts';
import type { Compartment, IdentityApi, Policy } from '../../api/identity.ts';
import { unlessFailure } from '../../base/failure.ts';
import { badInput } from '../../base/inputs.ts';
import { quote } from '../../base/text.ts';
import { formatCondition, requiredParts } from '../../iam/condition.ts';
import { holdsJobs } from '../../iam/dynamic-groups.ts';
import { parseStatement } from '../../iam/policy.ts';
import type { AdminAccess, AdminContext } from '../admin-access.ts';
import type { Change } from '../change.ts';

export interface Tenancy {
  /** It holds only the root if the others cannot be listed. */
  compartments: Compartment[];
  areCompartmentsListed: boolean;
  /** The inactive ones are here too, since someone can switch them on again. */
  policies: Policy[];
  /** These grant nothing, but still hold their names. */
  beingDeleted: Policy[];
  /** These name the compartments whose policies could not be read. */
  unread: string[];
  /** These are the lower-case names and ids of the dynamic groups that hold federated jobs, if they could be read. */
  dynamicGroups: Set<string> | undefined;
}

export function requireIdentity({ identity }: AdminAccess): IdentityApi {
  if (identity === undefined) {
    throw badInput('This command', "needs --oci-profile, because OCI's API for policies takes only signed requests.");
  }
  return identity;
}

/** There is no tenancy without an --oci-profile. It throws if not even the root's policies can be read. */
export async function readTenancy(context: AdminContext): Promise<Tenancy | undefined> {
  return context.identity && requireTenancy(context);
}

export async function requireTenancy(context: AdminContext): Promise<Tenancy> {
  const identity = requireIdentity(context);
  const listed = await unlessFailure(identity.compartments(), 'admin-refused');
  const compartments = listed ?? [identity.root];
  const read = await identity.policiesOf(compartments, (done, all) => context.progress('Compartments read', done, all));
  if (read[0]?.refusal) {
    throw read[0].refusal;
  }
  const all = read.flatMap(({ policies }) => policies);
  const refused = read.filter(({ refusal }) => refusal).map(({ compartment }) => compartment.name);
  return {
    compartments,
    areCompartmentsListed: listed !== undefined,
    policies: all.filter(({ state }) => state !== 'deleting'),
    beingDeleted: all.filter(({ state }) => state === 'deleting'),
    unread: listed ? refused : ['(all below the root)'],
    dynamicGroups: await unlessFailure(findJobsGroups(all, identity, context), 'admin-refused'),
  };
}

async function findJobsGroups(
  policies: Policy[],
  identity: IdentityApi,
  { domain }: AdminAccess,
): Promise<Set<string>> {
  const isNamed = policies.some(({ statements }) => statements.some((text) => /dynamic-group/i.test(text)));
  const groups = isNamed ? [...(await listDefaultGroups(identity)), ...(await listDomainGroups(domain))] : [];
  const names = groups.filter(({ rule }) => holdsJobs(rule)).flatMap(({ name, ids }) => [name, ...ids]);
  return new Set(names.map((name) => name.toLowerCase()));
}

/** Returns warnings about what the command could not see. */
export function findBlindSpots({ unread, dynamicGroups }: Tenancy): string[] {
  const warnings = unread.map(
    (name) => `The policies of the compartment ${quote(name)} could not be read, and may grant access too.`,
  );
  if (dynamicGroups === undefined) {
    warnings.push('The dynamic groups could not be read. If one holds CI jobs, its statements grant access too.');
  }
  return warnings;
}

export function activePolicies({ policies }: Tenancy): Policy[] {
  return policies.filter(({ state }) => state === 'active');
}

/** Returns the tenancy as it will be after these changes. */
export function afterChanges(tenancy: Tenancy, changes: Change[]): Tenancy {
  return { ...tenancy, policies: changes.reduce(policiesAfter, tenancy.policies) };
}

function policiesAfter(policies: Policy[], change: Change): Policy[] {
  switch (change.kind) {
    case 'create-policy':
      return [...policies, { ...change.policy, id: '', state: 'active' }];
    case 'update-policy':
      return policies.map((one) =>
        one.id === change.policy.id ? { ...one, statements: statementsAfter(change) } : one,
      );
    case 'delete-policy':
      return policies.filter(({ id }) => id !== change.policy.id);
    default:
      return policies;
  }
}

export function statementsAfter({ policy, added, removed }: Change & { kind: 'update-policy' }): string[] {
  return [...policy.statements.filter((text) => !removed.some((one) => one.text === text)), ...added];
}

/** Returns one text for statements that say the same, however they are spaced and however they name a compartment. */
export function meaningOf(text: string, keptIn: string, { compartments }: Tenancy): string {
  const statement = parseStatement({ text, line: 1 });
  if ('problem' in statement) {
    return text.toLowerCase().replace(/\s+/g, ' ');
  }
  const { effect, subject, access, location, where } = statement;
  const place = locate(location, keptIn, compartments)?.id ?? location;
  return JSON.stringify([
    effect,
    subject,
    access,
    place,
    requiredParts(where)
      .map((part) => formatCondition(part).toLowerCase())
      .sort(),
  ]);
}
