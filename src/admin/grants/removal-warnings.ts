// This warns of what a removal leaves. It is silent about a statement that cannot serve the jobs.

import { unlessFailure } from '../../base/failure.ts';
import { asText } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { repositoriesNamedBy } from '../../iam/access.ts';
import type { AdminContext } from '../admin-access.ts';
import type { RemovalPlan } from '../remove.ts';
import { listDomains } from '../trust/domains.ts';
import { type AccessLine, usableStatements, warningsOnWhatStays } from './access.ts';
import { findEarlierHolders } from './namesakes.ts';
import { findBlindSpots, requireIdentity } from './tenancy.ts';

export async function findRemovalWarnings(
  removal: RemovalPlan,
  access: AccessLine[],
  context: AdminContext,
): Promise<string[]> {
  const { repository } = removal.request;
  const holders =
    repository?.name === undefined
      ? []
      : findEarlierHolders({ id: repository.id, name: repository.name }, removal.ground, context);
  return [
    ...warningsOnWhatStays(access),
    ...(await findGrantsInOtherDomains(removal, context)),
    ...holders,
    ...findBlindSpots(removal.ground.tenancy),
  ];
}

/** The trusts of other domains are not read, so a statement there counts only if it names the repository. */
async function findGrantsInOtherDomains({ ground, jobs }: RemovalPlan, context: AdminContext): Promise<string[]> {
  const { tenancy } = ground;
  const namedIn = (domainOcid: string | undefined): AccessLine[] =>
    [...usableStatements({ tenancy, jobs: { ...jobs, domainOcid, propagated: undefined } }).values()].filter(
      ({ statement }) => !repositoriesNamedBy(statement).hasOthers,
    );
  const here = new Set(namedIn(ground.domainOcid).map(({ statement }) => statement));
  const isElsewhere = ({ statement }: AccessLine): boolean => !here.has(statement);
  if (jobs.repository === undefined || !namedIn(undefined).some(isElsewhere)) {
    return [];
  }
  const listed = await unlessFailure(listDomains(requireIdentity(context)), 'admin-refused');
  const domains = listed?.unread.length === 0 ? listed.domains.map(({ id }) => asText(id)) : [undefined];
  return domains
    .flatMap((domainOcid) => namedIn(domainOcid).filter(isElsewhere))
    .map(
      ({ policy, statement }) =>
        `This statement in the policy ${quote(policy)} stays, because it is for another identity domain: ${statement}`,
    );
}
