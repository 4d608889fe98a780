// What a claim's value says about whose job a token is. GitHub's and GitLab's claims are known.
import { nearest } from '../../base/nearest.ts';
import { quote } from '../../base/text.ts';
import { GITHUB_CLAIMS, isGitHubClaim } from '../../iam/github.ts';
import { hasPlaceholder, PLACEHOLDER } from '../../iam/statement-reader.ts';
import type { Problem } from '../finding.ts';

export interface Pin {
  /** `callee` names a reusable workflow, and says nothing of the repository that calls it. */
  scope: 'repository' | 'owner' | 'callee';
  /** Someone else can register a name once it is given up; never an id. */
  byId: boolean;
  /** The name or id. */
  who: string;
}

const PINS = new Map<string, Omit<Pin, 'who'>>();
for (const [claims, scope, byId] of [
  ['repository_id project_id', 'repository', true],
  ['repository_owner_id enterprise_id namespace_id', 'owner', true],
  ['repository workflow_ref repo project_path', 'repository', false],
  ['job_workflow_ref', 'callee', false],
  ['repository_owner enterprise namespace_path', 'owner', false],
] as const) {
  for (const claim of claims.split(' ')) {
    PINS.set(claim, { scope, byId });
  }
}

/** GitLab's claims that GitHub does not have. */
const GITLAB_CLAIMS =
  /^((project|namespace)_(id|path)|project_visibility|user_(id|login|email|access_level|identities)|pipeline_(id|source)|job_id|ref_path|groups_direct|environment_(protected|action)|deployment_tier|runner_id|ci_config_(ref_uri|sha))$/;

export function isGitLabClaim(claim: string): boolean {
  return GITLAB_CLAIMS.test(claim);
}

/** How far a required value narrows who can hold the token. In a pattern, only what is before the first * counts. */
export function pinOf(claim: string, value: string, isPattern: boolean, isGitHub: boolean): Pin | undefined {
  // An unknown part of a pattern may be a star.
  const text = isPattern ? value.split(PLACEHOLDER).join('*') : value;
  const fixed = isPattern ? (text.split('*')[0] ?? '') : text;
  const isExact = fixed === text;
  if (claim === 'sub') {
    return pinOfSubject(fixed, isExact);
  }
  const known = PINS.get(claim);
  if (known === undefined) {
    const isOwnClaim = !isGitHub && !isGitHubClaim(claim) && !isGitLabClaim(claim);
    return isOwnClaim && isExact ? { scope: 'repository', byId: true, who: `${claim}=${value}` } : undefined;
  }
  const byId = known.byId || (claim === 'repo' && /^[^/]+@\d+\//.test(fixed));
  const [, owner, name] = /^([^/]+)\/(?:([^/]+)\/)?/.exec(fixed) ?? [];
  if (isExact) {
    return { scope: known.scope, byId, who: claim === 'workflow_ref' && name ? `${owner}/${name}` : fixed };
  }
  if (known.byId || known.scope === 'owner' || owner === undefined) {
    return undefined;
  }
  if (known.scope === 'callee') {
    return { ...known, who: text };
  }
  return name ? { scope: 'repository', byId, who: `${owner}/${name}` } : { scope: 'owner', byId, who: owner };
}

/** A subject is pairs of a claim and a value, in an order that a template chooses. */
function pinOfSubject(fixed: string, isExact: boolean): Pin | undefined {
  const parts = fixed.split(':');
  const first = parts[0]?.toLowerCase() ?? '';
  if (parts.length === 1 || !(PINS.has(first) || isGitHubClaim(first))) {
    // Another issuer's form, of which we know only whether it is one value.
    const isNarrow = isExact || /^[^/]+\/[^/:]+[/:]|^system:serviceaccount:[^:]+:/.test(fixed);
    return isNarrow ? { scope: 'repository', byId: false, who: fixed } : undefined;
  }
  const pins = parts.flatMap((claim, n) => {
    const [value, isCut] = [parts[n + 1], !isExact && n + 2 === parts.length];
    if (value === undefined || !PINS.has(claim.toLowerCase())) {
      return [];
    }
    return pinOf(claim.toLowerCase(), isCut ? `${value}*` : value, isCut, true) ?? [];
  });
  const best = narrowest(pins);
  return best && { ...best, byId: pins.some(({ byId }) => byId) };
}

export function narrowest(pins: Pin[]): Pin | undefined {
  return ['repository', 'owner', 'callee'].flatMap((scope) => pins.find((pin) => pin.scope === scope) ?? [])[0];
}

/** The claim of GitHub's for which this one looks like a slip. */
export function similarClaim(claim: string): string | undefined {
  const lower = claim.toLowerCase();
  const meant = [lower, `repository_${lower}`, lower.replace(/^repo(?=_|$)/, 'repository'), lower.replaceAll('-', '_')];
  const aliases: Record<string, string> = {
    branch: 'ref',
    env: 'environment',
    org: 'repository_owner',
    event: 'event_name',
  };
  if (Object.hasOwn(aliases, lower)) {
    return aliases[lower];
  }
  return (
    meant.find(isGitHubClaim) ?? (isGitLabClaim(lower) || lower.length < 5 ? undefined : nearest(lower, GITHUB_CLAIMS))
  );
}

export function unknownClaim(claim: string): Problem | undefined {
  if (isGitHubClaim(claim) || hasPlaceholder(claim)) {
    return undefined;
  }
  const guess = similarClaim(claim);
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
  if (hasPlaceholder(value)) {
    return undefined;
  }
  const broken = VALUE_FORMS.find(([claims, form]) => claims.test(claim) && !form.test(value));
  return broken && ['impossible-value', `GitHub's claim ${claim} is never ${quote(value)}.`, broken[2]];
}

export const NAME_NOT_ID: Problem = [
  'name-not-id',
  'Access rests on a name, which someone else can register after a rename or a deletion.',
  'Use the numeric repository_id or repository_owner_id (on GitLab, project_id or namespace_id).',
];

export function pinsCaller(pin: Pin | undefined): boolean {
  return pin !== undefined && pin.scope !== 'callee';
}

export const ANY_CALLER: Problem = [
  'any-caller',
  'job_workflow_ref names the workflow that is called. If that is public and reusable, any repository can call it.',
  'Also require repository_id or repository_owner_id, which name the calling repository.',
];
