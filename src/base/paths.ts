import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { badInput, type Inputs, readLine } from './inputs.ts';
import { quote } from './text.ts';

export function readPath(inputs: Inputs, name: string): string | undefined {
  const path = readLine(inputs, name);
  if (path === undefined) return undefined;
  if (/^~([/\\]|$)/.test(path)) return join(homedir(), path.slice(1));
  if (/^(~|\$|%\w+%)/.test(path)) {
    throw badInput(name, `is ${quote(path)}, but only "~/" is expanded. Write that, or the full path.`);
  }
  return resolve(path);
}
