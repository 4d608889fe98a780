// This works out what a plan of setup's does to access, and the warnings that follow from that.
import { unlessFailure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { describedRepository } from '../../iam/setup-mark.ts';
import type { Trust, TrustFields } from '../../iam/trust.ts';
import type { SetupContext, SetupPlan } from '../setup.ts';
import { testsClaim } from '../trust/claim-budget.ts';
import { findMissingReplica } from '../trust/domains.ts';
import { findTrustWarnings } from '../trust/warnings.ts';
import { type AccessLine, compareAccess, type Situation, usableStatements, warningsOnWhatStays } from './access.ts';
import { sharedClaims, UNKNOWN_DOMAIN } from './grant.ts';
import { findLostConditions, findStateSurprises, findWiderPlace, findWokenStatements } from './growth.ts';
import { jobsOf } from './named-repositories.ts';
import { findEarlierHolders } from './namesakes.ts';
import { findDenials, findNeverMatching, readContents } from './never-matching.ts';
import { ownStatements } from './policies.ts';
import { findGrantRisks } from './risks.ts';
import { afterChanges, findBlindSpots, type Tenancy } from './tenancy.ts';

/** A moment is the tenancy and the trust at one time. There is no trust before the first set-up. */
export interface Moment {
  tenancy: Tenancy;
  trust: Trust | TrustFields | undefined;
  domainOcid: string | undefined;
}

function anyJobsAt({ tenancy, trust, domainOcid }: Moment): Situation {
  return { tenancy, jobs: trust && jobsOf(trust, domainOcid ?? UNKNOWN_DOMAIN) };
}

function grantsJobsAt(moment: Moment, { request: { grant } }: SetupPlan): Situation {
  const { tenancy, jobs } = anyJobsAt(moment);
  const repository = { id: grant.repositoryId, name: grant.repository };
  return { tenancy, jobs: jobs && { ...jobs, repository, limits: sharedClaims(grant) } };
}

/** Returns the statements, of any repository, that the change to the trust alone makes usable by more jobs. */
function wokenBetween(before: Moment, after: Moment): AccessLine[] {
  const withOldPolicies = anyJobsAt({ ...after, tenancy: before.tenancy });
  const oldClaims = before.trust?.claimPropagations ?? [];
  const newClaims = after.trust?.claimPropagations.filter((claim) => !oldClaims.includes(claim)) ?? [];
  // A statement that served some jobs without a claim that it tests has that test as an alternative.
  const isWidened = ({ change, statement }: AccessLine): boolean =>
    change === 'kept' && newClaims.some((claim) => testsClaim(statement, claim));
  const stays = ({ policy, statement }: AccessLine): boolean =>
    after.tenancy.policies.some(({ name, statements }) => name === policy && statements.includes(statement));
  return compareAccess(anyJobsAt(before), withOldPolicies)
    .filter((line) => (line.change === 'gained' || isWidened(line)) && stays(line))
    .map((line) => ({ ...line, change: 'gained' }));
}

/** Returns what the grant's jobs could do before and can do after, and what other jobs gain. */
export function accessOfSetup(setup: SetupPlan, tenancy: Tenancy, after: Moment): AccessLine[] {
  const before = { tenancy, trust: setup.state.trust, domainOcid: after.domainOcid };
  const own = compareAccess(grantsJobsAt(before, setup), grantsJobsAt(after, setup));
  const isListed = (line: AccessLine): boolean =>
    own.some(
      ({ change, statement, policy }) => change === 'gained' && statement === line.statement && policy === line.policy,
    );
  return [
    ...own,
    ...wokenBetween(before, after)
      .filter((line) => !isListed(line))
      .map((line) => ({ ...line, isForOtherJobs: true })),
  ];
}

export async function findSetupWarnings(
  setup: SetupPlan,
  region: string | undefined,
  context: SetupContext,
): Promise<string[]> {
  const { grant } = setup.request;
  const { identity, advisor } = context;
  const contents = await readContents(grant, advisor);
  const mayLackReplica = identity !== undefined && region !== undefined && region !== identity.signer.region;
  const replica = mayLackReplica
    ? await unlessFailure(findMissingReplica(identity, context.domainUrl, region))
    : undefined;
  return [
    ...findAccessWarnings(setup, context),
    ...(await findGrantRisks(grant, advisor, contents.triggers)),
    ...findNeverMatching(grant, contents),
    ...findTrustWarnings(setup.trustPlan, grant),
    replica,
  ].filter((warning) => warning !== undefined);
}

function findAccessWarnings(setup: SetupPlan, context: SetupContext): string[] {
  const { request, tenancy, grantPlan, domainOcid, trustPlan } = setup;
  const { grant } = request;
  if (tenancy === undefined || grantPlan === undefined) {
    return findStateSurprises(grant);
  }
  // The warnings hold also if the user runs the printed command, so they assume the policy's changes.
  const after = { tenancy: afterChanges(tenancy, grantPlan.changes), trust: trustPlan.fields, domainOcid };
  const { jobs } = grantsJobsAt(after, setup);
  const denials = jobs ? findDenials(tenancy, jobs) : [];
  const woken = wokenBetween({ tenancy, trust: trustPlan.trust, domainOcid }, after);
  const switchedOff = grantPlan.existing.filter(
    ({ policy }) => policy.state === 'inactive' && grantPlan.missing.length > 0,
  );
  const editsForOtherJobs = request.replaces ? findEditsForOtherJobs(setup, after) : [];
  return [
    ...findWiderPlace(grant, grantPlan, tenancy),
    ...findLostConditions(grantPlan),
    ...findWokenStatements(woken.filter(({ statement }) => !grantPlan.statements.includes(statement))),
    ...findStateSurprises(
      grant,
      accessOfSetup(setup, tenancy, after).filter(({ isForOtherJobs }) => !isForOtherJobs),
    ),
    ...switchedOff.map(
      ({ policy }) => `The policy ${quote(policy.name)} has this grant, but is inactive. Setup grants it anew.`,
    ),
    ...denials,
    ...editsForOtherJobs,
    ...findStrandedRepositories(setup, tenancy, context),
    ...findEarlierHolders({ name: grant.repository, id: grant.repositoryId }, { tenancy, domainOcid }, context),
    ...findBlindSpots(tenancy),
  ];
}

/** An edit may have turned a statement to other jobs of the repository, which the plan's list of access leaves out. */
function findEditsForOtherJobs(setup: SetupPlan, after: Moment): string[] {
  const { tenancy, jobs } = grantsJobsAt(after, setup);
  const listed = usableStatements({ tenancy, jobs });
  const ofRepository = usableStatements({ tenancy, jobs: jobs && { ...jobs, limits: {} } });
  return warningsOnWhatStays(
    [...ofRepository].flatMap(([key, line]) => (line.isEdited && !listed.has(key) ? line : [])),
  );
}

/** A new app has a new client ID, which the repositories that have grants already do not know. */
function findStrandedRepositories(
  { request, trustPlan, domainOcid }: SetupPlan,
  tenancy: Tenancy,
  context: SetupContext,
): string[] {
  if (!trustPlan.changes.some(({ kind }) => kind === 'create-app')) {
    return [];
  }
  const others = ownStatements(tenancy, domainOcid, ({ repositoryId }) => repositoryId !== request.grant.repositoryId);
  return [...new Set(others.map(({ policy }) => describedRepository(policy) ?? 'OWNER/NAME'))].map(
    (name) =>
      `Setup makes a new app, and ${name} has a grant from before. If its jobs log in with a client secret, they cannot ` +
      `until you run "${context.command('setup', '--repository', name, '--store-in-github')}".`,
  );
}
