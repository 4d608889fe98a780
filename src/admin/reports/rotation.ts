// However a rotation ends, each copy of the secret is either new, or is named here with a command that mends it.
import type { Place } from '../../api/github/settings.ts';
import { Failure, hasCode } from '../../base/failure.ts';
import { quoteSh } from '../../base/text.ts';
import type { AdminAccess } from '../admin-access.ts';
import type { Outcome } from '../apply.ts';
import type { RotationPlan } from '../rotate.ts';
import type { OtherCopy } from '../settings/copies.ts';
import { CLIENT_VARIABLE, describePlace, SECRET_NAME } from '../settings/scopes.ts';

/** This is a copy of the secret that rotate leaves. The JSON has this shape too. */
export interface NamedCopy {
  place: string;
  why: string;
  command: string;
}

export function resumeCommand({ request }: RotationPlan, access: AdminAccess, ...more: string[]): string {
  const repositories = [...request.repositories, ...more].flatMap((name) => ['--repository', name]);
  return access.command('rotate', '--resume', ...repositories);
}

function setSecretCommand({ repository, environment, isDependabot }: Place): string {
  const where = environment === undefined ? '' : ` --env ${quoteSh(environment)}`;
  return `gh secret set ${SECRET_NAME} --repo ${repository}${where}${isDependabot ? ' --app dependabot' : ''}`;
}

export function nameCopy(other: OtherCopy, rotation: RotationPlan, access: AdminAccess): NamedCopy {
  const isReadable = rotation.oldSecret !== undefined;
  // gh asks for a secret that it is not given, and rotate shows one that cannot be read again.
  const withSecret = (command: string): string =>
    isReadable ? `${access.command('setup', '--show-secret')} | ${command}` : command;
  const storeIn = (repository: string): string =>
    isReadable ? resumeCommand(rotation, access, repository) : setSecretCommand({ repository });
  switch (other.reason) {
    case 'organisation':
      return {
        place: `the organisation ${other.organisation}`,
        why: "rotate does not change an organisation's secret. Give it the --visibility or --repos that it has now",
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation}`),
      };
    case 'organisation-unread':
      return {
        place: `the organisation ${other.organisation}`,
        why: 'gh may not list its settings. If they have this secret, store it again, with the --visibility that it has now',
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation}`),
      };
    case 'organisation-dependabot':
      return {
        place: `Dependabot's secrets of the organisation ${other.organisation}`,
        why: "rotate does not change an organisation's secret. If it is this app's, give it the --visibility that it has now",
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation} --app dependabot`),
      };
    case 'organisation-dependabot-unread':
      return {
        place: `Dependabot's secrets of the organisation ${other.organisation}`,
        why: 'gh may not list them. If they have this one, store it again, with the --visibility that it has now',
        command: withSecret(`gh secret set ${SECRET_NAME} --org ${other.organisation} --app dependabot`),
      };
    case 'doubtful':
      return {
        place: describePlace(other.place),
        why: "its secret may be another app's. If it is this app's, store it again",
        command: withSecret(setSecretCommand(other.place)),
      };
    case 'archived':
      return {
        place: other.repository,
        why: 'it is archived. If you unarchive it, store the secret again',
        command: storeIn(other.repository),
      };
    case 'read-only':
      return {
        place: other.repository,
        why: "a statement names it, but gh's user cannot write there. If it has the secret, run this as a user who can",
        command: storeIn(other.repository),
      };
    case 'deleted-app':
      return {
        place: other.repository,
        why: `its ${CLIENT_VARIABLE} is that of a deleted app. Store all of its settings again`,
        command: access.command('setup', '--repository', other.repository, '--store-in-github'),
      };
    case 'no-client-id':
      return {
        place: other.repository,
        why: `it does not have this app's ${CLIENT_VARIABLE}. If it keeps the secret under another name, use that name`,
        command: withSecret(setSecretCommand({ repository: other.repository })),
      };
    case 'dependabot-unread': {
      const place = { repository: other.repository, isDependabot: true };
      return {
        place: describePlace(place),
        why: 'gh may not read them. If they have the secret, store it again',
        command: withSecret(setSecretCommand(place)),
      };
    }
    case 'transferred':
      return {
        place: other.repository,
        why: 'it belongs to another owner now, and so must not get the secret. Take its grants away',
        command: access.command('remove', '--repository-id', other.id ?? ''),
      };
    case 'not-shown':
      return {
        place: other.repository,
        why: 'a statement names it, but GitHub does not show it to gh',
        command: storeIn(other.id ? 'OWNER/NAME' : other.repository),
      };
    case 'granted-meanwhile':
      return {
        place: `any new copy in the repository with id ${other.id}`,
        why: 'it got a grant while this command ran, perhaps with the old secret',
        command: resumeCommand(rotation, access),
      };
    case 'renamed-meanwhile':
      return {
        place: `the repository with id ${other.id}`,
        why: 'it was renamed while this command ran, so another may have got the secret under its old name',
        command: resumeCommand(rotation, access),
      };
    case 'unnamed-repositories':
      return {
        place: 'any repository that no statement names',
        why: 'a policy may serve it, and rotate cannot know which those are',
        command: storeIn('OWNER/NAME'),
      };
  }
}

/** Tells whether the old secret may have stopped working. */
export function mayBeReplaced({ steps, errors }: Outcome): boolean {
  const status = steps.find(({ change }) => change.kind === 'replace-secret')?.status;
  return (
    status === 'done' ||
    status === 'unknown' ||
    (status === 'failed' && errors.some((error) => hasCode(error, 'secret-unreadable')))
  );
}

export function placesNotStored({ steps }: Outcome): Place[] {
  return steps.flatMap(({ change, status }) =>
    change.kind === 'store-secret' && status !== 'done' ? change.place : [],
  );
}

/** `isShown` says that the user has the new secret in front of them. */
export function lockedOut(
  places: Place[],
  rotation: RotationPlan,
  access: AdminAccess,
  { isShown }: { isShown: boolean },
): Failure {
  const [only, second] = places;
  const who = only && !second ? `Jobs in ${describePlace(only)}` : 'Jobs in the places below';
  const problem = `${who} ${rotation.request.resumes ? 'may not be able to' : 'cannot'} log in, because the app's secret was not stored there.`;
  if (rotation.oldSecret === undefined && isShown) {
    return new Failure('secret-not-stored', `${problem} Run each command below, and paste the secret that is shown.`, {
      details: places.map(setSecretCommand),
    });
  }
  const command = rotation.oldSecret === undefined ? rotateCommand(rotation, access) : resumeCommand(rotation, access);
  return new Failure('secret-not-stored', `${problem} Run "${command}".`, {
    details: second ? places.map(describePlace) : [],
  });
}

/** Returns a failure if the command was stopped while the domain was replacing the secret. */
export function findAbandonedReplacement(rotation: RotationPlan, { steps }: Outcome, access: AdminAccess): Failure[] {
  if (!steps.some(({ change, status }) => change.kind === 'replace-secret' && status === 'unknown')) {
    return [];
  }
  const problem = 'The old secret may no longer work, because the command was stopped before the new one arrived.';
  return [new Failure('secret-not-stored', `${problem} Run "${rotateCommand(rotation, access)}".`)];
}

export function rotateCommand({ request }: RotationPlan, access: AdminAccess): string {
  const repositories = request.repositories.flatMap((name) => ['--repository', name]);
  const flags = request.storesInGitHub ? ['--store-in-github', ...repositories] : [];
  return access.command('rotate', ...flags);
}

/** `isCertain` is false if the domain could not be asked. */
export function overtaken(rotation: RotationPlan, access: AdminAccess, { isCertain }: { isCertain: boolean }): Failure {
  const problem = isCertain
    ? 'Someone else replaced the secret while this command ran, so the one that it had no longer works.'
    : 'It is not known whether someone else has replaced the secret since, because the identity domain has not answered.';
  if (rotation.oldSecret === undefined) {
    return new Failure(
      'secret-not-stored',
      `${problem} Once no other rotation is running, run "${rotateCommand(rotation, access)}".`,
    );
  }
  const command = rotation.request.storesInGitHub
    ? resumeCommand(rotation, access)
    : access.command('setup', '--show-secret');
  return new Failure('secret-not-stored', `${problem} Run "${command}".`);
}
