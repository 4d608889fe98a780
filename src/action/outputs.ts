import { accessSync, constants } from 'node:fs';
import { exportVariable, setOutput } from '@actions/core';
import { previousValues } from '../handoff/environment.ts';
import type { Login } from '../handoff/hand-off.ts';
import { publicOutputs, secretOutputs } from '../handoff/outputs.ts';
import { save } from './state.ts';

export function publish(login: Login): void {
  // Neither file can be taken back, so find out first whether both can be written.
  for (const name of ['GITHUB_OUTPUT', 'GITHUB_ENV']) accessSync(process.env[name] || `$${name}`, constants.W_OK);

  save('previousVariables', previousValues(login.variables, process.env));
  for (const [name, value] of Object.entries({ ...publicOutputs(login), ...secretOutputs(login) })) {
    setOutput(name, value);
  }
  for (const [name, value] of Object.entries(login.variables)) exportVariable(name, value);
}
