import { getState, saveState } from '@actions/core';
import type { Variables } from '../handoff/environment.ts';
import type { Footprint } from '../handoff/footprint.ts';

/** All that post knows. In nested composite actions its inputs can be another step's. */
interface State {
  footprint: Footprint;
  previousVariables: Variables;
}

export function save<Key extends keyof State>(key: Key, value: State[Key]): void {
  saveState(key, JSON.stringify(value));
}

export function load<Key extends keyof State>(key: Key): State[Key] | undefined {
  const text = getState(key);
  try {
    return text === '' ? undefined : (JSON.parse(text) as State[Key]);
  } catch {
    // The parser's own message quotes the text, which may hold an earlier login's inline token.
    throw new Error(`the saved ${key} is damaged`);
  }
}
