import { writeFileSync } from 'node:fs';
import { previousValues } from '../../handoff/environment.ts';
import { filesIn, NEW_PRIVATE_FILE } from '../../handoff/files.ts';
import type { Login } from '../../handoff/hand-off.ts';
import { publicOutputs, secretOutputs } from '../../handoff/outputs.ts';
import { appendValues } from '../../runner/command-file.ts';
import { save } from './state.ts';

export function publishToRunner(login: Login, env: NodeJS.ProcessEnv): void {
  const previous = previousValues(login.variables, env);
  save('previousVariables', previous);
  // The values go into a file too, because "oci-rpst logout" cannot read a step's state.
  writeFileSync(filesIn(login.footprint.folder).previous, JSON.stringify(previous), NEW_PRIVATE_FILE);
  appendValues('GITHUB_OUTPUT', { ...publicOutputs(login), ...secretOutputs(login) }, login.footprint.folder);
  appendValues('GITHUB_ENV', login.variables, login.footprint.folder);
}
