import { MAJOR_TAG, REPOSITORY } from '../base/project.ts';
import { printable, quoteSh } from '../base/text.ts';
import { DEFAULT_AUDIENCE } from '../federation/settings.ts';
import { PRINCIPAL_TYPE } from '../iam/evaluate.ts';

export interface Grantee {
  repository: string;
  repositoryId: string;
  environment: string | undefined;
  compartment: string | undefined;
  allow: string;
}

/** In a dry run, what does not exist yet is undefined. */
export interface SetupFacts {
  dryRun: boolean;
  changes: string[];
  domainUrl: string;
  domainOcid: string | undefined;
  tenancyOcid: string | undefined;
  clientId: string | undefined;
  clientSecret: string | undefined;
  resType: string;
  audience: string;
  region: string | undefined;
  grantee: Grantee;
}

/** Also the shape of `setup --json`. */
export interface SetupReport extends Omit<SetupFacts, 'grantee'> {
  workflow: string;
  ghCommands: string[];
  policy: string;
  policyCommand: string;
}

export function setupReport(facts: SetupFacts): SetupReport {
  const { grantee, ...shown } = facts;
  const policy = policyFor(grantee, ocidOr(facts.domainOcid, '<domain OCID>'));
  const name = ['github', grantee.repository, grantee.environment]
    .filter(Boolean)
    .join('-')
    .replace(/[^\w.-]+/g, '-');
  const policyCommand = [
    ...['oci', 'iam', 'policy', 'create', '--compartment-id', ocidOr(facts.tenancyOcid, '<tenancy OCID>')],
    ...['--name', name.slice(0, 100), '--description', `GitHub Actions in ${grantee.repository}`],
  ]
    .map(quoteSh)
    // In double quotes, since the statement is full of single ones.
    .concat(
      '--statements',
      `"${JSON.stringify([policy])
        .replace(/["\\$`]/g, '\\$&')
        .replaceAll('!', `"'!'"`)}"`,
    )
    .join(' ');
  return { ...shown, workflow: workflowFor(facts), ghCommands: ghCommandsFor(facts), policy, policyCommand };
}

export function formatSetup(report: SetupReport): string {
  const { dryRun, changes, clientSecret } = report;
  const heading = dryRun ? 'Dry run. Without --dry-run, setup would:' : 'Changes made:';
  const secret = clientSecret
    ? `The client secret, shown this once:\n\n  ${clientSecret.replace(/[^ -~]/g, '?')}`
    : "The client secret is the one from the first run. If it is lost, regenerate it on the app's page in the console.";
  return [
    changes.length === 0
      ? 'The app and the trust are as they should be. Nothing to change.'
      : [heading, ...changes.map((change) => printable(`  ${change}`))].join('\n'),
    ...(dryRun ? [] : [secret]),
    '1. Store the settings in GitHub. gh asks for each value that is not given:',
    report.ghCommands.map((command) => printable(`  ${command}`)).join('\n'),
    '2. Add this to the job:',
    report.workflow.replace(/^/gm, '  '),
    '3. Grant access; so far the job can log in and do nothing. Adjust this policy to what it needs:',
    printable(`  ${report.policy}`),
    printable(`  ${report.policyCommand}`),
  ].join('\n\n');
}

function policyFor({ repositoryId, environment, compartment, allow }: Grantee, domainOcid: string): string {
  const place =
    compartment === undefined || compartment.startsWith('ocid1.tenancy.')
      ? 'tenancy'
      : `compartment ${compartment.startsWith('ocid1.') ? 'id ' : ''}${compartment}`;
  const conditions = Object.entries({
    type: PRINCIPAL_TYPE,
    'domain.id': domainOcid,
    ext_repository_id: repositoryId,
    ...(environment && { ext_environment: environment }),
  }).map(([name, value]) => `request.principal.${name} = '${value}'`);
  return `Allow any-user to ${allow} in ${place} where all { ${conditions.join(', ')} }`;
}

function workflowFor({ resType, audience, region, grantee }: SetupFacts): string {
  const expression = (text: string): string => `$\{{ ${text} }}`;
  return [
    ...(grantee.environment ? [`environment: ${yamlString(grantee.environment)}`] : []),
    'permissions:',
    '  id-token: write',
    '  contents: read',
    'steps:',
    `  - uses: ${REPOSITORY}@${MAJOR_TAG}`,
    '    with:',
    `      domain-url: ${expression('vars.OCI_DOMAIN_URL')}`,
    `      client-id: ${expression('vars.OCI_CLIENT_ID')}`,
    `      client-secret: ${expression('secrets.OCI_CLIENT_SECRET')}`,
    `      res-type: ${yamlString(resType)}`,
    `      region: ${region ?? expression('vars.OCI_REGION')}`,
    ...(audience === DEFAULT_AUDIENCE ? [] : [`      audience: ${yamlString(audience)}`]),
  ].join('\n');
}

function ghCommandsFor({ domainUrl, clientId, region, grantee }: SetupFacts): string[] {
  const repository = `--repo ${quoteSh(grantee.repository)}`;
  return [
    `gh variable set OCI_DOMAIN_URL ${repository} --body ${quoteSh(domainUrl)}`,
    `gh variable set OCI_CLIENT_ID ${repository} --body ${quoteSh(clientId ?? '<client ID>')}`,
    ...(region ? [] : [`gh variable set OCI_REGION ${repository}`]),
    `gh secret set OCI_CLIENT_SECRET ${repository}`,
  ];
}

/** Also for a value that the domain supplied: "${{" is written so that a workflow yields it as text. */
function yamlString(text: string): string {
  if (/^[a-z][\w-]*$/i.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text)) return text;
  return JSON.stringify(printable(text).replaceAll('${{', () => `$\{{ '$\{{' }}`));
}

function ocidOr(ocid: string | undefined, placeholder: string): string {
  return ocid !== undefined && /^ocid1\.[\w.-]+$/.test(ocid) ? ocid : placeholder;
}
