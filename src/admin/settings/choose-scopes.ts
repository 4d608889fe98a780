// Where --store-in-github puts the settings. A secret that is overwritten cannot be recovered.
import { Failure } from '../../base/failure.ts';
import type { Log } from '../../base/log.ts';
import { quote } from '../../base/text.ts';
import {
  CLIENT_VARIABLE,
  DOMAIN_VARIABLE,
  describeScope,
  type RepositorySettings,
  type Scope,
  SECRET_NAME,
} from './scopes.ts';

/** The scope that the grant's jobs will read, and after it the other scopes that have a copy of our settings. */
export function chooseScopes(
  { own, environments }: RepositorySettings,
  environment: string | undefined,
  mayOverwrite: boolean,
  log: Log,
): Scope[] {
  const isTaken = ({ owner }: Scope): boolean => owner === 'another' || owner === 'unlabelled';
  const named = environments.find((scope) => scope.environment?.toLowerCase() === environment?.toLowerCase());
  const target = named && (named.owner !== 'nobody' || isTaken(own)) ? named : own;
  if (isTaken(target) && !mayOverwrite) {
    throw conflict(target, environment);
  }

  for (const scope of environment === undefined ? environments.filter(isTaken) : []) {
    log.warn(
      `Jobs in ${describeScope(scope)} will not use the stored settings, because it has ${describeSettings(scope)} of its own.`,
    );
  }
  return [target, ...[own, ...environments].filter((scope) => scope !== target && scope.owner === 'us')];
}

function conflict(scope: Scope, environment: string | undefined): Failure {
  const keepBoth =
    environment === undefined
      ? 'To keep both, give --environment, and setup stores its settings there'
      : `To keep both, first create the environment ${quote(environment)} in GitHub, and setup stores its settings there`;
  const elsewhere =
    scope.environment === undefined
      ? keepBoth
      : "An environment's own settings beat the repository's, so either use another environment";
  return new Failure(
    'settings-conflict',
    `Nothing was changed, because ${describeScope(scope)} already has ${describeSettings(scope)}, which may belong to ` +
      `another app or domain. ${elsewhere}; or give --overwrite-in-github. An overwritten secret cannot be recovered.`,
  );
}

function describeSettings({ variables, hasSecret }: Scope): string {
  const values = [DOMAIN_VARIABLE, CLIENT_VARIABLE].flatMap((name) =>
    variables.has(name) ? `${name} ${quote(variables.get(name))}` : [],
  );
  return [...values, ...(hasSecret ? [SECRET_NAME] : [])].join(' and ');
}
