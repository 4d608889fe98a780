// This finds claims that GitHub does not issue, and values that its claims never have.
import { nearest } from '../../base/nearest.ts';
import { quote } from '../../base/text.ts';
import { GITHUB_CLAIMS, isGitHubClaim } from '../../iam/github.ts';
import { isGitLabClaim } from '../../iam/pins.ts';
import { hasPlaceholder } from '../../iam/statement-reader.ts';
import type { Problem } from '../finding.ts';

/** Returns the claim of GitHub's of which this one looks like a misspelling. */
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

/** Returns a problem if GitHub's claim can never have this value. */
export function impossibleValue(claim: string, value: string): Problem | undefined {
  if (hasPlaceholder(value)) {
    return undefined;
  }
  const broken = VALUE_FORMS.find(([claims, form]) => claims.test(claim) && !form.test(value));
  return broken && ['impossible-value', `GitHub's claim ${claim} is never ${quote(value)}.`, broken[2]];
}
