import { MAJOR_TAG, REPOSITORY } from '../base/project.ts';
import { printable } from '../base/text.ts';
import { DEFAULT_AUDIENCE, type Settings } from '../federation/settings.ts';

export interface WorkflowFacts {
  clientAuth: Settings['clientAuth'];
  resType: string;
  audience: string;
  region: string | undefined;
}

const expression = (text: string): string => `$\{{ ${text} }}`;

/** The keys of a job that logs in. A whole one also installs the CLI, and makes a call. */
export function jobFor(
  { clientAuth, resType, audience, region }: WorkflowFacts,
  environment: string | undefined,
  isWhole = false,
): string {
  const client =
    clientAuth === 'secret'
      ? [
          `      client-id: ${expression('vars.OCI_CLIENT_ID')}`,
          `      client-secret: ${expression('secrets.OCI_CLIENT_SECRET')}`,
        ]
      : [`      client-auth: ${clientAuth}`];
  return [
    ...(environment ? [`environment: ${yamlString(environment)}`] : []),
    'permissions:',
    '  id-token: write',
    '  contents: read',
    'steps:',
    ...(isWhole ? [`  - uses: ${REPOSITORY}/setup-cli@${MAJOR_TAG}`] : []),
    `  - uses: ${REPOSITORY}@${MAJOR_TAG}`,
    '    with:',
    `      domain-url: ${expression('vars.OCI_DOMAIN_URL')}`,
    ...client,
    `      res-type: ${yamlString(resType)}`,
    `      region: ${region ?? expression('vars.OCI_REGION')}`,
    ...(audience === DEFAULT_AUDIENCE ? [] : [`      audience: ${yamlString(audience)}`]),
    ...(isWhole ? ['  - run: oci os ns get'] : []),
  ].join('\n');
}

export function workflowFor(facts: WorkflowFacts, environment: string | undefined): string {
  return [
    'on: { push: { branches: [main] } }',
    'jobs:',
    '  deploy:',
    `    runs-on: ${facts.clientAuth === 'secret' ? 'ubuntu-latest' : 'self-hosted'}`,
    jobFor(facts, environment, true).replace(/^/gm, '    '),
  ].join('\n');
}

/** Also for a value that the domain supplied: "${{" is written so that a workflow yields it as text. */
function yamlString(text: string): string {
  if (/^[a-z][\w-]*$/i.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text)) return text;
  return JSON.stringify(printable(text).replaceAll('${{', () => `$\{{ '$\{{' }}`));
}
