// The variables and the secret that a workflow logs in with. A repository has them, and so may each of its
// environments, whose own values beat the repository's.
import { APPS, type DomainApi } from '../../api/domain.ts';
import { ghApi, ghList, ghSetSecret, requireGhApi } from '../../api/github/gh.ts';
import { Failure } from '../../base/failure.ts';
import { asText, isObject, type JsonObject } from '../../base/json.ts';
import { clean, quote } from '../../base/text.ts';
import { readDomainUrl } from '../../federation/domain-url.ts';
import type { Step } from '../change.ts';

export const SECRET_NAME = 'OCI_CLIENT_SECRET';
export const DOMAIN_VARIABLE = 'OCI_DOMAIN_URL';
export const CLIENT_VARIABLE = 'OCI_CLIENT_ID';

/** A repository, or one of its environments. */
export interface Scope {
  repository: string;
  environment: string | undefined;
  variables: Map<string, string>;
  hasSecret: boolean;
  /**
   * Whose login the settings here are for. A secret cannot be read, so one without a client ID beside it is
   * `unlabelled`: it may be anyone's.
   */
  owner: 'nobody' | 'us' | 'another' | 'unlabelled';
}

export interface RepositorySettings {
  own: Scope;
  environments: Scope[];
}

export interface OurLogin {
  api: DomainApi;
  domainUrl: string;
  /** Of setup's apps. */
  clientIds: string[];
}

/** The repository's current name. Throws unless gh can write to this very repository, as far as reading can tell. */
export function requireWritable({ name, id }: { name?: string; id?: string }): string {
  const found = requireGhApi('GET', name === undefined ? `repositories/${id}` : `repos/${name}`);
  const fullName = asText(found.full_name);
  if ((id !== undefined && asText(found.id) !== id) || !/^[\w-]+\/[\w.-]+$/.test(fullName)) {
    throw new Failure(
      'gh-failed',
      `The repository that gh reaches as ${name ?? id} is not the one with id ${id}. Check GH_HOST and the id.`,
    );
  }
  if (found.archived === true) {
    throw new Failure('gh-failed', `${fullName} is archived, so its settings cannot be changed.`);
  }
  if (isObject(found.permissions) && found.permissions.push === false) {
    throw new Failure('gh-failed', `gh's user cannot write to ${fullName}. Run "gh auth login" as a user who can.`);
  }
  requireGhApi('GET', `repos/${fullName}/actions/secrets/public-key`);
  return fullName;
}

/** On some of GitHub's plans a private repository has no environments, and the list answers 404. */
export function listEnvironments(repository: string): JsonObject[] {
  return ghList(`repos/${repository}/environments`, 'environments', ghApi);
}

export async function readRepositorySettings(repository: string, login: OurLogin): Promise<RepositorySettings> {
  const own = await readScope(repository, undefined, login, undefined);
  const environments: Scope[] = [];
  for (const { name } of listEnvironments(repository)) {
    environments.push(await readScope(repository, asText(name), login, own));
  }
  return { own, environments };
}

async function readScope(
  repository: string,
  environment: string | undefined,
  login: OurLogin,
  parent: Scope | undefined,
): Promise<Scope> {
  const path = pathOf({ repository, environment });
  const variables = new Map(
    ghList(`${path}/variables`, 'variables').map(({ name, value }) => [
      asText(name).toUpperCase(),
      clean(asText(value)),
    ]),
  );
  const hasSecret = ghList(`${path}/secrets`, 'secrets').some(({ name }) => asText(name).toUpperCase() === SECRET_NAME);
  const scope = { repository, environment, variables, hasSecret };
  return { ...scope, owner: await ownerOf(scope, login, parent) };
}

async function ownerOf(
  { variables, hasSecret }: Omit<Scope, 'owner'>,
  login: OurLogin,
  parent: Scope | undefined,
): Promise<Scope['owner']> {
  const [clientId, domain] = [variables.get(CLIENT_VARIABLE), variables.get(DOMAIN_VARIABLE)];
  const isOurDomain = originOf(domain ?? parent?.variables.get(DOMAIN_VARIABLE)) === login.domainUrl;
  if (clientId !== undefined) {
    // The settings of an app that was deleted from this domain are of no use to anyone.
    const isOurs =
      login.clientIds.includes(clientId) ||
      (isOurDomain && (await login.api.list(APPS, ['name', clientId])).length === 0);
    return isOurs ? 'us' : 'another';
  }
  if (domain !== undefined && !isOurDomain) {
    return 'another';
  }
  if (hasSecret) {
    return 'unlabelled';
  }
  return domain === undefined ? 'nobody' : 'us';
}

function originOf(domainUrl: string | undefined): string | undefined {
  try {
    return readDomainUrl(() => domainUrl ?? '');
  } catch {
    return undefined;
  }
}

/** The scopes whose settings jobs use with our client ID. An environment's lone secret goes with the repository's ID. */
export function scopesInUse({ own, environments }: RepositorySettings): Scope[] {
  const lendsClientId = own.owner === 'us' && own.variables.has(CLIENT_VARIABLE);
  return [own, ...environments].filter(
    (scope) => scope.owner === 'us' || (scope.owner === 'unlabelled' && lendsClientId),
  );
}

export function describeScope({ repository, environment }: Scope): string {
  return environment === undefined ? repository : `the environment ${quote(environment)} of ${repository}`;
}

export function storeVariable(scope: Scope, name: string, value: string): Step {
  const [verb, method, path] = scope.variables.has(name)
    ? (['replace', 'PATCH', `/${name}`] as const)
    : (['store', 'POST', ''] as const);
  return {
    change: `${verb} the variable ${name} in ${describeScope(scope)}`,
    apply: () => void requireGhApi(method, `${pathOf(scope)}/variables${path}`, { name, value }),
  };
}

/** A step that is only shown, as in a dry run, needs no secret. */
export function storeSecret(scope: Scope, secret = ''): Step {
  return {
    change: `store the secret ${SECRET_NAME} in ${describeScope(scope)}`,
    apply: () => ghSetSecret(scope.repository, scope.environment, SECRET_NAME, secret),
  };
}

/** The secret goes first, since a second run knows by the variables whose it is. */
export function deleteSettings(scope: Scope): Step[] {
  const variables = [CLIENT_VARIABLE, DOMAIN_VARIABLE].filter((name) => scope.variables.has(name));
  return [...(scope.hasSecret ? [['secret', SECRET_NAME]] : []), ...variables.map((name) => ['variable', name])].map(
    ([kind, name]) => ({
      change: `delete the ${kind} ${name} from ${describeScope(scope)}`,
      apply: () => void requireGhApi('DELETE', `${pathOf(scope)}/${kind}s/${name}`),
    }),
  );
}

function pathOf({ repository, environment }: Pick<Scope, 'repository' | 'environment'>): string {
  return `repos/${repository}/${environment === undefined ? 'actions' : `environments/${encodeURIComponent(environment)}`}`;
}
