// Trusts and policies test GitHub's numeric ids, since someone else can register a name once it is given up.
import { forEachAtOnce } from '../../base/concurrency.ts';
import { Failure } from '../../base/failure.ts';
import { asArray, asString, asText, isObject, type JsonObject } from '../../base/json.ts';
import type { GitHubApi } from './client.ts';

export interface Repository {
  id: string;
  /** This is its current name, as owner/name. */
  name: string;
  ownerId: string;
  isOrganisations: boolean;
  isArchived: boolean;
  defaultBranch: string | undefined;
  /** It is false only if GitHub says that the token's user may not. Of an App's token GitHub says nothing. */
  mayWrite: boolean;
}

export const NUMERIC_ID = /^[1-9]\d*$/;
export const READS_AT_ONCE = 4;
const LIST_PAGE_SIZE = 100;
/** For fewer repositories than this, a list of all that the owner has would not save requests. */
const WORTH_A_LIST = 20;

/** An old name leads to the repository under its new one. */
export async function findRepository(
  github: GitHubApi,
  by: { name: string } | { id: string },
): Promise<Repository | undefined> {
  const found = await findPublic(github, 'name' in by ? `repos/${by.name}` : `repositories/${by.id}`);
  return found && readRepository(found);
}

export async function findUser(
  github: GitHubApi,
  login: string,
): Promise<{ id: string; isOrganisation: boolean } | undefined> {
  const found = await findPublic(github, `users/${encodeURIComponent(login)}`);
  return found && NUMERIC_ID.test(asText(found.id))
    ? { id: asText(found.id), isOrganisation: found.type === 'Organization' }
    : undefined;
}

/** What is public can be read without a token, also when gh's has expired. */
async function findPublic(github: GitHubApi, path: string): Promise<JsonObject | undefined> {
  let answer = await github.request('GET', path, { expects: [401, 404] });
  if (answer.status === 401) {
    answer = await github.request('GET', path, { expects: [404], isAnonymous: true });
    if (answer.status === 404) {
      throw new Failure(
        'gh-failed',
        `GitHub refuses the token for ${github.host}. Run "gh auth login", or correct GH_TOKEN.`,
      );
    }
  }
  if (answer.status === 404) {
    return undefined;
  }
  return isObject(answer.json) ? answer.json : {};
}

/** It reads the owner's list first where that takes fewer requests. */
export async function findRepositories(github: GitHubApi, ids: string[]): Promise<Map<string, Repository>> {
  const found = new Map<string, Repository>();
  const findEach = (some: string[]): Promise<void> =>
    forEachAtOnce(some, READS_AT_ONCE, async (id) => {
      const repository = await findRepository(github, { id });
      if (repository?.id === id) {
        found.set(id, repository);
      }
    });
  await findEach(ids.slice(0, 1));
  const [first] = found.values();
  if (first?.isOrganisations) {
    await findInOwnersList(github, first, new Set(ids), found);
  }
  await findEach(ids.slice(1).filter((id) => !found.has(id)));
  return found;
}

async function findInOwnersList(
  github: GitHubApi,
  { name }: Repository,
  wanted: Set<string>,
  found: Map<string, Repository>,
): Promise<void> {
  const missing = (): number => wanted.size - found.size;
  for (let page = 1; missing() >= WORTH_A_LIST && page < missing(); page++) {
    const path = `orgs/${name.split('/')[0]}/repos?per_page=${LIST_PAGE_SIZE}&page=${page}`;
    const listed = asArray((await github.request('GET', path, { expects: [403, 404] })).json).filter(isObject);
    for (const repository of listed.filter(({ id }) => wanted.has(asText(id))).map(readRepository)) {
      found.set(repository.id, repository);
    }
    if (listed.length < LIST_PAGE_SIZE) {
      return;
    }
  }
}

function readRepository({ id, full_name, owner, archived, default_branch, permissions }: JsonObject): Repository {
  const ownerFields = isObject(owner) ? owner : {};
  const rights = isObject(permissions) ? permissions : {};
  const repository = {
    id: asText(id),
    name: asString(full_name) ?? '',
    ownerId: asText(ownerFields.id),
    isOrganisations: ownerFields.type === 'Organization',
    isArchived: archived === true,
    defaultBranch: asString(default_branch),
    mayWrite: rights.push === true || !Object.values(rights).includes(true),
  };
  if (
    ![repository.id, repository.ownerId].every((one) => NUMERIC_ID.test(one)) ||
    !/^[\w-]+\/[\w.-]+$/.test(repository.name)
  ) {
    throw new Failure(
      'repository-not-found',
      "GitHub's reply is not a repository. Check GITHUB_API_URL, and any proxy on the way.",
    );
  }
  return repository;
}
