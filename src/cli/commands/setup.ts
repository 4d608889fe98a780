import { applySetup } from '../../admin/apply.ts';
import { claimsTestedBy } from '../../admin/grants/grant.ts';
import type { Shell } from '../../admin/reports/policy-command.ts';
import { summariseSetup } from '../../admin/reports/setup-report.ts';
import { formatSetup } from '../../admin/reports/setup-text.ts';
import { planSetup, type SetupRequest } from '../../admin/setup.ts';
import { readAppSecret } from '../../admin/trust/app-secret.ts';
import { DEFAULT_RES_TYPE } from '../../admin/trust/plan.ts';
import { Failure } from '../../base/failure.ts';
import { badInput, type Inputs, readChoice, readFlag, requireLine } from '../../base/inputs.ts';
import { readRegion, warnOfMisspeltRegion } from '../../federation/region.ts';
import { CLIENT_AUTHS, DEFAULT_AUDIENCE } from '../../federation/settings.ts';
import { MAX_PROPAGATIONS } from '../../iam/trust.ts';
import type { Command } from '../command.ts';
import { ADMIN_FLAGS, ADMIN_NOTES, DOMAIN_FLAG, openDomain, requireOneAdminAccess } from '../flags/admin-access.ts';
import { findActorId, findRepositoryIds, isGhForIssuer, parseRepository, readId } from '../flags/github-ids.ts';
import {
  ISSUER_FLAG,
  LIMIT_FLAGS,
  readAccess,
  readClaims,
  readIssuer,
  readLimits,
  readMatching,
} from '../flags/grant.ts';
import { readOciProfile } from '../flags/oci-profile.ts';
import { taskStarter } from '../flags/timeout.ts';
import { findSetupWarnings } from '../setup-warnings.ts';
import { log, printResult } from '../terminal.ts';

export const setup: Command = {
  name: 'setup',
  summary: 'Let a GitHub repository log in to OCI, grant it access, and print a workflow for it.',
  usage: '--repository OWNER/NAME [flags]',
  flags: {
    repository: ['The GitHub repository', 'OWNER/NAME'],
    allow: ['What its jobs may do (default "read buckets"); can be repeated', '"VERB RESOURCE"'],
    compartment: ['Where they may do it (default: the whole tenancy)', 'NAME|OCID'],
    'terraform-state': ['Also let them use this Terraform state; read-only if every --allow is', 'BUCKET/KEY'],
    ...LIMIT_FLAGS,
    'create-policy': ['Create the policy, and do not just print it; needs --oci-profile'],
    replace: ["Also take away this grant's other statements"],
    'store-in-github': ['Store the variables and the secret in the repository, through gh'],
    'overwrite-in-github': ['Store them even over the settings of another app or domain, which are lost'],
    'show-secret': ["Show the app's client secret, also if it is not new"],
    ...DOMAIN_FLAG,
    region: ["The region for the printed workflow (default: the profile's)", 'REGION'],
    'repository-id': ["The repository's numeric id, in place of asking GitHub; needs --owner-id", 'ID'],
    'owner-id': ["The numeric id of the repository's owner", 'ID'],
    ...ISSUER_FLAG,
    'res-type': [
      `The trust's label, impersonatingResource, which jobs give as res-type (default ${DEFAULT_RES_TYPE})`,
      'TEXT',
    ],
    audience: [`The audience that the trust requires (default ${DEFAULT_AUDIENCE})`, 'TEXT'],
    claims: ['The claims to propagate, three at most (default: those that grants need)', 'LIST'],
    'drop-unchecked-claims': ['Let --claims drop a claim even if setup cannot read the policies that may test it'],
    'client-auth': ['secret (default), or instance-principal for runners that are OCI instances', 'KIND'],
    shell: ['Print commands for sh or for powershell (default: powershell on Windows)', 'SHELL'],
    'dry-run': ['Show the plan and change nothing'],
    ...ADMIN_FLAGS,
    json: ['Print the result as JSON'],
  },
  repeatable: ['allow'],
  neverEmpty: ['branch', 'workflow', 'actor', 'actor-id'],
  notes: `${ADMIN_NOTES}
To add a repository or a grant, run the command again. Setup reuses the app and the trust.

Examples:
  oci-rpst setup --repository acme/app --oci-profile DEFAULT --create-policy --store-in-github --dry-run
  oci-rpst setup --repository acme/app --oci-profile DEFAULT --create-policy --store-in-github \\
    --compartment builds --branch main --workflow deploy.yml --allow "manage objects"`,
  run,
};

async function run(inputs: Inputs): Promise<number> {
  const [dryRun, showsSecret, json, shell] = [
    readFlag(inputs, 'dry-run'),
    readFlag(inputs, 'show-secret'),
    readFlag(inputs, 'json'),
    readShell(inputs),
  ];
  const request = await readRequest(inputs);
  const profile = readOciProfile(inputs);
  const access = await openDomain(inputs, request.createsPolicy);
  const region = readRegion(inputs, access.domainUrl) ?? profile?.region();
  warnOfMisspeltRegion(region, log);

  const plan = await planSetup(request, access, log);
  for (const warning of findSetupWarnings(plan, isGhForIssuer(request.trust.issuer))) {
    log.warn(warning);
  }
  const { app } = plan.trustPlan;
  const shownSecret = showsSecret && app ? await readAppSecret(access.admin, app) : undefined;
  if (showsSecret && app && shownSecret === undefined) {
    throw new Failure(
      'secret-unreadable',
      'The identity domain does not show the secret again. "oci-rpst rotate" makes a new one for every repository.',
    );
  }

  const outcome = await applySetup(plan, access, dryRun);
  const report = summariseSetup(plan, outcome, access, { region, shell, cliFlags: profile?.cliFlags ?? [] });
  report.clientSecret ??= shownSecret;
  return printResult(json ? report : formatSetup(report, request.grant), outcome.errors);
}

async function readRequest(inputs: Inputs): Promise<SetupRequest> {
  const repository = parseRepository(requireLine(inputs, 'repository', 'Give it as --repository owner/name.'));
  const [issuer, limits, access] = [readIssuer(inputs), readLimits(inputs), readAccess(inputs)];
  const switches = {
    createsPolicy: readFlag(inputs, 'create-policy'),
    replaces: readFlag(inputs, 'replace'),
    storesInGitHub: readFlag(inputs, 'store-in-github'),
    mayOverwrite: readFlag(inputs, 'overwrite-in-github'),
    mayDropUnchecked: readFlag(inputs, 'drop-unchecked-claims'),
  };
  const trust = {
    issuer,
    needsApp: readChoice(inputs, 'client-auth', CLIENT_AUTHS) === 'secret',
    resType: readMatching(inputs, 'res-type', /^[^{}]+$/, 'Leave out braces, which a workflow would evaluate.'),
    audience: readMatching(inputs, 'audience', /^[^{}*]+$/, 'Write one exact value, without braces.'),
  };
  requireOneAdminAccess(inputs);
  if (switches.createsPolicy && !readOciProfile(inputs)) {
    throw badInput(
      '--create-policy',
      "needs --oci-profile, because OCI's API for policies takes only signed requests.",
    );
  }
  if (switches.replaces && !switches.createsPolicy) {
    throw badInput('--replace', 'changes a policy, so it needs --create-policy. Add that flag.');
  }
  const [repositoryId, ownerId] = [readId(inputs, 'repository-id'), readId(inputs, 'owner-id')];
  if ((repositoryId === undefined) !== (ownerId === undefined)) {
    throw badInput('--repository-id', 'and --owner-id go together. Give both or neither.');
  }

  const newTask = taskStarter(inputs);
  const actorId = await findActorId(inputs, issuer, newTask());
  const needed = claimsTestedBy({ ...limits, actorId });
  if (needed.length > MAX_PROPAGATIONS) {
    throw badInput(
      'This grant',
      `needs the claims ${needed.join(', ')}, but a token carries three at most. Leave out --environment, --branch or --actor.`,
    );
  }
  const listedClaims = readClaims(inputs, needed);
  const ids =
    repositoryId && ownerId ? { repositoryId, ownerId } : await findRepositoryIds(repository, issuer, newTask());
  const grant = { repository, repositoryId: ids.repositoryId, ...limits, actorId, ...access };
  return { ...switches, trust: { ...trust, ownerId: ids.ownerId }, listedClaims, grant };
}

/** Git Bash on Windows sets SHELL. */
function readShell(inputs: Inputs): Shell {
  const isPowerShell = process.platform === 'win32' && !process.env.SHELL;
  return readChoice(inputs, 'shell', isPowerShell ? ['powershell', 'sh'] : ['sh', 'powershell']);
}
