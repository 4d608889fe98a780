import { IdentityApi } from '../api/identity.ts';
import { Failure } from '../base/failure.ts';
import { badInput, type Inputs, readFlag, readLine } from '../base/inputs.ts';
import { asString } from '../base/json.ts';
import { readDomainUrl } from '../federation/domain-url.ts';
import { readRegion, warnOfMisspeltRegion } from '../federation/region.ts';
import { DEFAULT_AUDIENCE, readTimeout } from '../federation/settings.ts';
import { GITHUB_ISSUER } from '../iam/github.ts';
import { startTask, type Task } from '../net/http.ts';
import { onlyDomain } from '../setup/domains.ts';
import { finish } from '../setup/finish.ts';
import { GitHubStore } from '../setup/github-store.ts';
import { type Plan, planSetup, validatedValue } from '../setup/plan.ts';
import { type CliAccess, planPolicy, policyFor } from '../setup/policy.ts';
import { applyPlan, describePlan } from '../setup/provision.ts';
import { formatSetup, type SetupFacts, setupReport } from '../setup/report.ts';
import { ADMIN_FLAGS, ADMIN_NOTES, connectAdmin, requireOneAdminAccess } from './admin-access.ts';
import type { Command } from './command.ts';
import { type OciProfile, readOciProfile } from './oci-profile.ts';
import { findIds, readRepository } from './repository.ts';
import { DEFAULTS, readScope, readWish } from './setup-flags.ts';
import { log, print, printError, printJson } from './terminal.ts';

/** For what only makes the printed text better. */
const OPTIONAL_SECONDS = 5;

export const setup: Command = {
  name: 'setup',
  summary: 'Make or reconcile the app, the trust and the policy, and print a workflow.',
  usage: '--repository OWNER/NAME [flags]',
  flags: {
    'domain-url': ["The identity domain (default with --oci-profile: the tenancy's only one)", 'URL'],
    repository: ['The GitHub repository', 'OWNER/NAME'],
    'repository-id': ['Its numeric id, with --owner-id, in place of asking GitHub', 'ID'],
    'owner-id': ["Its owner's numeric id", 'ID'],
    'res-type': [`The trust's impersonatingResource (default ${DEFAULTS.resType})`, 'TEXT'],
    audience: [`The aud to validate (default ${DEFAULTS.audience})`, 'TEXT'],
    issuer: [`For an enterprise, GHE.com or GHES (default ${GITHUB_ISSUER})`, 'URL'],
    claims: ['Up to three claims to propagate (default repository_id,ref)', 'LIST'],
    environment: ['Limit the printed policy to this GitHub environment', 'NAME'],
    compartment: ["The printed policy's compartment (default the tenancy)", 'NAME|OCID'],
    allow: ['What the printed policy allows (default "read buckets")', '"VERB RESOURCE"'],
    region: ['The region for the printed workflow', 'REGION'],
    'client-auth': ['secret (default), or instance-principal for a trust with no app', 'KIND'],
    'create-policy': ['Create the printed policy, with --oci-profile'],
    'store-in-github': ['Store the variables and the secret with gh, and do not show the secret'],
    'dry-run': ['Show the plan and change nothing'],
    ...ADMIN_FLAGS,
    json: ['Print the result as JSON'],
  },
  notes: `${ADMIN_NOTES}
It asks GitHub for the ids with GH_TOKEN or GITHUB_TOKEN, if one is set. Without --create-policy it grants nothing.

Examples:
  oci-rpst setup --domain-url "$DOMAIN_URL" --repository acme/app --admin-token-file tokens.tok --dry-run
  oci-rpst setup --repository acme/app --oci-profile DEFAULT --create-policy --store-in-github \\
    --region iad --environment production --compartment builds --allow "manage objects"`,
  run,
};

async function run(inputs: Inputs): Promise<number> {
  const [dryRun, json] = [readFlag(inputs, 'dry-run'), readFlag(inputs, 'json')];
  const [createsPolicy, storesInGitHub] = [readFlag(inputs, 'create-policy'), readFlag(inputs, 'store-in-github')];
  const [repository, scope] = [readRepository(inputs), readScope(inputs)];
  const wish = readWish(inputs, scope.environment);
  requireOneAdminAccess(inputs);
  const profile = readOciProfile(inputs);
  if (createsPolicy && !profile)
    throw badInput('--create-policy', 'needs --oci-profile, since that API takes only signatures. Use it.');

  // Everything is read and checked before anything is written.
  const newTask = (): Task => startTask(readTimeout(inputs), log);
  const identity = (from: OciProfile): IdentityApi => new IdentityApi(from.signer(), newTask);
  const domainUrl =
    profile && !readLine(inputs, 'domain-url') ? await onlyDomain(identity(profile), log) : readDomainUrl(inputs);
  const region = readRegion(inputs, domainUrl);
  warnOfMisspeltRegion(region, log);
  const cli = await cliAccess(profile);
  const { repositoryId, ownerId } = await findIds(inputs, repository, wish.issuer, newTask());
  const grantee = { repository, repositoryId, ...scope };
  const store = storesInGitHub ? new GitHubStore(repository, repositoryId) : undefined;
  const api = await connectAdmin(inputs, domainUrl, newTask());
  const plan = await planSetup(api, { ...wish, ownerId });
  const policy =
    createsPolicy && profile
      ? await planPolicy(identity(profile), grantee, policyFor(grantee, plan.trust?.domainOcid))
      : undefined;
  warnOfSharing(plan);
  for (const other of policy?.others ?? []) log.warn(`The policy keeps this statement too: ${other}`);

  const done = dryRun ? undefined : await applyPlan(api, plan);
  const trust = done?.trust ?? plan.trust;
  const facts: SetupFacts = {
    dryRun,
    changes: describePlan(plan),
    domainUrl,
    domainOcid: trust?.domainOcid,
    tenancyOcid: trust?.tenancyOcid,
    clientAuth: wish.needsApp ? 'secret' : 'instance-principal',
    clientId: done?.clientId ?? asString(plan.app?.name),
    clientSecret: done?.clientSecret,
    resType: plan.fields.impersonatingResource,
    audience: validatedValue(plan.fields, 'aud') ?? DEFAULT_AUDIENCE,
    region: region ?? cli.region,
    stored: [],
    isPolicyInForce: false,
  };
  const errors = await finish(facts, grantee, store, policy);
  const report = setupReport(facts, grantee, cli);
  if (json) printJson(report);
  else print(formatSetup(report));
  for (const error of errors) printError(error);
  return errors.length > 0 ? 1 : 0;
}

/** A profile may lack a region, or the right to ask for the home region. The printed command then asks for itself. */
async function cliAccess(profile: OciProfile | undefined): Promise<CliAccess & { region: string | undefined }> {
  const access: Awaited<ReturnType<typeof cliAccess>> = {
    flags: profile?.cliFlags ?? [],
    homeRegion: undefined,
    region: undefined,
  };
  try {
    const signer = profile?.signer();
    access.region = signer?.region;
    access.homeRegion = signer && (await new IdentityApi(signer, () => startTask(OPTIONAL_SECONDS, log)).homeRegion());
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
  return access;
}

function warnOfSharing({ trust, changes, needsApp }: Plan): void {
  if (Object.keys(changes).some((field) => /^(claim|impersonatingResource)/.test(field))) {
    log.warn("The trust serves all of the owner's repositories: check that their workflows and policies still fit.");
  }
  if (trust && needsApp === (trust.oauthClients.length === 0)) {
    log.warn('Whether one trust can serve both a client secret and instances is not known. If not, use two domains.');
  }
}
