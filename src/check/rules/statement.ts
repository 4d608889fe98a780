import { quote } from '../../base/text.ts';
import { leavesIn } from '../../iam/condition.ts';
import { groupsIn } from '../../iam/dynamic-groups.ts';
import { isGitLabClaim, type Pin } from '../../iam/pins.ts';
import { type PolicyStatement, parseStatement } from '../../iam/policy.ts';
import { isForOthersOnly } from '../../iam/reach.ts';
import { hasPlaceholder, isPlaceholder } from '../../iam/statement-reader.ts';
import { type Finding, finding, type Place, type Problem, problemOf } from '../finding.ts';
import { RULES } from '../rule-list.ts';
import type { PlacedStatement } from '../sources/inventory.ts';
import { NAMES_ANYONE } from '../sources/mentions.ts';
import { EFFECT } from '../sources/text.ts';
import { admitted, guessOrigin, type PolicyContext } from './context.ts';
import { checkGrantScope, type GrantScope } from './grant.ts';
import { findMistakes, type LineProblem } from './mistakes.ts';

export interface CheckedStatement {
  place: Place;
  /** A statement of the kind `other` cannot apply to a federated job. */
  kind: 'federated' | 'other' | 'not-checked';
  /** This tells whether it could be read as a statement, but for the parts that are yet to be filled in. */
  isUnderstood: boolean;
  /** This is missing if the statement is for others, or could not be read. */
  grant?: PolicyStatement | undefined;
  holders: (Pin | undefined)[];
  describedRepository?: string | undefined;
  findings: Finding[];
}

type Verdict = Pick<CheckedStatement, 'kind' | 'grant'> & Partial<GrantScope>;

const NAMED_SUBJECT = new RegExp(String.raw`^${EFFECT}\s+(group|dynamic-group|service|resource)\s|^define\s`, 'i');
const CURLY_QUOTE = /[\u2018-\u201f]/;

export function checkStatement(statement: PlacedStatement, context: PolicyContext): CheckedStatement {
  const { text, file, policy, keepsLines, describedRepository } = statement;
  const line = statement.line || undefined;
  const place = { file, line, policy, statement: keepsLines ? text : text.replaceAll('\n', ' '), startLine: line };
  const { kind, grant, holders = [], problems = [] } = classify(statement, context);
  const findings = problems.map(([at, problem]) => finding({ ...place, line: keepsLines ? at : line }, problem));
  const isUnderstood = kind === 'other' || grant !== undefined || hasPlaceholder(text);
  return { place, kind, isUnderstood, grant, holders, describedRepository, findings };
}

function classify(statement: PlacedStatement, context: PolicyContext): Verdict {
  const { text, line } = statement;
  const groups = /dynamic-group/i.test(text) ? groupsIn(text) : [];
  const namesJobsGroup = groups.some((name) => context.federatedGroups.has(name));
  const mentionsAnyone = NAMES_ANYONE.test(text.replace(/'[^'\n]*'|(#|\/\/).*/g, ''));
  if (NAMED_SUBJECT.test(text) && !mentionsAnyone && !namesJobsGroup) {
    return groups.some((name) => mayHoldJobs(name, context))
      ? unread(statement, line, 'its dynamic group may be the one that holds every federated job')
      : { kind: 'other' };
  }
  const grant = parseStatement(statement);
  if ('problem' in grant) {
    return unread(statement, grant.line, isPlaceholder(text) ? 'its text is not known here' : grant.problem);
  }
  if (isForOthersOnly(grant.where, context.resTypes)) {
    return { kind: 'other' };
  }
  const subject = grant.subject.join(' ');
  if (!/^any-(user|group)$/.test(subject) && !namesJobsGroup) {
    const known = hasPlaceholder(subject) ? 'known here' : 'one that we know';
    return unread(statement, line, `the subject ${subject} is not ${known}`);
  }
  return verdictOn(grant, statement, context);
}

function mayHoldJobs(group: string, { federatedGroups, otherGroups, hasUnnamedGroup }: PolicyContext): boolean {
  return !otherGroups.has(group) && (hasUnnamedGroup || (federatedGroups.size > 0 && hasPlaceholder(group)));
}

function unread(statement: PlacedStatement, line: number, why: string): Verdict {
  const curly = statement.text.split('\n').findIndex((part) => CURLY_QUOTE.test(part));
  const message = `This statement was not checked: ${quote(why).slice(1, -1)}.`;
  const problem: LineProblem =
    curly < 0
      ? [line, ['not-checked', message, 'Review it by hand.']]
      : [statement.line + curly, problemOf('curly-quotes')];
  return { kind: 'not-checked', problems: [problem] };
}

function verdictOn(grant: PolicyStatement, statement: PlacedStatement, context: PolicyContext): Verdict {
  const { problems, holders } = judge(grant, statement.line, context);
  const unreadable = leavesIn(grant.where).find((leaf) => leaf.kind === 'unreadable');
  const isOpen = holders.includes(undefined) && !CURLY_QUOTE.test(statement.text);
  if (unreadable && 'problem' in unreadable && !isOpen) {
    return unread(statement, unreadable.line, `${unreadable.problem}`);
  }
  const isHidden = problems.some(([, [rule]]) => rule === 'not-checked');
  return { kind: isHidden ? 'not-checked' : 'federated', grant, holders, problems };
}

function judge(grant: PolicyStatement, line: number, context: PolicyContext): GrantScope {
  // Our trusts say nothing of another domain's tokens, or of another tenancy's.
  const served = grant.effect === 'admit' ? [] : admitted(grant.where, context.origins, 'issuer');
  const guess = guessOrigin(grant.where, context);
  const origins = served.length > 0 ? served : [guess];
  const mistakes = findMistakes(grant.where, origins, context.resTypes);
  if (served.length === 0 && guess.foreignClaim) {
    mistakes.push([line, otherIssuer(guess.foreignClaim)]);
  }
  if (grant.effect === 'deny') {
    return { problems: mistakes, holders: [] };
  }

  const passing = admitted(grant.where, origins, 'claims');
  const reaches = (passing.length > 0 ? passing : origins).map((origin) => checkGrantScope(grant, line, origin));
  const distinct = [...new Map(reaches.flatMap((reach) => reach.problems).map((one) => [`${one}`, one])).values()];
  const errors = distinct.filter(([, [rule]]) => RULES[rule][0] === 'error');
  // A statement with a mistake gives nothing to those whom it names.
  const isDead = mistakes.some(([, [rule]]) => RULES[rule][0] === 'error');
  const holders = reaches.flatMap((reach) => reach.holders).filter((holder) => !isDead || holder === undefined);
  return { problems: [...mistakes, ...(errors.length > 0 ? errors : distinct)], holders };
}

function otherIssuer(claim: string): Problem {
  const whose = isGitLabClaim(claim)
    ? "GitLab's, so this was judged as for GitLab"
    : "not GitHub's, so this was judged as for another issuer";
  return [
    'other-issuer',
    `The claim ${quote(claim)} is ${whose}.`,
    'Say which CI system the statement is for, with --trust or --issuer.',
  ];
}
