import type { Variables } from '../../handoff/environment.ts';
import type { Stamps } from '../../oke/own-files.ts';
import { loadValue, type StepState, saveValue } from '../../runner/state.ts';

type State = StepState<{ folder: string; previousVariables: Variables; stamps: Stamps; outputStamps: Stamps }>;

export const save: State['save'] = saveValue;
export const load: State['load'] = loadValue;
