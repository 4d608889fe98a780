// Built as a file of its own, which only `setup` loads.
import { GitHub } from '@actions/github/lib/utils';

export interface RepositoryIds {
  repositoryId: string;
  ownerId: string;
}

export async function getRepositoryIds(
  name: string,
  token: string | undefined,
  fetch: unknown,
): Promise<RepositoryIds> {
  const [owner = '', repo = ''] = name.split('/');
  const { data } = await new GitHub({ auth: token, request: { fetch } }).rest.repos.get({ owner, repo });
  return { repositoryId: String(data.id), ownerId: String(data.owner?.id) };
}
