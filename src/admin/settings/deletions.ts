import { findRepositories, READS_AT_ONCE, type Repository } from '../../api/github/repositories.ts';
import type { Place, SettingKind } from '../../api/github/settings.ts';
import { forEachAtOnce } from '../../base/concurrency.ts';
import type { AdminContext } from '../admin-access.ts';
import type { Chain, SettingsChange } from '../change.ts';
import type { App } from '../trust/app.ts';
import {
  CLIENT_VARIABLE,
  DOMAIN_VARIABLE,
  describePlace,
  hasSecret,
  hidesItsApp,
  isUrlOf,
  lendsOurClientId,
  type OurLogin,
  readInherited,
  readRepositorySettings,
  type Scope,
  SECRET_NAME,
  scopesInUse,
} from './scopes.ts';

/** Returns a chain for each repository that has settings of ours. */
export async function planDeletions(ids: string[], apps: App[], context: AdminContext): Promise<Chain[]> {
  const { domain, domainUrl, settings, log } = context;
  const login = { domain, domainUrl, clientIds: apps.map(({ clientId }) => clientId) };
  settings.github.requireToken();
  const repositories = await findRepositories(settings.github, ids);
  const chains = new Map<string, Chain>();
  await forEachAtOnce(ids, READS_AT_ONCE, async (id) => {
    const repository = repositories.get(id);
    const again = context.command('remove', '--repository-id', id, '--from-github');
    if (repository === undefined) {
      log.warn(`GitHub does not show gh a repository with id ${id}. Unless it was deleted, its settings stay.`);
    } else if (repository.isArchived) {
      log.warn(
        `${repository.name} is archived, so its settings stay. To delete them, unarchive it and run "${again}".`,
      );
    } else if (!repository.mayWrite) {
      log.warn(
        `gh's user cannot write to ${repository.name}, so its settings stay. As a user who can, run "${again}".`,
      );
    } else {
      chains.set(id, await deletionsIn(repository, login, context));
    }
    context.progress('Repositories read', chains.size, ids.length);
  });
  return ids.map((id) => chains.get(id) ?? []).filter((chain) => chain.length > 0);
}

/** The repository's variables go last, since a second run knows by them whose the rest is. */
async function deletionsIn(
  repository: Repository,
  login: OurLogin,
  { settings: api, log }: AdminContext,
): Promise<Chain> {
  const { name } = repository;
  const settings = await readInherited(api, repository, await readRepositorySettings(api, name, login));
  const changes = scopesInUse(settings, login).toReversed().flatMap(deletionsOf);
  for (const { owner, place, variables } of [settings.own, ...settings.environments]) {
    if (owner === 'another' && isUrlOf(variables.get(DOMAIN_VARIABLE), login)) {
      log.warn(`The settings in ${describePlace(place)} stay, because they are for an app without setup's mark.`);
    }
  }
  if (!lendsOurClientId(settings, login)) {
    return changes;
  }
  const dependabots = await api.readDependabots(name);
  if (dependabots === undefined) {
    log.warn(`gh may not read Dependabot's secrets of ${name}. If those have ${SECRET_NAME}, it stays.`);
  }
  const ofDependabot =
    dependabots && hasSecret(dependabots) && !hidesItsApp(dependabots)
      ? [deletion({ repository: name, isDependabot: true }, 'secret', SECRET_NAME)]
      : [];
  return [...ofDependabot, ...changes];
}

function deletionsOf(scope: Scope): SettingsChange[] {
  const variables = [CLIENT_VARIABLE, DOMAIN_VARIABLE]
    .filter((name) => scope.variables.has(name))
    .map((name) => deletion(scope.place, 'variable', name));
  return hasSecret(scope) ? [deletion(scope.place, 'secret', SECRET_NAME), ...variables] : variables;
}

function deletion(place: Place, setting: SettingKind, name: string): SettingsChange {
  return { kind: 'delete-setting', place, setting, name };
}
