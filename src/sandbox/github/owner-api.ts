// This serves the endpoints below /orgs/{login} and /users/{login}.
import { type Answer, Refusal } from '../server.ts';
import { type Call, requireSettingsAccess } from './call.ts';
import { NOT_FOUND, pageOf } from './replies.ts';
import { describeOwner, type NamedRepository, ownerOf } from './repositories.ts';
import { describeRepository } from './repository-api.ts';
import type { Routes } from './routes.ts';
import { secretRoutes, variableRoutes } from './settings-api.ts';

export const ACTOR = { id: 42, login: 'release-bot', type: 'User' };

export interface OwnerCall extends Call {
  login: string;
}

export const ORGANISATION_ROUTES: Routes<OwnerCall> = {
  'GET ': (call) => ({ status: 200, body: describeOwner(anyRepositoryOfOrganisation(call)) }),
  'GET /repos': listOrganisationRepositories,
  ...variableRoutes('/actions/variables', findScope),
  ...secretRoutes('/actions/secrets', 'secrets', findScope),
  ...secretRoutes('/dependabot/secrets', 'dependabotSecrets', findScope),
};

export const USER_ROUTES: Routes<OwnerCall> = {
  'GET ': readUser,
  'GET /repos': (call) => listRepositories(call, ({ isPrivate }) => !isPrivate),
};

/** The sandbox knows an owner only by its repositories. */
function anyRepositoryOfOrganisation({ repositories, login }: OwnerCall): NamedRepository {
  const [repository] = repositories.ownedBy(login);
  if (!repository || repository.ownerType === 'User') {
    throw new Refusal(NOT_FOUND);
  }
  return repository;
}

function readUser({ repositories, login }: OwnerCall): Answer {
  if (login.toLowerCase() === ACTOR.login) {
    return { status: 200, body: ACTOR };
  }
  const [repository] = repositories.ownedBy(login);
  return repository ? { status: 200, body: describeOwner(repository) } : NOT_FOUND;
}

function listOrganisationRepositories(call: OwnerCall): Answer {
  anyRepositoryOfOrganisation(call);
  return listRepositories(call, ({ isPrivate }) => !isPrivate || call.rights !== undefined);
}

function listRepositories(call: OwnerCall, isShown: (repository: NamedRepository) => boolean): Answer {
  const shown = call.repositories.ownedBy(call.login).filter(isShown);
  const described = shown.map((repository) => describeRepository(repository, call.rights));
  return pageOf(call.request, described);
}

function findScope(call: OwnerCall): string {
  requireSettingsAccess(call);
  return ownerOf(anyRepositoryOfOrganisation(call).fullName);
}
