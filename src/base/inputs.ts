import { Failure } from './failure.ts';
import { protect } from './secrets.ts';
import { CONTROLS, clean, quote, replaceCategories } from './text.ts';

/** Gives a setting's raw text by its name, or '' if it is not set. A name that is not among `Name` does not compile. */
export type Inputs<Name extends string = string> = (name: Name) => string;

const MAX_INPUT_BYTES = 64 * 1024;

export function badInput(name: string, problem: string): Failure {
  return new Failure('bad-input', `${name} ${problem}`);
}

/**
 * Returns the cleaned value, which may span lines. Empty means unset, because composite actions pass unset inputs as
 * ''.
 */
export function readText<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): string | undefined {
  const raw = inputs(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    throw badInput(name, 'is over 64 KiB. Check that it holds the value itself, and not a whole file.');
  }
  return clean(raw) || undefined;
}

export function readLine<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): string | undefined {
  const value = readText(inputs, name);
  if (value !== undefined && replaceCategories(value, CONTROLS, '') !== value) {
    throw badInput(name, 'has a line break or a control character inside it. Give one value on one line.');
  }
  return value;
}

export function requireLine<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>, remedy: string): string {
  const value = readLine(inputs, name);
  if (value === undefined) {
    throw badInput(name, `is empty. ${remedy}`);
  }
  return value;
}

/** Protects a secret as it was given and as it will be used. An oversized one is refused unprinted later. */
export function protectInput<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): void {
  const raw = inputs(name);
  if (Buffer.byteLength(raw) > MAX_INPUT_BYTES) {
    return;
  }
  protect(raw);
  protect(clean(raw));
}

/** Reads one of `choices`, in any case. The first is the default. */
export function readChoice<Name extends string, const Choice extends string>(
  inputs: Inputs<Name>,
  name: NoInfer<Name>,
  choices: readonly [Choice, ...Choice[]],
): Choice {
  const value = readLine(inputs, name) ?? choices[0];
  const choice = choices.find((candidate) => candidate === value.toLowerCase());
  if (choice === undefined) {
    throw badInput(name, `is ${quote(value)}. Write one of: ${choices.join(', ')}.`);
  }
  return choice;
}

export function readFlag<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): boolean {
  return readChoice(inputs, name, ['false', 'true']) === 'true';
}

export function readFlagOnByDefault<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): boolean {
  return readChoice(inputs, name, ['true', 'false']) === 'true';
}

/** Reads one value from each line. */
export function readLines<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): string[] {
  return (readText(inputs, name) ?? '')
    .split(/[\r\n]/)
    .map(clean)
    .filter(Boolean);
}
