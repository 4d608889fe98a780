// The toolkit writes each value by itself, and loads crypto for its delimiters, which takes longer than a post step.
import { appendFileSync } from 'node:fs';
import { basename } from 'node:path';

type Values = Record<string, string>;

/** Hands the runner outputs or variables. No value can guess the delimiter, since the folder's name is random. */
export function appendValues(file: 'GITHUB_OUTPUT' | 'GITHUB_ENV', values: Values, folder: string): void {
  appendEntries(file, values, `end-of-${basename(folder)}`);
}

/** Saves a value for the post step. JSON has no line break, so it cannot hold the delimiter's line. */
export function appendState(key: string, value: unknown): void {
  appendEntries('GITHUB_STATE', { [key]: JSON.stringify(value) }, 'end-of-state');
}

/** It makes one write, so that the runner gets all of the values or none. */
function appendEntries(file: string, values: Values, delimiter: string): void {
  const entries = Object.entries(values).map(([name, value]) => `${name}<<${delimiter}\n${value}\n${delimiter}\n`);
  if (entries.length > 0) {
    appendFileSync(process.env[file] ?? '', entries.join(''));
  }
}
