// This reads from a claim's value whose job a token is. GitHub's and GitLab's claims are known.
import { isGitHubClaim } from './github.ts';
import { PLACEHOLDER } from './statement-reader.ts';

export interface Pin {
  /** `callee` names a reusable workflow, and says nothing of the repository that calls it. */
  scope: 'repository' | 'owner' | 'callee';
  /** Someone else can register a name once it is given up; never an id. */
  byId: boolean;
  who: string;
}

export interface Issuer {
  isGitHub: boolean;
}

type PinKind = Omit<Pin, 'who'>;

function pinsOfKind(kind: PinKind, claims: string[]): [string, PinKind][] {
  return claims.map((claim) => [claim, kind]);
}

const PINS = new Map([
  ...pinsOfKind({ scope: 'repository', byId: true }, ['repository_id', 'project_id']),
  ...pinsOfKind({ scope: 'owner', byId: true }, ['repository_owner_id', 'enterprise_id', 'namespace_id']),
  ...pinsOfKind({ scope: 'repository', byId: false }, ['repository', 'workflow_ref', 'repo', 'project_path']),
  ...pinsOfKind({ scope: 'callee', byId: false }, ['job_workflow_ref']),
  ...pinsOfKind({ scope: 'owner', byId: false }, ['repository_owner', 'enterprise', 'namespace_path']),
]);

/** These are GitLab's claims that GitHub does not have. */
const GITLAB_CLAIMS =
  `project_id project_path namespace_id namespace_path project_visibility user_id user_login user_email
   user_access_level user_identities pipeline_id pipeline_source job_id ref_path groups_direct environment_protected
   environment_action deployment_tier runner_id ci_config_ref_uri ci_config_sha`.split(/\s+/);

const PATH_WITH_PROJECT = /^[^/]+\/[^/:]+[/:]/;
const KUBERNETES_NAMESPACE = /^system:serviceaccount:[^:]+:/;

export function isGitLabClaim(claim: string): boolean {
  return GITLAB_CLAIMS.includes(claim);
}

/** Tells whether some value of this claim of GitHub's would say whose job it is. */
export function canNameCaller(claim: string): boolean {
  return claim === 'sub' || PINS.has(claim);
}

/** This is what a test requires of one claim. */
export interface RequiredValue {
  claim: string;
  value: string;
  isPattern: boolean;
}

/** Returns how far a required value narrows who can hold the token. Of a pattern, only what precedes any * counts. */
export function pinOf({ claim, value, isPattern }: RequiredValue, { isGitHub }: Issuer): Pin | undefined {
  // An unknown part of a pattern may be a star.
  const text = isPattern ? value.split(PLACEHOLDER).join('*') : value;
  const fixed = isPattern ? (text.split('*')[0] ?? '') : text;
  const match = fixed === text ? 'exact' : 'prefix';
  if (claim === 'sub') {
    return pinOfSubject(fixed, match);
  }
  const kind = PINS.get(claim);
  if (kind === undefined) {
    const isOwnClaim = !isGitHub && !isGitHubClaim(claim) && !isGitLabClaim(claim);
    return isOwnClaim && match === 'exact' ? { scope: 'repository', byId: true, who: `${claim}=${value}` } : undefined;
  }
  const byId = kind.byId || (claim === 'repo' && /^[^/]+@\d+\//.test(fixed));
  if (match === 'prefix') {
    return pinOfPrefix(kind, fixed, text, { byId });
  }
  const repository = claim === 'workflow_ref' ? /^[^/]+\/[^/]+(?=\/)/.exec(fixed)?.[0] : undefined;
  return { scope: kind.scope, byId, who: repository ?? fixed };
}

/** The start of an id or of an owner's name fits strangers too. The start of a path names whom it spells out whole. */
function pinOfPrefix(kind: PinKind, prefix: string, pattern: string, { byId }: Pick<Pin, 'byId'>): Pin | undefined {
  const [, owner, name] = /^([^/]+)\/(?:([^/]+)\/)?/.exec(prefix) ?? [];
  if (kind.byId || kind.scope === 'owner' || owner === undefined) {
    return undefined;
  }
  if (kind.scope === 'callee') {
    return { ...kind, who: pattern };
  }
  return name ? { scope: 'repository', byId, who: `${owner}/${name}` } : { scope: 'owner', byId, who: owner };
}

/** A subject is pairs of a claim and a value, in an order that a template chooses. */
function pinOfSubject(fixed: string, match: 'exact' | 'prefix'): Pin | undefined {
  const parts = fixed.split(':');
  const first = parts[0]?.toLowerCase() ?? '';
  if (parts.length === 1 || !(PINS.has(first) || isGitHubClaim(first))) {
    // This is another issuer's form, of which we know only whether it is one value.
    const isNarrow = match === 'exact' || PATH_WITH_PROJECT.test(fixed) || KUBERNETES_NAMESPACE.test(fixed);
    return isNarrow ? { scope: 'repository', byId: false, who: fixed } : undefined;
  }
  const pins = parts.flatMap((part, index) => {
    const claim = part.toLowerCase();
    const value = parts[index + 1];
    if (value === undefined || !PINS.has(claim)) {
      return [];
    }
    const isCut = match === 'prefix' && index + 2 === parts.length;
    return pinOf({ claim, value: isCut ? `${value}*` : value, isPattern: isCut }, { isGitHub: true }) ?? [];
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
