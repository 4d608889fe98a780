import { accessSync, constants } from 'node:fs';
import { previousValues } from '../../handoff/environment.ts';
import type { Login } from '../../handoff/hand-off.ts';
import { publicOutputs, secretOutputs } from '../../handoff/outputs.ts';
import { appendValues } from '../../runner/command-file.ts';
import { save } from './state.ts';

export function publish(login: Login): void {
  // Neither file can be taken back, so find out first whether both can be written.
  for (const name of ['GITHUB_OUTPUT', 'GITHUB_ENV']) accessSync(process.env[name] || `$${name}`, constants.W_OK);

  save('previousVariables', previousValues(login.variables, process.env));
  appendValues('GITHUB_OUTPUT', { ...publicOutputs(login), ...secretOutputs(login) }, login.footprint.folder);
  appendValues('GITHUB_ENV', login.variables, login.footprint.folder);
}
