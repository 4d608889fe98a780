import { MAJOR_TAG, REPOSITORY } from '../../base/project.ts';
import { printable } from '../../base/text.ts';
import { DEFAULT_AUDIENCE, type Settings } from '../../federation/settings.ts';
import { type DesiredGrant, writesState } from '../grants/grant.ts';
import type { SampleCall } from './sample-call.ts';

export interface WorkflowFacts {
  clientAuth: Settings['clientAuth'];
  resType: string;
  audience: string;
  region: string | undefined;
}

const expression = (text: string): string => `$\{{ ${text} }}`;

/** Returns the keys of a job that logs in within the grant's limits. Given a call, it installs the CLI and makes it. */
export function jobFor(facts: WorkflowFacts, { environment, actorId }: DesiredGrant, call?: SampleCall): string {
  const { clientAuth, resType, audience, region } = facts;
  const hasSecret = clientAuth === 'secret';
  const lines = [
    actorId && `if: github.actor_id == '${actorId}'`,
    environment && `environment: ${yamlString(environment)}`,
    'permissions:',
    '  id-token: write',
    '  contents: read',
    'steps:',
    call && `  - uses: ${REPOSITORY}/setup-cli@${MAJOR_TAG}`,
    `  - uses: ${REPOSITORY}@${MAJOR_TAG}`,
    '    with:',
    `      domain-url: ${expression('vars.OCI_DOMAIN_URL')}`,
    hasSecret ? `      client-id: ${expression('vars.OCI_CLIENT_ID')}` : `      client-auth: ${clientAuth}`,
    hasSecret && `      client-secret: ${expression('secrets.OCI_CLIENT_SECRET')}`,
    `      res-type: ${yamlString(resType)}`,
    `      region: ${region ?? expression('vars.OCI_REGION')}`,
    audience !== DEFAULT_AUDIENCE && `      audience: ${yamlString(audience)}`,
    call && `  - run: ${call.command}`,
    call?.variable && `    env:\n      ${call.variable}: ${expression(`vars.${call.variable}`)}`,
  ];
  return lines.filter(Boolean).join('\n');
}

export function workflowFor(facts: WorkflowFacts, grant: DesiredGrant, call: SampleCall): string {
  const isPlan = grant.branch === undefined && grant.terraformState !== undefined && !writesState(grant);
  return [
    `on: ${triggerOf(grant.event ?? (isPlan ? 'pull_request' : 'push'), grant.branch ?? grant.defaultBranch ?? 'main')}`,
    'jobs:',
    isPlan ? '  plan:' : '  deploy:',
    `    runs-on: ${facts.clientAuth === 'secret' ? 'ubuntu-latest' : 'self-hosted'}`,
    jobFor(facts, grant, call).replace(/^/gm, '    '),
  ].join('\n');
}

function triggerOf(event: string, branch: string): string {
  switch (event) {
    case 'push':
      // In a branch filter, these characters make a pattern.
      return `{ push: { branches: [${yamlString(branch.replace(/[+!]/g, '\\$&'))}] } }`;
    case 'schedule':
      return '{ schedule: [{ cron: "17 4 * * *" }] }';
    case 'workflow_run':
      return '{ workflow_run: { workflows: [CI], types: [completed] } }';
    default:
      return event;
  }
}

/** The domain may have supplied the text, so "${{" is written in a way that a workflow does not evaluate. */
function yamlString(text: string): string {
  if (/^[a-z][\w-]*$/i.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text)) {
    return text;
  }
  return JSON.stringify(printable(text).replaceAll('${{', () => `$\{{ '$\{{' }}`));
}
