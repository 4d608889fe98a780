#!/usr/bin/env node
import { version } from '../../package.json';
import { keepDebuggerClosed } from '../base/debugger.ts';
import { asWriteFailure, Failure } from '../base/failure.ts';
import { readFlag } from '../base/inputs.ts';
import { nearest } from '../base/nearest.ts';
import { requireCurrentNode } from '../base/node-version.ts';
import { quote } from '../base/text.ts';
import { type Command, formatHelp, parseArguments } from './command.ts';
import { audit } from './commands/audit.ts';
import { check } from './commands/check.ts';
import { exec } from './commands/exec.ts';
import { kubeconfig } from './commands/kubeconfig.ts';
import { login } from './commands/login.ts';
import { logout } from './commands/logout.ts';
import { remove } from './commands/remove.ts';
import { rotate } from './commands/rotate.ts';
import { setup } from './commands/setup.ts';
import { print, printError, showDebugLines } from './terminal.ts';
import { noteInheritedDescriptors } from './wrapper/descriptors.ts';
import { type Ending, endProcess } from './wrapper/signals.ts';

const COMMANDS: Command[] = [setup, rotate, remove, audit, check, exec, login, logout, kubeconfig];

const HELP = `Log CI jobs in to Oracle Cloud with their OIDC token.

Usage: oci-rpst COMMAND [flags]

${COMMANDS.map(({ name, summary }) => `  ${name.padEnd(11)} ${summary}`).join('\n')}

"oci-rpst COMMAND --help" shows a command's flags and examples; "oci-rpst --version" the version.
The exit code is 0 for success, 1 for a failure or an error that check found, and 2 for wrong usage.`;

async function main(args: string[]): Promise<Ending> {
  requireCurrentNode('Install a newer Node.');
  const [name = '--help', ...rest] = args[0] === 'help' ? [...args.slice(1), '--help'] : args;
  const own = args.includes('--') ? rest.slice(0, rest.indexOf('--')) : rest;
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (['--version', '-v', '-V', 'version'].includes(name)) {
    print(version);
  } else if (name === '--help' || name === '-h') {
    print(HELP);
  } else if (command === undefined) {
    throw unknownCommand(name);
  } else if (own.includes('--help') || own.includes('-h')) {
    print(formatHelp(command));
  } else {
    const parsed = parseArguments(command, rest);
    if (readFlag(parsed.inputs, 'debug')) {
      showDebugLines();
    }
    return command.run(parsed.inputs, parsed.rest);
  }
  // A script whose command came out empty must still fail.
  return args.length === 0 ? 2 : 0;
}

function unknownCommand(name: string): Failure {
  const names = COMMANDS.map((known) => known.name);
  const meant = nearest(name.toLowerCase(), names);
  const problem = name.startsWith('-') ? 'A command must come first' : `There is no command ${quote(name)}`;
  const hint = meant ? `Did you mean ${meant}?` : `Choose from ${names.join(', ')}, or try --help.`;
  return new Failure('bad-input', `${problem}. ${hint}`);
}

function fail(error: unknown): number {
  printError(asWriteFailure(error));
  return error instanceof Failure && ['bad-input', 'secret-empty'].includes(error.code) ? 2 : 1;
}

keepDebuggerClosed();
noteInheritedDescriptors();
// A message that cannot be shown must not stop the work. Opening the stream makes a pipe non-blocking for all who
// share it, so it must also happen before exec starts its command, which undoes that.
process.stderr.on('error', () => {});
// The end is explicit, since a renewal may still be waiting; but not before the messages are out.
void main(process.argv.slice(2))
  .catch(fail)
  .then((ending) => process.stderr.write('', () => endProcess(ending)));
