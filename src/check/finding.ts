/** Stable, and each listed in docs/check.md. */
export const RULES = {
  'curly-quotes': 'error',
  'invisible-character': 'error',
  'wrong-variable': 'error',
  'wrong-principal-type': 'error',
  'impossible-value': 'error',
  'unknown-claim': 'error',
  'not-propagated': 'error',
  'any-opens-grant': 'error',
  'no-workload': 'error',
  'star-in-quotes': 'error',
  'trust-setting': 'error',
  'wrong-jwks': 'error',
  'wrong-client': 'error',
  'bad-propagation': 'error',
  'bad-validation': 'error',
  'duplicate-issuer': 'error',
  'no-owner-pin': 'error',
  'claims-refused': 'error',
  'claims-denied': 'error',
  'not-read': 'error',
  'open-inspect': 'warning',
  'cross-tenancy': 'warning',
  'other-issuer': 'warning',
  'name-not-id': 'warning',
  'whole-owner': 'warning',
  'any-caller': 'warning',
  'no-domain-pin': 'warning',
  'no-issuer-pin': 'warning',
  'case-blind-branch': 'warning',
  'no-audience': 'warning',
  'many-validations': 'warning',
  'upst-trust': 'warning',
  'quoted-rule': 'warning',
  'rules-not-exported': 'warning',
  'bad-acceptance': 'warning',
  'unused-acceptance': 'warning',
  'no-client': 'note',
  'not-checked': 'note',
} as const;

export type Rule = keyof typeof RULES;

export interface Place {
  /** A file, or a trust or compartment in a live tenancy. */
  file: string;
  line: number | undefined;
  /** The name of the policy or trust. */
  policy?: string | undefined;
  statement?: string | undefined;
  /** Where the statement or trust begins. */
  startLine?: number | undefined;
}

export interface Finding extends Place {
  severity: (typeof RULES)[Rule];
  rule: Rule;
  message: string;
  fix: string;
}

export type Problem = [rule: Rule, message: string, fix: string];

export function finding({ file, line, policy, statement, startLine }: Place, [rule, message, fix]: Problem): Finding {
  return { file, line, severity: RULES[rule], rule, message, fix, policy, statement, startLine };
}

export function notRead(file: string, why: string): Finding {
  return finding({ file, line: undefined }, [
    'not-read',
    why,
    'Mend that, or review it by hand and accept this finding.',
  ]);
}
