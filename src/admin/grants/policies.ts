// Plans which statements go into setup's policies, and which come out.
import type { IdentityApi, Policy } from '../../api/identity.ts';
import { Failure } from '../../base/failure.ts';
import { plural, quote } from '../../base/text.ts';
import { describedRepository, isSetupPolicy, MARK } from '../../iam/setup-mark.ts';
import type { Change, Step } from '../change.ts';
import {
  type DesiredGrant,
  describeLimits,
  type GrantIdentity,
  identityOf,
  isSameGrant,
  readStatement,
  statementsFor,
} from './grant.ts';

export interface StoredStatement extends GrantIdentity {
  policy: Policy;
  text: string;
  access: string;
}

const MAX_NAME_LENGTH = 100;

/** The statements of grants in one domain, in setup's policies and in others. */
export function storedStatements(policies: Policy[], domainOcid: string | undefined): StoredStatement[] {
  return policies.flatMap((policy) =>
    policy.statements.flatMap((text) => {
      const read = readStatement(text);
      return read && read.domainOcid.toLowerCase() === domainOcid?.toLowerCase() ? [{ ...read, policy, text }] : [];
    }),
  );
}

export function describeStatement(statement: StoredStatement): string {
  const name = describedRepository(statement.policy);
  return `"${statement.access}" for repository ${statement.repositoryId}${name ? ` (${name})` : ''} with ${describeLimits(statement)}`;
}

/** The statements that no policy has yet. */
export function missingStatements(policies: Policy[], statements: string[]): string[] {
  const present = policies.flatMap((policy) => policy.statements);
  return statements.filter((text) => !isAmong(text, present));
}

/** OCI ignores case, and white space outside quotes. */
export function isAmong(statement: string, statements: string[]): boolean {
  const normalised = (text: string): string => text.toLowerCase().replace(/('[^']*')|\s+/g, '$1');
  return statements.map(normalised).includes(normalised(statement));
}

/** What puts a grant in force. With `replaces`, its other statements go; without, nothing is ever taken away. */
export function planGrant(
  api: IdentityApi,
  policies: Policy[],
  grant: DesiredGrant,
  domainOcid: string | undefined,
  replaces: boolean,
): Step[] {
  const [identity, wanted] = [identityOf(grant, domainOcid), statementsFor(grant, domainOcid)];
  const own = storedStatements(policies, domainOcid).filter(
    (one) => isSetupPolicy(one.policy) && isSameGrant(one, identity),
  );
  const surplus = replaces ? own.filter(({ text }) => !isAmong(text, wanted)) : [];
  const missing = missingStatements(policies, wanted);
  const home = own[0]?.policy;
  if (missing.length === 0) {
    return planRemoval(api, surplus);
  }
  if (home === undefined) {
    const name = freePolicyName(grant, policies);
    const fields = {
      compartmentId: api.signer.tenancy,
      name,
      description: policyDescription(grant),
      statements: missing,
    };
    return [{ change: `create the policy ${name} in ${api.signer.region}`, apply: () => api.createPolicy(fields) }];
  }
  const leaving = surplus.filter(({ policy }) => policy === home);
  const statements = [...withoutStatements(home, leaving), ...missing];
  const added = missing.length === 1 ? 'a statement' : plural(missing.length, 'statement');
  const change: Change =
    leaving.length === 0
      ? `add ${added} to the policy ${home.name}`
      : `replace ${leaving.map(({ access }) => `"${access}"`).join(', ')} with ${added} in the policy ${home.name}`;
  const elsewhere = surplus.filter(({ policy }) => policy !== home);
  return [{ change, apply: () => rewritePolicy(api, home, statements) }, ...planRemoval(api, elsewhere)];
}

/** Takes these statements, and no others, out of their policies. A policy that is left empty is deleted. */
export function planRemoval(api: IdentityApi, statements: StoredStatement[]): Step[] {
  return [...new Set(statements.map(({ policy }) => policy))].map((policy): Step => {
    const leaving = statements.filter((one) => one.policy === policy);
    const [kept, what] = [withoutStatements(policy, leaving), leaving.map(describeStatement).join('; ')];
    return {
      change:
        kept.length === 0
          ? `delete the policy ${policy.name}, and with it ${what}`
          : `remove ${what} from the policy ${policy.name}`,
      apply: () => rewritePolicy(api, policy, kept),
    };
  });
}

function withoutStatements(policy: Policy, leaving: StoredStatement[]): string[] {
  return policy.statements.filter((text) => !leaving.some((one) => one.text === text));
}

async function rewritePolicy(api: IdentityApi, policy: Policy, statements: string[]): Promise<void> {
  if (await api.replaceStatements(policy, statements)) {
    return;
  }
  throw new Failure(
    'policy-conflict',
    `Someone changed the policy ${quote(policy.name)} while this command ran, so it was left as they made it. ` +
      'Run the command again to plan from what the policy says now.',
  );
}

export function policyDescription({ repository }: DesiredGrant): string {
  return `${MARK}, for ${repository}`;
}

/** A name is only a label, and two grants can spell the same one. The second gets a number. */
export function freePolicyName(
  { repository, environment, branch, workflow, actorId }: DesiredGrant,
  policies: Policy[],
): string {
  const base = ['github', repository, environment, branch, workflow?.replace(/\.ya?ml$/, ''), actorId]
    .filter(Boolean)
    .join('-')
    .replace(/[^\w.-]+/g, '-');
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? '' : `-${count}`;
    const name = `${base.slice(0, MAX_NAME_LENGTH - suffix.length)}${suffix}`;
    if (!policies.some((policy) => policy.name.toLowerCase() === name.toLowerCase())) {
      return name;
    }
  }
}

/** Its author may believe that this policy is the repository's grant, so a second one is not made beside it unasked. */
export function refuseForeignNamesake(grant: DesiredGrant, policies: Policy[]): void {
  const name = freePolicyName(grant, []).toLowerCase();
  const namesake = policies.find((policy) => policy.name.toLowerCase() === name && !isSetupPolicy(policy));
  if (namesake === undefined) {
    return;
  }
  throw new Failure(
    'policy-conflict',
    `A policy named ${quote(namesake.name)} exists that setup did not make, so it is left alone. Add the statements ` +
      'to that policy yourself: setup prints them if you leave out --create-policy.',
  );
}
