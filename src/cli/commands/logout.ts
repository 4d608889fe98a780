import { existsSync, readdirSync, rmdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { badInput } from '../../base/inputs.ts';
import { parseObject } from '../../base/json.ts';
import { readPath } from '../../base/paths.ts';
import { plural } from '../../base/text.ts';
import { namesEndedConfig } from '../../handoff/docker/choose-config.ts';
import type { Variables } from '../../handoff/environment.ts';
import { filesIn, readIfPossible, readIfThere } from '../../handoff/files.ts';
import { endLogin, type Footprint } from '../../handoff/footprint.ts';
import { sharedConfigEdit } from '../../handoff/store.ts';
import { loginsIn } from '../../handoff/stored-logins.ts';
import { appendValues } from '../../runner/command-file.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { refuseSharedDirectory, TEMPORARY_ROOT } from '../flags/directory.ts';
import { log } from '../terminal.ts';

const FLAGS = { directory: ['The folder of the logins (on a runner, RUNNER_TEMP)', 'FOLDER'] } satisfies Flags;

type LogoutInputs = InputsOf<typeof FLAGS>;

export const logout: Command<keyof typeof FLAGS> = {
  name: 'logout',
  summary: 'Remove the tokens, keys, profiles and Docker logins that "login" or the action left.',
  usage: '[--directory FOLDER]',
  flags: FLAGS,
  notes: `"oci-rpst login" sets that variable. The shell's OCI variables stay set, but their files are gone.
In a GitHub job it ends every login so far, and later steps get the variables that the job began with.

Examples:
  trap 'oci-rpst logout' EXIT`,
  run,
};

async function run(inputs: LogoutInputs): Promise<number> {
  const { RUNNER_TEMP: jobFolder, GITHUB_ENV: variablesFile } = process.env;
  const root = readPath(inputs, 'directory') ?? jobFolder;
  if (!root) {
    throw badInput('directory', 'is empty. Give the OCI_RPST_DIRECTORY that "login" printed.');
  }
  // Some runners leave their folder open to the group, and the action has trusted it already.
  if (existsSync(root) && root !== jobFolder) {
    refuseSharedDirectory(root);
  }
  // The latest login goes first, as on a runner.
  const folders = loginsIn(root);

  const laterVariables = { ...process.env };
  let isComplete = true;
  for (const folder of folders) {
    const previous = parseObject(readIfPossible(filesIn(folder).previous)) as Variables | undefined;
    const isRemoved = await endLogin(readFootprint(folder), log, process.env);
    isComplete &&= isRemoved;
    if (previous && variablesFile) {
      appendValues('GITHUB_ENV', previous, folder);
      Object.assign(laterVariables, previous);
    }
  }
  removeIfTemporary(root);
  log.info(`Removed ${plural(folders.length, 'login')}.`);
  if (namesEndedConfig(laterVariables)) {
    log.warn(
      "DOCKER_CONFIG still names a login's private config, which is gone, so Docker finds none of your logins. " +
        'Unset it, or set it back to the folder that it named before the login.',
    );
  }
  return isComplete ? 0 : 1;
}

function removeIfTemporary(root: string): void {
  if (basename(root).startsWith(TEMPORARY_ROOT) && existsSync(root) && readdirSync(root).length === 0) {
    rmdirSync(root);
  }
}

/** In format 1 the action kept its footprint in the step's state alone, so the folder's files must tell. */
function readFootprint(folder: string): Footprint {
  const files = filesIn(folder);
  const saved = parseObject(readIfThere(files.footprint) ?? '');
  const dockerHosts = Object.keys(parseObject(readIfThere(files.docker) ?? '') ?? {});
  return { configs: [sharedConfigEdit(dirname(folder))], dockerHosts, ...saved, folder };
}
