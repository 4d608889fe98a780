// This judges how far a grant reaches among the jobs of one trust.
import { type Comparison, type Condition, comparisonsIn, type Leaf, leavesIn } from '../../iam/condition.ts';
import { exposureOf } from '../../iam/exposure.ts';
import { type Pin, pinsCaller } from '../../iam/pins.ts';
import type { PolicyStatement } from '../../iam/policy.ts';
import { claimOf, DOMAIN, holdersOf, ISSUER, mayNarrow, pinIn, requires, shutsJobsOut } from '../../iam/reach.ts';
import { hasPlaceholder, PLACEHOLDER } from '../../iam/statement-reader.ts';
import { type Problem, problemOf } from '../finding.ts';
import type { RuleWithFix } from '../rule-list.ts';
import type { TokenSource } from './context.ts';
import type { LineProblem } from './mistakes.ts';

export interface GrantScope {
  problems: LineProblem[];
  /** An undefined holder stands for every job. */
  holders: (Pin | undefined)[];
}

export function checkGrantScope(grant: PolicyStatement, line: number, origin: TokenSource): GrantScope {
  const { where } = grant;
  const { repositories, domainOcid, isGitHub } = origin;
  const pin = (leaf: Leaf): Pin | undefined => pinIn(leaf, origin);
  const namesRepository = always(where, (leaf) => pin(leaf)?.scope === 'repository');
  const at = (rule: RuleWithFix | false | undefined): LineProblem[] => (rule ? [[line, problemOf(rule)]] : []);
  const branches = comparisonsIn(where).filter(namesBranch);
  const risks = [
    ...branches.map((branch): LineProblem => [branch.line, problemOf('case-blind-branch')]),
    ...at(isGitHub && exposureOf(grant)),
  ];
  const issuerRisk = at(origin.domainHasOtherIssuers && !mayFix(where, ISSUER) && 'no-issuer-pin');

  // A trust that admits named repositories does the statement's work, if no other domain's jobs can pass.
  const admitted = domainOcid && !namesRepository ? repositories : undefined;
  if (admitted && fixes(where, DOMAIN, (value) => value === domainOcid)) {
    return { holders: admitted, problems: [...risks, ...issuerRisk] };
  }
  if (!always(where, pin)) {
    const mayNameDomain = admitted && fixes(where, DOMAIN, (value) => hasPlaceholder(value + domainOcid));
    return mayNameDomain || always(where, (leaf) => pin(leaf) || mayNarrow(leaf))
      ? { holders: [], problems: [[line, HIDDEN]] }
      : { holders: [undefined], problems: [[line, openProblem(grant, pin)]] };
  }
  const namesCaller = always(where, (leaf) => pinsCaller(pin(leaf)));
  const problems = [
    ...risks,
    ...at(!always(where, (leaf) => pin(leaf)?.byId) && 'name-not-id'),
    ...at(namesCaller ? !namesRepository && 'whole-owner' : 'any-caller'),
    ...at(!mayFix(where, DOMAIN) && grant.subject[0] !== 'dynamic-group' && 'no-domain-pin'),
    ...issuerRisk,
  ];
  return { holders: holdersOf(where, origin), problems };
}

/** Tells whether every job that passes the condition has passed a test of this kind. */
function always(where: Condition | undefined, isOfKind: (leaf: Leaf) => unknown): boolean {
  return requires(where, (leaf) => Boolean(isOfKind(leaf)) || shutsJobsOut(leaf));
}

/** Tells whether the condition gives the variable an exact value that fits. */
function fixes(where: Condition | undefined, variable: string, fits: (value: string) => boolean): boolean {
  const isExact = (test: Comparison): boolean => test.operator === '=' && !test.value.includes('*');
  return always(
    where,
    (leaf) =>
      leaf.kind === 'comparison' && leaf.variable === variable && isExact(leaf) && fits(leaf.value.toLowerCase()),
  );
}

/** What a placeholder may supply draws no warning. */
function mayFix(where: Condition | undefined, variable: string): boolean {
  return fixes(where, variable, () => true) || always(where, ({ kind }) => kind === 'hidden');
}

function openProblem({ effect, subject, access, where }: PolicyStatement, pin: (leaf: Leaf) => unknown): Problem {
  const permissions = access.filter((word) => !'{,}'.includes(word));
  if (effect === 'admit') {
    return problemOf('cross-tenancy');
  }
  if (access[0] === 'inspect' || (access[0] === '{' && permissions.every((name) => name.endsWith('_inspect')))) {
    return problemOf('open-inspect');
  }
  if (leavesIn(where).some(pin)) {
    return problemOf('any-opens-grant');
  }
  return subject[0] === 'dynamic-group' ? WHOLE_TRUST : problemOf('no-workload');
}

function namesBranch({ variable, operator, value }: Comparison): boolean {
  const claim = claimOf(variable) ?? '';
  const branch = /^(base|head)_ref$/.test(claim) ? value : /refs\/(?:heads|tags)\/(.*)/i.exec(value)?.[1];
  return operator === '=' && /(^sub|ref)$/.test(claim) && /[a-z]/i.test(branch?.replace(PLACEHOLDER, 'a') ?? '');
}

const HIDDEN: Problem = [
  'not-checked',
  'This statement may be open to every CI job, because a part of it is filled in elsewhere.',
  'Check the final statement, with --tenancy-policies or "terraform show -json"; or review it by hand.',
];
const WHOLE_TRUST: Problem = [
  'no-workload',
  'This statement is for a dynamic group that holds every job of a trust, and it names no repository.',
  "Require request.principal.ext_repository_id = '<id>' in the statement.",
];
