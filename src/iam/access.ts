// This is the one model of access: which of a tenancy's statements, whoever wrote them, can a set of jobs use? The
// sandbox judges one real request at a time and never imports this, so that each can test the other.
import { type Comparison, type Condition, type Leaf, requiredParts } from './condition.ts';
import { groupsIn } from './dynamic-groups.ts';
import { matches } from './evaluate.ts';
import { type Jobs, type PossibleValues, possibleValues } from './job-values.ts';
import type { Pin } from './pins.ts';
import { type PolicyStatement, parseStatement } from './policy.ts';
import { claimOf, holdersOf, pinIn, shutsJobsOut } from './reach.ts';

/** `yes` means that at least one of the jobs can, for at least one request. */
export type Answer = 'yes' | 'no' | 'possibly';

export interface RepositoryReference {
  id?: string;
  name?: string;
}

const MAY_GRANT_TO_ANYONE = /^\s*(allow|endorse)\s.*any-(user|group)/is;

/** Tells whether a statement grants these jobs anything. A Deny is not counted against it. */
export function canUse(text: string, jobs: Jobs): Answer {
  const statement = parseStatement({ text, line: 1 });
  if ('problem' in statement) {
    const namesJobsGroup = groupsIn(text).some((group) => jobs.dynamicGroups.has(group));
    return MAY_GRANT_TO_ANYONE.test(text) || namesJobsGroup ? 'possibly' : 'no';
  }
  return ['allow', 'endorse'].includes(statement.effect) ? appliesTo(statement, text, jobs) : 'no';
}

/** Tells whether a statement is a Deny that can meet these jobs. */
export function canDeny(text: string, jobs: Jobs): Answer {
  const statement = parseStatement({ text, line: 1 });
  return 'problem' in statement || statement.effect !== 'deny' ? 'no' : appliesTo(statement, text, jobs);
}

function appliesTo({ subject, where }: PolicyStatement, text: string, jobs: Jobs): Answer {
  return allOf([answerSubject(subject, text, jobs), where === undefined ? 'yes' : answerCondition(where, jobs)]);
}

/** Oracle's pages disagree on any-group, and a dynamic group's rule may name another trust's principal. */
function answerSubject(subject: string[], text: string, jobs: Jobs): Answer {
  if (subject.includes('any-user')) {
    return 'yes';
  }
  const namesJobsGroup = groupsIn(text).some((group) => jobs.dynamicGroups.has(group));
  return subject.includes('any-group') || namesJobsGroup ? 'possibly' : 'no';
}

function answerCondition(condition: Condition, jobs: Jobs): Answer {
  if (!('conditions' in condition)) {
    return answerLeaf(condition, jobs);
  }
  if (condition.kind === 'any') {
    return anyOf(condition.conditions.map((part) => answerCondition(part, jobs)));
  }
  const narrowed = withRequiredClaims(jobs, condition);
  return allOf(condition.conditions.flatMap((part) => [answerCondition(part, jobs), answerCondition(part, narrowed)]));
}

/** One job must pass all parts together, so a claim that one part fixes is fixed for the others too. */
function withRequiredClaims(jobs: Jobs, condition: Condition): Jobs {
  const limits = { ...jobs.limits };
  for (const part of requiredParts(condition)) {
    if (part.kind === 'comparison' && part.operator === '=' && !part.value.includes('*')) {
      limits[part.variable.replace('request.principal.', '')] ??= part.value;
    }
  }
  return { ...jobs, limits };
}

function answerLeaf(leaf: Leaf, jobs: Jobs): Answer {
  if (shutsJobsOut(leaf)) {
    return 'no';
  }
  if (leaf.kind !== 'comparison') {
    return leaf.variables.some((variable) => possibleValues(variable, jobs).kind === 'none') ? 'no' : 'possibly';
  }
  const answer = answerComparison(leaf, possibleValues(leaf.variable, jobs));
  if (leaf.operator !== '=' || answer === 'yes') {
    return answer;
  }
  // Whether a star in quotes expands for a principal's variables is not known.
  const asPattern = answerComparison({ ...leaf, isPattern: true }, possibleValues(leaf.variable, jobs));
  if (claimOf(leaf.variable) === 'sub' && possibleValues(leaf.variable, jobs).kind !== 'none') {
    return answerOtherSubject(leaf, asPattern, jobs);
  }
  return asPattern === 'no' ? 'no' : 'possibly';
}

function answerComparison(comparison: Comparison, values: PossibleValues): Answer {
  switch (values.kind) {
    case 'none':
      return 'no';
    case 'unknown':
      return 'possibly';
    case 'one':
      return matches(comparison, values.value) === (comparison.operator === '=') ? 'yes' : 'no';
    case 'prefixed':
      return anyOf(values.prefixes.map((prefix) => answerPrefix(comparison, prefix.toLowerCase())));
  }
}

function answerPrefix(comparison: Comparison, prefix: string): Answer {
  const value = comparison.value.toLowerCase();
  const hasStar = comparison.isPattern && value.includes('*');
  const fitsEveryValue = hasStar && value.endsWith('*') && matches(comparison, prefix);
  if (comparison.operator === '!=') {
    return fitsEveryValue ? 'no' : 'yes';
  }
  const fixed = hasStar ? value.slice(0, value.indexOf('*')) : value;
  if (fitsEveryValue || fixed.startsWith(prefix)) {
    return 'yes';
  }
  // The rest of the pattern may fit the part that the job chooses, such as a branch's name.
  return hasStar && prefix.startsWith(fixed) ? 'possibly' : 'no';
}

/** A template can give a subject another form than the default. That is of use only if it names no one else. */
function answerOtherSubject(leaf: Comparison, inDefaultForm: Answer, jobs: Jobs): Answer {
  const pin = pinIn(leaf, { isGitHub: true });
  if (pin === undefined || pin.scope === 'callee') {
    return /^repo:/i.test(leaf.value) && inDefaultForm === 'no' ? 'no' : 'possibly';
  }
  const { id, name } = referenceOf(pin);
  const own =
    pin.scope === 'owner' ? { id: jobs.ownerId, name: jobs.repository?.name?.split('/')[0] } : jobs.repository;
  const actual = id === undefined ? own?.name : own?.id;
  return actual === undefined || actual.toLowerCase() === (id ?? name)?.toLowerCase() ? 'possibly' : 'no';
}

/** Returns the repositories that a statement is for. `hasOthers` says that it also lets in unnamed ones. */
export function repositoriesNamedBy(text: string): { named: RepositoryReference[]; hasOthers: boolean } {
  const statement = parseStatement({ text, line: 1 });
  const holders = 'problem' in statement ? [undefined] : holdersOf(statement.where, { isGitHub: true });
  const named = holders
    .filter((holder) => holder?.scope === 'repository')
    .flatMap((pin) => (pin ? referenceOf(pin) : []));
  return { named, hasOthers: named.length < holders.length };
}

/** A pin holds an id, a name, or both as in acme@1001/app@123456. */
function referenceOf({ who }: Pin): RepositoryReference {
  const id = /(?:^|@)(\d+)$/.exec(who)?.[1];
  return id === undefined ? { name: who } : { id };
}

function allOf(answers: Answer[]): Answer {
  return (['no', 'possibly'] as const).find((answer) => answers.includes(answer)) ?? 'yes';
}

function anyOf(answers: Answer[]): Answer {
  return (['yes', 'possibly'] as const).find((answer) => answers.includes(answer)) ?? 'no';
}
