import { generateSessionKey } from '../federation/key.ts';

/** Started as this module loads, which main has it do first: the key is the slowest part of a login. */
export const key = generateSessionKey();
