// This chooses where --store-in-github puts the settings. A secret that is overwritten cannot be recovered.
import type { Settings } from '../../api/github/settings.ts';
import { Failure } from '../../base/failure.ts';
import type { Log } from '../../base/log.ts';
import { quote } from '../../base/text.ts';
import type { SettingsChange } from '../change.ts';
import {
  CLIENT_VARIABLE,
  DOMAIN_VARIABLE,
  describePlace,
  hasSecret,
  isUrlOf,
  type OurLogin,
  type RepositorySettings,
  type Scope,
  SECRET_NAME,
} from './scopes.ts';

export interface StoreRequest {
  environment: string | undefined;
  mayOverwrite: boolean;
}

/** Setup stores these. The client ID is undefined while the app is yet to be made. */
export interface LoginSettings {
  domainUrl: string;
  needsApp: boolean;
  clientId: string | undefined;
}

export function scopeOfJobs({ own, environments }: RepositorySettings, environment: string | undefined): Scope {
  return environments.find(({ place }) => place.environment?.toLowerCase() === environment?.toLowerCase()) ?? own;
}

/** Returns the scope that the grant's jobs will read, and then the other scopes that have a copy of our settings. */
export function chooseScopes(settings: RepositorySettings, request: StoreRequest, login: OurLogin, log: Log): Scope[] {
  const { own, environments, inherited } = settings;
  const isTaken = ({ owner }: Scope): boolean => owner === 'another' || owner === 'unlabelled';
  const shadowsOthers = own.owner === 'nobody' && isAnothers(inherited, login);
  const named = scopeOfJobs(settings, request.environment);
  const target = named.owner !== 'nobody' || isTaken(own) || shadowsOthers ? named : own;
  if (isTaken(target) && !request.mayOverwrite) {
    throw conflict(target, request.environment);
  }
  if (shadowsOthers && target.owner === 'nobody') {
    log.warn(
      `The organisation gives ${own.place.repository} ${describeSettings(inherited)}, which are not this app's. The settings ` +
        `stored in ${describePlace(target.place)} will beat those, so every job there will log in through this domain instead.`,
    );
  } else if (inherited.isUnread && own.owner === 'nobody' && target.owner === 'nobody') {
    log.warn(
      `gh may not list what the organisation gives ${own.place.repository}. If that has ${CLIENT_VARIABLE} or ${SECRET_NAME}, the ` +
        `settings stored in ${describePlace(target.place)} will beat those. Ask an owner of the organisation whether jobs there need them.`,
    );
  }
  if (!shadowsOthers && hasSecret(inherited) && own.owner === 'nobody' && target.owner === 'nobody') {
    log.warn(
      `The organisation gives ${own.place.repository} ${SECRET_NAME} already. The copy in ${describePlace(target.place)} will beat ` +
        'that one, so give rotate --store-in-github. To keep one secret at the organisation, leave that flag out of setup.',
    );
  }
  for (const scope of request.environment === undefined ? environments.filter(isTaken) : []) {
    log.warn(
      `Jobs in ${describePlace(scope.place)} will not use the stored settings, because it has ${describeSettings(scope)} of its own.`,
    );
  }
  return [target, ...[own, ...environments].filter((scope) => scope !== target && scope.owner === 'us')];
}

function isAnothers(inherited: Settings, login: OurLogin): boolean {
  const clientId = inherited.variables.get(CLIENT_VARIABLE);
  const domainUrl = inherited.variables.get(DOMAIN_VARIABLE);
  if (clientId !== undefined) {
    return !login.clientIds.includes(clientId);
  }
  return domainUrl === undefined ? hasSecret(inherited) : !isUrlOf(domainUrl, login);
}

/** Returns each scope's changes. The first scope gets every setting, and any other only those that it has a copy of. */
export function planStores(scopes: Scope[], { domainUrl, needsApp, clientId }: LoginSettings): SettingsChange[][] {
  const variables = new Map<string, string | undefined>([[DOMAIN_VARIABLE, domainUrl]]);
  if (needsApp) {
    variables.set(CLIENT_VARIABLE, clientId);
  }
  return scopes.map((scope, index) => {
    const { place } = scope;
    const isTarget = index === 0;
    // The variables go first, because a later run knows by them whose secret is here.
    const changes = [...variables]
      .filter(
        ([name, value]) =>
          (value === undefined || scope.variables.get(name) !== value) && (isTarget || scope.variables.has(name)),
      )
      .map(
        ([name, value]): SettingsChange => ({
          kind: 'store-variable',
          place,
          name,
          value,
          replaces: scope.variables.has(name),
        }),
      );
    if (needsApp && (isTarget || hasSecret(scope))) {
      const isRepeat = hasSecret(scope) && clientId !== undefined && scope.variables.get(CLIENT_VARIABLE) === clientId;
      changes.push({ kind: 'store-secret', place, isRepeat });
    }
    return changes;
  });
}

function conflict(scope: Scope, environment: string | undefined): Failure {
  const keepBoth =
    environment === undefined
      ? 'To keep both, give --environment, and setup stores its settings there'
      : `To keep both, first create the environment ${quote(environment)} in GitHub, and setup stores its settings there`;
  const elsewhere =
    scope.place.environment === undefined
      ? keepBoth
      : "An environment's own settings beat the repository's, so either use another environment";
  return new Failure(
    'settings-conflict',
    `Nothing was changed, because ${describePlace(scope.place)} already has ${describeSettings(scope)}, which may belong to ` +
      `another app or domain. ${elsewhere}; or give --overwrite-in-github. An overwritten secret cannot be recovered.`,
  );
}

function describeSettings(settings: Settings): string {
  const values = [DOMAIN_VARIABLE, CLIENT_VARIABLE]
    .filter((name) => settings.variables.has(name))
    .map((name) => `${name} ${quote(settings.variables.get(name))}`);
  if (hasSecret(settings)) {
    values.push(SECRET_NAME);
  }
  return values.join(' and ');
}
