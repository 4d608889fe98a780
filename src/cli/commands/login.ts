import { mkdirSync, rmdirSync } from 'node:fs';
import { badInput, readFlag } from '../../base/inputs.ts';
import { readPath } from '../../base/paths.ts';
import type { Delivery } from '../../base/stdout.ts';
import { quoteSh } from '../../base/text.ts';
import { handOff, type Login } from '../../handoff/hand-off.ts';
import { identityRows, publicOutputs } from '../../handoff/outputs.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { refuseSharedDirectory, TEMPORARY_ROOT } from '../flags/directory.ts';
import { distinctVariables, FORMAT_FLAGS, type Format, formatVariables, readFormat } from '../flags/format.ts';
import { makeRoot, obtainSession, SESSION_FLAGS } from '../flags/session.ts';
import { log, print, printJson } from '../terminal.ts';
import { guardKey } from '../wrapper/guard.ts';
import type { Ending } from '../wrapper/signals.ts';

const FLAGS = {
  ...SESSION_FLAGS,
  directory: ['Keep the files here (default a new temporary folder)', 'FOLDER'],
  ...FORMAT_FLAGS,
} satisfies Flags;

/** OCI_RPST_REFRESH may be set for "exec", and is refused here. */
type LoginInputs = InputsOf<typeof FLAGS & { refresh: unknown }>;

export const login: Command<keyof typeof FLAGS, 'refresh'> = {
  name: 'login',
  summary: 'Log in and print the environment for a shell.',
  usage: '[flags]',
  flags: FLAGS,
  notes: `It prints OCI_RPST_DIRECTORY too, so later logins in the shell share one file of profiles, and
"oci-rpst logout" finds them all. To renew a token, give "oci-rpst exec" the flag --refresh.

Examples:
  variables=$(oci-rpst login --oidc-token-file jwt.txt) && eval "$variables"
  oci-rpst login --format powershell | Out-String | Invoke-Expression
  oci-rpst login --profile prod --config-file ~/.oci/config --json`,
  run,
};

async function run(inputs: LoginInputs): Promise<Ending> {
  const format = readFormat(inputs);
  if (readFlag(inputs, 'refresh')) {
    throw badInput(
      'refresh',
      'needs a process that keeps running, and "login" ends at once. Give it to "oci-rpst exec" instead.',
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
  const publish = async (done: Login): Promise<void> => {
    if (await guard.interruption()) {
      throw new Error('The login was interrupted');
    }
    if (printLogin(done, root, format) === 'reader-left') {
      log.warn(`Nothing read the variables. To end this login, run: oci-rpst logout --directory ${quoteSh(root)}`);
    }
  };
  try {
    const done = await handOff(session, options, { root, remember: guard.remember, publish }, task);
    for (const { label, value } of identityRows(done)) {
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
