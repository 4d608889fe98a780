import { Failure, messageOf } from '../base/failure.ts';
import { badInput, type Inputs, readLine, requireLine } from '../base/inputs.ts';
import { protect } from '../base/secrets.ts';
import { clean, quote } from '../base/text.ts';
import { GITHUB_ISSUER } from '../iam/github.ts';
import { send, type Task } from '../net/http.ts';
import type { RepositoryIds } from './octokit.ts';

const ID = /^[1-9]\d*$/;

/** owner/name, also from a repository's web or clone address. */
export function readRepository(inputs: Inputs): string {
  const text = requireLine(inputs, 'repository', 'Give it as owner/name.');
  const name = text.replace(/^(https:\/\/[^/]+\/|git@[^:]+:|github\.com\/)|(\.git)?\/?$/gi, '');
  if (/^\w[\w-]*\/(?!\.\.?$)[\w.-]+$/.test(name)) return name;
  throw badInput('repository', `is ${quote(text.replace(/\/\/.*@/, '//'))}. Write owner/name.`);
}

export async function findIds(inputs: Inputs, name: string, issuer: string, task: Task): Promise<RepositoryIds> {
  const [repositoryId, ownerId] = ['repository-id', 'owner-id'].map((flag) => {
    const id = readLine(inputs, flag);
    if (id !== undefined && !ID.test(id)) throw badInput(flag, `is ${quote(id)}. Give the numeric id.`);
    return id;
  });
  if (repositoryId && ownerId) return { repositoryId, ownerId };
  if (repositoryId || ownerId) throw badInput('--repository-id', 'and --owner-id go together. Give both or neither.');
  // The same name on github.com may be a stranger's.
  if (!issuer.startsWith(GITHUB_ISSUER) && !process.env.GITHUB_API_URL) {
    throw badInput('--issuer', 'is not on github.com. Set GITHUB_API_URL, or give --repository-id and --owner-id.');
  }
  return lookUp(name, task);
}

async function lookUp(name: string, task: Task): Promise<RepositoryIds> {
  const token = protect(clean(process.env.GH_TOKEN || process.env.GITHUB_TOKEN || '')) || undefined;
  // Octokit's requests go through our HTTP function too, for its retries, limits and proxy rules.
  const fetch = async (url: string, { headers }: { headers: Record<string, string> }): Promise<Response> => {
    const reply = await send(
      { service: "GitHub's API", url: new URL(url), prepare: () => ({ method: 'GET', headers }) },
      task,
    );
    return new Response(reply.body, { status: reply.status, headers: { 'content-type': 'application/json' } });
  };
  const notFound = (why: string): Failure =>
    new Failure(
      'repository-not-found',
      `GitHub gave no ids for ${name}: ${why}. Check that this is its current name. For a private repository, ` +
        'set GH_TOKEN="$(gh auth token)", or give --repository-id and --owner-id.',
    );
  const { getRepositoryIds } = await import('./octokit.ts');
  const ids = await getRepositoryIds(name, token, fetch).catch((error: Error) => {
    if (!(error.cause instanceof Failure)) throw notFound(quote(messageOf(error)));
    throw error.cause.code === 'redirect-refused' ? notFound('it was renamed or moved') : error.cause;
  });
  if (!ID.test(ids.repositoryId) || !ID.test(ids.ownerId)) throw notFound('the reply is not a repository');
  return ids;
}
