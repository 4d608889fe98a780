// What a claim's value says about whose job a token is. GitHub's and GitLab's claims are known.
import { quote } from '../../base/text.ts';
import { isGitHubClaim } from '../../iam/github.ts';
import type { Problem } from '../finding.ts';

export interface Pin {
  /** `callee` names a reusable workflow, and says nothing of the repository that calls it. */
  scope: 'repository' | 'owner' | 'callee';
  /** Someone else can register a name once it is given up; never an id. */
  byId: boolean;
}

const PINS = new Map<string, Pin>();
for (const [claims, scope, byId] of [
  ['repository_id project_id', 'repository', true],
  ['repository_owner_id enterprise_id namespace_id', 'owner', true],
  ['repository workflow_ref sub project_path', 'repository', false],
  ['job_workflow_ref', 'callee', false],
  ['repository_owner enterprise namespace_path', 'owner', false],
] as const) {
  for (const claim of claims.split(' ')) PINS.set(claim, { scope, byId });
}

/** Claims that any stranger's token can have the same value in. */
const SHARED = /^(iss|aud|ref|ref_\w+|environment\w*|pipeline_source|runner_environment)$/;

/** How far a required value narrows who can hold the token. In a pattern, only what is before the first * counts. */
export function pinOf(claim: string, value: string, isPattern: boolean, isGitHub: boolean): Pin | undefined {
  const fixed = isPattern ? (value.split('*')[0] ?? '') : value;
  const known = PINS.get(claim);
  if (known === undefined) {
    return isGitHub || fixed !== value || SHARED.test(claim) ? undefined : { scope: 'repository', byId: true };
  }
  const byId = known.byId || (claim === 'sub' && /^repo:[^/]+@\d+\/|^repository(_owner)?_id:\d+:/.test(fixed));
  if (fixed === value) return { scope: known.scope, byId };
  if (known.byId || known.scope === 'owner') return undefined;
  if (known.scope === 'callee') return /^[^/]+\//.test(fixed) ? known : undefined;
  if (/^[^/]+\/[^/:]+[/:]|^repository_id:\d+:/.test(fixed)) return { scope: 'repository', byId };
  return /^[^/]+\/|^repository_owner_id:\d+:/.test(fixed) ? { scope: 'owner', byId } : undefined;
}

export function unknownClaim(claim: string): Problem | undefined {
  if (isGitHubClaim(claim)) return undefined;
  const meant = [claim.toLowerCase(), `repository_${claim}`, claim.replace(/^repo(?=_|$)/, 'repository')];
  const guess = claim === 'branch' ? 'ref' : meant.find(isGitHubClaim);
  const fix = guess ? `Use the claim ${guess}.` : "Use a claim of GitHub's OIDC token, such as repository_id.";
  return ['unknown-claim', `GitHub issues no claim ${quote(claim)}.`, fix];
}

const VALUE_FORMS: [claims: RegExp, form: RegExp, fix: string][] = [
  [/^repository$/, /^[^/:\s]+\/[^/\s]+$/, "Write it with its owner, as in 'acme/app'."],
  [/^(repository|repository_owner|actor|enterprise|run)_id$/, /^\d+$/, 'Write the numeric id.'],
  [/^actor$/, /^[^/:]+$/, "actor is a user's login. To test the issuer, use the claim iss."],
  [/^repository_owner$/, /^[^/:\s]+$/, "Write the owner's name alone."],
  [/^ref$/, /^refs\//i, "Write the full ref, as in 'refs/heads/main'."],
];

/** A value that GitHub's claim can never have. */
export function impossibleValue(claim: string, value: string): Problem | undefined {
  const broken = VALUE_FORMS.find(([claims, form]) => claims.test(claim) && !form.test(value));
  return broken && ['impossible-value', `GitHub's claim ${claim} is never ${quote(value)}.`, broken[2]];
}

export const NAME_NOT_ID: Problem = [
  'name-not-id',
  'It relies on a name, which someone else can register after a rename or a deletion.',
  'Use the numeric repository_id or repository_owner_id (on GitLab, project_id or namespace_id).',
];

export function pinsCaller(pin: Pin | undefined): boolean {
  return pin !== undefined && pin.scope !== 'callee';
}

export const ANY_CALLER: Problem = [
  'any-caller',
  'job_workflow_ref names the workflow that is called. If that is public and reusable, any repository can call it.',
  'Require repository_id or repository_owner_id too: those name the caller.',
];
