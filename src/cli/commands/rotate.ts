import { formatDone, formatPlan } from '../../admin/change.ts';
import { formatSecret } from '../../admin/reports/setup-text.ts';
import { applyRotation, planRotation } from '../../admin/rotate.ts';
import { badInput, type Inputs, readFlag, readLines } from '../../base/inputs.ts';
import type { Command } from '../command.ts';
import { CONFIRM_FLAGS, confirm } from '../confirm.ts';
import { ADMIN_FLAGS, ADMIN_NOTES, DOMAIN_FLAG, openDomain, requireOneAdminAccess } from '../flags/admin-access.ts';
import { parseRepository } from '../flags/github-ids.ts';
import { ISSUER_FLAG, readIssuer } from '../flags/grant.ts';
import { log, printResult } from '../terminal.ts';

export const rotate: Command = {
  name: 'rotate',
  summary: 'Replace the client secret, and store the new one in every repository that had the old one.',
  usage: '[--store-in-github] [flags]',
  flags: {
    'store-in-github': ['Store the new secret through gh, and do not show it'],
    repository: ["A repository to store it in, beside those that setup's policies name; can be repeated", 'OWNER/NAME'],
    ...DOMAIN_FLAG,
    ...ISSUER_FLAG,
    ...ADMIN_FLAGS,
    ...CONFIRM_FLAGS,
  },
  repeatable: ['repository'],
  notes: `${ADMIN_NOTES}

Examples:
  oci-rpst rotate --oci-profile DEFAULT --store-in-github
  oci-rpst rotate --oci-profile DEFAULT --store-in-github --repository acme/website --yes`,
  run,
};

const CONSEQUENCE = `Once the secret is replaced, jobs that are running can no longer renew their tokens.
Tokens that are already issued live on until they expire. Only "oci-rpst remove" stops those.`;

const SECRET_NOT_SHOWN =
  'The secret was replaced, but the new one was not shown, and the old one no longer works. ' +
  'Get it with "oci-rpst setup --show-secret", or rotate again.';

async function run(inputs: Inputs): Promise<number> {
  const [dryRun, json, storesInGitHub] = [
    readFlag(inputs, 'dry-run'),
    readFlag(inputs, 'json'),
    readFlag(inputs, 'store-in-github'),
  ];
  const request = {
    issuer: readIssuer(inputs),
    storesInGitHub,
    repositories: readLines(inputs, 'repository').map(parseRepository),
  };
  if (request.repositories.length > 0 && !storesInGitHub) {
    throw badInput(
      '--repository',
      'says where to store the secret, so it needs --store-in-github. All repositories share the one secret.',
    );
  }
  requireOneAdminAccess(inputs);
  const access = await openDomain(inputs, storesInGitHub);
  const plan = await planRotation(request, access, log);
  const consequence = `${CONSEQUENCE}${plan.scopes.length === 0 ? '\nThe new secret is stored nowhere: no job can log in until you store it.' : ''}`;
  if (dryRun) {
    return printResult(
      json ? { dryRun, changes: plan.changes } : `${formatPlan('rotate', plan.changes, true)}\n\n${consequence}`,
      [],
    );
  }

  await confirm(inputs, 'rotate', plan.changes, consequence);
  const { changes, clientSecret, errors } = await applyRotation(plan, access);
  const text = [formatDone('rotate', changes), ...(clientSecret ? [formatSecret(clientSecret)] : [])].join('\n\n');
  return printResult(json ? { dryRun, changes, clientSecret } : text, errors, clientSecret && SECRET_NOT_SHOWN);
}
