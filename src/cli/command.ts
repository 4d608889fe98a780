import { parseArgs } from 'node:util';
import { Failure } from '../base/failure.ts';
import { badInput, type Inputs } from '../base/inputs.ts';
import { nearest } from '../base/nearest.ts';
import type { Ending } from './wrapper/signals.ts';

/** A flag's help, and the name of its value unless it is a switch. */
export type Flags = Record<string, [help: string, value?: string]>;

export interface Command {
  name: string;
  usage: string;
  summary: string;
  flags: Flags;
  /** Follows the flags in the help. */
  notes: string;
  /** Whether a command line may follow `--`. */
  takesCommand?: boolean;
  /** Whether it takes paths, before or after its flags. */
  takesPaths?: boolean;
  /** The flags that may be given several times. Their values come a line each. */
  repeatable?: string[];
  /** The flags that narrow what it does, so that a script's unset variable must not pass for leaving one out. */
  neverEmpty?: string[];
  run(inputs: Inputs, rest: string[]): Promise<Ending>;
}

/** Arguments show in process lists and shell histories. */
const SECRET_FLAGS = ['client-secret', 'oidc-token', 'admin-token', 'admin-client-secret'];

const COMMON_FLAGS: Flags = { debug: ['Write a line on stderr for each request; none holds a secret'] };

function flagsOf(command: Command): Flags {
  return { ...command.flags, ...COMMON_FLAGS };
}

export function variableFor(flag: string): string {
  return `OCI_RPST_${flag.toUpperCase().replaceAll('-', '_')}`;
}

/** A flag beats its variable. No message repeats a value, which could be a secret in the wrong place. */
export function parseArguments(command: Command, args: string[]): { inputs: Inputs; rest: string[] } {
  const options = Object.fromEntries(
    Object.entries(flagsOf(command)).map(([name, [, value]]) => [
      name,
      { type: value ? 'string' : 'boolean' } as const,
    ]),
  );
  const usage = (problem: string): Failure =>
    new Failure('bad-input', `${problem} Try "oci-rpst ${command.name} --help".`);
  const given = new Map<string, string>();
  const inputs: Inputs = (name) => given.get(name) ?? process.env[variableFor(name)] ?? '';

  const paths: string[] = [];
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option-terminator' && command.takesCommand) {
      return { inputs, rest: args.slice(token.index + 1) };
    }
    if (token.kind !== 'option' && command.takesPaths) {
      if (token.kind === 'positional') {
        paths.push(token.value);
      }
      continue;
    }
    if (token.kind !== 'option') {
      throw usage(
        `Argument ${token.index + 2} belongs to no flag. ${adviceOnStrayArgument(command, args[token.index] ?? '')}`,
      );
    }
    const { name, rawName, value, inlineValue } = token;
    if (SECRET_FLAGS.includes(name)) {
      throw badInput(rawName, `would show the secret to other processes. Use ${variableFor(name)} or ${rawName}-file.`);
    }
    if (!Object.hasOwn(options, name)) {
      const known = Object.keys(options);
      const meant = known.find((flag) => flag === `oci-${name}`) ?? nearest(name.toLowerCase(), known);
      throw usage(`${command.name} has no flag ${rawName}.${meant ? ` Did you mean --${meant}?` : ''}`);
    }
    if (given.has(name) && !command.repeatable?.includes(name)) {
      throw usage(`${rawName} is given twice.`);
    }
    if (options[name]?.type === 'string' && (value === undefined || (!inlineValue && value.startsWith('--')))) {
      throw usage(`${rawName} needs a value.`);
    }
    if (value?.trim() === '' && command.neverEmpty?.includes(name)) {
      throw usage(`${rawName} is empty. Give its value, or leave the flag out.`);
    }
    given.set(name, given.has(name) ? `${given.get(name)}\n${value}` : (value ?? 'true'));
  }
  return { inputs, rest: paths };
}

function adviceOnStrayArgument({ takesCommand, flags }: Command, argument: string): string {
  if (takesCommand) {
    return 'Put "--" before the command to run.';
  }
  if ('repository' in flags && argument.includes('/')) {
    return 'If it is the repository, put --repository before it.';
  }
  return 'If it is part of a value that has spaces, put that value in quotes.';
}

export function formatHelp(command: Command): string {
  const { name, usage, summary, notes } = command;
  const flags = flagsOf(command);
  const rows = Object.entries(flags).map(
    ([flag, [help, value = '']]) => `  ${`--${flag} ${value}`.padEnd(32)} ${help}`,
  );
  return `${summary}

Usage: oci-rpst ${name} ${usage}

${rows.join('\n')}

Each flag can also be a variable: --${Object.keys(flags)[0]} is ${variableFor(Object.keys(flags)[0] ?? '')}.
${notes}`;
}
