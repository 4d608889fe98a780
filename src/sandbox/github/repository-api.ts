// This serves the endpoints below /repos/{owner}/{name}, which /repositories/{id} has too.
import type { JsonObject } from '../../base/json.ts';
import { type Answer, Refusal } from '../server.ts';
import { type Call, requireSettingsAccess } from './call.ts';
import { failed, NOT_FOUND, pageOf } from './replies.ts';
import { branchesOf, defaultBranchOf, describeOwner, type NamedRepository, ownerOf } from './repositories.ts';
import type { Parameters, Routes } from './routes.ts';
import type { StoreName } from './settings.ts';
import { list, secretRoutes, variableRoutes } from './settings-api.ts';
import { mayWrite, type Rights } from './tokens.ts';

export interface RepositoryCall extends Call {
  repository: NamedRepository;
}

const WORKFLOWS = '.github/workflows';

export const REPOSITORY_ROUTES: Routes<RepositoryCall> = {
  'GET ': ({ repository, rights }) => ({ status: 200, body: describeRepository(repository, rights) }),
  'GET /branches': listBranches,
  'GET /branches/{name*}': readBranch,
  [`GET /contents/${WORKFLOWS}`]: listWorkflows,
  [`GET /contents/${WORKFLOWS}/{name}`]: readWorkflow,
  'GET /environments': listEnvironments,
  'GET /environments/{environment}': readEnvironment,
  'GET /environments/{environment}/deployment-branch-policies': listBranchPolicies,
  'GET /actions/organization-variables': (call) => listInherited(call, 'variables'),
  'GET /actions/organization-secrets': (call) => listInherited(call, 'secrets'),
  ...variableRoutes('/actions/variables', findScope),
  ...secretRoutes('/actions/secrets', 'secrets', findScope),
  ...secretRoutes('/dependabot/secrets', 'dependabotSecrets', findScope),
  ...variableRoutes('/environments/{environment}/variables', findScope),
  ...secretRoutes('/environments/{environment}/secrets', 'secrets', findScope),
};

export function describeRepository(repository: NamedRepository, rights: Rights | undefined): JsonObject {
  const { id, fullName, isPrivate = false, isArchived = false } = repository;
  return {
    id,
    name: fullName.split('/')[1],
    full_name: fullName,
    owner: describeOwner(repository),
    private: isPrivate,
    archived: isArchived,
    default_branch: defaultBranchOf(repository),
    permissions: rights && describePermissions(repository, rights),
  };
}

/** These are the user's permissions, so they say nothing of a token that is read-only everywhere, nor of an App's. */
function describePermissions(repository: NamedRepository, { isApp, readOnlyIn = [] }: Rights): JsonObject {
  const canWrite = !isApp && mayWrite({ readOnlyIn }, repository);
  return { admin: canWrite, maintain: canWrite, push: canWrite, triage: canWrite, pull: !isApp };
}

function listBranches({ request, repository }: RepositoryCall): Answer {
  const wanted = request.url.searchParams.get('protected');
  const branches = [...branchesOf(repository)].map(([name, { isProtected = false }]) => ({
    name,
    protected: isProtected,
  }));
  const matching = branches.filter((branch) => wanted === null || `${branch.protected}` === wanted);
  return pageOf(request, matching);
}

function readBranch({ repository }: RepositoryCall, { name = '' }: Parameters): Answer {
  const branch = branchesOf(repository).get(name);
  if (!branch) {
    return failed(404, 'Branch not found');
  }
  return { status: 200, body: { name, protected: branch.isProtected ?? false } };
}

function workflowsAtRef({ request, repository }: RepositoryCall): Map<string, string> {
  const ref = request.url.searchParams.get('ref') || defaultBranchOf(repository);
  const branch = branchesOf(repository).get(ref.replace(/^(refs\/)?heads\//, ''));
  if (!branch) {
    throw new Refusal(failed(404, `No commit found for the ref ${ref}`));
  }
  return new Map(Object.entries(branch.workflows ?? repository.workflows ?? {}));
}

function describeWorkflow(name: string, text: string): JsonObject {
  return { type: 'file', name, path: `${WORKFLOWS}/${name}`, size: Buffer.byteLength(text) };
}

function listWorkflows(call: RepositoryCall): Answer {
  const files = [...workflowsAtRef(call)].map(([name, text]) => describeWorkflow(name, text));
  return files.length > 0 ? { status: 200, body: files } : NOT_FOUND;
}

function readWorkflow(call: RepositoryCall, { name = '' }: Parameters): Answer {
  const text = workflowsAtRef(call).get(name);
  if (text === undefined) {
    return NOT_FOUND;
  }
  // GitHub breaks the base64 into lines of 60 characters.
  const content = Buffer.from(text)
    .toString('base64')
    .replace(/.{1,60}/g, '$&\n');
  return { status: 200, body: { ...describeWorkflow(name, text), encoding: 'base64', content } };
}

/** An environment's name ignores case. This gives it as it was written. */
function requireEnvironment({ settings, repository }: RepositoryCall, wanted: string): string {
  const found = settings
    .environmentsOf(repository.fullName)
    .find((name) => name.toLowerCase() === wanted.toLowerCase());
  if (found === undefined) {
    throw new Refusal(NOT_FOUND);
  }
  return found;
}

function describeEnvironment({ settings, repository }: RepositoryCall, name: string): JsonObject {
  const protection = settings.environments.get(`${repository.fullName}:${name}`);
  return { name, protection_rules: [], deployment_branch_policy: null, ...protection };
}

function listEnvironments(call: RepositoryCall): Answer {
  const names = call.settings.environmentsOf(call.repository.fullName);
  const environments = names.map((name) => describeEnvironment(call, name));
  return pageOf(call.request, environments, { key: 'environments' });
}

function readEnvironment(call: RepositoryCall, { environment = '' }: Parameters): Answer {
  return { status: 200, body: describeEnvironment(call, requireEnvironment(call, environment)) };
}

function listBranchPolicies(call: RepositoryCall, { environment = '' }: Parameters): Answer {
  const policies = call.settings.branchPolicies.get(
    `${call.repository.fullName}:${requireEnvironment(call, environment)}`,
  );
  const numbered = policies?.map((policy, index) => ({ id: index + 1, ...policy }));
  return numbered ? pageOf(call.request, numbered, { key: 'branch_policies' }) : NOT_FOUND;
}

function listInherited(call: RepositoryCall, store: StoreName): Answer {
  const { settings, repository } = call;
  requireSettingsAccess(call, repository);
  if (repository.ownerType === 'User') {
    return failed(422, 'Sandbox, invented text: the repository belongs to no organisation.');
  }
  const scope = ownerOf(repository.fullName);
  const names = settings
    .namesIn(store, scope)
    .filter((name) => settings.isInherited(store, `${scope}/${name}`, repository));
  return list({ ...call, store, scope }, names);
}

function findScope(call: RepositoryCall, environment: string | undefined): string {
  const { fullName } = call.repository;
  requireSettingsAccess(call, call.repository);
  return environment === undefined ? fullName : `${fullName}:${requireEnvironment(call, environment)}`;
}
