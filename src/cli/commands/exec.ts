import { rmSync } from 'node:fs';
import { badInput } from '../../base/inputs.ts';
import { withoutSecrets } from '../../base/secrets.ts';
import { endLogin } from '../../handoff/footprint.ts';
import { handOff, type Login } from '../../handoff/hand-off.ts';
import { keepRenewed } from '../../handoff/renewal/renew.ts';
import { reportRenewals } from '../../handoff/renewal/status.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { secretPath } from '../flags/secret-file.ts';
import { makeRoot, obtainSession, SESSION_FLAGS } from '../flags/session.ts';
import { log } from '../terminal.ts';
import { invocationOf } from '../wrapper/batch-file.ts';
import { guardKey } from '../wrapper/guard.ts';
import { runCommand } from '../wrapper/run-command.ts';
import type { Ending } from '../wrapper/signals.ts';

const FLAGS = {
  ...SESSION_FLAGS,
  refresh: ['Renew the token while the command runs, rereading --oidc-token-file'],
} satisfies Flags;

type ExecInputs = InputsOf<typeof FLAGS>;

export const exec: Command<keyof typeof FLAGS> = {
  name: 'exec',
  summary: 'Log in, run a command with the OCI environment, clean up, and return its exit code.',
  usage: '[flags] -- COMMAND [ARGUMENT...]',
  flags: FLAGS,
  takesCommand: true,
  notes: `
Examples:
  export OCI_RPST_DOMAIN_URL=... OCI_RPST_CLIENT_ID=... OCI_RPST_CLIENT_SECRET=... OCI_RPST_OIDC_TOKEN=...
  oci-rpst exec --res-type ref_gitlab --region iad -- oci os ns get
  oci-rpst exec --oidc-token-file /var/run/secrets/tokens/oci --refresh -- terraform apply`,
  run,
};

async function run(inputs: ExecInputs, command: string[]): Promise<Ending> {
  const [name] = command;
  if (!name) {
    throw badInput('exec', 'has no command to run. Write: oci-rpst exec [flags] -- COMMAND.');
  }
  const invocation = invocationOf(command, process.env);
  const { session, options, task, again } = await obtainSession(inputs);
  const secretFiles = [secretPath(inputs, 'client-secret'), secretPath(inputs, 'oidc-token')].filter(
    (path) => path !== undefined,
  );

  const root = makeRoot('oci-rpst-exec-');
  const removeRoot = (): void => rmSync(root, { recursive: true, force: true });
  const guard = guardKey(removeRoot);
  let login: Login | undefined;
  let ending: Ending;
  try {
    login = await handOff(session, options, { root, remember: guard.remember }, task);
    const { folder } = login.footprint;
    const { lifeSeconds, tenancy } = session;
    if (options.refresh) {
      void keepRenewed({ ...again, folder, lifeSeconds, tenancy, env: task.env }, log);
    }
    ending = await runCommand({ ...invocation, name, env: childEnvironment(login, task.env), secretFiles }, guard);
    reportRenewals(folder, log);
  } catch (error) {
    ending = await guard.explain(error);
  } finally {
    if (login) {
      await endLogin(login.footprint, log, process.env);
    }
    removeRoot();
    await guard.release();
  }
  // A shell goes on after a Ctrl-C during the clean-up, unless this process dies of it.
  return (await guard.interruption()) === 'SIGINT' ? 'SIGINT' : ending;
}

function childEnvironment({ variables }: Login, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  // Unlike a runner, we can truly unset what a login blanks.
  const ours = Object.entries(variables).map(([name, value]) => [name, value || undefined]);
  return { ...withoutSecrets(env), ...Object.fromEntries(ours) };
}
