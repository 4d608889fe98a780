// This finds who can use a grant besides those whom its author had in mind.
import type { GitHubApi } from '../../api/github/client.ts';
import { type Protection, protectionOf } from '../../api/github/protection.ts';
import { unlessFailure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { EXPOSURES, type Exposure, exposureOf } from '../../iam/exposure.ts';
import { STRANGERS_EVENTS } from '../../iam/github.ts';
import { parseStatement } from '../../iam/policy.ts';
import { type DesiredGrant, statementsFor } from './grant.ts';

const REMEDIES: Record<Exposure, string> = {
  'any-branch': 'To narrow it, give an --environment that GitHub protects, or --branch with --workflow.',
  'any-event': 'To narrow it, give --event push, a --workflow, or an --environment with required reviewers.',
};

const UNPROTECTED: Partial<Record<Protection | 'unknown', string>> = {
  missing: 'GitHub has no such environment yet, so the first job to name it creates it unprotected',
  none: 'GitHub does not protect it',
  'no-protected-branch':
    'it takes only protected branches, which means every branch while the repository protects none',
  unknown: 'setup could not ask gh whether GitHub protects it',
};

/** `github` is undefined where it cannot be asked. `triggers` are the events that start the grant's workflow. */
export async function findGrantRisks(
  grant: DesiredGrant,
  github: GitHubApi | undefined,
  triggers: string[] = [],
): Promise<string[]> {
  const { repository, environment, branch, terraformState } = grant;
  // The model takes an environment for protected, so it is asked what would be open without that.
  const exposure = findExposure({ ...grant, environment: undefined }, triggers);
  if (exposure === undefined && terraformState !== undefined && branch === undefined) {
    const protection = await findProtection(grant, github);
    const warning = `This grant lets any branch or pull request of ${repository} read the Terraform state, with every secret in it.`;
    return protection in UNPROTECTED ? [warning] : [];
  }
  if (exposure === undefined) {
    const isMissing = (await findProtection(grant, github)) === 'missing';
    return isMissing
      ? [
          `${repository} has no environment ${quote(environment)}, so any job that names it creates it unprotected. Check the name.`,
        ]
      : [];
  }
  const warning = (kind: Exposure): string => `[${kind}] ${EXPOSURES[kind]} ${REMEDIES[kind]}`;
  if (environment === undefined) {
    return [warning(exposure)];
  }

  const protection = await findProtection(grant, github);
  const problem = UNPROTECTED[protection];
  if (problem !== undefined && exposure === 'any-branch') {
    return [
      `Write access rests on the environment ${quote(environment)}, and ${problem}. Unless it is protected, any branch or pull ` +
        `request of ${repository} can name it. Give it required reviewers under the repository's Settings, Environments.`,
    ];
  }
  // A rule on branches does for the grant what --branch would, and strangers' events pass it too.
  const onDefaultBranch = findExposure({ ...grant, environment: undefined, branch: branch ?? 'main' }, triggers);
  return ['approval', 'only-tags'].includes(protection) || onDefaultBranch === undefined
    ? []
    : [warning(onDefaultBranch)];
}

async function findProtection(
  { repository, environment }: DesiredGrant,
  github: GitHubApi | undefined,
): Promise<Protection | 'unknown'> {
  if (environment === undefined) {
    return 'none';
  }
  return (await unlessFailure(github && protectionOf(github, repository, environment))) ?? 'unknown';
}

/** The model cannot read a workflow's file, so a stranger's event that starts it is put to the model as a limit. */
function findExposure(grant: DesiredGrant, triggers: string[]): Exposure | undefined {
  const event = grant.event ?? triggers.find((trigger) => STRANGERS_EVENTS.includes(trigger));
  return statementsFor({ ...grant, event }, 'ocid1.domain.oc1..any')
    .map((text) => parseStatement({ text, line: 1 }))
    .map((statement) => ('problem' in statement ? undefined : exposureOf(statement)))
    .find(Boolean);
}
