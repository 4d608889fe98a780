// Setup prints what it has changed, what the repository may now do, and what is left for the user.
import { hasCode } from '../../base/failure.ts';
import { docsUrl } from '../../base/project.ts';
import type { Outcome } from '../apply.ts';
import type { Change } from '../change.ts';
import { type DesiredGrant, describeLimits, identityOf } from '../grants/grant.ts';
import { SECRET_NAME } from '../settings/scopes.ts';
import { describeJobs, formatAccess } from './access.ts';
import { formatOutcome, formatSecret, indented, paragraphs } from './changes.ts';
import type { SetupReport } from './setup-report.ts';

const TERRAFORM_TRAP =
  "Terraform's provider takes a denial for a deletion, and forgets a resource that it may not read. So allow at least\n" +
  `reading all that the configuration manages. See ${docsUrl('plan-and-apply.md')}`;

const TRUST_CHANGES: Change['kind'][] = ['delete-app', 'create-app', 'activate-app', 'create-trust', 'update-trust'];

export function formatSetup(report: SetupReport, grant: DesiredGrant, outcome: Outcome): string {
  const { dryRun, isPolicyInForce, access = [], otherGrants = [] } = report;
  const done = [
    formatOutcome('setup', outcome),
    formatAccess(
      describeJobs(grant.repository, grant),
      access.filter(({ isForOtherJobs }) => !isForOtherJobs),
    ),
    formatAccess(
      'Other jobs',
      access.filter(({ isForOtherJobs }) => isForOtherJobs),
    ),
  ];
  // A run that failed before its trust stood has nothing to log in with, and the next run may make another app.
  if (!dryRun && outcome.steps.some(({ change, status }) => status !== 'done' && TRUST_CHANGES.includes(change.kind))) {
    return paragraphs([
      ...done,
      report.clientSecret && formatSecret(report.clientSecret),
      'To finish, run the same command again.',
    ]);
  }
  const granted = `${grant.repository} ${dryRun ? 'will have' : 'has'} this grant. OCI can take ten minutes to apply a new statement.`;
  const isUnfinished =
    outcome.errors.length > 0 || outcome.steps.some(({ status }) => status === 'not-done' || status === 'unknown');
  const isGranted = isPolicyInForce && !outcome.errors.some((error) => hasCode(error, 'trust-conflict'));
  return paragraphs([
    ...done,
    isGranted && `${granted}\n\n${formatStatements(report, grant)}`,
    otherGrants.length > 0 && `The repository keeps these other statements:\n\n${indented(otherGrants)}`,
    grant.terraformState && TERRAFORM_TRAP,
    aboutSecret(report),
    isUnfinished && !dryRun && 'Setup has not finished. Mend what its error names, and run the same command again.',
    'What is left to do:',
    ...stepsLeft(report, grant).map((step, index) => `${index + 1}. ${step}`),
  ]);
}

function stepsLeft(report: SetupReport, grant: DesiredGrant): string[] {
  const { ghCommands, dynamicGroup, isPolicyInForce } = report;
  const steps = [
    ghCommands.length > 0 &&
      `Store the settings that GitHub lacks. gh asks for each value that is not given:\n\n${indented(ghCommands)}`,
    dynamicGroup &&
      `Make the dynamic group ${dynamicGroup.name} with this rule, and a policy with this statement:\n\n` +
        indented([dynamicGroup.matchingRule, dynamicGroup.statement]),
    !isPolicyInForce &&
      `${grantStatus(report, grant)}\n   To grant it, run setup again with --create-policy, or run the command below.\n\n` +
        `${formatStatements(report, grant)}\n\n${indented(report.policyCommand.split('\n'))}`,
    `Save this workflow as ${report.workflowPath}:\n\n${report.workflowFile.replace(/^/gm, '  ')}`,
  ];
  return steps.filter((step) => typeof step === 'string');
}

function grantStatus({ access }: SetupReport, { repository }: DesiredGrant): string {
  return access === undefined
    ? `Setup has not read the tenancy's policies, so ${repository} may not have this access yet.`
    : `${repository} does not have this access yet.`;
}

function formatStatements({ statements }: SetupReport, grant: DesiredGrant): string {
  const { limits } = identityOf(grant, undefined);
  const narrowed = Object.keys(limits).length > 0 ? ` with ${describeLimits({ limits })}` : '';
  const explanation = [
    '"any-user" does not open this to everyone. A CI job is in no group, so the conditions choose who is meant:',
    `only jobs of ${grant.repository} (id ${grant.repositoryId})${narrowed} that log in through this identity domain.`,
  ];
  return `${indented(statements)}\n\n${indented(explanation)}`;
}

function aboutSecret({ dryRun, clientAuth, clientSecret, stored }: SetupReport): string | undefined {
  if (clientSecret !== undefined) {
    return formatSecret(clientSecret);
  }
  if (dryRun || clientAuth !== 'secret' || stored.includes(SECRET_NAME)) {
    return undefined;
  }
  return (
    'All repositories share the secret of this app. If this one lacks it, run setup again with --store-in-github\n' +
    'to copy it there, or with --show-secret to see it. A new secret from the console would break the others.'
  );
}
