// A grant whose limits no run can meet is harmless, but its jobs are denied and nothing says why.
import type { GitHubApi } from '../../api/github/client.ts';
import { hasBranch, listWorkflows, readTriggers } from '../../api/github/contents.ts';
import { unlessFailure } from '../../base/failure.ts';
import { nearest } from '../../base/nearest.ts';
import { quote } from '../../base/text.ts';
import { canDeny } from '../../iam/access.ts';
import { GITHUB_EVENTS, STRANGERS_EVENTS } from '../../iam/github.ts';
import type { Jobs } from '../../iam/job-values.ts';
import type { DesiredGrant } from './grant.ts';
import { activePolicies, type Tenancy } from './tenancy.ts';

/** GitHub says this of a grant's branch and workflow. What it did not say is undefined. */
export interface RepositoryContents {
  hasBranch?: boolean | undefined;
  workflows?: string[] | undefined;
  triggers?: string[] | undefined;
}

/** These events run with the ref of a pull request, a tag or the merge queue. */
const EVENTS_OFF_BRANCHES = [
  'pull_request',
  'pull_request_review',
  'pull_request_review_comment',
  'release',
  'merge_group',
];

export async function readContents(
  { repository, branch, workflow }: DesiredGrant,
  github: GitHubApi | undefined,
): Promise<RepositoryContents> {
  if (github === undefined || branch === undefined) {
    return {};
  }
  const contents: RepositoryContents = { hasBranch: await unlessFailure(hasBranch(github, repository, branch)) };
  if (contents.hasBranch && workflow !== undefined) {
    contents.workflows = await unlessFailure(listWorkflows(github, repository, branch));
  }
  if (workflow !== undefined && contents.workflows?.includes(workflow)) {
    contents.triggers = await unlessFailure(readTriggers(github, repository, branch, workflow));
  }
  return contents;
}

export function findNeverMatching(grant: DesiredGrant, contents: RepositoryContents): string[] {
  const { repository, branch, event } = grant;
  const warnings = [
    contents.hasBranch === false &&
      `${repository} has no branch ${quote(branch)}, so no job can use this grant until someone makes one. Check the name; a tag does not count.`,
    findWorkflowProblem(grant, contents),
    event !== undefined &&
      branch !== undefined &&
      EVENTS_OFF_BRANCHES.includes(event) &&
      `A run for ${event} has another ref than the branch's, so it cannot use this grant. Leave out --branch.`,
    findDefaultBranchProblem(grant),
    event !== undefined &&
      !GITHUB_EVENTS.includes(event) &&
      `Setup knows no event ${quote(event)}. Unless it is new, no job can use this grant.`,
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

function findDefaultBranchProblem({ branch, defaultBranch, event = '' }: DesiredGrant): string | undefined {
  const isOtherBranch = branch !== undefined && defaultBranch !== undefined && branch !== defaultBranch;
  return isOtherBranch && ['schedule', ...STRANGERS_EVENTS].includes(event)
    ? `A run for ${event} is always on the default branch, ${quote(defaultBranch)}, so it cannot use this grant.`
    : undefined;
}

function findWorkflowProblem(
  { workflow, branch, event }: DesiredGrant,
  { workflows, triggers }: RepositoryContents,
): string | undefined {
  if (workflow === undefined || workflows === undefined) {
    return undefined;
  }
  if (!workflows.includes(workflow)) {
    const meant = nearest(workflow, workflows);
    return `The branch ${branch} has no workflow ${quote(workflow)}, so no job can use this grant until it has.${meant ? ` Did you mean ${quote(meant)}?` : ''}`;
  }
  if (triggers?.includes('workflow_call')) {
    return (
      `${workflow} is a reusable workflow. When another one calls it, the token names the caller's file, so this grant ` +
      "does not match. Give the caller's file as --workflow."
    );
  }
  const lacksEvent = event !== undefined && triggers !== undefined && !triggers.includes(event);
  return lacksEvent ? `${workflow} does not run on ${event}, so no job can use this grant. Check --event.` : undefined;
}

export function findDenials(tenancy: Tenancy, jobs: Omit<Jobs, 'dynamicGroups'>): string[] {
  const withGroups = { ...jobs, dynamicGroups: tenancy.dynamicGroups ?? new Set<string>() };
  return activePolicies(tenancy).flatMap(({ name, statements }) =>
    statements
      .filter((text) => canDeny(text, withGroups) !== 'no')
      .map(
        (text) => `A Deny beats every grant, and this one in the policy ${quote(name)} can meet these jobs: ${text}`,
      ),
  );
}
