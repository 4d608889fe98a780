import { getState } from '@actions/core';
import { appendState } from './command-file.ts';

/** State is all that a post step knows, because in nested composite actions its inputs can be another step's. */
export interface StepState<Shape> {
  save<Key extends keyof Shape & string>(key: Key, value: Shape[Key]): void;
  load<Key extends keyof Shape & string>(key: Key): Shape[Key] | undefined;
}

export const saveValue = appendState;

export function loadValue<Value>(key: string): Value | undefined {
  const text = getState(key);
  try {
    return text === '' ? undefined : JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may hold an earlier login's inline token.
    throw new Error(`the saved ${key} is damaged`);
  }
}
