// This finds the copies of the app's secret in GitHub.
import { findRepositories, findRepository, READS_AT_ONCE, type Repository } from '../../api/github/repositories.ts';
import type { Place, Settings } from '../../api/github/settings.ts';
import { forEachAtOnce } from '../../base/concurrency.ts';
import { Failure } from '../../base/failure.ts';
import { badInput } from '../../base/inputs.ts';
import type { AdminContext } from '../admin-access.ts';
import type { NamedRepositories } from '../grants/named-repositories.ts';
import {
  CLIENT_VARIABLE,
  hasSecret,
  hidesItsApp,
  lendsOurClientId,
  type OurLogin,
  type RepositorySettings,
  readInherited,
  readRepositorySettings,
  requireWritable,
  type Scope,
  SECRET_NAME,
  scopesInUse,
  valueIn,
} from './scopes.ts';

/** This is a place that gets the new secret. */
export interface Copy {
  place: Place;
  /** The time is in ISO 8601, or '' if the secret was never stored. */
  storedAt: string;
}

/** This is a place that may hold the secret, and that rotate does not write. */
export type OtherCopy =
  | { reason: 'organisation' | 'organisation-unread'; organisation: string }
  | { reason: 'organisation-dependabot' | 'organisation-dependabot-unread'; organisation: string }
  | { reason: 'doubtful'; place: Place }
  | { reason: 'archived' | 'read-only' | 'deleted-app' | 'no-client-id' | 'dependabot-unread'; repository: string }
  | { reason: 'transferred' | 'not-shown'; repository: string; id: string | undefined }
  | { reason: 'granted-meanwhile' | 'renamed-meanwhile'; id: string }
  | { reason: 'unnamed-repositories' };

export interface CopySearch {
  named: NamedRepositories;
  /** The user named these with --repository. */
  asked: string[];
  /** Only the repositories of our own owner may get the secret. */
  isOwn(repository: Repository): boolean;
  login: OurLogin;
  /** A resumed rotation mends what it can. A new one must not begin unless it can finish. */
  onProblem(error: unknown): void;
}

export interface FoundCopies {
  copies: Copy[];
  others: OtherCopy[];
}

export interface SearchResult extends FoundCopies {
  /** These repositories have the copies, under the names that they had during the search. */
  repositories: Repository[];
}

export async function findCopies(search: CopySearch, context: AdminContext): Promise<SearchResult> {
  const others: OtherCopy[] = search.named.hasOthers ? [{ reason: 'unnamed-repositories' }] : [];
  const holders = await findHolders(search, others, context);
  others.push(...holders.flatMap((repository) => findReasonToSkip(repository, search) ?? []));
  const repositories = holders.filter((repository) => findReasonToSkip(repository, search) === undefined);

  const found = new Map<Repository, FoundCopies>();
  await forEachAtOnce(repositories, READS_AT_ONCE, async (repository) => {
    // Whoever may not list the organisation's secrets still sees those that it lends to a repository.
    const asksOrganisation = repository === repositories[0];
    await copiesIn(repository, { asksOrganisation, login: search.login }, context).then(
      (inRepository) => found.set(repository, inRepository),
      search.onProblem,
    );
    context.progress('Repositories read', found.size, repositories.length);
  });
  const inOrder = repositories.flatMap((repository) => found.get(repository) ?? []);
  others.push(...inOrder.flatMap((one) => one.others));
  const ofOrganisations = holders.filter((repository) => repository.isOrganisations && search.isOwn(repository));
  for (const organisation of new Set(ofOrganisations.map(({ name }) => organisationOf(name)))) {
    await findOrganisationsCopies(organisation, search.login, context).then(
      (copies) => others.push(...copies),
      search.onProblem,
    );
  }
  return {
    copies: inOrder.flatMap(({ copies }) => copies),
    others: withoutRepeats(others),
    repositories: repositories.filter((one) => found.get(one)?.copies.length),
  };
}

/** An organisation whose copy was seen need not also be named as unread. */
function withoutRepeats(others: OtherCopy[]): OtherCopy[] {
  const distinct = [...new Map(others.map((other) => [JSON.stringify(other), other])).values()];
  const seen = distinct.flatMap((other) => (other.reason === 'organisation' ? other.organisation : []));
  return distinct.filter((other) => other.reason !== 'organisation-unread' || !seen.includes(other.organisation));
}

function organisationOf(repository: string): string {
  return repository.split('/')[0] ?? '';
}

async function findHolders(
  { named, asked, isOwn, onProblem }: CopySearch,
  others: OtherCopy[],
  context: AdminContext,
): Promise<Repository[]> {
  const { github } = context.settings;
  const holders = new Map<string, Repository>();
  for (const name of [...asked, ...named.names]) {
    const repository = await findRepository(github, { name });
    if (asked.includes(name)) {
      refuseStranger(name, repository, isOwn);
    }
    if (repository) {
      holders.set(repository.id, repository);
    } else {
      others.push({ reason: 'not-shown', repository: name, id: undefined });
    }
  }
  const byId = await findRepositories(
    github,
    named.ids.filter((id) => !holders.has(id)),
  );
  for (const id of named.ids.filter((one) => !holders.has(one))) {
    const repository = byId.get(id);
    if (repository) {
      holders.set(id, repository);
    } else if (named.grantedIds.includes(id)) {
      onProblem(notShown(id, context));
    } else {
      // Whoever may write one policy could otherwise stop every rotation, by naming a repository that does not exist.
      others.push({ reason: 'not-shown', repository: `the repository with id ${id}`, id });
    }
  }
  return [...holders.values()];
}

function refuseStranger(name: string, repository: Repository | undefined, isOwn: CopySearch['isOwn']): void {
  if (repository === undefined) {
    throw new Failure(
      'gh-failed',
      `GitHub does not show gh a repository ${name}. Check the name, and "gh auth status".`,
    );
  }
  if (!isOwn(repository)) {
    throw badInput(
      '--repository',
      `is ${repository.name}, whose owner the trust does not admit, so it gets no secret. Check the name.`,
    );
  }
}

function notShown(id: string, context: AdminContext): Failure {
  return new Failure(
    'gh-failed',
    `The repository with id ${id} has a grant, but cannot get the secret, because GitHub does not show it to gh. Check "gh auth status". ` +
      `If that repository is gone, take its grants away with "${context.command('remove', '--repository-id', id)}".`,
  );
}

function findReasonToSkip(repository: Repository, search: CopySearch): OtherCopy | undefined {
  const { id, name, isArchived } = repository;
  if (!search.isOwn(repository)) {
    return { reason: 'transferred', repository: name, id };
  }
  if (isArchived) {
    return { reason: 'archived', repository: name };
  }
  // Only a repository that surely has the secret may stop a rotation.
  const isKnownHolder =
    search.named.grantedIds.includes(id) || search.asked.some((asked) => asked.toLowerCase() === name.toLowerCase());
  return repository.mayWrite || isKnownHolder ? undefined : { reason: 'read-only', repository: name };
}

async function copiesIn(
  repository: Repository,
  { asksOrganisation, login }: { asksOrganisation: boolean; login: OurLogin },
  context: AdminContext,
): Promise<FoundCopies> {
  const { name } = repository;
  requireWritable(repository);
  let settings = await readRepositorySettings(context.settings, name, login);
  if (asksOrganisation || !settings.own.variables.has(CLIENT_VARIABLE) || !hasSecret(settings.own)) {
    settings = await readInherited(context.settings, repository, settings);
  }
  const written = scopesForSecret(settings, login);
  const ofDependabot = await findDependabotsCopy(settings, login, context);
  const copies = written.map(({ place, secrets }): Copy => ({ place, storedAt: secrets.get(SECRET_NAME) ?? '' }));
  const others = [...findInheritedCopy(name, settings, login), ...findDoubtfulCopies(settings, written, login)];
  if (copies.length === 0) {
    others.push(...explainNoCopy(settings.own, others));
  }
  return {
    copies: [...copies, ...ofDependabot.copies],
    others: [...others, ...ofDependabot.others],
  };
}

/** A repository that gets no secret is named, unless a copy that its jobs may use is named already. */
function explainNoCopy({ owner, variables, place: { repository } }: Scope, named: OtherCopy[]): OtherCopy[] {
  if (owner === 'us' && variables.has(CLIENT_VARIABLE)) {
    return [{ reason: 'deleted-app', repository }];
  }
  const hasNamedCopy = named.some(({ reason }) => reason === 'organisation' || reason === 'doubtful');
  return hasNamedCopy ? [] : [{ reason: 'no-client-id', repository }];
}

/** Dependabot's runs get the repository's variables, and no environment's. */
async function findDependabotsCopy(
  settings: RepositorySettings,
  login: OurLogin,
  { settings: api }: AdminContext,
): Promise<FoundCopies> {
  const { repository } = settings.own.place;
  const place = { repository, isDependabot: true };
  const dependabots = await api.readDependabots(repository);
  if (dependabots === undefined) {
    return { copies: [], others: [{ reason: 'dependabot-unread', repository }] };
  }
  const storedAt = dependabots.secrets.get(SECRET_NAME);
  if (storedAt !== undefined && lendsOurClientId(settings, login) && !hidesItsApp(dependabots)) {
    return { copies: [{ place, storedAt }], others: [] };
  }
  const isDoubtful = mayHoldOurSecret(dependabots, login, settings.own);
  return { copies: [], others: isDoubtful ? [{ reason: 'doubtful', place }] : [] };
}

/** Only the organisation's own lists have the secrets that it lends to some repositories, or to Dependabot. */
async function findOrganisationsCopies(
  organisation: string,
  login: OurLogin,
  { settings: api }: AdminContext,
): Promise<OtherCopy[]> {
  const others: OtherCopy[] = [];
  const ofActions = await api.readOrganisation(organisation);
  if (ofActions === undefined) {
    others.push({ reason: 'organisation-unread', organisation });
  } else if (mayHoldOurSecret(ofActions, login)) {
    others.push({ reason: 'organisation', organisation });
  }
  const ofDependabot = await api.readOrganisationsDependabots(organisation);
  if (ofDependabot === undefined) {
    others.push({ reason: 'organisation-dependabot-unread', organisation });
  } else if (hasSecret(ofDependabot)) {
    others.push({ reason: 'organisation-dependabot', organisation });
  }
  return others;
}

function findInheritedCopy(repository: string, settings: RepositorySettings, login: OurLogin): OtherCopy[] {
  const { own, inherited } = settings;
  const organisation = organisationOf(repository);
  if (inherited.isUnread) {
    return [{ reason: 'organisation-unread', organisation }];
  }
  const clientId =
    inherited.variables.get(CLIENT_VARIABLE) ?? (hasSecret(own) ? undefined : own.variables.get(CLIENT_VARIABLE));
  const mayBeOurs = hasSecret(inherited) && (clientId === undefined || login.clientIds.includes(clientId));
  return mayBeOurs ? [{ reason: 'organisation', organisation }] : [];
}

function findDoubtfulCopies({ own, environments }: RepositorySettings, written: Scope[], login: OurLogin): OtherCopy[] {
  return [own, ...environments]
    .filter((scope) => !written.includes(scope) && mayHoldOurSecret(scope, login, own))
    .map(({ place }) => ({ reason: 'doubtful', place }));
}

/** Only another app's client ID, beside the secret or in its repository, shows that the secret is not ours. */
function mayHoldOurSecret(store: Settings, { clientIds }: OurLogin, repository?: Settings): boolean {
  const clientIdAbove = hidesItsApp(store) ? undefined : repository?.variables.get(CLIENT_VARIABLE);
  const clientId = store.variables.get(CLIENT_VARIABLE) ?? clientIdAbove;
  return hasSecret(store) && (clientId === undefined || clientIds.includes(clientId));
}

/** The new secret goes where the old one is, and where jobs get our client ID but would find no secret. */
function scopesForSecret(settings: RepositorySettings, login: OurLogin): Scope[] {
  const ours = scopesInUse(settings, login).filter((scope) =>
    login.clientIds.includes(valueIn(scope, CLIENT_VARIABLE, settings) ?? ''),
  );
  const lacksSecret = (scope: Scope): boolean =>
    scope === settings.own ? !ours.some(hasSecret) : !ours.includes(settings.own);
  return ours.filter((scope) => hasSecret(scope) || (scope.variables.has(CLIENT_VARIABLE) && lacksSecret(scope)));
}
