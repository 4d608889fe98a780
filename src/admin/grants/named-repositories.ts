import { NUMERIC_ID } from '../../api/github/repositories.ts';
import { canUse, repositoriesNamedBy } from '../../iam/access.ts';
import type { Jobs } from '../../iam/job-values.ts';
import { describedRepository } from '../../iam/setup-mark.ts';
import type { Trust } from '../../iam/trust.ts';
import { validatedValue } from '../trust/plan.ts';
import { ownStatements } from './policies.ts';
import type { Tenancy } from './tenancy.ts';

export interface NamedRepositories {
  ids: string[];
  /** These are the ids that have a grant of setup's. */
  grantedIds: string[];
  /** These come, as owner/name, from the statements that have no id. */
  names: string[];
  /** These are the names that setup's policies were made for. */
  describedNames: string[];
  /** This tells whether a statement also serves repositories that it does not name. */
  hasOthers: boolean;
}

/** Returns the set of all jobs that a trust admits. */
export function jobsOf(
  trust: Pick<Trust, 'issuer' | 'claimValidations'> & { claimPropagations: string[] | undefined },
  domainOcid: string | undefined,
): Omit<Jobs, 'dynamicGroups'> {
  const ownerId = validatedValue(trust, 'repository_owner_id');
  return {
    domainOcid,
    issuer: trust.issuer,
    propagated: trust.claimPropagations,
    ownerId,
    repository: undefined,
    limits: {},
  };
}

/** Finds the repositories for which any statement was written, by anyone, and whether or not it is in force. */
export function findNamedRepositories(tenancy: Tenancy, anyJobs: Omit<Jobs, 'dynamicGroups'>): NamedRepositories {
  const jobs = { ...anyJobs, dynamicGroups: tenancy.dynamicGroups ?? new Set<string>() };
  const statements = tenancy.policies.flatMap((policy) => policy.statements);
  const meant = statements.filter((text) => canUse(text, { ...jobs, propagated: undefined }) !== 'no');
  const named = meant.flatMap((text) => repositoriesNamedBy(text).named);
  const own = ownStatements(tenancy, jobs.domainOcid, () => true);
  const granted = own.flatMap(({ statements }) => statements);
  return {
    ids: distinct(
      named.map(({ id }) => id),
      NUMERIC_ID,
    ),
    grantedIds: distinct(
      granted.map(({ repositoryId }) => repositoryId),
      NUMERIC_ID,
    ),
    names: distinct(
      named.map(({ name }) => name?.toLowerCase()),
      /^\w[\w-]*\/\.?\w[\w.-]*$/,
    ),
    describedNames: own.flatMap(({ policy }) => describedRepository(policy) ?? []),
    hasOthers: meant.some((text) => repositoriesNamedBy(text).hasOthers && canUse(text, jobs) !== 'no'),
  };
}

/** What a statement says goes into an address of GitHub's, so it must have the right form. */
function distinct(values: (string | undefined)[], form: RegExp): string[] {
  return [...new Set(values)].filter((value): value is string => value !== undefined && form.test(value));
}
