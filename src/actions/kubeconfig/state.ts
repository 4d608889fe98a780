import type { Variables } from '../../handoff/environment.ts';
import { stepState } from '../../runner/state.ts';

export const { save, load } = stepState<{ folder: string; previousVariables: Variables }>();
