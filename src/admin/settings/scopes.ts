// This tells which of GitHub's variables and secrets are ours. An environment's beat the repository's, which beat the
// organisation's.
import type { DomainApi } from '../../api/domain.ts';
import type { Repository } from '../../api/github/repositories.ts';
import type { Inherited, Place, Settings, SettingsApi } from '../../api/github/settings.ts';
import { Failure } from '../../base/failure.ts';
import { asText } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { readDomainUrl } from '../../federation/domain-url.ts';
import { listApps } from '../trust/app.ts';

export const SECRET_NAME = 'OCI_CLIENT_SECRET';
export const DOMAIN_VARIABLE = 'OCI_DOMAIN_URL';
export const CLIENT_VARIABLE = 'OCI_CLIENT_ID';

/** A scope holds the settings of a repository, or of one of its environments. */
export interface Scope extends Settings {
  place: Place;
  /**
   * This says whose login the settings are for. A secret cannot be read, so one without a client ID beside it is
   * `unlabelled`: it may be anyone's.
   */
  owner: 'nobody' | 'us' | 'another' | 'unlabelled';
}

export interface RepositorySettings {
  own: Scope;
  environments: Scope[];
  /** The organisation lends these. They are empty until `readInherited` has run. */
  inherited: Inherited;
}

export interface OurLogin {
  domain: DomainApi;
  domainUrl: string;
  /** These are the IDs of setup's apps. */
  clientIds: string[];
}

export function hasSecret({ secrets }: Settings): boolean {
  return secrets.has(SECRET_NAME);
}

/** A client ID or domain that is kept as a secret cannot be read, so the client secret beside it may be any app's. */
export function hidesItsApp({ secrets }: Settings): boolean {
  return secrets.has(CLIENT_VARIABLE) || secrets.has(DOMAIN_VARIABLE);
}

/** Throws if GitHub already says that the settings cannot be written. Only a write can prove that they can. */
export function requireWritable({ name, isArchived, mayWrite }: Repository): void {
  if (isArchived) {
    throw new Failure('gh-failed', `${name} is archived, so its settings cannot be changed.`);
  }
  if (!mayWrite) {
    throw new Failure('gh-failed', `gh's user cannot write to ${name}. Run "gh auth login" as a user who can.`);
  }
}

export async function readRepositorySettings(
  api: SettingsApi,
  repository: string,
  login: OurLogin,
): Promise<RepositorySettings> {
  const readScope = async (place: Place, parent?: Scope): Promise<Scope> => {
    const settings = await api.read(place);
    return { ...settings, place, owner: await ownerOf(settings, login, parent) };
  };
  const own = await readScope({ repository });
  const environments: Scope[] = [];
  for (const { name } of await api.environments(repository)) {
    environments.push(await readScope({ repository, environment: asText(name) }, own));
  }
  return { own, environments, inherited: { variables: new Map(), secrets: new Map(), isUnread: false } };
}

export async function readInherited(
  api: SettingsApi,
  repository: Repository,
  settings: RepositorySettings,
): Promise<RepositorySettings> {
  return repository.isOrganisations ? { ...settings, inherited: await api.readInherited(repository.name) } : settings;
}

async function ownerOf(settings: Settings, login: OurLogin, parent: Scope | undefined): Promise<Scope['owner']> {
  const clientId = settings.variables.get(CLIENT_VARIABLE);
  const domainUrl = settings.variables.get(DOMAIN_VARIABLE);
  const isOurDomain = isUrlOf(domainUrl ?? parent?.variables.get(DOMAIN_VARIABLE), login);
  if (clientId !== undefined) {
    // The settings of an app that was deleted from this domain are of no use to anyone.
    const isOurs =
      login.clientIds.includes(clientId) ||
      (isOurDomain && (await listApps(login.domain, ['name', clientId])).length === 0);
    return isOurs ? 'us' : 'another';
  }
  if ((domainUrl !== undefined && !isOurDomain) || hidesItsApp(settings)) {
    return 'another';
  }
  if (hasSecret(settings)) {
    return 'unlabelled';
  }
  return domainUrl === undefined ? 'nobody' : 'us';
}

export function isUrlOf(text: string | undefined, { domainUrl }: Pick<OurLogin, 'domainUrl'>): boolean {
  try {
    return readDomainUrl(() => text ?? '') === domainUrl;
  } catch {
    return false;
  }
}

/** Returns the value that a job in this scope gets. */
export function valueIn(scope: Scope, name: string, { own, inherited }: RepositorySettings): string | undefined {
  return scope.variables.get(name) ?? own.variables.get(name) ?? inherited.variables.get(name);
}

/** Tells whether the repository's jobs get our client ID, if their environment has none. */
export function lendsOurClientId({ own, inherited }: RepositorySettings, { clientIds }: OurLogin): boolean {
  return own.variables.has(CLIENT_VARIABLE)
    ? own.owner === 'us'
    : clientIds.includes(inherited.variables.get(CLIENT_VARIABLE) ?? '');
}

/** Returns the scopes whose settings jobs use with our client ID. A lone secret goes with the client ID above it. */
export function scopesInUse(settings: RepositorySettings, login: OurLogin): Scope[] {
  const takesLoneSecrets = lendsOurClientId(settings, login);
  return [settings.own, ...settings.environments].filter(
    ({ owner }) => owner === 'us' || (owner === 'unlabelled' && takesLoneSecrets),
  );
}

export function describePlace({ repository, environment, isDependabot }: Place): string {
  if (environment !== undefined) {
    return `the environment ${quote(environment)} of ${repository}`;
  }
  return isDependabot ? `Dependabot's secrets of ${repository}` : repository;
}

/** An instance signs the exchange itself, so its jobs need no client ID and no secret. */
export function settingNames({ needsApp }: { needsApp: boolean }): string[] {
  return needsApp ? [DOMAIN_VARIABLE, CLIENT_VARIABLE, SECRET_NAME] : [DOMAIN_VARIABLE];
}
