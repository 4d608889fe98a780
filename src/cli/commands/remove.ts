import type { AdminContext } from '../../admin/admin-access.ts';
import { dryRunOf, isComplete } from '../../admin/apply.ts';
import { changesInEffect } from '../../admin/change.ts';
import { warningsOnWhatStays } from '../../admin/grants/access.ts';
import { limitsAsClaims } from '../../admin/grants/grant.ts';
import { describedNamesOf, findEarlierHolders } from '../../admin/grants/namesakes.ts';
import { findRemovalWarnings } from '../../admin/grants/removal-warnings.ts';
import { afterChanges } from '../../admin/grants/tenancy.ts';
import {
  accessOfRemoval,
  planRemove,
  type RemovalGround,
  type RemoveRequest,
  readBackRemoval,
  readGround,
} from '../../admin/remove.ts';
import { describeJobs, formatAccess } from '../../admin/reports/access.ts';
import { formatOutcome, formatPlan, hasVisibleChanges, paragraphs, stepsAsJson } from '../../admin/reports/changes.ts';
import { listTrusts } from '../../admin/trust/plan.ts';
import { GitHubApi } from '../../api/github/client.ts';
import { findRepository } from '../../api/github/repositories.ts';
import { unlessFailure } from '../../base/failure.ts';
import { badInput, readFlag, readLine } from '../../base/inputs.ts';
import { isGitHubIssuer } from '../../iam/github.ts';
import { isMarked } from '../../iam/setup-mark.ts';
import type { Trust } from '../../iam/trust.ts';
import { AdminRun } from '../admin-run.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { CONFIRM_FLAGS, confirm } from '../confirm.ts';
import { ADMIN_FLAGS, DOMAIN_FLAG, openDomain, requireOneAdminAccess, startShortTask } from '../flags/admin-access.ts';
import { lookUpActorId, lookUpRepository, parseRepository, readId } from '../flags/github-ids.ts';
import { ISSUER_FLAG, LIMIT_FLAGS, LIMIT_NAMES, readIssuer, readLimits } from '../flags/grant.ts';
import { taskStarter } from '../flags/timeout.ts';
import type { Ending } from '../wrapper/signals.ts';

const CANNOT_SERVE = 'Of no use here: only --oci-profile can change policies';

const FLAGS = {
  repository: ['The repository whose grants go', 'OWNER/NAME'],
  'repository-id': ['Its numeric id, in place of asking GitHub, as for a deleted repository', 'ID'],
  ...LIMIT_FLAGS,
  'without-limits': ['Only the grant that has no limits'],
  all: ["Every grant in this identity domain, and then setup's trust and app"],
  'from-github': ['Also delete the variables and the secret, once a repository has no grant left'],
  ...DOMAIN_FLAG,
  ...ISSUER_FLAG,
  ...ADMIN_FLAGS,
  'admin-token-file': [CANNOT_SERVE, 'FILE'],
  'admin-client-id': [CANNOT_SERVE, 'ID'],
  'admin-client-secret-file': [CANNOT_SERVE, 'FILE'],
  ...CONFIRM_FLAGS,
} satisfies Flags;

type RemoveInputs = InputsOf<typeof FLAGS>;

export const remove: Command<keyof typeof FLAGS> = {
  name: 'remove',
  summary: "Take away one grant, all of a repository's grants, or everything that setup made.",
  usage: '(--repository OWNER/NAME | --all) --oci-profile NAME [flags]',
  flags: FLAGS,
  neverEmpty: [...LIMIT_NAMES, 'repository', 'repository-id'],
  notes: `It needs --oci-profile, since it starts with the policies.
To choose one grant, give exactly the limits that you gave to setup.

Examples:
  oci-rpst remove --repository acme/app --oci-profile DEFAULT --branch main --workflow apply.yml
  oci-rpst remove --repository acme/app --oci-profile DEFAULT --from-github
  oci-rpst remove --all --oci-profile DEFAULT --dry-run`,
  run,
};

const CONSEQUENCE =
  'Jobs lose this access, also with tokens that are already issued. OCI can take ten minutes to apply that.';
const UNFINISHED = 'It has not finished. Mend what its error names, and run the same command again.';

async function run(inputs: RemoveInputs): Promise<Ending> {
  const dryRun = readFlag(inputs, 'dry-run');
  const json = readFlag(inputs, 'json');
  const choice = readChoice(inputs);
  const domain = await openDomain(inputs, { needsPolicies: true });
  const trusts = await listTrusts(domain.domain);
  const issuer = chooseIssuer(inputs, trusts);
  const admin = new AdminRun(domain, new GitHubApi(issuer, process.env, taskStarter(inputs)));
  const { context } = admin;
  const ground = await readGround(trusts, context);
  const request = await lookUpRequest(inputs, { ...choice, issuer }, ground, context);
  const removal = await planRemove(request, ground, context);

  const planned = dryRunOf(removal.plan, {});
  const jobs = request.repository
    ? describeJobs(request.repository.name ?? `repository ${request.repository.id}`)
    : 'Jobs of this domain';
  let access = accessOfRemoval(removal, afterChanges(ground.tenancy, changesInEffect(planned.steps)));
  admin.warn(await findRemovalWarnings(removal, access, context));
  let outcome = planned;
  if (!dryRun && hasVisibleChanges(planned.steps)) {
    await confirm(
      inputs,
      'remove',
      paragraphs([formatPlan('remove', planned.steps), formatAccess(jobs, access), CONSEQUENCE]),
    );
    outcome = await admin.apply(removal.plan, {});
    const found = isComplete(outcome)
      ? await admin.afterWrites(outcome, () => readBackRemoval(removal, outcome, context))
      : undefined;
    access = accessOfRemoval(removal, found ?? afterChanges(ground.tenancy, changesInEffect(outcome.steps)));
    admin.warn(warningsOnWhatStays(access));
  }
  const text = paragraphs([
    formatOutcome('remove', outcome),
    formatAccess(jobs, access),
    outcome.errors.length > 0 && UNFINISHED,
  ]);
  return admin.finish(
    json ? { dryRun, ...stepsAsJson(outcome.steps), access, warnings: admin.warnings } : text,
    outcome,
  );
}

interface Choice {
  name: string | undefined;
  id: string | undefined;
  isOneGrant: boolean;
  fromGitHub: boolean;
}

/** It checks every flag before anything is asked. */
function readChoice(inputs: RemoveInputs): Choice {
  if (readLine(inputs, 'oci-profile') === undefined) {
    throw badInput(
      'remove',
      "needs --oci-profile, because it starts with the policies, and OCI's API for those takes only signed requests.",
    );
  }
  requireOneAdminAccess(inputs);
  readIssuer(inputs);
  readLimits(inputs);
  const text = readLine(inputs, 'repository');
  const id = readId(inputs, 'repository-id');
  const isUnlimited = readFlag(inputs, 'without-limits');
  const hasLimits = LIMIT_NAMES.some((flag) => readLine(inputs, flag) !== undefined);
  const hasRepository = text !== undefined || id !== undefined;
  if (hasLimits && isUnlimited) {
    throw badInput('--without-limits', 'cannot go with a limit. Give one or the other.');
  }
  if (readFlag(inputs, 'all') && (hasRepository || hasLimits || isUnlimited)) {
    throw badInput('--all', 'cannot go with a repository or a limit. Give one or the other.');
  }
  if (!readFlag(inputs, 'all') && !hasRepository) {
    throw badInput('remove', 'needs to know what to remove. Give --repository owner/name, or --all.');
  }
  return {
    name: text && parseRepository(text),
    id,
    isOneGrant: hasLimits || isUnlimited,
    fromGitHub: readFlag(inputs, 'from-github'),
  };
}

/** Without the flag, the ids are those of the GitHub that setup's one trust is for. */
function chooseIssuer(inputs: RemoveInputs, trusts: Trust[]): string {
  const [only, second] = trusts.filter((trust) => isMarked(trust) && isGitHubIssuer(trust.issuer));
  return only && !second && readLine(inputs, 'issuer') === undefined ? only.issuer : readIssuer(inputs);
}

async function lookUpRequest(
  inputs: RemoveInputs,
  choice: Choice & { issuer: string },
  ground: RemovalGround,
  context: AdminContext,
): Promise<RemoveRequest> {
  const { name, id, issuer, fromGitHub } = choice;
  const { github } = context.settings;
  // A grant is the same under any name of its repository.
  const limits = limitsAsClaims('owner/name', { ...readLimits(inputs), actorId: await lookUpActorId(inputs, github) });
  const request = { issuer, fromGitHub, limits: choice.isOneGrant ? limits : undefined };
  if (id !== undefined) {
    return { ...request, repository: { id, name: await findName({ id, name }, issuer, ground, context) } };
  }
  if (name === undefined) {
    return { ...request, repository: undefined };
  }
  const found = await lookUpRepository(github, name, findEarlierHolders({ name, id: undefined }, ground, context));
  return { ...request, repository: { id: found.id, name: found.name } };
}

/** Statements can test the name too. If GitHub does not show the repository, setup's description has an old name. */
async function findName(
  { id, name }: { id: string; name: string | undefined },
  issuer: string,
  ground: RemovalGround,
  { log }: AdminContext,
): Promise<string | undefined> {
  const current = await unlessFailure(findRepository(new GitHubApi(issuer, process.env, startShortTask), { id }));
  const described = describedNamesOf(id, ground);
  const known = current ? [current.name, ...described] : described;
  const isStrange = name !== undefined && !known.some((one) => one.toLowerCase() === name.toLowerCase());
  if (current && isStrange) {
    throw badInput(
      '--repository-id',
      `is that of ${current.name}, and not of ${name}. Give only the one that you mean.`,
    );
  }
  if (current || described.length === 0) {
    return current?.name ?? name;
  }
  const unconfirmed = `GitHub did not confirm the name of the repository ${id}, whose grants were made for ${described[0]}.`;
  if (isStrange) {
    log.warn(`${unconfirmed} Unless it was renamed to ${name}, this is another repository's id.`);
  } else if (name === undefined) {
    log.warn(`${unconfirmed} If it was renamed, give --repository too, to see the statements that test its new name.`);
  }
  return name ?? described[0];
}
