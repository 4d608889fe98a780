import { badInput, type Inputs, readChoice, readFlag } from '../../base/inputs.ts';
import { quotePowerShell, quoteSh } from '../../base/text.ts';
import type { Flags } from '../command.ts';

const FORMATS = ['sh', 'powershell', 'dotenv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export const FORMAT_FLAGS = {
  format: [`${FORMATS.join(', ')} (default sh)`, 'FORMAT'],
  json: ['The same as --format json'],
} satisfies Flags;

export function readFormat(inputs: Inputs<keyof typeof FORMAT_FLAGS>): Format {
  return readFlag(inputs, 'json') ? 'json' : readChoice(inputs, 'format', FORMATS);
}

/** Readers of dotenv files disagree on escapes, so a value that would need one is refused. */
function quoteDotenv(text: string): string {
  if (/^[\w@%+:,./-]*$/.test(text)) {
    return text;
  }
  if (!/['\r\n]/.test(text)) {
    return `'${text}'`;
  }
  if (!/["\\$`\r]/.test(text)) {
    return `"${text.replaceAll('\n', '\\n')}"`;
  }
  throw badInput('format', 'is dotenv, which cannot hold a path with such quotes. Use another format or directory.');
}

/** On Windows OCI_AUTH and OCI_auth are one variable, and PowerShell refuses JSON that has both as keys. */
export function distinctVariables(variables: Record<string, string>): Record<string, string> {
  const isTwin = (name: string): boolean => name !== name.toUpperCase() && name.toUpperCase() in variables;
  return Object.fromEntries(
    Object.entries(variables).filter(([name]) => process.platform !== 'win32' || !isTwin(name)),
  );
}

export function formatVariables(variables: Record<string, string>, format: Exclude<Format, 'json'>): string {
  const line = {
    sh: (name: string, value: string): string => `export ${name}=${quoteSh(value)}`,
    powershell: (name: string, value: string): string => `$env:${name} = ${quotePowerShell(value)}`,
    dotenv: (name: string, value: string): string => `${name}=${quoteDotenv(value)}`,
  }[format];
  return Object.entries(variables)
    .map(([name, value]) => line(name, value))
    .join('\n');
}
