// This works out whose tokens a trust accepts.
import { asText } from '../../base/json.ts';
import { type Issuer, type Pin, pinOf, pinsCaller } from '../../iam/pins.ts';
import { hasPlaceholder } from '../../iam/statement-reader.ts';
import { issuesUpsts, type Trust } from '../../iam/trust.ts';
import { type Problem, problemOf } from '../finding.ts';
import { RULES } from '../rule-list.ts';
import type { PlacedTrust } from '../sources/inventory.ts';

const JOINED_TESTS = /\s(and|or)\s+\S+\s+(eq|co)\s/i;

/** Reads a UPST trust's rule as a claim and a pattern. How OCI reads several tests in one rule is not known. */
export function parseRule(rule: string): { claim: string; pattern: string } | undefined {
  if (JOINED_TESTS.test(rule)) {
    return undefined;
  }
  const [, claim, operator, value] = /^\s*"?([^\s"]+)"?\s+(eq|co)\s+(\S.*)$/i.exec(rule.trimEnd()) ?? [];
  const text = value?.replace(/^(["'])(.*)\1$/, '$2');
  return claim && text ? { claim, pattern: operator?.toLowerCase() === 'co' ? `*${text}*` : text } : undefined;
}

/** Returns the trust's limits on the caller. Each is a list of alternatives, and counts only if all name someone. */
export function trustPins(trust: Trust, { isGitHub }: Issuer): Pin[][] {
  const exact = (claim: string, value: string): Pin | undefined =>
    hasPlaceholder(claim)
      ? undefined
      : pinOf({ claim: claim.replace(/^ext_/, ''), value, isPattern: value.includes('*') }, { isGitHub });
  const rules = issuesUpsts(trust) ? trust.impersonationServiceUsers.map(parseRule) : [];
  const lists = [
    ...trust.claimValidations.map(({ name, value }) => [exact(name, value)]),
    trust.clientClaimName ? trust.clientClaimValues.map((value) => exact(trust.clientClaimName, value)) : [],
    rules.map((rule) =>
      rule && !hasPlaceholder(rule.claim)
        ? pinOf({ claim: rule.claim, value: rule.pattern, isPattern: true }, { isGitHub })
        : undefined,
    ),
  ];
  return lists.filter((pins): pins is Pin[] => pins.length > 0 && !pins.includes(undefined));
}

/** Tells whether a placeholder stands for a list, or for what one of its items is about. */
export function hidesList({ raw }: PlacedTrust, field: keyof Trust): boolean {
  const items: unknown[] = [raw?.(field) ?? []].flat();
  return items.some((item) =>
    hasPlaceholder(asText(typeof item === 'object' ? (Object(item).name ?? Object(item).rule ?? '') : item)),
  );
}

export function checkPins(placed: PlacedTrust, { isGitHub }: Issuer): Problem[] {
  const { trust } = placed;
  const hasAudience = trust.clientClaimName === 'aud' || trust.claimValidations.some(({ name }) => name === 'aud');
  const problems = hasAudience || hidesValidations(placed) ? [] : [problemOf('no-audience')];
  const wasCutShort = lacksRules(placed) && trust.allowImpersonation;
  if (wasCutShort) {
    problems.push(problemOf('rules-not-exported'));
  }
  const pinning = trustPins(trust, { isGitHub });
  if (pinning.length === 0) {
    return wasCutShort ? problems : [...problems, unpinnedProblem(placed, { isGitHub })];
  }
  if (!pinning.some((pins) => pins.every(({ byId }) => byId))) {
    problems.push(problemOf('name-not-id'));
    if (!pinning.some((pins) => pins.every(pinsCaller))) {
      problems.push(problemOf('any-caller'));
    }
  }
  return problems;
}

function hidesValidations(placed: PlacedTrust): boolean {
  return hidesList(placed, 'claimValidations') || hasPlaceholder(placed.trust.clientClaimName);
}

function lacksRules(placed: PlacedTrust): boolean {
  const hasNone = placed.trust.impersonationServiceUsers.length === 0;
  return issuesUpsts(placed.trust) && hasNone && !hidesList(placed, 'impersonationServiceUsers');
}

function unpinnedProblem(placed: PlacedTrust, { isGitHub }: Issuer): Problem {
  const { issuer, clientClaimName, impersonationServiceUsers: rules } = placed.trust;
  const isSharedIssuer = isGitHub || /^https:\/\/gitlab\.com\/?$/.test(issuer);
  const hidesRules = hidesList(placed, 'impersonationServiceUsers') || rules.some((rule) => JOINED_TESTS.test(rule));
  const hidesValues = clientClaimName !== 'aud' && hidesList(placed, 'clientClaimValues');
  if (!isSharedIssuer || lacksRules(placed) || hidesValidations(placed) || hidesRules || hidesValues) {
    return UNSEEN;
  }
  const fix = `Add ${isGitHub ? 'repository_owner_id' : 'namespace_id'} to the trust's claimValidations.`;
  return ['no-owner-pin', RULES['no-owner-pin'][1], fix];
}

const UNSEEN: Problem = [
  'not-checked',
  'Check could not tell whose tokens this trust accepts, since it found no validation of an owner or a repository.',
  'Review who can get a token from this issuer.',
];
