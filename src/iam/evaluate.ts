import type { Comparison, Condition, Leaf } from './condition.ts';
import { hasPlaceholder } from './statement-reader.ts';

export const PRINCIPAL_TYPE = 'identityfederateddomainapp';

/** This stands for a variable that a request will have, with a value that cannot be known yet. */
export const UNKNOWN = Symbol('unknown');

/** Gives a variable's value, or undefined if the request lacks it. */
export type VariableLookup = (variable: string) => string | undefined | typeof UNKNOWN;

export interface Verdict {
  result: 'passes' | 'fails' | 'depends';
  /** These comparisons make the condition fail, or it depends on them. */
  reasons: Leaf[];
}

const PASSES: Verdict = { result: 'passes', reasons: [] };

export function evaluate(condition: Condition | undefined, lookup: VariableLookup): Verdict {
  if (condition === undefined) {
    return PASSES;
  }
  if (condition.kind === 'comparison') {
    const actual = lookup(condition.variable);
    if (actual === UNKNOWN || (actual !== undefined && hasPlaceholder(condition.value))) {
      return { result: 'depends', reasons: [condition] };
    }
    // A missing variable declines the request, with != too.
    const holds = actual !== undefined && matches(condition, actual) === (condition.operator === '=');
    return holds ? PASSES : { result: 'fails', reasons: [condition] };
  }
  if (!('conditions' in condition)) {
    const isMissing = condition.variables.some(
      (variable) => !hasPlaceholder(variable) && lookup(variable) === undefined,
    );
    return { result: isMissing ? 'fails' : 'depends', reasons: [condition] };
  }
  const verdicts = condition.conditions.map((part) => evaluate(part, lookup));
  const [decisive, otherwise] =
    condition.kind === 'all' ? (['fails', 'passes'] as const) : (['passes', 'fails'] as const);
  const has = (result: Verdict['result']): boolean => verdicts.some((verdict) => verdict.result === result);
  const result = ([decisive, 'depends'] as const).find(has) ?? otherwise;
  return { result, reasons: verdicts.flatMap((verdict) => (verdict.result === result ? verdict.reasons : [])) };
}

/** Tells whether a value fits a comparison's right side. OCI ignores case. */
export function matches({ value, isPattern }: Pick<Comparison, 'value' | 'isPattern'>, actual: string): boolean {
  const text = actual.toLowerCase();
  const [first = '', ...others] = isPattern ? value.toLowerCase().split('*') : [value.toLowerCase()];
  const last = others.pop();
  if (last === undefined) {
    return text === first;
  }
  if (!text.startsWith(first)) {
    return false;
  }

  // A regular expression would be slow on many stars.
  let position = first.length;
  for (const part of others) {
    const found = text.indexOf(part, position);
    if (found < 0) {
      return false;
    }
    position = found + part.length;
  }
  return text.endsWith(last) && text.length - last.length >= position;
}
