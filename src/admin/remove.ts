// This takes away one grant, one repository's grants, or all that setup made. Policies go first, because only that
// stops a token that is already issued.
import { findRepository } from '../api/github/repositories.ts';
import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import { repositoriesNamedBy } from '../iam/access.ts';
import type { Jobs } from '../iam/job-values.ts';
import { isMarked, MARK } from '../iam/setup-mark.ts';
import type { Trust } from '../iam/trust.ts';
import type { AdminContext } from './admin-access.ts';
import type { Outcome } from './apply.ts';
import { type Chain, changesInEffect, type Plan } from './change.ts';
import { type AccessLine, compareAccess } from './grants/access.ts';
import { type GrantIdentity, isOcid, isSameGrant } from './grants/grant.ts';
import { findNamedRepositories, jobsOf } from './grants/named-repositories.ts';
import { type OwnStatements, ownStatements, planRemoval } from './grants/policies.ts';
import { afterChanges, requireIdentity, requireTenancy, type Tenancy } from './grants/tenancy.ts';
import { findSurvivors } from './read-back.ts';
import { planDeletions } from './settings/deletions.ts';
import { type App, listApps } from './trust/app.ts';
import { findDomainOcid } from './trust/domains.ts';
import { findApp, listTrusts } from './trust/plan.ts';
import { notedRepositories } from './trust/write.ts';

export interface RemoveRequest {
  issuer: string;
  /** Without a repository, everything goes. */
  repository: { id: string; name: string | undefined } | undefined;
  /** Without limits, all of the repository's grants go. */
  limits: GrantIdentity['limits'] | undefined;
  fromGitHub: boolean;
}

/** This is what the domain and the tenancy hold before a removal. */
export interface RemovalGround {
  trusts: Trust[];
  /** Only setup's own apps are here. */
  apps: App[];
  domainOcid: string;
  tenancy: Tenancy;
}

export interface RemovalPlan {
  request: RemoveRequest;
  ground: RemovalGround;
  plan: Plan;
  /** These are the jobs that the removal is about. */
  jobs: Omit<Jobs, 'dynamicGroups'>;
}

export async function readGround(trusts: Trust[], context: AdminContext): Promise<RemovalGround> {
  const apps = (await listApps(context.domain)).filter(isMarked);
  const named = [...trusts, ...apps].map(({ domainOcid }) => domainOcid).find(isOcid);
  const domainOcid = named ?? (await findDomainOcid(requireIdentity(context), context.domainUrl));
  if (domainOcid === undefined) {
    throw new Failure(
      'trust-not-found',
      "The profile's tenancy has no identity domain at this address. Check --domain-url.",
    );
  }
  return { trusts, apps, domainOcid, tenancy: await requireTenancy(context) };
}

export async function planRemove(
  request: RemoveRequest,
  ground: RemovalGround,
  context: AdminContext,
): Promise<RemovalPlan> {
  const leaving = leavingStatements(request, ground.domainOcid, ground.tenancy);
  if (request.limits !== undefined && leaving.length === 0) {
    context.log.warn("None of setup's grants for this repository has exactly these limits.");
  }
  if (request.repository?.name !== undefined && request.limits === undefined && leaving.length === 0) {
    context.log.info(
      `Setup has no grant for the id ${request.repository.id}. If another repository once had this name, ` +
        'give its id as --repository-id.',
    );
  }
  const policies = planRemoval(leaving).map((change) => [change]);
  const removal = { request, ground, jobs: jobsInScope(request, ground), plan: [policies] };
  if (request.repository === undefined) {
    return { ...removal, plan: await planEverything(removal, policies, context) };
  }
  if (!request.fromGitHub) {
    return removal;
  }
  if (keepsOwnGrant(removal, afterChanges(ground.tenancy, policies.flat()))) {
    context.log.warn("GitHub's settings stay, because the repository's other grants need them.");
    return removal;
  }
  return { ...removal, plan: [policies, await planDeletions([request.repository.id], ground.apps, context)] };
}

function keepsOwnGrant(removal: RemovalPlan, after: Tenancy): boolean {
  return accessOfRemoval(removal, after).some(
    ({ change, statement }) => change !== 'lost' && !repositoriesNamedBy(statement).hasOthers,
  );
}

function leavingStatements(
  { repository, limits }: RemoveRequest,
  domainOcid: string,
  tenancy: Tenancy,
): OwnStatements[] {
  return ownStatements(
    tenancy,
    domainOcid,
    (one) =>
      one.repositoryId === (repository?.id ?? one.repositoryId) &&
      isSameGrant(one, { ...one, limits: limits ?? one.limits }),
  );
}

/** A trust that is switched off counts, since anyone can switch it on again. Without one, any claim may come. */
function jobsInScope(
  { issuer, repository }: RemoveRequest,
  { trusts, domainOcid }: RemovalGround,
): Omit<Jobs, 'dynamicGroups'> {
  const trust = trusts.find((one) => one.issuer === issuer);
  const isOnlyTrust = trust !== undefined && (repository !== undefined || trusts.length === 1);
  return {
    ...jobsOf(isOnlyTrust ? trust : { issuer, claimValidations: [], claimPropagations: undefined }, domainOcid),
    repository,
  };
}

export function accessOfRemoval({ ground, jobs }: RemovalPlan, after: Tenancy): AccessLine[] {
  return compareAccess({ tenancy: ground.tenancy, jobs }, { tenancy: after, jobs });
}

async function planEverything(
  { request, ground, jobs }: RemovalPlan,
  policies: Chain[],
  context: AdminContext,
): Promise<Plan> {
  const { trusts, apps, tenancy } = ground;
  const ourTrusts = trusts.filter(isMarked);
  const noted = ourTrusts.flatMap(notedRepositories);
  const domain = [
    ourTrusts.map((trust): Chain => [{ kind: 'delete-trust', trust }]),
    planAppDeletions(apps, trusts, context),
  ];
  await warnOfUnmarked(request.issuer, trusts, context);
  const forOneMore = `"${context.command('remove', '--repository', 'OWNER/NAME', '--from-github')}"`;
  if (!request.fromGitHub) {
    if (noted.length > 0) {
      context.log.warn(
        `An earlier run did not finish with GitHub's settings in the repositories ${noted.join(', ')}. Give --from-github, or they stay.`,
      );
    }
    return [policies, ...domain];
  }

  const named = findNamedRepositories(tenancy, jobs);
  const repositoryIds = [...new Set([...named.ids, ...(await findIds(named.names, context)), ...noted])];
  const settings = await planDeletions(repositoryIds, apps, context);
  context.log.warn(
    'GitHub keeps the settings of any repository that no statement names, such as one whose grants went earlier, and those of ' +
      `the organisation. They stop working with the app. To delete one repository's, run ${forOneMore}.`,
  );
  const [trust] = ourTrusts;
  if (trust === undefined) {
    // No job can log in, so nothing is urgent, and only the policies tell a second run which repositories are left.
    return [settings, policies, ...domain];
  }
  const note: Chain[] =
    settings.length > 0 && policies.length > 0 ? [[{ kind: 'note-repositories', trust, repositoryIds }]] : [];
  return [note, policies, settings, ...domain];
}

/** Someone may have edited the description of what setup made, which then counts as theirs. */
async function warnOfUnmarked(issuer: string, trusts: Trust[], { domain, log }: AdminContext): Promise<void> {
  const why = `stays, because its description does not start with "${MARK}"`;
  const trust = trusts.find((one) => one.issuer === issuer);
  if (trust && !isMarked(trust)) {
    log.warn(`The trust ${quote(trust.name)} ${why}. Jobs can still log in through it.`);
  }
  const app = await findApp(domain, issuer, undefined);
  if (app && !isMarked(app)) {
    log.warn(`The app ${quote(app.displayName)} ${why}.`);
  }
}

async function findIds(names: string[], { settings: { github }, log }: AdminContext): Promise<string[]> {
  const ids: string[] = [];
  for (const name of names) {
    const repository = await findRepository(github, { name });
    if (repository === undefined) {
      log.warn(`GitHub does not show gh a repository ${name}. Unless it was deleted, its settings stay.`);
    } else {
      ids.push(repository.id);
    }
  }
  return ids;
}

function planAppDeletions(apps: App[], trusts: Trust[], { log }: AdminContext): Chain[] {
  return apps.flatMap((app): Chain[] => {
    const user = trusts.find((trust) => !isMarked(trust) && trust.oauthClients.includes(app.clientId));
    if (user) {
      log.warn(
        `The app ${app.displayName} stays, because the trust ${quote(user.name)}, which setup did not make, lists it.`,
      );
    }
    return user ? [] : [[{ kind: 'delete-app', app, isAbandoned: false }]];
  });
}

/** Adds an error to the outcome for what is still there. Returns the tenancy as it is now. */
export async function readBackRemoval(removal: RemovalPlan, outcome: Outcome, context: AdminContext): Promise<Tenancy> {
  const { request, ground } = removal;
  const changes = changesInEffect(outcome.steps);
  const tenancy = await requireTenancy(context);
  const survivors = findSurvivors(changes, tenancy);
  const details = leavingStatements(request, ground.domainOcid, tenancy).flatMap(({ statements }) =>
    statements.map(({ text }) => text),
  );
  if (survivors.length === 0 && details.length > 0) {
    const problem = 'Someone granted this while the command ran. Run the command again to take it away too.';
    survivors.push(new Failure('policy-conflict', problem, { details }));
  }
  outcome.errors.push(...survivors);
  const hasDeletedSettings = changes.some(({ kind }) => kind === 'delete-setting');
  if (request.repository && hasDeletedSettings && survivors.length === 0 && keepsOwnGrant(removal, tenancy)) {
    const store = context.command(
      'setup',
      '--repository',
      request.repository.name ?? 'OWNER/NAME',
      '--store-in-github',
    );
    const problem = `The repository got another grant while its settings were deleted. To store them again, run "${store}".`;
    outcome.errors.push(new Failure('secret-not-stored', problem));
  }

  const deletedIds = changes.flatMap((change) => {
    if (change.kind === 'delete-app') {
      return change.app.id;
    }
    return change.kind === 'delete-trust' ? change.trust.id : [];
  });
  const existing =
    deletedIds.length === 0 ? [] : [...(await listTrusts(context.domain)), ...(await listApps(context.domain))];
  if (existing.some(({ id }) => deletedIds.includes(id))) {
    outcome.errors.push(
      new Failure(
        'admin-refused',
        'OCI has not deleted the trust or the app. Check that this user may, and run the command again.',
      ),
    );
  }
  return tenancy;
}
