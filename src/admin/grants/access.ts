// This works out what a set of jobs can do before a plan and after it, by the model in iam/.
import { locate, pathOf } from '../../api/compartment-path.ts';
import type { Policy } from '../../api/identity.ts';
import { quote } from '../../base/text.ts';
import { canUse } from '../../iam/access.ts';
import { type Condition, formatCondition } from '../../iam/condition.ts';
import type { Jobs } from '../../iam/job-values.ts';
import { describeAccess, type PolicyStatement, parseStatement } from '../../iam/policy.ts';
import { limitsIn } from '../../iam/reach.ts';
import { isSetupPolicy } from '../../iam/setup-mark.ts';
import { isExact, readStatement } from './grant.ts';
import { activePolicies, meaningOf, type Tenancy } from './tenancy.ts';

/** A line is one statement that the jobs can use, or could. The JSON has this shape too. */
export interface AccessLine {
  change: 'gained' | 'lost' | 'kept';
  answer: 'yes' | 'possibly';
  statement: string;
  policy: string;
  /** An example is "read objects in compartment builds". */
  access: string;
  /** The statement requires these beyond what all of the jobs have. */
  conditions: string[];
  /** This tells whether setup can change the statement. */
  isSetups: boolean;
  /** This tells whether it is in a policy of setup's, but in a form that setup does not write. */
  isEdited: boolean;
  /** This is set if a change to the trust gives the access to other jobs than those that the command is about. */
  isForOtherJobs?: boolean;
}

/** A situation is a set of jobs in a tenancy. `jobs` is undefined while no trust lets them log in. */
export interface Situation {
  tenancy: Tenancy;
  jobs: Omit<Jobs, 'dynamicGroups'> | undefined;
}

/** What is gained comes first, then what is lost. */
export function compareAccess(before: Situation, after: Situation): AccessLine[] {
  const had = usableStatements(before);
  const has = usableStatements(after);
  const pick = (
    from: Map<string, AccessLine>,
    change: AccessLine['change'],
    isPicked: (key: string) => boolean,
  ): AccessLine[] => [...from].filter(([key]) => isPicked(key)).map(([, line]) => ({ ...line, change }));
  return [
    ...pick(has, 'gained', (key) => !had.has(key)),
    ...pick(had, 'lost', (key) => !has.has(key)),
    ...pick(has, 'kept', (key) => had.has(key)),
  ];
}

export function usableStatements({ tenancy, jobs }: Situation): Map<string, AccessLine> {
  const lines = new Map<string, AccessLine>();
  if (jobs === undefined) {
    return lines;
  }
  const withGroups = { ...jobs, dynamicGroups: tenancy.dynamicGroups ?? new Set<string>() };
  for (const policy of activePolicies(tenancy)) {
    for (const statement of policy.statements) {
      const answer = canUse(statement, withGroups);
      if (answer !== 'no') {
        const key = `${policy.compartmentId} ${policy.name} ${meaningOf(statement, policy.compartmentId, tenancy)}`;
        lines.set(key, { change: 'kept', answer, ...describe(statement, policy, tenancy, withGroups) });
      }
    }
  }
  return lines;
}

export function warningsOnWhatStays(access: AccessLine[]): string[] {
  return access
    .filter(({ change, isSetups }) => change !== 'lost' && !isSetups)
    .map(({ policy, statement, isEdited, answer }) => {
      const why = isEdited ? 'it was edited by hand' : 'setup did not make it';
      const doubt = answer === 'possibly' ? ', and may serve these jobs' : '';
      return `This statement in the policy ${quote(policy)} stays, because ${why}${doubt}: ${statement}`;
    });
}

function describe(
  statement: string,
  policy: Policy,
  tenancy: Tenancy,
  jobs: Jobs,
): Omit<AccessLine, 'change' | 'answer'> {
  const hasSetupsForm = readStatement(statement)?.domainOcid.toLowerCase() === jobs.domainOcid?.toLowerCase();
  const origin = {
    statement,
    policy: policy.name,
    isSetups: isSetupPolicy(policy) && hasSetupsForm,
    isEdited: isSetupPolicy(policy) && !hasSetupsForm,
  };
  const parsed = parseStatement({ text: statement, line: 1 });
  if ('problem' in parsed) {
    return { ...origin, access: statement, conditions: [] };
  }
  const isShared = (part: Condition): boolean =>
    isExact(part) &&
    jobs.limits[part.variable.replace('request.principal.', '')]?.toLowerCase() === part.value.toLowerCase();
  const conditions = limitsIn(parsed.where)
    .filter((part) => !isShared(part))
    .map(formatCondition);
  return { ...origin, access: describeWhere(parsed, policy, tenancy), conditions };
}

function describeWhere(statement: PolicyStatement, policy: Policy, { compartments }: Tenancy): string {
  const place =
    statement.effect === 'allow' ? locate(statement.location, policy.compartmentId, compartments) : undefined;
  if (place === undefined) {
    return describeAccess(statement);
  }
  const location = place.parentId === undefined ? ['the tenancy'] : ['compartment', pathOf(place, compartments)];
  return describeAccess({ ...statement, location });
}
