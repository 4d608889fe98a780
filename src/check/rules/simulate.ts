// What would happen to a job with given claims.
import { asText, type JsonObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { evaluate, type Lookup, PRINCIPAL_TYPE, UNKNOWN, type Verdict } from '../../iam/evaluate.ts';
import { type Comparison, formatComparison, type Grant } from '../../iam/policy.ts';
import { claimMismatches, propagate, type Trust } from '../../iam/trust.ts';

export interface Outcome {
  result: Verdict['result'];
  /** The conditions that fail, or that the result depends on. */
  reasons: string[];
}

/** Why the trust would refuse the claims; empty if it would accept them. Signature and expiry are not judged. */
export function trustRefusals(trust: Trust, claims: JsonObject): string[] {
  const mismatches = claimMismatches(trust, claims).map(
    ({ name, allowed }) =>
      `${name} ${name in claims ? `is ${quote(claims[name])}` : 'is missing'}, ` +
      `and must be ${allowed.map((value) => quote(value)).join(' or ')}`,
  );
  return trust.active ? mismatches : ['the trust is not active', ...mismatches];
}

/** The policy variables of a job with these claims. Without a trust, every claim counts as propagated. */
export function variablesFor(claims: JsonObject, trust: Trust | undefined): Lookup {
  const names = trust?.claimPropagations ?? Object.keys(claims).map((name) => `ext_${name}`);
  const principal = new Map<string, ReturnType<Lookup>>([
    ['type', PRINCIPAL_TYPE],
    ['id', UNKNOWN],
    ['domain.id', trust?.domainOcid || UNKNOWN],
    ['name', claims.sub === undefined ? UNKNOWN : asText(claims.sub)],
    ...Object.entries(propagate(names, claims)).map(([name, value]) => [name.toLowerCase(), value] as const),
  ]);
  return (variable) =>
    variable.startsWith('request.principal.') ? principal.get(variable.slice('request.principal.'.length)) : UNKNOWN;
}

export function simulateGrant({ where }: Grant, lookup: Lookup): Outcome {
  const { result, reasons } = evaluate(where, lookup);
  const explain = (comparison: Comparison): string => {
    const actual = lookup(comparison.variable);
    if (actual === UNKNOWN) return formatComparison(comparison);
    const seen = actual === undefined ? 'the job has no such variable' : `it is ${quote(actual)}`;
    return `${formatComparison(comparison)} (${seen})`;
  };
  return { result, reasons: reasons.map(explain) };
}
