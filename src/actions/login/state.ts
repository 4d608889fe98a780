import type { Variables } from '../../handoff/environment.ts';
import type { Footprint } from '../../handoff/footprint.ts';
import { stepState } from '../../runner/state.ts';

export const { save, load } = stepState<{ footprint: Footprint; previousVariables: Variables }>();
