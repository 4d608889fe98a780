import { quote } from '../../base/text.ts';
import { type Grant, parseGrant, type Statement } from '../../iam/policy.ts';
import { type Finding, finding, type Problem } from '../finding.ts';
import { checkGrant, type PolicyContext } from './grant.ts';
import { isForOthersOnly } from './reach.ts';

export interface CheckedStatement {
  line: number;
  /** `other`: it cannot apply to a federated job. */
  kind: 'federated' | 'other' | 'not-checked';
  grant?: Grant;
  findings: Finding[];
}

const NAMED_SUBJECT = /^(allow|deny|endorse|admit)\s+(group|dynamic-group|service|resource)\s|^define\s/i;
const CURLY_QUOTE = /[\u2018-\u201f]/;

export function checkStatement(statement: Statement, file: string, context: PolicyContext): CheckedStatement {
  const { text, line } = statement;
  const unread = (at: number, problem: Problem): CheckedStatement => ({
    line,
    kind: 'not-checked',
    findings: [finding({ file, line: at }, problem)],
  });
  const notChecked = (at: number, why: string): CheckedStatement =>
    unread(at, ['not-checked', `This statement was not checked: ${why}.`, 'Review it by hand.']);

  // A second subject would be a second statement that was joined on, and must not slip by.
  if (NAMED_SUBJECT.test(text) && !/\bany-(user|group)\b/i.test(text)) return { line, kind: 'other', findings: [] };

  const grant = parseGrant(statement);
  if ('problem' in grant) {
    const curly = text.split('\n').findIndex((part) => CURLY_QUOTE.test(part));
    if (curly < 0) return notChecked(grant.line, quote(grant.problem).slice(1, -1));
    const message = 'It has curly quotes, as web pages and word processors write them.';
    return unread(line + curly, ['curly-quotes', message, "Retype them as straight quotes: '."]);
  }
  const subject = grant.subject.join(' ');
  if (subject === 'any-group' && !/ext_|identityfederated/i.test(text)) return { line, kind: 'other', findings: [] };
  if (subject !== 'any-user') return notChecked(line, `the subject ${quote(subject, 60)} is not any-user`);
  if (isForOthersOnly(grant.where, context.resTypes)) return { line, kind: 'other', findings: [] };

  const findings = checkGrant(grant, line, context).map(([at, problem]) => finding({ file, line: at }, problem));
  return { line, kind: 'federated', grant, findings };
}
