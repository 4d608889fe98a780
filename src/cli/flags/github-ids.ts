// Trusts and policies test GitHub's numeric ids, since someone else can register a name once it is given up.

import { ghApi } from '../../api/github/gh.ts';
import { Failure, hasCode, messageOf } from '../../base/failure.ts';
import { badInput, type Inputs, readLine } from '../../base/inputs.ts';
import { asText, isObject, type JsonObject } from '../../base/json.ts';
import { protect } from '../../base/secrets.ts';
import { clean, quote } from '../../base/text.ts';
import { GITHUB_ISSUER } from '../../iam/github.ts';
import { send, type Task } from '../../net/http.ts';

export interface RepositoryIds {
  repositoryId: string;
  ownerId: string;
}

const ID = /^[1-9]\d*$/;

/** owner/name, also from a repository's web or clone address. */
export function parseRepository(text: string): string {
  const name = text.replace(/^(https:\/\/[^/]+\/|git@[^:]+:|github\.com\/)|(\.git)?\/?$/gi, '');
  if (/^\w[\w-]*\/(?!\.\.?$)[\w.-]+$/.test(name)) {
    return name;
  }
  throw badInput('--repository', `is ${quote(text.replace(/\/\/.*@/, '//'))}. Write owner/name.`);
}

export function readId<Name extends string>(inputs: Inputs<Name>, flag: NoInfer<Name>): string | undefined {
  const id = readLine(inputs, flag);
  if (id !== undefined && !ID.test(id)) {
    throw badInput(`--${flag}`, `is ${quote(id)}. Give the numeric id.`);
  }
  return id;
}

export async function findRepositoryIds(name: string, issuer: string, task: Task): Promise<RepositoryIds> {
  const remedy =
    'Check that this is its current name. For a private repository, run "gh auth login", or give --repository-id (setup needs --owner-id too).';
  const { id, owner, full_name = name } = await lookUp(`repos/${name}`, remedy, issuer, task);
  const ids = { repositoryId: asText(id), ownerId: asText(isObject(owner) ? owner.id : '') };
  if (!ID.test(ids.repositoryId) || !ID.test(ids.ownerId)) {
    throw notFound(name, 'the reply is not a repository', remedy);
  }
  if (asText(full_name).toLowerCase() !== name.toLowerCase()) {
    throw notFound(name, `it is now named ${quote(full_name)}`, remedy);
  }
  return ids;
}

export async function findActorId(inputs: Inputs, issuer: string, task: Task): Promise<string | undefined> {
  const [login, given] = [readLine(inputs, 'actor')?.replace(/^@/, ''), readId(inputs, 'actor-id')];
  if (given !== undefined || login === undefined) {
    return given;
  }
  if (!/^\w[\w-]*(\[bot\])?$/.test(login)) {
    throw badInput('--actor', `is ${quote(login)}. Give a GitHub user's login, such as octocat.`);
  }
  const remedy = 'Check the login, or give --actor-id.';
  const { id, type } = await lookUp(`users/${encodeURIComponent(login)}`, remedy, issuer, task);
  if (type === 'Organization') {
    throw badInput(
      '--actor',
      `is the organisation ${login}, and only a user or a bot can start a run. Give that login.`,
    );
  }
  if (!ID.test(asText(id))) {
    throw notFound(login, 'the reply is not a user', remedy);
  }
  return asText(id);
}

/** Whether gh talks to the GitHub of this issuer. The same name on another may be a stranger's. */
export function isGhForIssuer(issuer: string): boolean {
  return issuer.startsWith(GITHUB_ISSUER) === /^(github\.com)?$/i.test(process.env.GH_HOST ?? '');
}

/** Over HTTPS, and for what only a user who is logged in can see, through gh. */
async function lookUp(path: string, remedy: string, issuer: string, task: Task): Promise<JsonObject> {
  if (!issuer.startsWith(GITHUB_ISSUER) && !process.env.GITHUB_API_URL) {
    throw badInput(
      '--issuer',
      "is not on github.com. Set GITHUB_API_URL to that server's API, or give the numeric ids as flags.",
    );
  }
  const token = protect(clean(process.env.GH_TOKEN || process.env.GITHUB_TOKEN || '')) || undefined;
  // Octokit's requests go through our HTTP function too, for its retries, limits and proxy rules.
  const fetch = async (url: string, { headers }: { headers: Record<string, string> }): Promise<Response> => {
    const reply = await send(
      { service: "GitHub's API", url: new URL(url), prepare: () => ({ method: 'GET', headers }) },
      task,
    );
    return new Response(reply.body, { status: reply.status, headers: { 'content-type': 'application/json' } });
  };
  const { getFromGitHub } = await import('../octokit.ts');
  const found = await getFromGitHub(path, token, fetch).catch((error: Error) => {
    const name = path.replace(/^\w+\//, '');
    if (hasCode(error.cause, 'redirect-refused')) {
      throw notFound(name, 'it was renamed or moved', remedy);
    }
    if (error.cause instanceof Failure) {
      throw error.cause;
    }
    const seenByGh = token === undefined && isGhForIssuer(issuer) ? askGh(path) : undefined;
    if (seenByGh === undefined) {
      throw notFound(name, quote(messageOf(error)), remedy);
    }
    return seenByGh;
  });
  return isObject(found) ? found : {};
}

function askGh(path: string): JsonObject | undefined {
  try {
    return ghApi('GET', path);
  } catch (error) {
    // gh is missing, or not logged in.
    if (hasCode(error, 'gh-failed')) {
      return undefined;
    }
    throw error;
  }
}

function notFound(name: string, why: string, remedy: string): Failure {
  return new Failure('repository-not-found', `GitHub gave no id for ${name}: ${why}. ${remedy}`);
}
