import { printable, quoteSh } from '../base/text.ts';
import { type CliAccess, type Grantee, policyCommand, policyFor } from './policy.ts';
import { jobFor, type WorkflowFacts, workflowFor } from './workflow.ts';

export const SECRET_NAME = 'OCI_CLIENT_SECRET';

/** In a dry run, what does not exist yet is undefined. */
export interface SetupFacts extends WorkflowFacts {
  dryRun: boolean;
  changes: string[];
  domainUrl: string;
  domainOcid: string | undefined;
  tenancyOcid: string | undefined;
  clientId: string | undefined;
  /** Only when it is new, and was not stored. */
  clientSecret: string | undefined;
  /** The variables and the secret that GitHub has. */
  stored: string[];
  isPolicyInForce: boolean;
}

/** Also the shape of `setup --json`. */
export interface SetupReport extends SetupFacts {
  /** A job's keys, and a whole workflow. */
  workflow: string;
  workflowFile: string;
  ghCommands: string[];
  policy: string;
  policyCommand: string;
  dynamicGroup: typeof DYNAMIC_GROUP | undefined;
}

const DYNAMIC_GROUP = {
  name: 'github-runners',
  matchingRule: "instance.compartment.id = '<OCID of the compartment of the runners>'",
  statement: 'Allow dynamic-group github-runners to {GET_RPST} in tenancy',
};

export function setupReport(facts: SetupFacts, grantee: Grantee, cli: CliAccess): SetupReport {
  const policy = policyFor(grantee, facts.domainOcid);
  return {
    ...facts,
    workflow: jobFor(facts, grantee.environment),
    workflowFile: workflowFor(facts, grantee.environment),
    ghCommands: ghCommandsFor(facts, grantee.repository),
    policy,
    policyCommand: policyCommand(grantee, policy, facts.tenancyOcid, cli),
    dynamicGroup: facts.clientAuth === 'secret' ? undefined : DYNAMIC_GROUP,
  };
}

export function formatSetup(report: SetupReport): string {
  const { dryRun, changes, clientSecret, ghCommands, dynamicGroup } = report;
  const indented = (lines: string[]): string => lines.map((line) => printable(`  ${line}`)).join('\n');
  const lacksSecret = !dryRun && report.clientAuth === 'secret' && !report.stored.includes(SECRET_NAME);
  const secret = clientSecret
    ? `The client secret, shown this once:\n\n  ${clientSecret.replace(/[^ -~]/g, '?')}`
    : "The client secret is the one from the first run. If it is lost, regenerate it on the app's page in the console.";
  const steps = [
    ghCommands.length > 0 &&
      `Store the settings in GitHub. gh asks for each value that is not given:\n\n${indented(ghCommands)}`,
    dynamicGroup &&
      `Make the dynamic group ${dynamicGroup.name} with this rule, and a policy with this statement:\n\n` +
        indented([dynamicGroup.matchingRule, dynamicGroup.statement]),
    `Save this as .github/workflows/oci.yml:\n\n${report.workflowFile.replace(/^/gm, '  ')}`,
    !report.isPolicyInForce &&
      'Grant access; so far the job can log in and do nothing. Adjust this policy to what it needs:\n\n' +
        `${indented([report.policy])}\n\n${indented([report.policyCommand])}`,
  ];
  return [
    changes.length === 0
      ? 'All is as it should be. Nothing to change.'
      : `${dryRun ? 'Dry run. Without --dry-run, setup would:' : 'Changes made:'}\n${indented(changes)}`,
    ...(report.isPolicyInForce
      ? [`The policy, which can take ten minutes to apply:\n\n${indented([report.policy])}`]
      : []),
    ...(lacksSecret ? [secret] : []),
    ...steps.filter(Boolean).map((step, index) => `${index + 1}. ${step}`),
  ].join('\n\n');
}

/** The variables that the workflow reads, without the secret. Undefined is for the user to fill in. */
export function variablesOf({
  domainUrl,
  clientAuth,
  clientId,
  region,
}: SetupFacts): Record<string, string | undefined> {
  return {
    OCI_DOMAIN_URL: domainUrl,
    ...(clientAuth === 'secret' && { OCI_CLIENT_ID: clientId ?? '<client ID>' }),
    ...(region === undefined && { OCI_REGION: undefined }),
  };
}

function ghCommandsFor(facts: SetupFacts, repository: string): string[] {
  const settings = [
    ...Object.entries(variablesOf(facts)).map(([name, value]) => [
      'variable',
      name,
      value ? ` --body ${quoteSh(value)}` : '',
    ]),
    ...(facts.clientAuth === 'secret' ? [['secret', SECRET_NAME, '']] : []),
  ];
  return settings
    .filter(([, name = '']) => !facts.stored.includes(name))
    .map(([kind, name, body]) => `gh ${kind} set ${name} --repo ${quoteSh(repository)}${body}`);
}
