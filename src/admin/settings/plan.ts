// This plans what setup stores in GitHub, from what it finds there.

import type { GitHubApi } from '../../api/github/client.ts';
import { findRepository, type Repository } from '../../api/github/repositories.ts';
import { SettingsApi } from '../../api/github/settings.ts';
import { Failure } from '../../base/failure.ts';
import { badInput } from '../../base/inputs.ts';
import { isMarked } from '../../iam/setup-mark.ts';
import type { AdminContext } from '../admin-access.ts';
import type { SettingsChange } from '../change.ts';
import type { DesiredGrant } from '../grants/grant.ts';
import { findApp, type TrustPlan } from '../trust/plan.ts';
import type { DomainState } from '../trust/write.ts';
import { chooseScopes, planStores, scopeOfJobs } from './choose-scopes.ts';
import {
  CLIENT_VARIABLE,
  DOMAIN_VARIABLE,
  hasSecret,
  isUrlOf,
  type OurLogin,
  type RepositorySettings,
  readInherited,
  readRepositorySettings,
  requireWritable,
  SECRET_NAME,
  valueIn,
} from './scopes.ts';
import { unreadableSecret } from './write.ts';

export interface SettingsPlan {
  /** The first is for the scope that the grant's jobs read. */
  chains: SettingsChange[][];
  /** This is that scope's environment, unless the scope is the repository itself. */
  environment: string | undefined;
  /** The jobs find these names already, with the right value if setup knows it. It is unset if GitHub is unread. */
  present: string[] | undefined;
  /** These say what setup was asked to store, and cannot. */
  obstacles: Failure[];
}

interface SettingsRequest {
  grant: DesiredGrant;
  trust: { ownerId: string };
  storesInGitHub: boolean;
  mayOverwrite: boolean;
}

export async function planSettings(
  request: SettingsRequest,
  { app, abandonedApp, needsApp, trust, fields }: TrustPlan,
  { secret }: DomainState,
  context: AdminContext & { advisor: GitHubApi | undefined },
): Promise<SettingsPlan> {
  const { grant, storesInGitHub, mayOverwrite } = request;
  const { domain, domainUrl, advisor } = context;
  // A grant for instances plans no app, but the settings of setup's app are ours all the same.
  const ourApps = needsApp ? [app, abandonedApp] : [await findApp(domain, fields.issuer, trust)];
  const clientIds = ourApps.flatMap((one) => (one && isMarked(one) ? one.clientId : []));
  const login = { domain, domainUrl, clientIds };
  const present = (found: RepositorySettings): string[] =>
    findPresent(found, grant.environment, { domainUrl, clientId: app?.clientId });
  if (!storesInGitHub) {
    const found = advisor?.hasToken ? await readForAdvice(advisor, request, login) : undefined;
    if (found?.own.owner === 'another') {
      context.log.warn(
        `${grant.repository} already has the settings of another app or domain, which the printed gh commands would overwrite ` +
          'for good. To keep both, store ours under other names, or in an environment.',
      );
    }
    return { chains: [], environment: undefined, present: found && present(found), obstacles: [] };
  }

  context.settings.github.requireToken();
  const found = await readSettings(context.settings, request, login);
  const scopes = chooseScopes(found, { environment: grant.environment, mayOverwrite }, login, context.log);
  const chains = planStores(scopes, { domainUrl, needsApp, clientId: app?.clientId });
  const unstorable =
    app && secret === undefined ? chains.flat().filter((change) => change.kind === 'store-secret') : [];
  return {
    chains: chains.map((chain) => chain.filter((change) => !unstorable.some((one) => one === change))),
    environment: scopes[0]?.place.environment,
    present: present(found),
    obstacles: unstorable.filter(({ isRepeat }) => !isRepeat).map(({ place }) => unreadableSecret(place, context)),
  };
}

/** A transfer stops setup here too, because the printed gh commands would follow it. */
function readForAdvice(
  advisor: GitHubApi,
  request: SettingsRequest,
  login: OurLogin,
): Promise<RepositorySettings | undefined> {
  return readSettings(new SettingsApi(advisor), request, login).catch((error: unknown) => {
    if (error instanceof Failure && error.code !== 'bad-input') {
      return undefined;
    }
    throw error;
  });
}

async function readSettings(
  api: SettingsApi,
  { grant: { repository: name, repositoryId }, trust }: SettingsRequest,
  login: OurLogin,
): Promise<RepositorySettings> {
  const repository = await findRepository(api.github, { name });
  if (repository?.id !== repositoryId) {
    throw new Failure(
      'gh-failed',
      `The repository that gh reaches as ${name} on ${api.github.host} is not the one with id ${repositoryId}. Check the id, and "gh auth status".`,
    );
  }
  refuseAnotherOwner(repository, trust.ownerId);
  requireWritable(repository);
  return readInherited(api, repository, await readRepositorySettings(api, repository.name, login));
}

/** A repository keeps its id when it is transferred, and GitHub redirects its old name. */
function refuseAnotherOwner({ name, ownerId }: Repository, admittedId: string): void {
  if (ownerId !== admittedId) {
    throw badInput(
      '--repository',
      `leads to ${name}, whose owner has the id ${ownerId} and not ${admittedId}, so it gets no secret. ` +
        'Check the name and --owner-id.',
    );
  }
}

function findPresent(
  settings: RepositorySettings,
  environment: string | undefined,
  ours: { domainUrl: string; clientId: string | undefined },
): string[] {
  const scope = scopeOfJobs(settings, environment);
  const levels = [scope, settings.own, settings.inherited];
  const hasOurClientId = ours.clientId !== undefined && valueIn(scope, CLIENT_VARIABLE, settings) === ours.clientId;
  const isRight: Record<string, boolean> = {
    [DOMAIN_VARIABLE]: isUrlOf(valueIn(scope, DOMAIN_VARIABLE, settings), ours),
    [CLIENT_VARIABLE]: hasOurClientId,
  };
  const variables = levels.flatMap((level) => [...level.variables.keys()]).filter((name) => isRight[name] ?? true);
  // A secret that lies above the client ID was stored for another one.
  const upToClientId = levels.slice(0, levels.findIndex((level) => level.variables.has(CLIENT_VARIABLE)) + 1);
  return hasOurClientId && upToClientId.some(hasSecret) ? [...variables, SECRET_NAME] : variables;
}
