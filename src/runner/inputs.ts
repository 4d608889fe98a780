import { getInput } from '@actions/core';
import type { Inputs } from '../base/inputs.ts';

export const inputs: Inputs = (name) => getInput(name, { trimWhitespace: false });
