// This gives setup's app a new secret, and stores it wherever the old one was.
import { findRepositories, type Repository } from '../api/github/repositories.ts';
import { Failure, unlessFailure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import type { Jobs } from '../iam/job-values.ts';
import { isMarked } from '../iam/setup-mark.ts';
import type { Trust } from '../iam/trust.ts';
import type { AdminContext } from './admin-access.ts';
import type { Outcome } from './apply.ts';
import type { Chain, Change, Plan } from './change.ts';
import { findNamedRepositories, jobsOf, type NamedRepositories } from './grants/named-repositories.ts';
import { findBlindSpots, readTenancy, requireTenancy, type Tenancy } from './grants/tenancy.ts';
import { type Copy, findCopies, type OtherCopy, type SearchResult } from './settings/copies.ts';
import { findShortage } from './settings/write.ts';
import { type App, isSecretStale, listApps, readAppSecret } from './trust/app.ts';
import { findApp, listTrusts, nameFor, validatedValue } from './trust/plan.ts';

export interface RotateRequest {
  issuer: string;
  storesInGitHub: boolean;
  /** A resumed rotation stores the app's current secret, and replaces nothing. */
  resumes: boolean;
  /** These names get the secret beside those that the policies name. */
  repositories: string[];
  /** It may wait this long for GitHub's rate limit. */
  waitSeconds: number;
}

export interface RotationPlan {
  request: RotateRequest;
  plan: Plan;
  app: App;
  /** It is undefined if the domain does not show it. */
  oldSecret: string | undefined;
  others: OtherCopy[];
  /** These repositories get the secret. */
  repositories: Repository[];
  /** These are the repositories that a resumed rotation cannot mend. */
  obstacles: unknown[];
  /** Applying the plan takes this many requests. */
  requests: number;
  /** It is undefined if the policies were not read. */
  searched: Searched | undefined;
}

/** These are the policies in which the repositories were looked for. */
interface Searched {
  tenancy: Tenancy;
  jobs: Omit<Jobs, 'dynamicGroups'>;
}

/** Retries, and the user's other tools, take requests too. */
const SPARE_REQUESTS = 1.05;
/** One is for its key, two are for the proof, and one is for the new secret. */
const REQUESTS_FOR_A_PLACE = 4;
const NO_REPOSITORIES: NamedRepositories = { ids: [], grantedIds: [], names: [], describedNames: [], hasOthers: false };

export async function findOurApp(
  issuer: string,
  trusts: Trust[],
  { domain }: Pick<AdminContext, 'domain'>,
): Promise<App> {
  const name = nameFor(issuer);
  const app = await findApp(
    domain,
    issuer,
    trusts.find((trust) => trust.issuer === issuer),
  );
  if (app === undefined || !isMarked(app)) {
    throw new Failure(
      'trust-not-found',
      `This identity domain has no app ${name} that setup made, so there is no secret. Check --domain-url and --issuer.`,
    );
  }
  return app;
}

export function secretNotShown(context: Pick<AdminContext, 'command'>): Failure {
  return new Failure(
    'secret-unreadable',
    `The identity domain does not show the secret again. "${context.command('rotate', '--store-in-github', '--show-secret')}" makes a new one for every repository.`,
  );
}

export async function planRotation(request: RotateRequest, context: AdminContext): Promise<RotationPlan> {
  const trusts = await listTrusts(context.domain);
  const app = await findOurApp(request.issuer, trusts, context);
  await warnOfOtherClients(
    trusts.find(({ issuer }) => issuer === request.issuer),
    app,
    context,
  );
  const obstacles: unknown[] = [];
  const onProblem = (error: unknown): void => {
    if (!request.resumes || !(error instanceof Failure) || error.code !== 'gh-failed') {
      throw error;
    }
    obstacles.push(error);
  };
  const { copies, others, repositories, searched } = request.storesInGitHub
    ? await searchGitHub(request, { app, trusts }, onProblem, context)
    : { copies: [], others: [], repositories: [], searched: undefined };
  // The secret is read last, since the search can take minutes.
  const oldSecret = await readAppSecret(context.domain, app);
  const rotation = { request, app, oldSecret, others, repositories, obstacles, searched };
  if (request.resumes) {
    if (oldSecret === undefined) {
      throw secretNotShown(context);
    }
    // The stalest go first, so that runs which a rate limit cuts short still get further each time.
    const stalestFirst = copies.toSorted((a, b) => a.storedAt.localeCompare(b.storedAt));
    return { ...rotation, plan: [stalestFirst.map(storeIn)], requests: 2 * copies.length };
  }

  const probes = copies.map(({ place }): Change => ({ kind: 'prove-write', place }));
  const requests = REQUESTS_FOR_A_PLACE * copies.length;
  const reserve = (count: number): Change => ({
    kind: 'reserve-requests',
    count: Math.ceil(count * SPARE_REQUESTS),
    waitSeconds: request.waitSeconds,
  });
  const preparation = copies.length === 0 ? [] : [reserve(requests), ...probes, reserve(copies.length)];
  return { ...rotation, requests, plan: [[[...preparation, { kind: 'replace-secret', app }]], copies.map(storeIn)] };
}

async function warnOfOtherClients(trust: Trust | undefined, app: App, { domain, log }: AdminContext): Promise<void> {
  for (const clientId of trust?.oauthClients.filter((id) => id !== app.clientId) ?? []) {
    const [other] = await listApps(domain, ['name', clientId]);
    if (other?.isActive) {
      log.warn(
        `The trust also lists the app ${quote(other.displayName)}, whose secret stays and still logs in. Replace that one in the console.`,
      );
    }
  }
}

function storeIn({ place }: Copy): Chain {
  return [{ kind: 'store-secret', place, isRepeat: false }];
}

async function searchGitHub(
  request: RotateRequest,
  { app, trusts }: { app: App; trusts: Trust[] },
  onProblem: (error: unknown) => void,
  context: AdminContext,
): Promise<SearchResult & Pick<RotationPlan, 'searched'>> {
  const { domain, domainUrl } = context;
  context.settings.github.requireToken();
  const trust = trusts.find(({ issuer }) => issuer === request.issuer);
  const jobs = jobsOf(
    trust ?? { issuer: request.issuer, claimValidations: [], claimPropagations: undefined },
    app.domainOcid ?? trusts[0]?.domainOcid,
  );
  const tenancy = await readTenancy(context);
  const searched = tenancy && { tenancy, jobs };
  const named = findRepositoriesInPolicies(searched, context);
  if (named.ids.length + named.names.length + request.repositories.length === 0) {
    throw new Failure(
      'bad-input',
      "The tenancy's policies name no repository to store the secret in. Name each with --repository.",
    );
  }
  const login = { domain, domainUrl, clientIds: [app.clientId] };
  const isOwn = ownerTest(trust, [...named.describedNames, ...request.repositories]);
  const found = await findCopies({ named, asked: request.repositories, isOwn, login, onProblem }, context);
  return { ...found, searched };
}

/** The trust says who the owner is. If it was deleted or edited, only the names from setup and the user can tell. */
function ownerTest(trust: Trust | undefined, knownNames: string[]): (repository: Repository) => boolean {
  const ownerIn = (name: string): string | undefined => name.split('/')[0]?.toLowerCase();
  const id = validatedValue(trust, 'repository_owner_id');
  const login = validatedValue(trust, 'repository_owner');
  const owners = (login === undefined ? knownNames : [login]).map(ownerIn);
  return ({ ownerId, name }) => (id === undefined ? owners.includes(ownerIn(name)) : ownerId === id);
}

function findRepositoriesInPolicies(searched: Searched | undefined, context: AdminContext): NamedRepositories {
  if (searched === undefined) {
    context.log.warn(
      'Without --oci-profile the policies cannot be read, so only the repositories named by --repository get the secret.',
    );
    return NO_REPOSITORIES;
  }
  const { tenancy, jobs } = searched;
  for (const warning of findBlindSpots(tenancy)) {
    context.log.warn(warning);
  }
  const named = findNamedRepositories(tenancy, jobs);
  return { ...named, hasOthers: named.hasOthers || tenancy.unread.length > 0 };
}

/** Returns a failure if GitHub's rate limit would stop the rotation. After a dry run, a real one reads all again. */
export function findRateProblem(
  { request, requests }: RotationPlan,
  context: AdminContext,
  { isDryRun }: { isDryRun: boolean },
): Failure | undefined {
  const { github } = context.settings;
  const toApply = Math.ceil(requests * SPARE_REQUESTS);
  // A real run can plan in one hour and write in the next.
  const withPlanning = Math.min(toApply + github.requestCount, github.quota?.limit ?? toApply);
  const needed = isDryRun ? Math.max(toApply, withPlanning) : toApply;
  return request.resumes || requests === 0 ? undefined : findShortage(github, needed, request.waitSeconds);
}

/** Tells whether another rotation has replaced the secret that this one stored. It is undefined without an answer. */
export function wasOvertaken(
  { app }: RotationPlan,
  { state: { secret } }: Outcome,
  { domain }: AdminContext,
): Promise<boolean | undefined> {
  return unlessFailure(secret === undefined ? Promise.resolve(false) : isSecretStale(domain, app, secret));
}

/** A set-up that ran after the search, and before the secret was replaced, has stored the old one. */
export async function findLatecomers({ searched }: RotationPlan, context: AdminContext): Promise<OtherCopy[]> {
  if (searched === undefined) {
    return [];
  }
  const known = new Set(searched.tenancy.policies.flatMap(({ statements }) => statements));
  const tenancy = await requireTenancy(context);
  const policies = tenancy.policies.map((policy) => ({
    ...policy,
    statements: policy.statements.filter((text) => !known.has(text)),
  }));
  const { grantedIds } = findNamedRepositories({ ...tenancy, policies }, searched.jobs);
  return grantedIds.map((id) => ({ reason: 'granted-meanwhile', id }));
}

/** GitHub takes a secret by the repository's name, and another repository may have taken that name meanwhile. */
export async function findRenamed(
  { repositories }: RotationPlan,
  { settings, log }: AdminContext,
): Promise<OtherCopy[]> {
  const ids = repositories.map(({ id }) => id);
  const current = await unlessFailure(findRepositories(settings.github, ids));
  if (current === undefined) {
    log.warn(
      'GitHub did not say whether a repository was renamed while this command ran. One that was may lack the secret.',
    );
  }
  return repositories
    .filter(({ id, name }) => (current?.get(id)?.name ?? name) !== name)
    .map(({ id }) => ({ reason: 'renamed-meanwhile', id }));
}
