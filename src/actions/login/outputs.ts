import { previousValues } from '../../handoff/environment.ts';
import type { Login } from '../../handoff/hand-off.ts';
import { publicOutputs, secretOutputs } from '../../handoff/outputs.ts';
import { appendValues } from '../../runner/command-file.ts';
import { save } from './state.ts';

export function publish(login: Login): void {
  save('previousVariables', previousValues(login.variables, process.env));
  appendValues('GITHUB_OUTPUT', { ...publicOutputs(login), ...secretOutputs(login) }, login.footprint.folder);
  appendValues('GITHUB_ENV', login.variables, login.footprint.folder);
}
