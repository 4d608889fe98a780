import { badInput, type Inputs, readFlag, readLine, readText } from '../base/inputs.ts';
import { asString } from '../base/json.ts';
import { docsUrl } from '../base/project.ts';
import { quote } from '../base/text.ts';
import { unknownClaim } from '../check/rules/claims.ts';
import { readDomainUrl } from '../federation/domain-url.ts';
import { readRegion, warnOfMisspeltRegion } from '../federation/region.ts';
import { DEFAULT_AUDIENCE, readTimeout } from '../federation/settings.ts';
import { GITHUB_ISSUER, isGitHubIssuer } from '../iam/github.ts';
import { MAX_PROPAGATIONS } from '../iam/trust.ts';
import { startTask } from '../net/http.ts';
import { planSetup, validatedValue } from '../setup/plan.ts';
import { applyPlan, describePlan } from '../setup/provision.ts';
import { formatSetup, type Grantee, setupReport } from '../setup/report.ts';
import { ADMIN_FLAGS, ADMIN_NOTES, connectAdmin } from './admin-access.ts';
import type { Command } from './command.ts';
import { findIds, readRepository } from './repository.ts';
import { log, print, printJson } from './terminal.ts';

/** One place is left free, so that a later --environment needs no other claim dropped. */
const DEFAULTS = { resType: 'ref_github', audience: DEFAULT_AUDIENCE, claims: ['ext_repository_id', 'ext_ref'] };

export const setup: Command = {
  name: 'setup',
  summary: 'Make or reconcile the app and the trust. Print the workflow step and the policy.',
  usage: '--domain-url URL --repository OWNER/NAME [flags]',
  flags: {
    'domain-url': ['The identity domain', 'URL'],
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
    region: ['The region for the printed step', 'REGION'],
    'dry-run': ['Show the plan and change nothing'],
    ...ADMIN_FLAGS,
    json: ['Print the result as JSON'],
  },
  notes: `${ADMIN_NOTES}
It asks GitHub for the ids with GH_TOKEN or GITHUB_TOKEN, if one is set. It grants no permission itself.

Examples:
  oci-rpst setup --domain-url "$DOMAIN_URL" --repository acme/app --admin-token-file tokens.tok --dry-run
  oci-rpst setup --domain-url "$DOMAIN_URL" --repository acme/app --oci-profile DEFAULT \\
    --region iad --environment production --compartment builds --allow "manage objects"`,
  run,
};

async function run(inputs: Inputs): Promise<number> {
  const domainUrl = readDomainUrl(inputs);
  const repository = readRepository(inputs);
  const region = readRegion(inputs, domainUrl);
  warnOfMisspeltRegion(region, log);
  const [dryRun, json] = [readFlag(inputs, 'dry-run'), readFlag(inputs, 'json')];
  const issuer = readIssuer(inputs);
  const scope = readScope(inputs);
  const neededClaims = ['ext_repository_id', ...(scope.environment ? ['ext_environment'] : [])];
  const asked = {
    resType: readMatching(inputs, 'res-type', /^[^{}]+$/, 'Leave out braces, which a workflow would evaluate.'),
    audience: readMatching(inputs, 'audience', /^[^{}*]+$/, 'Write one exact value, without braces.'),
    claims: readClaims(inputs, neededClaims),
  };

  const task = startTask(readTimeout(inputs), log);
  const api = await connectAdmin(inputs, domainUrl, task);
  const { repositoryId, ownerId } = await findIds(inputs, repository, issuer, task);
  const plan = await planSetup(api, { issuer, ownerId, neededClaims, defaults: DEFAULTS, ...asked });
  if (Object.keys(plan.changes).some((field) => /^(claim|impersonatingResource)/.test(field))) {
    log.warn("The trust serves all of the owner's repositories: check that their workflows and policies still fit.");
  }
  const done = dryRun ? undefined : await applyPlan(api, plan);
  const trust = done?.trust ?? plan.trust;
  const report = setupReport({
    dryRun,
    changes: describePlan(plan),
    domainUrl,
    domainOcid: trust?.domainOcid,
    tenancyOcid: trust?.tenancyOcid,
    clientId: done?.clientId ?? asString(plan.app?.name),
    clientSecret: done?.clientSecret,
    resType: plan.fields.impersonatingResource,
    audience: validatedValue(plan.fields, 'aud') ?? DEFAULT_AUDIENCE,
    region,
    grantee: { repository, repositoryId, ...scope },
  });
  if (json) printJson(report);
  else print(formatSetup(report));
  return 0;
}

function readMatching(inputs: Inputs, name: string, form: RegExp, remedy: string): string | undefined {
  const value = readLine(inputs, name);
  if (value !== undefined && !form.test(value)) throw badInput(name, `is ${quote(value)}. ${remedy}`);
  return value;
}

/** The policy language has no escapes, so what goes into a statement must be harmless as it is. */
function readScope(inputs: Inputs): Pick<Grantee, 'environment' | 'compartment' | 'allow'> {
  const allowForm = /^(inspect|read|use|manage) [a-z][\w-]*$/i;
  return {
    environment: readMatching(inputs, 'environment', /^[^'{}]+$/, 'A policy cannot hold quotes or braces: rename it.'),
    compartment: readMatching(inputs, 'compartment', /^\w[\w.:-]*$/, 'Give a name, a path such as a:b, or an OCID.'),
    allow: readMatching(inputs, 'allow', allowForm, 'Write a verb and a resource: "manage objects".') ?? 'read buckets',
  };
}

function readIssuer(inputs: Inputs): string {
  const text = readLine(inputs, 'issuer') ?? GITHUB_ISSUER;
  const issuer = URL.canParse(text) ? new URL(text).href.replace(/\/$/, '') : text;
  if (isGitHubIssuer(issuer)) return issuer;
  throw badInput('issuer', `is ${quote(text)}, which is not GitHub's. For other issuers, see ${docsUrl('setup.md')}.`);
}

function readClaims(inputs: Inputs, needed: string[]): string[] | undefined {
  const listed = readText(inputs, 'claims')
    ?.toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (listed === undefined) return undefined;
  const bare = [...new Set(listed.map((name) => name.replace(/^ext_/, '')))];
  const [unknown] = bare.flatMap((claim) => unknownClaim(claim)?.slice(1).join(' ') ?? []);
  if (unknown) throw badInput('claims', `cannot be used: ${unknown}`);
  const claims = bare.map((claim) => `ext_${claim}`);
  if (claims.length > MAX_PROPAGATIONS) throw badInput('claims', `lists ${claims.length}. OCI takes three at most.`);
  const missing = needed.find((claim) => !claims.includes(claim));
  if (missing) throw badInput('claims', `lacks ${missing.slice(4)}, which the policy tests. Add it.`);
  return claims;
}
