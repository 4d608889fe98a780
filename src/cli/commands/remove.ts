import { formatDone, formatPlan } from '../../admin/change.ts';
import { limitsAsClaims } from '../../admin/grants/grant.ts';
import { applyRemove, planRemove, type RemoveRequest } from '../../admin/remove.ts';
import { badInput, type Inputs, readFlag, readLine } from '../../base/inputs.ts';
import type { Command } from '../command.ts';
import { CONFIRM_FLAGS, confirm } from '../confirm.ts';
import { ADMIN_FLAGS, DOMAIN_FLAG, openDomain, requireOneAdminAccess } from '../flags/admin-access.ts';
import { findActorId, findRepositoryIds, parseRepository, readId } from '../flags/github-ids.ts';
import { ISSUER_FLAG, LIMIT_FLAGS, readIssuer, readLimits } from '../flags/grant.ts';
import { taskStarter } from '../flags/timeout.ts';
import { log, printResult } from '../terminal.ts';

export const remove: Command = {
  name: 'remove',
  summary: "Take away one grant, all of a repository's grants, or everything that setup made.",
  usage: '(--repository OWNER/NAME | --all) [flags]',
  flags: {
    repository: ['The repository whose grants go', 'OWNER/NAME'],
    'repository-id': ['Its numeric id, in place of asking GitHub, as for a deleted repository', 'ID'],
    ...LIMIT_FLAGS,
    'without-limits': ['Only the grant that has no limits'],
    all: ["Every grant in this identity domain, and then setup's trust and app"],
    'from-github': ['Also delete the variables and the secret, once a repository has no grant left'],
    ...DOMAIN_FLAG,
    ...ISSUER_FLAG,
    ...ADMIN_FLAGS,
    ...CONFIRM_FLAGS,
  },
  neverEmpty: Object.keys(LIMIT_FLAGS),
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

async function run(inputs: Inputs): Promise<number> {
  const [dryRun, json] = [readFlag(inputs, 'dry-run'), readFlag(inputs, 'json')];
  if (readLine(inputs, 'oci-profile') === undefined) {
    throw badInput(
      'remove',
      "needs --oci-profile, because it starts with the policies, and OCI's API for those takes only signed requests.",
    );
  }
  requireOneAdminAccess(inputs);
  const request = await readRequest(inputs);
  const plan = await planRemove(request, await openDomain(inputs, true), log);
  const planned = plan.stages.flat().map(({ change }) => change);
  if (dryRun || planned.length === 0) {
    return printResult(json ? { dryRun, changes: planned } : formatPlan('remove', planned, dryRun), []);
  }

  await confirm(inputs, 'remove', planned, CONSEQUENCE);
  const { changes, errors } = await applyRemove(plan);
  const rest =
    errors.length > 0 ? '\n\nIt stopped at an error. Once that is mended, run the same command again to finish.' : '';
  return printResult(json ? { dryRun, changes } : `${formatDone('remove', changes)}${rest}`, errors);
}

async function readRequest(inputs: Inputs): Promise<RemoveRequest> {
  const [text, givenId, issuer] = [readLine(inputs, 'repository'), readId(inputs, 'repository-id'), readIssuer(inputs)];
  const [fromGitHub, isUnlimited] = [readFlag(inputs, 'from-github'), readFlag(inputs, 'without-limits')];
  const hasLimits = Object.keys(LIMIT_FLAGS).some((flag) => readLine(inputs, flag) !== undefined);
  if (hasLimits && isUnlimited) {
    throw badInput('--without-limits', 'cannot go with a limit. Give one or the other.');
  }
  if (readFlag(inputs, 'all')) {
    if (text || givenId || hasLimits || isUnlimited) {
      throw badInput('--all', 'cannot go with a repository or a limit. Give one or the other.');
    }
    return { repositoryId: undefined, limits: undefined, fromGitHub };
  }
  if (!text && !givenId) {
    throw badInput('remove', 'needs to know what to remove. Give --repository owner/name, or --all.');
  }

  const newTask = taskStarter(inputs);
  // A grant is the same under any name of its repository.
  const name = text === undefined ? 'owner/name' : parseRepository(text);
  const limits = limitsAsClaims(name, { ...readLimits(inputs), actorId: await findActorId(inputs, issuer, newTask()) });
  const repositoryId = givenId ?? (await findRepositoryIds(name, issuer, newTask())).repositoryId;
  return { repositoryId, limits: hasLimits || isUnlimited ? limits : undefined, fromGitHub };
}
