// This reads back what setup has stored in GitHub, since someone else may have changed the repository meanwhile.
import { findRepository } from '../../api/github/repositories.ts';
import type { Settings } from '../../api/github/settings.ts';
import { Failure } from '../../base/failure.ts';
import type { AdminContext } from '../admin-access.ts';
import type { SetupPlan } from '../setup.ts';
import { settingNames } from './scopes.ts';

export async function readBackSettings(setup: SetupPlan, context: AdminContext): Promise<Failure[]> {
  const problem = (await findPassedName(setup, context)) ?? (await findDeletedSettings(setup, context));
  return problem === undefined ? [] : [new Failure('secret-not-stored', `While this command ran, ${problem}`)];
}

/** GitHub takes a setting by the repository's name, which another repository may have taken. */
async function findPassedName(
  { request: { grant } }: SetupPlan,
  { settings }: AdminContext,
): Promise<string | undefined> {
  const holder = await findRepository(settings.github, { name: grant.repository });
  return holder === undefined || holder.id === grant.repositoryId
    ? undefined
    : `the name ${grant.repository} passed to another repository, which may have got the settings. ` +
        "Delete them there, and run the command again with the first repository's new name.";
}

async function findDeletedSettings(
  { request: { grant }, trustPlan, settingsPlan }: SetupPlan,
  { settings }: AdminContext,
): Promise<string | undefined> {
  const { repository } = grant;
  const { environment } = settingsPlan;
  const stores: Settings[] = [await settings.read({ repository }), await settings.readInherited(repository)];
  if (environment !== undefined) {
    stores.push(await settings.read({ repository, environment }));
  }
  const deleted = settingNames(trustPlan).filter(
    (name) => !stores.some(({ variables, secrets }) => variables.has(name) || secrets.has(name)),
  );
  return deleted.length === 0
    ? undefined
    : `someone deleted ${deleted.join(', ')} from ${repository}. Run the command again.`;
}
