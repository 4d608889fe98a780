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
  'trust-setting': 'error',
  'wrong-jwks': 'error',
  'wrong-client': 'error',
  'bad-propagation': 'error',
  'bad-validation': 'error',
  'quoted-rule': 'error',
  'duplicate-issuer': 'error',
  'no-owner-pin': 'error',
  'claims-refused': 'error',
  'claims-denied': 'error',
  'name-not-id': 'warning',
  'whole-owner': 'warning',
  'any-caller': 'warning',
  'no-domain-pin': 'warning',
  'no-issuer-pin': 'warning',
  'case-blind-branch': 'warning',
  'no-audience': 'warning',
  'many-validations': 'warning',
  'upst-trust': 'warning',
  'not-checked': 'note',
} as const;

export type Rule = keyof typeof RULES;

export interface Place {
  /** A file, or a trust in a live domain. */
  file: string;
  line: number | undefined;
}

export interface Finding extends Place {
  severity: (typeof RULES)[Rule];
  rule: Rule;
  message: string;
  fix: string;
}

export type Problem = [rule: Rule, message: string, fix: string];

export function finding({ file, line }: Place, [rule, message, fix]: Problem): Finding {
  return { file, line, severity: RULES[rule], rule, message, fix };
}
