// What setup prints: what it has changed, what the repository may now do, and what is left for the user.
import { type Change, formatDone, formatPlan, indented } from '../change.ts';
import { type DesiredGrant, describeLimits, identityOf } from '../grants/grant.ts';
import { CLIENT_VARIABLE, DOMAIN_VARIABLE, SECRET_NAME } from '../settings/scopes.ts';
import type { WorkflowFacts } from './workflow.ts';

/** Also the shape of `setup --json`. In a dry run, what does not exist yet is undefined. */
export interface SetupReport extends WorkflowFacts {
  dryRun: boolean;
  changes: Change[];
  domainUrl: string;
  domainOcid: string | undefined;
  tenancyOcid: string | undefined;
  clientId: string | undefined;
  /** Only when it is new and was not stored, or was asked for. */
  clientSecret: string | undefined;
  /** The variables and the secret that GitHub has. */
  stored: string[];
  /** The grant's statements; and as `policy`, the same a line each. */
  statements: string[];
  policy: string;
  isPolicyInForce: boolean;
  /** What else the repository is granted. Undefined if the policies were not read. */
  otherGrants: string[] | undefined;
  policyCommand: string;
  /** A job's keys, a whole workflow, and where to save that. */
  workflow: string;
  workflowFile: string;
  workflowPath: string;
  ghCommands: string[];
  dynamicGroup: typeof DYNAMIC_GROUP | undefined;
}

export const DYNAMIC_GROUP = {
  name: 'github-runners',
  matchingRule: "instance.compartment.id = '<OCID of the compartment of the runners>'",
  statement: 'Allow dynamic-group github-runners to {GET_RPST} in tenancy',
};

/** The variables that the workflow's login step reads. */
export function workflowVariables(
  domainUrl: string,
  needsApp: boolean,
  clientId: string | undefined,
): Record<string, string> {
  return { [DOMAIN_VARIABLE]: domainUrl, ...(needsApp && { [CLIENT_VARIABLE]: clientId ?? '<client ID>' }) };
}

export function formatSetup(report: SetupReport, grant: DesiredGrant): string {
  const { dryRun, changes, dynamicGroup, isPolicyInForce, otherGrants } = report;
  const statements = `${indented(report.statements)}\n\n${explainAnyUser(grant)}`;
  const steps = [
    report.ghCommands.length > 0 &&
      `Store the settings in GitHub. gh asks for each value that is not given:\n\n${indented(report.ghCommands)}`,
    dynamicGroup &&
      `Make the dynamic group ${dynamicGroup.name} with this rule, and a policy with this statement:\n\n` +
        indented([dynamicGroup.matchingRule, dynamicGroup.statement]),
    !isPolicyInForce &&
      `${grantStatus(report, grant)}\n   To grant it, run setup again with --create-policy, or run the command below.\n\n` +
        `${statements}\n\n${indented(report.policyCommand.split('\n'))}`,
    `Save this workflow as ${report.workflowPath}:\n\n${report.workflowFile.replace(/^/gm, '  ')}`,
  ];
  const granted = `${grant.repository} ${dryRun ? 'will have' : 'has'} this grant. OCI can take ten minutes to apply a new statement.`;
  return [
    dryRun || changes.length === 0 ? formatPlan('setup', changes, dryRun) : formatDone('setup', changes),
    isPolicyInForce && `${granted}\n\n${statements}`,
    otherGrants?.length && `The repository keeps these other statements:\n\n${indented(otherGrants)}`,
    aboutSecret(report),
    'What is left to do:',
    ...steps.filter(Boolean).map((step, index) => `${index + 1}. ${step}`),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function grantStatus({ otherGrants }: SetupReport, { repository }: DesiredGrant): string {
  if (otherGrants === undefined) {
    return `Setup has not read the tenancy's policies, so ${repository} may not have this access yet.`;
  }
  return `${repository} does not have this access yet.`;
}

function explainAnyUser(grant: DesiredGrant): string {
  const { limits } = identityOf(grant, undefined);
  const narrowed = Object.keys(limits).length > 0 ? ` with ${describeLimits({ limits })}` : '';
  return indented([
    '"any-user" does not open this to everyone. A CI job is in no group, so the conditions choose who is meant:',
    `only jobs of ${grant.repository} (id ${grant.repositoryId})${narrowed} that log in through this identity domain.`,
  ]);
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

export function formatSecret(secret: string): string {
  return `This is the app's client secret. Keep it out of logs:\n\n  ${secret.replace(/[^ -~]/g, '?')}`;
}
