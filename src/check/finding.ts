import { RULES, type Rule, type RuleWithFix } from './rule-list.ts';

/** The gravest comes first. */
export const SEVERITIES = ['error', 'warning', 'note'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Place {
  /** This names a file, or a trust or compartment in a live tenancy. */
  file: string;
  line: number | undefined;
  policy?: string | undefined;
  statement?: string | undefined;
  /** The statement or trust begins on this line. */
  startLine?: number | undefined;
}

export interface Finding extends Place {
  severity: Severity;
  rule: Rule;
  message: string;
  fix: string;
}

export type Problem = [rule: Rule, message: string, fix: string];

export function problemOf(rule: RuleWithFix): Problem {
  return [rule, RULES[rule][1], RULES[rule][2]];
}

export function finding({ file, line, policy, statement, startLine }: Place, [rule, message, fix]: Problem): Finding {
  return { file, line, severity: RULES[rule][0], rule, message, fix, policy, statement, startLine };
}

export function notRead(file: string, why: string): Finding {
  return finding({ file, line: undefined }, [
    'not-read',
    why,
    'Correct that. Or review the file by hand, and then accept this finding or exclude the file.',
  ]);
}
