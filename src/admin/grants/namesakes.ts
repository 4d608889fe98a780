import { describedRepository, isSetupPolicy } from '../../iam/setup-mark.ts';
import type { AdminAccess } from '../admin-access.ts';
import { storedStatements } from './grant.ts';
import type { Tenancy } from './tenancy.ts';

interface Ground {
  tenancy: Tenancy;
  domainOcid: string | undefined;
}

/** The names under which a repository got its grants. */
export function describedNamesOf(id: string, { tenancy, domainOcid }: Ground): string[] {
  return tenancy.policies
    .filter((policy) => storedStatements(policy, domainOcid).some(({ repositoryId }) => repositoryId === id))
    .flatMap((policy) => describedRepository(policy) ?? []);
}

/** A sentence for each other id that has grants under this name. A name passes on when its repository is renamed or deleted. */
export function findEarlierHolders(
  repository: { name: string; id: string | undefined },
  { tenancy, domainOcid }: Ground,
  access: AdminAccess,
): string[] {
  const ids = tenancy.policies
    .filter(
      (policy) => isSetupPolicy(policy) && describedRepository(policy)?.toLowerCase() === repository.name.toLowerCase(),
    )
    .flatMap((policy) => storedStatements(policy, domainOcid).map(({ repositoryId }) => repositoryId));
  return [...new Set(ids)]
    .filter((id) => id !== repository.id && /^\d+$/.test(id))
    .map(
      (id) =>
        `The name ${repository.name} once belonged to the repository with id ${id}, which still has grants. ` +
        `To take them away, run "${access.command('remove', '--repository-id', id)}".`,
    );
}
