// How far a grant reaches among the jobs of one trust.
import { type Comparison, comparisonsIn, type Leaf, leavesIn } from '../../iam/condition.ts';
import { PRINCIPAL_TYPE } from '../../iam/evaluate.ts';
import { EXPOSURES, type Exposure, exposureOf } from '../../iam/exposure.ts';
import { type Pin, pinsCaller } from '../../iam/pins.ts';
import type { PolicyStatement } from '../../iam/policy.ts';
import { claimOf, DOMAIN, holdersOf, ISSUER, mayNarrow, pinIn, requires, shutsJobsOut, TYPE } from '../../iam/reach.ts';
import { hasPlaceholder, PLACEHOLDER } from '../../iam/statement-reader.ts';
import type { Problem } from '../finding.ts';
import { ANY_CALLER, NAME_NOT_ID } from './claims.ts';
import type { TokenSource } from './context.ts';
import type { LineProblem } from './mistakes.ts';

export interface GrantScope {
  problems: LineProblem[];
  /** Undefined stands for every job. */
  holders: (Pin | undefined)[];
}

export function checkGrantScope(grant: PolicyStatement, line: number, origin: TokenSource): GrantScope {
  const { where } = grant;
  const pin = (leaf: Leaf): Pin | undefined => pinIn(leaf, origin);
  const always = (isOfKind: (leaf: Leaf) => unknown): boolean =>
    requires(where, (leaf) => Boolean(isOfKind(leaf)) || shutsJobsOut(leaf));
  const pins = (name: string, fits = (_value: string): boolean => true): boolean =>
    always(
      (leaf) =>
        leaf.kind === 'comparison' &&
        leaf.variable === name &&
        leaf.operator === '=' &&
        !leaf.value.includes('*') &&
        fits(leaf.value.toLowerCase()),
    );
  const unless = (isFine: boolean, problem: Problem): LineProblem[] => (isFine ? [] : [[line, problem]]);
  // What a placeholder may supply draws no warning.
  const mayPin = (name: string): boolean => pins(name) || always(({ kind }) => kind === 'hidden');
  const branches = comparisonsIn(where)
    .filter(namesBranch)
    .map((comparison): LineProblem => [comparison.line, CASE_BLIND]);

  const exposure = origin.isGitHub ? exposureOf(grant) : undefined;
  const risks = exposure ? [...branches, [line, exposureProblem(exposure)] satisfies LineProblem] : branches;

  // A trust that admits named repositories does the statement's work, if no other domain's jobs can pass.
  const { repositories, domainOcid } = origin;
  if (repositories && domainOcid && !always((leaf) => pin(leaf)?.scope === 'repository')) {
    if (pins(DOMAIN, (value) => value === domainOcid)) {
      return {
        holders: repositories,
        problems: [...risks, ...unless(!origin.domainHasOtherIssuers || mayPin(ISSUER), NO_ISSUER_PIN)],
      };
    }
    if (!always(pin) && pins(DOMAIN, (value) => hasPlaceholder(value + domainOcid))) {
      return { holders: [], problems: [[line, HIDDEN]] };
    }
  }
  if (!always(pin)) {
    if (always((leaf) => pin(leaf) || mayNarrow(leaf))) {
      return { holders: [], problems: [[line, HIDDEN]] };
    }
    return { holders: [undefined], problems: [[line, openProblem(grant, leavesIn(where).some(pin))]] };
  }
  const namesCaller = always((leaf) => pinsCaller(pin(leaf)));
  const problems = [
    ...risks,
    ...unless(
      always((leaf) => pin(leaf)?.byId),
      NAME_NOT_ID,
    ),
    ...unless(namesCaller, ANY_CALLER),
    ...unless(!namesCaller || always((leaf) => pin(leaf)?.scope === 'repository'), WHOLE_OWNER),
    ...unless(mayPin(DOMAIN) || grant.subject[0] === 'dynamic-group', NO_DOMAIN_PIN),
    ...unless(!origin.domainHasOtherIssuers || mayPin(ISSUER), NO_ISSUER_PIN),
  ];
  return { holders: holdersOf(where, origin), problems };
}

function openProblem({ effect, subject, access }: PolicyStatement, hasPinnedBranch: boolean): Problem {
  const permissions = access.filter((word) => !'{,}'.includes(word));
  if (effect === 'admit') {
    return CROSS_TENANCY;
  }
  if (access[0] === 'inspect' || (access[0] === '{' && permissions.every((name) => name.endsWith('_inspect')))) {
    return OPEN_INSPECT;
  }
  if (hasPinnedBranch) {
    return ANY_OPENS;
  }
  return subject[0] === 'dynamic-group' ? WHOLE_TRUST : NO_WORKLOAD;
}

function exposureProblem(exposure: Exposure): Problem {
  const fixes = {
    'any-branch': "Require a protected environment, as in request.principal.ext_environment = 'production'.",
    'any-event': 'Also require a protected environment, ext_workflow_ref or ext_event_name.',
  };
  return [exposure, EXPOSURES[exposure], fixes[exposure]];
}

function namesBranch({ variable, operator, value }: Comparison): boolean {
  const claim = claimOf(variable) ?? '';
  const branch = /^(base|head)_ref$/.test(claim) ? value : /refs\/(?:heads|tags)\/(.*)/i.exec(value)?.[1];
  return operator === '=' && /(^sub|ref)$/.test(claim) && /[a-z]/i.test(branch?.replace(PLACEHOLDER, 'a') ?? '');
}

const SHUT_OR_PIN =
  `If the statement is not meant for CI jobs, require its principals' ${TYPE}, or ${TYPE} != '${PRINCIPAL_TYPE}'. ` +
  "If it is meant for jobs, require request.principal.ext_repository_id = '<id>'.";

const HIDDEN: Problem = [
  'not-checked',
  'This statement may be open to every CI job, because a part of it is filled in elsewhere.',
  'Check the final statement, with --tenancy-policies or "terraform show -json"; or review it by hand.',
];
const OPEN_INSPECT: Problem = ['open-inspect', 'Every job that a trust admits can list these resources.', SHUT_OR_PIN];
const CROSS_TENANCY: Problem = [
  'cross-tenancy',
  'This statement names no repository, so any job that the other tenancy admits and endorses gets this access.',
  SHUT_OR_PIN,
];
const WHOLE_TRUST: Problem = [
  'no-workload',
  'This statement is for a dynamic group that holds every job of a trust, and it names no repository.',
  "Require request.principal.ext_repository_id = '<id>' in the statement.",
];
const CASE_BLIND: Problem = [
  'case-blind-branch',
  'OCI compares without regard to case, so a branch "Main" would pass for "main".',
  'Test a protected environment instead, or restrict who may create branches and tags.',
];

const ANY_OPENS: Problem = [
  'any-opens-grant',
  'any {...} holds if one of its conditions does. One of them names no repository, so other jobs get this access too.',
  'Use all {...}, with any {...} only around alternatives that each name a repository.',
];
const NO_WORKLOAD: Problem = [
  'no-workload',
  'This statement names no repository or owner, so every job that a trust admits gets this access.',
  SHUT_OR_PIN,
];
const WHOLE_OWNER: Problem = [
  'whole-owner',
  'Every repository of the owner gets this access.',
  'If that is more than you mean, require request.principal.ext_repository_id.',
];
const NO_DOMAIN_PIN: Problem = [
  'no-domain-pin',
  'This statement names no identity domain, so a trust in another domain of the tenancy could issue the same claims.',
  `Require ${DOMAIN} = '<domain OCID>'.`,
];
const NO_ISSUER_PIN: Problem = [
  'no-issuer-pin',
  'The domain trusts several issuers, and another of them could issue the same claims.',
  'Propagate ext_iss and require request.principal.ext_iss, or give each issuer its own domain.',
];
