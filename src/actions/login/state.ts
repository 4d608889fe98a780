import type { Variables } from '../../handoff/environment.ts';
import type { Footprint } from '../../handoff/footprint.ts';
import { loadValue, type StepState, saveValue } from '../../runner/state.ts';

type State = StepState<{ footprint: Footprint; previousVariables: Variables }>;

export const save: State['save'] = saveValue;
export const load: State['load'] = loadValue;
