import { dryRunOf, type Outcome } from '../../admin/apply.ts';
import { formatOutcome, formatPlan, formatSecret, paragraphs, stepsAsJson } from '../../admin/reports/changes.ts';
import {
  findAbandonedReplacement,
  lockedOut,
  mayBeReplaced,
  type NamedCopy,
  nameCopy,
  overtaken,
  placesNotStored,
} from '../../admin/reports/rotation.ts';
import {
  findLatecomers,
  findRateProblem,
  findRenamed,
  planRotation,
  type RotateRequest,
  type RotationPlan,
  wasOvertaken,
} from '../../admin/rotate.ts';
import type { OtherCopy } from '../../admin/settings/copies.ts';
import { GitHubApi } from '../../api/github/client.ts';
import { badInput, readFlag, readLines } from '../../base/inputs.ts';
import { readTimeout } from '../../federation/settings.ts';
import { AdminRun } from '../admin-run.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { CONFIRM_FLAGS, confirm } from '../confirm.ts';
import { ADMIN_FLAGS, ADMIN_NOTES, DOMAIN_FLAG, openDomain, requireOneAdminAccess } from '../flags/admin-access.ts';
import { parseRepository } from '../flags/github-ids.ts';
import { ISSUER_FLAG, readIssuer } from '../flags/grant.ts';
import { taskStarter } from '../flags/timeout.ts';
import type { Ending } from '../wrapper/signals.ts';

const FLAGS = {
  'store-in-github': ['Store the new secret as the user of gh, and do not show it'],
  'show-secret': ['Show the new secret even though it was stored'],
  resume: ["Store the app's current secret wherever it belongs, and replace nothing"],
  repository: ['A repository to store it in, beside those that the policies name; can be repeated', 'OWNER/NAME'],
  ...DOMAIN_FLAG,
  ...ISSUER_FLAG,
  ...ADMIN_FLAGS,
  ...CONFIRM_FLAGS,
} satisfies Flags;

type RotateInputs = InputsOf<typeof FLAGS>;

export const rotate: Command<keyof typeof FLAGS> = {
  name: 'rotate',
  summary: 'Replace the client secret, and store the new one in each repository that a policy names.',
  usage: '[--store-in-github | --resume] [flags]',
  flags: FLAGS,
  repeatable: ['repository'],
  neverEmpty: ['repository'],
  notes: `${ADMIN_NOTES}

Examples:
  oci-rpst rotate --oci-profile DEFAULT --store-in-github
  oci-rpst rotate --oci-profile DEFAULT --store-in-github --repository acme/website --yes
  oci-rpst rotate --oci-profile DEFAULT --resume`,
  run,
};

const CONSEQUENCE = `Once the secret is replaced, jobs that are running can no longer renew their tokens, and any copy that is not
named here stops working, such as one in a repository without a grant. Tokens that are already issued live on until
they expire. Only taking their grants away stops those.`;
const STORED_NOWHERE = 'The new secret is stored nowhere: no job can log in until you store it.';
const PROVES_FIRST =
  'Before it replaces the secret, rotate proves with a harmless write that it may store it in each place.';

async function run(inputs: RotateInputs): Promise<Ending> {
  const dryRun = readFlag(inputs, 'dry-run');
  const json = readFlag(inputs, 'json');
  const showsSecret = readFlag(inputs, 'show-secret');
  const request = readRequest(inputs);
  const access = await openDomain(inputs, { needsPolicies: request.storesInGitHub });
  const admin = new AdminRun(access, new GitHubApi(request.issuer, process.env, taskStarter(inputs)));
  const rotation = await planRotation(request, admin.context);
  const otherCopies = warnOfCopies(rotation.others, rotation, admin);

  const state = { app: rotation.app, secret: rotation.oldSecret };
  const planned = dryRunOf(rotation.plan, state);
  const consequence = request.resumes
    ? undefined
    : `${CONSEQUENCE}\n${rotation.requests > 0 ? PROVES_FIRST : STORED_NOWHERE}`;
  const rateProblem = findRateProblem(rotation, admin.context, { isDryRun: dryRun });
  const asJson = (outcome: Outcome): object => ({
    dryRun,
    ...stepsAsJson(outcome.steps),
    otherCopies,
    warnings: admin.warnings,
  });
  if (dryRun) {
    admin.warn(rateProblem ? [`A real run would now be refused: ${rateProblem.message}`] : []);
    planned.errors.push(...rotation.obstacles);
    return admin.finish(json ? asJson(planned) : paragraphs([formatOutcome('rotate', planned), consequence]), planned);
  }
  if (rateProblem) {
    throw rateProblem;
  }
  // Resuming replaces nothing, so there is nothing to ask.
  if (consequence !== undefined) {
    await confirm(inputs, 'rotate', paragraphs([formatPlan('rotate', planned.steps), consequence]));
  }

  const outcome = await admin.apply(rotation.plan, state);
  const clientSecret = await settle(rotation, outcome, admin, { showsSecret });
  otherCopies.push(...(await warnOfLatecomers(rotation, outcome, admin)));
  otherCopies.push(...(await warnOfRenamed(rotation, outcome, admin)));
  const text = paragraphs([formatOutcome('rotate', outcome), clientSecret && formatSecret(clientSecret)]);
  const again =
    rotation.oldSecret === undefined
      ? 'Rotate again.'
      : `Get it with "${access.command('setup', '--show-secret')}", or rotate again.`;
  const ifLost =
    clientSecret &&
    `The secret was replaced, but the new one was not shown, and the old one may no longer work. ${again}`;
  return admin.finish(
    json ? { ...asJson(outcome), clientSecret } : text,
    outcome,
    request.resumes ? undefined : ifLost,
  );
}

function warnOfCopies(others: OtherCopy[], rotation: RotationPlan, admin: AdminRun): NamedCopy[] {
  const named = others.map((other) => nameCopy(other, rotation, admin.context));
  admin.warn(named.map(({ place, why, command }) => `Nothing is stored in ${place}, because ${why}: ${command}`));
  return named;
}

async function warnOfRenamed(rotation: RotationPlan, outcome: Outcome, admin: AdminRun): Promise<NamedCopy[]> {
  const hasStored = outcome.steps.some(({ change, status }) => change.kind === 'store-secret' && status === 'done');
  const renamed = hasStored ? await admin.afterWrites(outcome, () => findRenamed(rotation, admin.context)) : [];
  return warnOfCopies(renamed ?? [], rotation, admin);
}

async function warnOfLatecomers(rotation: RotationPlan, outcome: Outcome, admin: AdminRun): Promise<NamedCopy[]> {
  // Setup can copy the secret only where the domain shows it.
  if (!mayBeReplaced(outcome) || rotation.oldSecret === undefined) {
    return [];
  }
  const latecomers = await admin.afterWrites(outcome, () => findLatecomers(rotation, admin.context));
  return warnOfCopies(latecomers ?? [], rotation, admin);
}

/** Adds an error for each way in which jobs are locked out. Returns the secret if it is to be shown. */
async function settle(
  rotation: RotationPlan,
  outcome: Outcome,
  admin: AdminRun,
  { showsSecret }: { showsSecret: boolean },
): Promise<string | undefined> {
  const { request, oldSecret, others } = rotation;
  const { context } = admin;
  outcome.errors.push(...rotation.obstacles);
  const hasWritten = outcome.steps.some(
    ({ change: { kind }, status }) => status !== 'not-done' && (kind === 'replace-secret' || kind === 'store-secret'),
  );
  const isReplaced = mayBeReplaced(outcome);
  const isKnown = !isReplaced || outcome.state.secret !== oldSecret;
  const isOvertaken =
    hasWritten && isKnown ? await admin.evenIfStopped(outcome, () => wasOvertaken(rotation, outcome, context)) : false;
  if (isOvertaken !== false) {
    outcome.errors.push(overtaken(rotation, context, { isCertain: isOvertaken === true }));
  }
  if (isOvertaken || !(isReplaced || request.resumes)) {
    return undefined;
  }

  const places = placesNotStored(outcome);
  const wouldBeLost = oldSecret === undefined && (places.length > 0 || others.length > 0);
  const secret = isKnown && (showsSecret || wouldBeLost || !request.storesInGitHub) ? outcome.state.secret : undefined;
  if (places.length > 0) {
    outcome.errors.push(lockedOut(places, rotation, context, { isShown: secret !== undefined }));
  } else if (!isKnown) {
    outcome.errors.push(...findAbandonedReplacement(rotation, outcome, context));
  }
  return secret;
}

function readRequest(inputs: RotateInputs): RotateRequest {
  const resumes = readFlag(inputs, 'resume');
  const request = {
    issuer: readIssuer(inputs),
    resumes,
    storesInGitHub: resumes || readFlag(inputs, 'store-in-github'),
    repositories: readLines(inputs, 'repository').map(parseRepository),
    waitSeconds: readTimeout(inputs),
  };
  if (request.repositories.length > 0 && !request.storesInGitHub) {
    throw badInput(
      '--repository',
      'says where to store the secret, so it needs --store-in-github. All repositories share the one secret.',
    );
  }
  requireOneAdminAccess(inputs);
  return request;
}
