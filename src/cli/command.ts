import { parseArgs } from 'node:util';
import { Failure } from '../base/failure.ts';
import { badInput, type Inputs } from '../base/inputs.ts';
import { nearest } from '../base/nearest.ts';
import { clean } from '../base/text.ts';
import type { Ending } from './wrapper/signals.ts';

/** Each flag has its help and, unless it is a switch, the name of its value. */
export type Flags<Name extends string = string> = Record<Name, [help: string, value?: string]>;

/** These are variables only, because arguments show in process lists and shell histories. */
const SECRET_NAMES = ['client-secret', 'oidc-token', 'admin-token', 'admin-client-secret'] as const;
export type SecretName = (typeof SECRET_NAMES)[number];

/** These are the inputs that a command with these flags can read. */
export type InputsOf<OwnFlags> = Inputs<(keyof OwnFlags & string) | SecretName>;

/** `Variable` names what the command reads from a variable alone. */
export interface Command<Name extends string = string, Variable extends string = never> {
  name: string;
  usage: string;
  summary: string;
  flags: Flags<Name>;
  /** This text follows the flags in the help. */
  notes: string;
  /** This tells whether a command line may follow `--`. */
  takesCommand?: boolean;
  /** This tells whether it takes paths, before or after its flags. */
  takesPaths?: boolean;
  /** These flags may be given several times. Their values come a line each. */
  repeatable?: Name[];
  /** These flags narrow what the command does, so a script's unset variable must not pass for leaving one out. */
  neverEmpty?: Name[];
  run(inputs: Inputs<Name | Variable | SecretName>, rest: string[]): Promise<Ending>;
}

const COMMON_FLAGS: Flags = { debug: ['Write a line on stderr for each request; none holds a secret'] };

function flagsOf(command: Command): Flags {
  return { ...command.flags, ...COMMON_FLAGS };
}

export function variableFor(flag: string): string {
  return `OCI_RPST_${flag.toUpperCase().replaceAll('-', '_')}`;
}

/** A flag beats its variable. No message repeats a value, which could be a secret in the wrong place. */
export function parseArguments(command: Command, args: string[]): { inputs: Inputs; rest: string[] } {
  const flags = flagsOf(command);
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, [, value]]) => [name, { type: value ? 'string' : 'boolean' } as const]),
  );
  const given = new Map<string, string[]>();
  let rest: string[] = [];
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'option') {
      given.set(token.name, [...(given.get(token.name) ?? []), readValue(token, command, given)]);
    } else if (token.kind === 'option-terminator' && command.takesCommand) {
      rest = args.slice(token.index + 1);
      break;
    } else if (!command.takesPaths) {
      const advice = adviceOnStrayArgument(command, args[token.index] ?? '');
      throw wrongUsage(command, `Argument ${token.index + 2} belongs to no flag. ${advice}`);
    } else if (token.kind === 'positional') {
      rest.push(token.value);
    }
  }
  refuseEmptyValues(command, given);
  return { inputs: (name) => given.get(name)?.join('\n') ?? process.env[variableFor(name)] ?? '', rest };
}

interface FlagToken {
  name: string;
  rawName: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}

function readValue(
  { name, rawName, value, inlineValue }: FlagToken,
  command: Command,
  given: Map<string, string[]>,
): string {
  const flags = flagsOf(command);
  if (SECRET_NAMES.some((secret) => secret === name)) {
    throw badInput(rawName, `would show the secret to other processes. Use ${variableFor(name)} or ${rawName}-file.`);
  }
  if (!Object.hasOwn(flags, name)) {
    const known = Object.keys(flags);
    const meant = known.find((flag) => flag === `oci-${name}`) ?? nearest(name.toLowerCase(), known);
    throw wrongUsage(command, `${command.name} has no flag ${rawName}.${meant ? ` Did you mean --${meant}?` : ''}`);
  }
  if (given.has(name) && !command.repeatable?.includes(name)) {
    throw wrongUsage(command, `${rawName} is given twice.`);
  }
  const takesValue = flags[name]?.[1] !== undefined;
  const lacksValue = value === undefined || (!inlineValue && value.startsWith('--'));
  if (takesValue && lacksValue) {
    throw wrongUsage(command, `${rawName} needs a value.`);
  }
  return value ?? 'true';
}

function refuseEmptyValues(command: Command, given: Map<string, string[]>): void {
  const isEmpty = (value: string | undefined): boolean => value !== undefined && clean(value) === '';
  for (const name of command.neverEmpty ?? []) {
    const variable = variableFor(name);
    if (given.get(name)?.some(isEmpty)) {
      throw wrongUsage(command, `--${name} is empty. Give its value, or leave the flag out to ask for none.`);
    }
    if (!given.has(name) && isEmpty(process.env[variable])) {
      throw wrongUsage(command, `${variable} is set, but empty. Give its value, or unset it to ask for none.`);
    }
  }
}

function wrongUsage({ name }: Command, problem: string): Failure {
  return new Failure('bad-input', `${problem} Try "oci-rpst ${name} --help".`);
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
