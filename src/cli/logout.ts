import { existsSync, readdirSync, rmdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { badInput, type Inputs } from '../base/inputs.ts';
import { parseObject } from '../base/json.ts';
import { readPath } from '../base/paths.ts';
import { plural } from '../base/text.ts';
import { filesIn, loginFoldersIn, readIfThere } from '../handoff/files.ts';
import { type Footprint, removeFootprint } from '../handoff/footprint.ts';
import type { Command } from './command.ts';
import { refuseSharedDirectory, TEMPORARY_ROOT } from './login.ts';
import { log } from './terminal.ts';

export const logout: Command = {
  name: 'logout',
  summary: 'Remove the tokens, keys, profiles and Docker logins that "login" left.',
  usage: '[--directory FOLDER]',
  flags: { directory: ['The folder of the logins', 'FOLDER'] },
  notes: `"oci-rpst login" sets that variable. The shell's OCI variables stay, and point at nothing.

Examples:
  trap 'oci-rpst logout' EXIT`,
  run,
};

async function run(inputs: Inputs): Promise<number> {
  const root = readPath(inputs, 'directory');
  if (root === undefined) throw badInput('directory', 'is empty. Give the OCI_RPST_DIRECTORY that "login" printed.');
  const exists = existsSync(root);
  if (exists) refuseSharedDirectory(root);
  const folders = (exists ? loginFoldersIn(root) : [])
    // Latest first, as a runner does it: the first login may have made the config file that the others added to.
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);

  let complete = true;
  for (const folder of folders) {
    const saved = parseObject(readIfThere(filesIn(folder).footprint) ?? '') as Footprint | undefined;
    complete = (await removeFootprint({ configs: [], dockerHosts: [], ...saved, folder }, log)) && complete;
  }
  if (exists && basename(root).startsWith(TEMPORARY_ROOT) && readdirSync(root).length === 0) rmdirSync(root);
  log.info(`Removed ${plural(folders.length, 'login')}.`);
  return complete ? 0 : 1;
}
