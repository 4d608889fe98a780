import { quote } from '../../base/text.ts';
import { leavesIn } from '../../iam/condition.ts';
import { groupsIn } from '../../iam/dynamic-groups.ts';
import { isGitLabClaim, type Pin } from '../../iam/pins.ts';
import { type PolicyStatement, parseStatement } from '../../iam/policy.ts';
import { isForOthersOnly } from '../../iam/reach.ts';
import { hasPlaceholder, isPlaceholder } from '../../iam/statement-reader.ts';
import { type Finding, finding, type Place, type Problem } from '../finding.ts';
import { RULES } from '../rule-list.ts';
import type { PlacedStatement } from '../sources/inventory.ts';
import { NAMES_ANYONE } from '../sources/mentions.ts';
import { admitted, guessOrigin, type PolicyContext } from './context.ts';
import { checkGrantScope } from './grant.ts';
import { findMistakes, type LineProblem } from './mistakes.ts';

export interface CheckedStatement {
  place: Place;
  /** `other`: it cannot apply to a federated job. */
  kind: 'federated' | 'other' | 'not-checked';
  /** Whether it could be read as a statement, but for the parts that are yet to be filled in. */
  isUnderstood: boolean;
  /** Unless it is for others, or could not be read. */
  grant?: PolicyStatement;
  holders: (Pin | undefined)[];
  describedRepository?: string | undefined;
  findings: Finding[];
}

const NAMED_SUBJECT = /^(allow|deny|endorse|admit)\s+(group|dynamic-group|service|resource)\s|^define\s/i;
const CURLY_QUOTE = /[\u2018-\u201f]/;

export function checkStatement(statement: PlacedStatement, context: PolicyContext): CheckedStatement {
  const { text, file, policy, keepsLines } = statement;
  const line = statement.line || undefined;
  const place = { file, line, policy, statement: keepsLines ? text : text.replaceAll('\n', ' '), startLine: line };
  const grant = parseStatement(statement);
  const result = (kind: CheckedStatement['kind'], problems: LineProblem[] = []): CheckedStatement => {
    const findings = problems.map(([at, problem]) => finding({ ...place, line: keepsLines ? at : line }, problem));
    return { place, kind, isUnderstood: kind === 'other' || hasPlaceholder(text), holders: [], findings };
  };
  const unread = (at: number, why: string): LineProblem => {
    const curly = text.split('\n').findIndex((part) => CURLY_QUOTE.test(part));
    if (curly < 0) {
      return [at, ['not-checked', `This statement was not checked: ${quote(why).slice(1, -1)}.`, 'Review it by hand.']];
    }
    const message = 'This statement has curly quotes, as web pages and word processors write them.';
    return [statement.line + curly, ['curly-quotes', message, "Retype them as straight quotes: '."]];
  };

  const groups = /dynamic-group/i.test(text) ? groupsIn(text) : [];
  const namesJobsGroup = groups.some((name) => context.federatedGroups.has(name));
  const mentionsAnyone = NAMES_ANYONE.test(text.replace(/'[^'\n]*'|(#|\/\/).*/g, ''));
  if (NAMED_SUBJECT.test(text) && !mentionsAnyone && !namesJobsGroup) {
    const mayHoldJobs = (name: string): boolean =>
      !context.otherGroups.has(name) && (context.hasUnnamedGroup || hasPlaceholder(name));
    if (context.federatedGroups.size === 0 && !context.hasUnnamedGroup) {
      return result('other');
    }
    if (!groups.some(mayHoldJobs)) {
      return result('other');
    }
    return result('not-checked', [
      unread(statement.line, 'its dynamic group may be the one that holds every federated job'),
    ]);
  }
  if ('problem' in grant) {
    const why = isPlaceholder(text) ? 'its text is not known here' : grant.problem;
    return result('not-checked', [unread(grant.line, why)]);
  }
  if (isForOthersOnly(grant.where, context.resTypes)) {
    return result('other');
  }
  const subject = grant.subject.join(' ');
  if (!/^any-(user|group)$/.test(subject) && !namesJobsGroup) {
    const why = `the subject ${subject} is not ${hasPlaceholder(subject) ? 'known here' : 'one that we know'}`;
    return result('not-checked', [unread(statement.line, why)]);
  }

  const { problems, holders } = judge(grant, statement.line, context);
  const unreadable = leavesIn(grant.where).find((leaf) => leaf.kind === 'unreadable');
  const isOpen = holders.includes(undefined) && !CURLY_QUOTE.test(text);
  if (unreadable && 'problem' in unreadable && !isOpen) {
    return result('not-checked', [unread(unreadable.line, `${unreadable.problem}`)]);
  }
  const isHidden = problems.some(([, [rule]]) => rule === 'not-checked');
  return {
    ...result(isHidden ? 'not-checked' : 'federated', problems),
    isUnderstood: true,
    grant,
    holders,
    describedRepository: statement.describedRepository,
  };
}

function judge(grant: PolicyStatement, line: number, context: PolicyContext): ReturnType<typeof checkGrantScope> {
  // Our trusts say nothing of another domain's tokens, or of another tenancy's.
  const served = grant.effect === 'admit' ? [] : admitted(grant.where, context.origins, false);
  const guess = guessOrigin(grant.where, context);
  const origins = served.length > 0 ? served : [guess];
  const mistakes = findMistakes(grant.where, origins, context.resTypes);
  if (served.length === 0 && guess.foreignClaim) {
    mistakes.push([line, otherIssuer(guess.foreignClaim)]);
  }
  if (grant.effect === 'deny') {
    return { problems: mistakes, holders: [] };
  }

  const passing = admitted(grant.where, origins, true);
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
