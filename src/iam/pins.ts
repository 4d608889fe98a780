// What a claim's value says about whose job a token is. GitHub's and GitLab's claims are known.
import { isGitHubClaim } from './github.ts';
import { PLACEHOLDER } from './statement-reader.ts';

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

export function pinsCaller(pin: Pin | undefined): boolean {
  return pin !== undefined && pin.scope !== 'callee';
}
