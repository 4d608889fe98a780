import { Failure } from '../../base/failure.ts';
import { plainKey } from '../../iam/trust.ts';

export interface Located {
  file: string;
  line: number;
  value: string | number | boolean | null | Located[] | Map<string, Located>;
  /** This is true for a string whose lines are lines of the file. */
  keepsLines?: boolean;
}

export const MAX_DEPTH = 200;

/** This limit on one file keeps the memory for the densest file within bounds. */
export const MAX_VALUES = 1_000_000;

export class BadFile extends Failure {
  readonly file: string;

  constructor(file: string, problem: string) {
    super('bad-file', `${file} ${problem}`);
    this.file = file;
  }
}

/** This says that a file is not in its format, which may be right for a template. */
export class WrongSyntax extends BadFile {}

export function isProseKey(key: string): boolean {
  return ['description', 'errormessage', 'displayname', 'title', 'summary', 'comment', '//'].includes(plainKey(key));
}

export function tooManyValues(file: string): Error {
  return new BadFile(file, `has over ${MAX_VALUES} values. Split it, or leave it out with --exclude.`);
}

export function tooDeep(file: string, line: number): Error {
  return new BadFile(file, `is nested over ${MAX_DEPTH} deep at line ${line}. Check the file.`);
}

/** Returns a map's member, whether its key is in camelCase, kebab-case or snake_case. */
export function member(node: Located | undefined, key: string): Located | undefined {
  if (!(node?.value instanceof Map)) {
    return undefined;
  }
  const wanted = plainKey(key);
  return node.value.get(key) ?? [...node.value].find(([name]) => plainKey(name) === wanted)?.[1];
}

export function itemsOf(node: Located | undefined): Located[] {
  if (node?.value instanceof Map) {
    return [...node.value.values()];
  }
  return Array.isArray(node?.value) ? node.value : [];
}

export function textOf(node: Located | undefined): string | undefined {
  return typeof node?.value === 'string' && node.value !== '' ? node.value : undefined;
}

/** What lies below `depth` is left out, since a tree may share its branches and so be far larger than its file. */
export function plainValue({ value }: Located, depth: number, edit = (text: string): string => text): unknown {
  if (typeof value !== 'object' || value === null) {
    return typeof value === 'string' ? edit(value) : value;
  }
  if (depth === 0) {
    return null;
  }
  if (Array.isArray(value)) {
    return value.map((item) => plainValue(item, depth - 1, edit));
  }
  return Object.fromEntries([...value].map(([key, item]) => [key, plainValue(item, depth - 1, edit)]));
}
