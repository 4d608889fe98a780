import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { errnoOf, Failure } from '../base/failure.ts';
import { badInput, type Inputs } from '../base/inputs.ts';
import { withoutSecrets } from '../base/secrets.ts';
import { quote } from '../base/text.ts';
import { removeFootprint } from '../handoff/footprint.ts';
import { handOff, type Login } from '../handoff/hand-off.ts';
import { keepRenewed } from '../handoff/renewal/renew.ts';
import { reportRenewals } from '../handoff/renewal/status.ts';
import { invocationOf } from './batch-file.ts';
import type { Command } from './command.ts';
import { makeRoot, obtainSession, SESSION_FLAGS } from './session.ts';
import { log, printError } from './terminal.ts';

export const exec: Command = {
  name: 'exec',
  summary: 'Log in, run a command with the OCI environment, clean up, and return its exit code.',
  usage: '[flags] -- COMMAND [ARGUMENT...]',
  flags: { ...SESSION_FLAGS, refresh: ['Renew the token while the command runs, rereading --oidc-token-file'] },
  takesCommand: true,
  notes: `
Examples:
  export OCI_RPST_DOMAIN_URL=... OCI_RPST_CLIENT_ID=... OCI_RPST_CLIENT_SECRET=... OCI_RPST_OIDC_TOKEN=...
  oci-rpst exec --res-type ref_gitlab --region iad -- oci os ns get
  oci-rpst exec --oidc-token-file /var/run/secrets/tokens/oci --refresh -- terraform apply`,
  run,
};

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

async function run(inputs: Inputs, command: string[]): Promise<number> {
  if (!command[0]) {
    throw badInput('exec', 'has no command to run. Write: oci-rpst exec [flags] -- COMMAND.');
  }
  const { program, args, windowsVerbatimArguments } = invocationOf(command);
  const { session, options, task, again } = await obtainSession(inputs);

  // From here on there is something to clean up, so no signal may end this process.
  let child: ChildProcess | undefined;
  let early: NodeJS.Signals | undefined;
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      early ??= signal;
      // A terminal sends these to the child too, and Terraform takes a second one for "stop at any cost".
      const fromTerminal = (signal === 'SIGINT' || signal === 'SIGQUIT') && [0, 1, 2].some(isatty);
      if (!fromTerminal) {
        child?.kill(signal);
      }
    });
  }
  const root = makeRoot('oci-rpst-exec-');
  let login: Login | undefined;
  try {
    login = await handOff(session, options, { root }, task);
    if (early) {
      return exitCodeFor(early);
    }
    const { folder } = login.footprint;
    const { lifeSeconds, tenancy } = session;
    if (options.refresh) {
      void keepRenewed({ ...again, folder, lifeSeconds, tenancy });
    }
    const env = childEnvironment(login);
    // spawn throws some errors and emits others.
    const runToEnd = async (): ReturnType<typeof once> => {
      child = spawn(program, args, { stdio: 'inherit', env, windowsVerbatimArguments });
      return once(child, 'exit');
    };
    const [code, signal] = await runToEnd().catch((error: unknown) => [notStarted(command, error)]);
    reportRenewals(folder, log);
    return code ?? exitCodeFor(signal);
  } finally {
    if (login) {
      await removeFootprint(login.footprint, log);
    }
    rmSync(root, { recursive: true, force: true });
  }
}

function childEnvironment({ variables }: Login): NodeJS.ProcessEnv {
  // Unlike a runner, we can truly unset what a login blanks.
  const ours = Object.entries(variables).map(([name, value]) => [name, value || undefined]);
  return { ...withoutSecrets(process.env), ...Object.fromEntries(ours) };
}

/** The exit codes are a shell's. */
function notStarted([program]: string[], error: unknown): number {
  const remedy = 'Check its name, the PATH and its permissions.';
  printError(
    new Failure('command-not-started', `${quote(program)} could not be started (${errnoOf(error)}). ${remedy}`),
  );
  return errnoOf(error) === 'ENOENT' ? 127 : 126;
}

function exitCodeFor(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
