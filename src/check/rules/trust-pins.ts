// Whose tokens a trust accepts.
import { asText } from '../../base/json.ts';
import { type Pin, pinOf, pinsCaller } from '../../iam/pins.ts';
import { hasPlaceholder } from '../../iam/statement-reader.ts';
import { issuesUpsts, type Trust } from '../../iam/trust.ts';
import type { Problem } from '../finding.ts';
import type { PlacedTrust } from '../sources/inventory.ts';
import { ANY_CALLER, NAME_NOT_ID } from './claims.ts';

const JOINED_TESTS = /\s(and|or)\s+\S+\s+(eq|co)\s/i;

/** A UPST trust's rule, as a claim and a pattern. How OCI reads several tests in one rule is not known. */
export function parseRule(rule: string): { claim: string; pattern: string } | undefined {
  if (JOINED_TESTS.test(rule)) {
    return undefined;
  }
  const [, claim, operator, value] = /^\s*"?([^\s"]+)"?\s+(eq|co)\s+(\S.*)$/i.exec(rule.trimEnd()) ?? [];
  const text = value?.replace(/^(["'])(.*)\1$/, '$2');
  return claim && text ? { claim, pattern: operator?.toLowerCase() === 'co' ? `*${text}*` : text } : undefined;
}

/** The trust's limits on the caller. Each is a list of alternatives, and counts only if all its members name someone. */
export function trustPins(trust: Trust, isGitHub: boolean): Pin[][] {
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

/** Whether a placeholder stands for a list, or for what one of its items is about. */
export function hidesList({ raw }: PlacedTrust, field: keyof Trust): boolean {
  const items: unknown[] = [raw?.(field) ?? []].flat();
  return items.some((item) =>
    hasPlaceholder(asText(typeof item === 'object' ? (Object(item).name ?? Object(item).rule ?? '') : item)),
  );
}

export function checkPins(placed: PlacedTrust, isGitHub: boolean): Problem[] {
  const { trust } = placed;
  const hidesValidations = hidesList(placed, 'claimValidations') || hasPlaceholder(trust.clientClaimName);
  const hasAudience = trust.clientClaimName === 'aud' || trust.claimValidations.some(({ name }) => name === 'aud');
  const problems = hasAudience || hidesValidations ? [] : [NO_AUDIENCE];
  const hidesRules =
    hidesList(placed, 'impersonationServiceUsers') ||
    trust.impersonationServiceUsers.some((rule) => JOINED_TESTS.test(rule));
  const lacksRules = issuesUpsts(trust) && trust.impersonationServiceUsers.length === 0 && !hidesRules;
  if (lacksRules && trust.allowImpersonation) {
    problems.push(RULES_NOT_EXPORTED);
  }

  const pinning = trustPins(trust, isGitHub);
  if (pinning.some((pins) => pins.every(({ byId }) => byId))) {
    return problems;
  }
  if (pinning.length > 0) {
    return [...problems, NAME_NOT_ID, ...(pinning.some((pins) => pins.every(pinsCaller)) ? [] : [ANY_CALLER])];
  }
  if (problems.includes(RULES_NOT_EXPORTED)) {
    return problems;
  }

  const isSharedIssuer = isGitHub || /^https:\/\/gitlab\.com\/?$/.test(trust.issuer);
  const hidesValues = trust.clientClaimName !== 'aud' && hidesList(placed, 'clientClaimValues');
  if (!isSharedIssuer || lacksRules || hidesValidations || hidesRules || hidesValues) {
    return [...problems, UNSEEN];
  }
  const message =
    "This trust validates no owner or repository, so only the client's credential keeps strangers' repositories out.";
  return [
    ...problems,
    [
      'no-owner-pin',
      message,
      `Add ${isGitHub ? 'repository_owner_id' : 'namespace_id'} to the trust's claimValidations.`,
    ],
  ];
}

const NO_AUDIENCE: Problem = [
  'no-audience',
  'This trust does not validate aud, so a token made for another service is accepted too.',
  "Add aud to the trust's claimValidations. The action's default audience is https://cloud.oracle.com.",
];
const RULES_NOT_EXPORTED: Problem = [
  'rules-not-exported',
  'The rules of this UPST trust are missing, so whom it admits was not checked. OCI returns them only on request.',
  'Export it again with --attribute-sets all, or check it live with --domain-url.',
];
const UNSEEN: Problem = [
  'not-checked',
  'Check could not tell whose tokens this trust accepts, since it found no validation of an owner or a repository.',
  'Review who can get a token from this issuer.',
];
