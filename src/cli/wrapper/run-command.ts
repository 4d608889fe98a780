import { type ChildProcess, spawn } from 'node:child_process';
import { errnoOf, Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { printError } from '../terminal.ts';
import type { Invocation } from './batch-file.ts';
import { descriptorsOn, leaveTerminalAsItIs, leaveToCommand, tableForCommand } from './descriptors.ts';
import type { Guard } from './guard.ts';
import { Relay } from './relay.ts';
import type { Ending } from './signals.ts';

export interface Launch extends Invocation {
  /** This is the command's name as the user wrote it. */
  name: string;
  env: NodeJS.ProcessEnv;
  /** The command gets no descriptor that is open on one of these. */
  secretFiles: string[];
}

/** Runs a command as if the caller had started it, and says how it ended. */
export async function runCommand(launch: Launch, guard: Guard): Promise<Ending> {
  const relay = new Relay();
  try {
    await relay.listen();
    return (await guard.interruption()) ?? (await runToEnd(launch, guard, relay));
  } finally {
    guard.watch(undefined);
    await relay.stop();
  }
}

async function runToEnd(launch: Launch, guard: Guard, relay: Relay): Promise<Ending> {
  const { program, args, env, windowsVerbatimArguments } = launch;
  const withheld = descriptorsOn(launch.secretFiles);
  let command: ChildProcess;
  // spawn throws some errors and emits others.
  try {
    command = spawn(program, args, { stdio: tableForCommand(withheld), env, windowsVerbatimArguments });
  } catch (error) {
    return notStarted(launch.name, error);
  }
  if (command.pid === undefined) {
    return notStarted(launch.name, await new Promise((resolve) => command.once('error', resolve)));
  }
  guard.watch(command.pid);
  // We may not signal a command that has become another user's, and its files must stay all the same.
  command.on('error', () => {});
  const ended = new Promise<Ending>((resolve) => command.once('exit', (code, signal) => resolve(signal ?? code ?? 1)));
  leaveToCommand(withheld);
  leaveTerminalAsItIs();
  await relay.sendTo(command);
  const ending = await ended;
  await guard.forgetSignals();
  return ending;
}

/** The exit codes are a shell's. */
function notStarted(name: string, error: unknown): number {
  const remedy = 'Check its name, the PATH and its permissions.';
  printError(new Failure('command-not-started', `${quote(name)} could not be started (${errnoOf(error)}). ${remedy}`));
  return errnoOf(error) === 'ENOENT' ? 127 : 126;
}
