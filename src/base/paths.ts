import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ifPossible } from './if-possible.ts';
import { badInput, type Inputs, readLine } from './inputs.ts';
import { quote } from './text.ts';

/** Returns undefined for a user with no HOME and no passwd entry, as in many containers. */
export function homeFolder(): string | undefined {
  const home = ifPossible(homedir);
  return home !== undefined && isAbsolute(home) ? home : undefined;
}

export function homeConfigFile(): string | undefined {
  const home = homeFolder();
  return home && join(home, '.oci', 'config');
}

/** Follows the links in a path, if it exists. */
export function realPathOf(path: string): string {
  return ifPossible(() => realpathSync(path)) ?? path;
}

/** Tells whether `path` is `folder` or lies below it, going by their names alone. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

export function readPath<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): string | undefined {
  const path = readLine(inputs, name);
  return path && expandPath(path, name);
}

export function expandPath(path: string, name: string): string {
  if (/^~([/\\]|$)/.test(path)) {
    const home = homeFolder();
    if (home) {
      return join(home, path.slice(1));
    }
    throw badInput(name, `is ${quote(path)}, but this user has no home folder. Set HOME, or write the full path.`);
  }
  if (/^(~|\$|%\w+%)/.test(path)) {
    throw badInput(name, `is ${quote(path)}, but only "~/" is expanded. Write that, or the full path.`);
  }
  return resolve(path);
}
