// This works out what would happen to a job with given claims.

import { asText, type JsonObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { formatLeaf, type Leaf } from '../../iam/condition.ts';
import { evaluate, matches, PRINCIPAL_TYPE, UNKNOWN, type VariableLookup, type Verdict } from '../../iam/evaluate.ts';
import { describeAccess, type PolicyStatement } from '../../iam/policy.ts';
import { hasPlaceholder } from '../../iam/statement-reader.ts';
import { claimMismatches, issuesUpsts, propagate, type Trust } from '../../iam/trust.ts';
import { type Finding, finding, type Place, problemOf } from '../finding.ts';
import type { JobClaims } from '../sources/claims-file.ts';
import type { PlacedTrust } from '../sources/inventory.ts';
import type { CheckedStatement } from './statement.ts';
import { hidesList, parseRule } from './trust-pins.ts';

interface Outcome {
  effect: PolicyStatement['effect'];
  /** An example is "read buckets in tenancy". */
  access: string;
  result: Verdict['result'];
  /** These are the conditions that fail, or that the result depends on. */
  reasons: string[];
}

export interface Simulation {
  /** With a session token's claims, the trust has already had its say. */
  stage: JobClaims['stage'];
  trust: { name: string; accepts: boolean; reasons: string[] } | undefined;
  statements: (Place & Outcome)[];
}

export function simulate(
  job: JobClaims,
  trusts: PlacedTrust[],
  checked: CheckedStatement[],
): { simulation: Simulation; findings: Finding[] } {
  const findings: Finding[] = [];
  const { stage, claims } = job;
  const ofIssuer = trusts.filter(({ trust }) => trust.issuer === claims.iss);
  const chosen =
    stage === 'session'
      ? undefined
      : (ofIssuer.find((one) => trustRefusals(one, claims).length === 0) ?? ofIssuer[0] ?? trusts[0]);
  const reasons = chosen ? trustRefusals(chosen, claims) : [];
  if (chosen && reasons.length > 0) {
    const message = `The trust would refuse these claims: ${reasons.join('; ')}.`;
    const fix = 'Change the trust so that it admits this job, or run the job where the trust expects it.';
    findings.push(finding(chosen.placeOf('claimValidations'), ['claims-refused', message, fix]));
  }
  const lookup = variablesOf(job.stage === 'session' ? job : sessionFor(claims, chosen));
  const statements = checked.flatMap(({ grant, place: { file, line, policy } }) =>
    grant && grant.effect !== 'admit' ? [{ file, line, policy, ...simulateStatement(grant, lookup) }] : [],
  );
  // A statement that was not read may grant access, and a UPST gets it through groups.
  const isKnown =
    checked.every(({ kind, grant }) => grant || kind === 'other') && !(chosen && issuesUpsts(chosen.trust));
  if (checked[0] && isKnown && statements.every(({ result, effect }) => result === 'fails' || effect === 'deny')) {
    findings.push(finding({ file: checked[0].place.file, line: undefined }, problemOf('claims-denied')));
  }
  const trust = chosen && { name: chosen.trust.name, accepts: reasons.length === 0, reasons };
  return { simulation: { stage, trust, statements }, findings };
}

/** Returns each reason why the trust would refuse the claims. The signature and the expiry are not judged. */
function trustRefusals(placed: PlacedTrust, claims: JsonObject): string[] {
  const { trust } = placed;
  const mismatches = claimMismatches(trust, claims)
    .filter(({ name, allowed }) =>
      allowed.length > 0 ? !hasPlaceholder([name, ...allowed].join()) : !hidesList(placed, 'clientClaimValues'),
    )
    .map(
      ({ name, allowed }) =>
        `${name} ${name in claims ? `is ${quote(claims[name])}` : 'is missing'}, ` +
        `and must be ${allowed.map((value) => quote(value)).join(' or ')}`,
    );
  const rules = issuesUpsts(trust) ? trust.impersonationServiceUsers : [];
  const isInactive = !trust.active && !hidesList(placed, 'active');
  const missesEveryRule = rules.length > 0 && !rules.some((rule) => mayMatch(rule, claims));
  return [
    isInactive && 'the trust is not active',
    ...mismatches,
    missesEveryRule && 'no impersonation rule matches',
  ].filter((refusal) => refusal !== false);
}

function mayMatch(text: string, claims: JsonObject): boolean {
  const rule = parseRule(text);
  if (rule === undefined || hasPlaceholder(text)) {
    return true;
  }
  return [claims[rule.claim] ?? []]
    .flat()
    .some((value) => matches({ value: rule.pattern, isPattern: true }, asText(value)));
}

type SessionClaims = Extract<JobClaims, { stage: 'session' }>;

/** Returns what the trust would put into the session token. Without a trust, every claim counts as propagated. */
function sessionFor(claims: JsonObject, placed: PlacedTrust | undefined): SessionClaims {
  const known: Trust | undefined = placed && !hidesList(placed, 'claimPropagations') ? placed.trust : undefined;
  const names = known?.claimPropagations ?? Object.keys(claims).map((name) => `ext_${name}`);
  const domain = placed?.trust.domainOcid ?? '';
  return {
    stage: 'session',
    claims: propagate(names, claims),
    subject: claims.sub === undefined ? undefined : asText(claims.sub),
    domainOcid: domain === '' || hasPlaceholder(domain) ? undefined : domain,
  };
}

function variablesOf({ claims, subject, domainOcid }: SessionClaims): VariableLookup {
  const principal = new Map<string, ReturnType<VariableLookup>>([
    ['type', PRINCIPAL_TYPE],
    ['id', UNKNOWN],
    ['domain.id', domainOcid ?? UNKNOWN],
    ['name', subject ?? UNKNOWN],
    ...Object.entries(claims).map(([name, value]) => [name.toLowerCase(), value] as const),
  ]);
  return (variable) =>
    variable.startsWith('request.principal.') ? principal.get(variable.slice('request.principal.'.length)) : UNKNOWN;
}

function simulateStatement(grant: PolicyStatement, lookup: VariableLookup): Outcome {
  const { result, reasons } = evaluate(grant.where, lookup);
  const explain = (leaf: Leaf): string => {
    const actual = leaf.kind === 'comparison' ? lookup(leaf.variable) : UNKNOWN;
    if (actual === UNKNOWN) {
      return formatLeaf(leaf);
    }
    return `${formatLeaf(leaf)} (${actual === undefined ? 'the job has no such variable' : `it is ${quote(actual)}`})`;
  };
  return { effect: grant.effect, access: describeAccess(grant), result, reasons: reasons.map(explain) };
}
