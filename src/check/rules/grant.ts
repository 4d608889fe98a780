import { quote } from '../../base/text.ts';
import { matches, PRINCIPAL_TYPE } from '../../iam/evaluate.ts';
import { isGitHubIssuer } from '../../iam/github.ts';
import { type Comparison, type Condition, comparisonsIn, type Grant } from '../../iam/policy.ts';
import type { Trust } from '../../iam/trust.ts';
import type { Problem } from '../finding.ts';
import { ANY_CALLER, impossibleValue, NAME_NOT_ID, type Pin, pinOf, pinsCaller, unknownClaim } from './claims.ts';
import { claimOf, DOMAIN, isResTypeAsType, requires, shutsJobsOut, TYPE } from './reach.ts';

/** What is known of the tokens that a policy will meet. */
export interface PolicyContext {
  isGitHub: boolean;
  issuerCount: number;
  /** In lower case, like the next two. */
  resTypes: Set<string>;
  domainOcid: string;
  /** Undefined without a trust. */
  propagated: Set<string> | undefined;
}

type Located = [line: number, problem: Problem];

/** `issuer` is the one to assume when no trust says. */
export function policyContext(trusts: Trust[], issuer: string): PolicyContext {
  const rpstTrusts = trusts.filter(({ subjectType }) => subjectType.toLowerCase() === 'resource');
  const issuers = rpstTrusts.length > 0 ? rpstTrusts.map((trust) => trust.issuer) : [issuer];
  const propagated = rpstTrusts.flatMap((trust) => trust.claimPropagations).map((name) => name.toLowerCase());
  return {
    isGitHub: issuers.every(isGitHubIssuer),
    issuerCount: rpstTrusts.filter(({ active }) => active).length,
    resTypes: new Set(rpstTrusts.map((trust) => trust.impersonatingResource.toLowerCase())),
    domainOcid: rpstTrusts[0]?.domainOcid.toLowerCase() ?? '',
    propagated: rpstTrusts.length > 0 ? new Set(propagated) : undefined,
  };
}

/** What is wrong or unsafe in a grant to any-user that a federated job may fall under. */
export function checkGrant({ where }: Grant, line: number, known: PolicyContext): Located[] {
  const isOtherDomain = (comparison: Comparison): boolean =>
    comparison.variable === DOMAIN &&
    comparison.operator === '=' &&
    known.domainOcid !== '' &&
    !matches(comparison, known.domainOcid);
  // Our trusts say nothing of another domain's tokens.
  const context = requires(where, isOtherDomain) ? { ...known, propagated: undefined } : known;
  const mistakes = comparisonsIn(where).flatMap((comparison): Located[] => {
    const problem = checkComparison(comparison, context);
    return problem ? [[comparison.line, problem]] : [];
  });
  return [...mistakes, ...wrongTypes(where, context), ...checkReach(where, line, context)];
}

function checkComparison(comparison: Comparison, context: PolicyContext): Problem | undefined {
  const { variable, value, isPattern } = comparison;
  if (/\p{Cf}/u.test(value)) {
    return ['invisible-character', `The value for ${variable} has an invisible character.`, 'Retype it.'];
  }
  if (variable === DOMAIN && !isPattern && !/^ocid1\.domain\./i.test(value)) {
    return ['impossible-value', `A domain's id is never ${quote(value)}.`, "Write the identity domain's OCID."];
  }
  const claim = claimOf(comparison);
  if (claim === undefined || variable === 'request.principal.name') return undefined;
  const proper = variable.endsWith('.var_name') ? 'request.principal.name' : `request.principal.ext_${claim}`;
  if (variable !== proper) return ['wrong-variable', `No request has ${variable}.`, `Write ${proper}.`];

  const unknown = context.isGitHub ? unknownClaim(claim) : undefined;
  const impossible = context.isGitHub && !isPattern ? impossibleValue(claim, value) : undefined;
  if (unknown || impossible) return unknown ?? impossible;
  if (context.propagated?.has(`ext_${claim}`) === false) {
    const fix = `Add ext_${claim} to the trust's claimPropagations (three at most), or test a claim that is there.`;
    return ['not-propagated', `The trust does not propagate ${claim}, so this condition never holds.`, fix];
  }
  return undefined;
}

function namesBranch(comparison: Comparison): boolean {
  const { operator, value } = comparison;
  const claim = claimOf(comparison) ?? '';
  const branch = /^(base|head)_ref$/.test(claim) ? value : /refs\/(?:heads|tags)\/(.*)/i.exec(value)?.[1];
  return operator === '=' && /(^sub|ref)$/.test(claim) && /[a-z]/i.test(branch ?? '');
}

const CASE_BLIND: Problem = [
  'case-blind-branch',
  'OCI compares without regard to case, so a branch "Main" would pass for "main".',
  'Test a protected environment instead, or restrict who may create branches and tags.',
];

/** A type that no job has: a res_type anywhere, or any other type that is required together with a claim. */
function wrongTypes(where: Condition | undefined, { resTypes }: PolicyContext): Located[] {
  const isOtherType = (comparison: Comparison): boolean => comparison.variable === TYPE && shutsJobsOut(comparison);
  const neverMatches = requires(where, isOtherType);
  return comparisonsIn(where)
    .filter((comparison) => isOtherType(comparison) && (neverMatches || isResTypeAsType(comparison, resTypes)))
    .map(({ line }) => [
      line,
      [
        'wrong-principal-type',
        `A federated job's type is always ${PRINCIPAL_TYPE}, whatever its res_type.`,
        `Write ${TYPE} = '${PRINCIPAL_TYPE}'.`,
      ],
    ]);
}

function checkReach(where: Condition | undefined, line: number, context: PolicyContext): Located[] {
  const pin = (comparison: Comparison): Pin | undefined => {
    const claim = comparison.operator === '=' ? claimOf(comparison) : undefined;
    return claim === undefined ? undefined : pinOf(claim, comparison.value, comparison.isPattern, context.isGitHub);
  };
  const always = (isOfKind: (comparison: Comparison) => boolean | undefined): boolean =>
    requires(where, (comparison) => isOfKind(comparison) === true || shutsJobsOut(comparison));
  const pinsVariable = (name: string): boolean =>
    always(({ variable, operator, value }) => variable === name && operator === '=' && !value.includes('*'));
  const comparisons = comparisonsIn(where);

  if (!always((comparison) => pin(comparison) !== undefined)) {
    return [[line, comparisons.some(pin) ? ANY_OPENS : NO_WORKLOAD]];
  }
  const problems: Located[] = comparisons.filter(namesBranch).map((comparison) => [comparison.line, CASE_BLIND]);
  if (!always((comparison) => pin(comparison)?.byId)) problems.push([line, NAME_NOT_ID]);
  if (!always((comparison) => pinsCaller(pin(comparison)))) problems.push([line, ANY_CALLER]);
  else if (!always((comparison) => pin(comparison)?.scope === 'repository')) problems.push([line, WHOLE_OWNER]);
  if (!pinsVariable(DOMAIN)) problems.push([line, NO_DOMAIN_PIN]);
  if (context.issuerCount > 1 && !pinsVariable('request.principal.ext_iss')) problems.push([line, NO_ISSUER_PIN]);
  return problems;
}

const ANY_OPENS: Problem = [
  'any-opens-grant',
  'One branch of any {...} is enough, and one of them names no repository, so the grant is open to other jobs.',
  'Use all {...}, with any {...} only around alternatives that each name a repository.',
];
const NO_WORKLOAD: Problem = [
  'no-workload',
  'It names no repository or owner, so every job that a trust admits gets this access.',
  "Require request.principal.ext_repository_id = '<id>'. request.principal.id is the same for all of a trust's jobs.",
];
const WHOLE_OWNER: Problem = [
  'whole-owner',
  'Every repository of the owner gets this access.',
  'If that is more than you mean, require request.principal.ext_repository_id.',
];
const NO_DOMAIN_PIN: Problem = [
  'no-domain-pin',
  'A trust in any other identity domain of the tenancy could issue the same claims.',
  `Require ${DOMAIN} = '<domain OCID>'.`,
];
const NO_ISSUER_PIN: Problem = [
  'no-issuer-pin',
  'The domain trusts several issuers, and another of them could issue the same claims.',
  'Propagate ext_iss and require request.principal.ext_iss, or give each issuer its own domain.',
];
