import { lstatSync, mkdirSync, rmdirSync } from 'node:fs';
import { Failure } from '../../base/failure.ts';
import { badInput, type Inputs, readFlag } from '../../base/inputs.ts';
import { readPath } from '../../base/paths.ts';
import type { Delivery } from '../../base/stdout.ts';
import { quote, quoteSh } from '../../base/text.ts';
import { handOff, type Login } from '../../handoff/hand-off.ts';
import { identityRows, publicOutputs } from '../../handoff/outputs.ts';
import type { Command } from '../command.ts';
import { distinctVariables, FORMAT_FLAGS, type Format, formatVariables, readFormat } from '../flags/format.ts';
import { makeRoot, obtainSession, SESSION_FLAGS } from '../flags/session.ts';
import { log, print, printJson } from '../terminal.ts';
import { guardKey } from '../wrapper/guard.ts';
import type { Ending } from '../wrapper/signals.ts';

export const login: Command = {
  name: 'login',
  summary: 'Log in and print the environment for a shell.',
  usage: '[flags]',
  flags: {
    ...SESSION_FLAGS,
    directory: ['Keep the files here (default a new temporary folder)', 'FOLDER'],
    ...FORMAT_FLAGS,
  },
  notes: `It prints OCI_RPST_DIRECTORY too, so later logins in the shell share one file of profiles, and
"oci-rpst logout" finds them all. To renew a token, use "oci-rpst exec --refresh".

Examples:
  variables=$(oci-rpst login --oidc-token-file jwt.txt) && eval "$variables"
  oci-rpst login --format powershell | Out-String | Invoke-Expression
  oci-rpst login --profile prod --config-file ~/.oci/config --json`,
  run,
};

/** Starts the name of a folder that `login` made for itself, and that `logout` may remove. */
export const TEMPORARY_ROOT = 'oci-rpst-login-';

async function run(inputs: Inputs): Promise<Ending> {
  const format = readFormat(inputs);
  if (readFlag(inputs, 'refresh')) {
    throw badInput(
      'refresh',
      'needs a process that keeps running, and "login" ends at once. Use "oci-rpst exec --refresh".',
    );
  }
  const directory = readPath(inputs, 'directory');
  const { session, options, task } = await obtainSession(inputs);

  if (directory) {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    refuseSharedDirectory(directory);
  }
  const root = directory ?? makeRoot(TEMPORARY_ROOT);
  const removeRoot = (): void => {
    if (!directory) {
      rmdirSync(root);
    }
  };
  const guard = guardKey(removeRoot);
  // A login that nobody learns of would never be logged out, so throwing here undoes it.
  const receive = async (done: Login): Promise<void> => {
    if (await guard.interruption()) {
      throw new Error('The login was interrupted');
    }
    if (printLogin(done, root, format) === 'reader-left') {
      log.warn(`Nothing read the variables. To end this login, run: oci-rpst logout --directory ${quoteSh(root)}`);
    }
  };
  try {
    const done = await handOff(session, options, { root, remember: guard.remember, receive }, task);
    for (const [label, value] of identityRows(done)) {
      log.info(`${label}: ${value}`);
    }
    return 0;
  } catch (error) {
    removeRoot();
    return await guard.explain(error);
  } finally {
    await guard.release();
  }
}

/** Another user who can write there could swap a profile, or plant a record for `logout` to act on. */
export function refuseSharedDirectory(directory: string): void {
  const { uid, mode } = lstatSync(directory);
  if (process.getuid === undefined || (uid === process.getuid() && (mode & 0o022) === 0)) {
    return;
  }
  throw new Failure(
    'write-failed',
    `${quote(directory)} is a link, or others can write to it. Choose a private folder.`,
  );
}

function printLogin(done: Login, root: string, format: Format): Delivery {
  const environment = { ...done.variables, OCI_RPST_DIRECTORY: root };
  if (format === 'json') {
    return printJson({
      ...publicOutputs(done),
      claims: done.session.claims,
      environment: distinctVariables(environment),
    });
  }
  return print(formatVariables(environment, format));
}
