import { badInput, type Inputs, readChoice, readLine, readText } from '../base/inputs.ts';
import { docsUrl } from '../base/project.ts';
import { quote } from '../base/text.ts';
import { unknownClaim } from '../check/rules/claims.ts';
import { CLIENT_AUTHS, DEFAULT_AUDIENCE } from '../federation/settings.ts';
import { GITHUB_ISSUER, isGitHubIssuer } from '../iam/github.ts';
import { MAX_PROPAGATIONS } from '../iam/trust.ts';
import type { Wish } from '../setup/plan.ts';
import type { Grantee } from '../setup/policy.ts';

/** One place is left free, so that a later --environment needs no other claim dropped. */
export const DEFAULTS = { resType: 'ref_github', audience: DEFAULT_AUDIENCE, claims: ['ext_repository_id', 'ext_ref'] };

export function readWish(inputs: Inputs, environment: string | undefined): Omit<Wish, 'ownerId'> {
  const neededClaims = ['ext_repository_id', ...(environment ? ['ext_environment'] : [])];
  return {
    issuer: readIssuer(inputs),
    needsApp: readChoice(inputs, 'client-auth', CLIENT_AUTHS) === 'secret',
    resType: readMatching(inputs, 'res-type', /^[^{}]+$/, 'Leave out braces, which a workflow would evaluate.'),
    audience: readMatching(inputs, 'audience', /^[^{}*]+$/, 'Write one exact value, without braces.'),
    claims: readClaims(inputs, neededClaims),
    neededClaims,
    defaults: DEFAULTS,
  };
}

function readMatching(inputs: Inputs, name: string, form: RegExp, remedy: string): string | undefined {
  const value = readLine(inputs, name);
  if (value !== undefined && !form.test(value)) throw badInput(name, `is ${quote(value)}. ${remedy}`);
  return value;
}

/** The policy language has no escapes, so what goes into a statement must be harmless as it is. */
export function readScope(inputs: Inputs): Pick<Grantee, 'environment' | 'compartment' | 'allow'> {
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
    ?.split(/[\s,]+/)
    .filter(Boolean);
  if (listed === undefined) return undefined;
  const bare = [...new Set(listed.map(claimNamed))];
  const [unknown] = bare.flatMap((claim) => unknownClaim(claim)?.slice(1).join(' ') ?? []);
  if (unknown) throw badInput('claims', `cannot be used: ${unknown}`);
  const claims = bare.map((claim) => `ext_${claim}`);
  if (claims.length > MAX_PROPAGATIONS) throw badInput('claims', `lists ${claims.length}. OCI takes three at most.`);
  const missing = needed.find((claim) => !claims.includes(claim));
  if (missing) throw badInput('claims', `lacks ${missing.slice(4)}, which the policy tests. Add it.`);
  return claims;
}

/** In any case, but for the name of a repository's property, which keeps its own. */
function claimNamed(text: string): string {
  const [, known = '', property = ''] = /^(?:ext_)?(repo_property_|.*)(.*)/i.exec(text) ?? [];
  return `${known.toLowerCase()}${property}`;
}
