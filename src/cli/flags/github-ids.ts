// These flags name a repository or a user. Trusts and policies test their numeric ids, which are looked up here.
import type { GitHubApi } from '../../api/github/client.ts';
import { findRepository, findUser, NUMERIC_ID, type Repository } from '../../api/github/repositories.ts';
import { Failure, hasCode, unlessFailure } from '../../base/failure.ts';
import { badInput, type Inputs, readLine } from '../../base/inputs.ts';
import { quote } from '../../base/text.ts';

const REPOSITORY_REMEDY =
  'Check that this is its current name. For a private repository, run "gh auth login", or give --repository-id (setup needs --owner-id too).';

/** Returns owner/name, also from a repository's web or clone address. */
export function parseRepository(text: string): string {
  const name = text.replace(/^(https:\/\/[^/]+\/|git@[^:]+:|github\.com\/)|(\.git)?\/?$/gi, '');
  if (/^\w[\w-]*\/(?!\.\.?$)[\w.-]+$/.test(name)) {
    return name;
  }
  throw badInput('--repository', `is ${quote(text.replace(/\/\/.*@/, '//'))}. Write owner/name.`);
}

export function readId<Name extends string>(inputs: Inputs<Name>, flag: NoInfer<Name>): string | undefined {
  const id = readLine(inputs, flag);
  if (id !== undefined && !NUMERIC_ID.test(id)) {
    throw badInput(`--${flag}`, `is ${quote(id)}. Give the numeric id.`);
  }
  return id;
}

/** An old name is refused, since whoever types it may not know where it leads now. `details` go into a failure. */
export async function lookUpRepository(github: GitHubApi, name: string, details: string[] = []): Promise<Repository> {
  const fail = (why: string): Failure =>
    new Failure('repository-not-found', `GitHub gave no id for ${name}: ${why}. ${REPOSITORY_REMEDY}`, { details });
  const repository = await findRepository(github, { name }).catch((error: unknown) => {
    throw hasCode(error, 'gh-failed') ? fail(quote(error.message)) : error;
  });
  if (repository === undefined) {
    throw fail(`${github.host} shows no such repository`);
  }
  if (repository.name.toLowerCase() !== name.toLowerCase()) {
    throw fail(`it was renamed or moved, and is now named ${quote(repository.name)}`);
  }
  return repository;
}

export async function lookUpActorId(
  inputs: Inputs<'actor' | 'actor-id'>,
  github: GitHubApi,
): Promise<string | undefined> {
  const login = readLine(inputs, 'actor')?.replace(/^@/, '');
  const given = readId(inputs, 'actor-id');
  if (given !== undefined || login === undefined) {
    return given;
  }
  if (!/^\w[\w-]*(\[bot\])?$/.test(login)) {
    throw badInput('--actor', `is ${quote(login)}. Give a GitHub user's login, such as octocat.`);
  }
  const user = await findUser(github, login);
  if (user === undefined) {
    throw new Failure(
      'repository-not-found',
      `GitHub gave no id for ${login}: it shows no such user. Check the login, or give --actor-id.`,
    );
  }
  if (user.isOrganisation) {
    throw badInput(
      '--actor',
      `is the organisation ${login}, and only a user or a bot can start a run. Give that login.`,
    );
  }
  return user.id;
}

/** The id decides who gets the grant, so a mistyped or leftover one would serve the wrong repository. */
export async function refuseAnothersId(
  { repository: name, repositoryId }: { repository: string; repositoryId: string },
  github: GitHubApi,
): Promise<void> {
  const found = await unlessFailure(findRepository(github, { name }));
  if (found && found.id !== repositoryId) {
    throw badInput(
      '--repository-id',
      `is ${repositoryId}, but ${name} has the id ${found.id}. Correct it, or leave it out.`,
    );
  }
}
