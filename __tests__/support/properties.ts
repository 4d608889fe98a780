import * as fc from 'fast-check';
import { expect } from 'vitest';
import { describeFailure, Failure } from '../../src/base/failure.ts';

export const forAll = (...args) => fc.assert(fc.property(...args), { seed: 20261220, numRuns: 300 });

export const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string());
export const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(''));

const litter = textOf(' ', '\t', '\n', '\r\n', '\u00a0', '\u200b', '\ufeff', '\u200e', '\u2060');
export const pasted = (values) => fc.tuple(litter, values, litter).map((parts) => parts.join(''));
export const anyCase = (text) => fc.mixedCase(fc.constant(text));

/** A parser may refuse, but only with our own error, and no line of it is theirs. */
export function resultOrRefusal(parse) {
  try {
    return parse();
  } catch (error) {
    expect(error).toBeInstanceOf(Failure);
    expect(describeFailure(error)).not.toMatch(/\r|\n(?! {2}|See https)|##\[/);
    return undefined;
  }
}
