// Built as a file of its own, which is loaded only to look a repository or a user up.
import { GitHub } from '@actions/github/lib/utils';

export async function getFromGitHub(path: string, token: string | undefined, fetch: unknown): Promise<unknown> {
  return (await new GitHub({ auth: token, request: { fetch } }).request(`GET /${path}`)).data;
}
