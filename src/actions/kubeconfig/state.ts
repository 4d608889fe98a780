import type { Variables } from '../../handoff/environment.ts';
import { loadValue, type StepState, saveValue } from '../../runner/state.ts';

type State = StepState<{ folder: string; previousVariables: Variables }>;

export const save: State['save'] = saveValue;
export const load: State['load'] = loadValue;
