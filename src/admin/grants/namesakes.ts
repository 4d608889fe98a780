import type { Policy } from '../../api/identity.ts';
import { repositoriesNamedBy } from '../../iam/access.ts';
import { describedRepository, isSetupPolicy } from '../../iam/setup-mark.ts';
import type { AdminAccess } from '../admin-access.ts';
import { readStatement, storedStatements } from './grant.ts';
import type { Tenancy } from './tenancy.ts';

interface NamedRepository {
  name: string;
  id: string | undefined;
}

interface Ground {
  tenancy: Tenancy;
  domainOcid: string | undefined;
}

/** Returns the names under which a repository got its grants. */
export function describedNamesOf(id: string, { tenancy, domainOcid }: Ground): string[] {
  return tenancy.policies
    .filter((policy) => storedStatements(policy, domainOcid).some(({ repositoryId }) => repositoryId === id))
    .flatMap((policy) => describedRepository(policy) ?? []);
}

/** Warns of each other id with grants under this name. A name passes on when its repository is renamed or deleted. */
export function findEarlierHolders(
  repository: NamedRepository,
  { tenancy, domainOcid }: Ground,
  access: AdminAccess,
): string[] {
  const isOfThisDomain = (text: string): boolean =>
    [undefined, domainOcid?.toLowerCase()].includes(readStatement(text)?.domainOcid.toLowerCase());
  const ids = tenancy.policies
    .flatMap((policy) => statementsUnder(repository, policy))
    .filter(isOfThisDomain)
    .flatMap(idsIn);
  return [...new Set(ids)]
    .filter((id) => id !== repository.id && /^\d+$/.test(id))
    .map(
      (id) =>
        `The name ${repository.name} once belonged to the repository with id ${id}, which still has grants. ` +
        `To take them away, run "${access.command('remove', '--repository-id', id)}".`,
    );
}

/** Returns the statements that test the name, or all if setup made the policy under it for another repository. */
function statementsUnder({ name, id }: NamedRepository, policy: Policy): string[] {
  const wanted = name.toLowerCase();
  const isDescribed = isSetupPolicy(policy) && describedRepository(policy)?.toLowerCase() === wanted;
  const isAnothers = isDescribed && !policy.statements.flatMap(idsIn).some((one) => one === id);
  return policy.statements.filter((text) => isAnothers || text.toLowerCase().includes(`'${wanted}/.github/`));
}

function idsIn(statement: string): string[] {
  return repositoriesNamedBy(statement).named.flatMap(({ id }) => id ?? []);
}
