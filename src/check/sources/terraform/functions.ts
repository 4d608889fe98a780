// The operators and functions that policies are built with. Any other gives an unknown value.
import { hasPlaceholder, isPlaceholder } from '../../../iam/statement-reader.ts';
import { placeholder } from '../placeholders.ts';
import { isStatement } from '../text.ts';
import { itemsOf, type Located } from '../tree.ts';

/** What a function needs of the evaluator. */
export interface Maker {
  make(value: Located['value']): Located;
  /** A string that is made of `first`, which is then no statement by itself. */
  derive(first: Located | undefined, text: string): Located;
  /** Counts work against the module's limit. */
  spend(amount: number): void;
}

type Implementation = (args: Located[], maker: Maker) => Located | undefined;

export const isUnknown = (node: Located | undefined): boolean => isPlaceholder(node?.value);
const isCollection = (node: Located | undefined): boolean => typeof node?.value === 'object' && node.value !== null;
const isExact = (node: Located | undefined): boolean =>
  node !== undefined && !isCollection(node) && !hasPlaceholder(`${node.value}`);
/** A list with an unknown item may be any length, since an unknown list was joined to it as one item. */
const isWhole = (node: Located | undefined): boolean => isCollection(node) && !itemsOf(node).some(isUnknown);
const listOf = (node: Located): Located[] => (isCollection(node) ? itemsOf(node) : node.value === null ? [] : [node]);

/** A value inside a string. A default of null or '' is there to be replaced, so where a name must stand it is unknown. */
export function asPart(node: Located | undefined, before: string): string {
  const isMissing =
    node?.value === '' && /([=(,] ?'|\b(compartment|group|id|tenancy \S+ as|in|to) )$/i.test(before.slice(-60));
  return node === undefined || node.value === null || isCollection(node) || isMissing
    ? placeholder('')
    : `${node.value}`;
}

function format([template, ...args]: Located[], maker: Maker): Located {
  let [next, text] = [0, ''];
  for (const piece of asPart(template, '').split(/(%%|%[-+ #\d.]*(?:\[\d+\])?[a-z])/)) {
    if (!/^%[^%]*[a-z]$/.test(piece)) text += piece === '%%' ? '%' : piece;
    else {
      next = Number(/\[(\d+)\]/.exec(piece)?.[1] ?? next + 1);
      const part = asPart(args[next - 1], text);
      maker.spend(part.length / 20);
      text += part;
    }
  }
  return maker.derive(template?.value === '%s' || /^%[sv] /.test(`${template?.value}`) ? args[0] : template, text);
}

const onText =
  (change: (text: string, ...others: string[]) => string): Implementation =>
  ([first, ...others], maker) =>
    typeof first?.value === 'string' && !isUnknown(first)
      ? maker.derive(first, change(first.value, ...others.map((other) => asPart(other, ''))))
      : first;

const compare =
  (holds: (a: unknown, b: unknown) => boolean): Implementation =>
  ([a, b], { make }) =>
    isExact(a) && isExact(b) ? make(holds(a?.value, b?.value)) : undefined;

const logic =
  (decisive: boolean): Implementation =>
  (args, { make }) =>
    args.find(({ value }) => value === decisive) ?? (args.every(isExact) ? make(!decisive) : undefined);

const same: Implementation = ([first]) => first;

function flatten(node: Located, maker: Maker): Located[] {
  maker.spend(1);
  return Array.isArray(node.value) ? node.value.flatMap((item) => flatten(item, maker)) : [node];
}

export const FUNCTIONS: Record<string, Implementation> = {
  ...Object.fromEntries(
    ['()', 'tolist', 'tomap', 'tostring', 'tonumber', 'tobool', 'sort', 'distinct', 'sensitive', 'nonsensitive'].map(
      (name) => [name, same],
    ),
  ),
  '==': compare((a, b) => a === b),
  '!=': compare((a, b) => a !== b),
  '>': compare((a, b) => Number(a) > Number(b)),
  '<': compare((a, b) => Number(a) < Number(b)),
  '&&': logic(false),
  '||': logic(true),
  '!': ([a], { make }) => (typeof a?.value === 'boolean' ? make(!a.value) : undefined),
  lower: onText((text) => text.toLowerCase()),
  upper: onText((text) => text.toUpperCase()),
  chomp: onText((text) => text.trimEnd()),
  trimspace: onText((text) => text.trim()),
  trimsuffix: onText((text, end = '') => (end && text.endsWith(end) ? text.slice(0, -end.length) : text)),
  replace: (args, maker) => {
    const [text, from, to] = args.map((arg) => asPart(arg, ''));
    if (!text || !from || to === undefined || /^\/.+\/$/.test(from) || hasPlaceholder(from)) return undefined;
    const pieces = text.split(from);
    maker.spend((pieces.length * to.length) / 20);
    return maker.derive(args[0], pieces.join(to));
  },
  format,
  formatlist: (args, maker) => {
    const count = Math.max(1, ...args.map(({ value }) => (Array.isArray(value) ? value.length : 0)));
    const row = (n: number): Located[] =>
      args.map((arg) => (Array.isArray(arg.value) ? (arg.value[n] ?? maker.make(null)) : arg));
    return maker.make(Array.from({ length: count }, (_, n) => format(row(n), maker)));
  },
  join: ([separator, ...lists], maker) => {
    const items = lists.flatMap(listOf);
    // Several statements joined are still those statements, each on its own line.
    if (items.slice(1).some((item) => isStatement(asPart(item, '')))) return undefined;
    const [glue, parts] = [asPart(separator, ''), items.map((item) => asPart(item, ''))];
    maker.spend(parts.reduce((size, part) => size + part.length + glue.length, 0) / 20);
    return maker.derive(items[0], parts.join(glue));
  },
  concat: (args, { make }) => make(args.flatMap(listOf)),
  setunion: (args, { make }) => make(args.flatMap(listOf)),
  compact: (args, { make }) => make(args.flatMap(listOf).filter(({ value }) => value !== '' && value !== null)),
  flatten: (args, maker) => maker.make(args.flatMap((arg) => flatten(arg, maker))),
  values: ([map], { make }) => (isCollection(map) ? make(itemsOf(map)) : undefined),
  keys: ([map], { make }) => (map?.value instanceof Map ? make([...map.value.keys()].map(make)) : undefined),
  // A set's keys are its values.
  toset: ([list], { make }) =>
    Array.isArray(list?.value)
      ? make(new Map(list.value.map((item, n) => [isCollection(item) ? `${n}` : asPart(item, ''), item])))
      : list,
  merge: (args, { make }) =>
    make(
      new Map(
        args.flatMap((arg): [string, Located][] =>
          arg.value instanceof Map ? [...arg.value] : isUnknown(arg) ? [[`${arg.value}`, arg]] : [],
        ),
      ),
    ),
  length: ([list], { make }) => (isWhole(list) ? make(itemsOf(list).length) : undefined),
  contains: ([list, wanted], { make }) =>
    isCollection(list) && [wanted, ...itemsOf(list)].every(isExact)
      ? make(itemsOf(list).some(({ value }) => value === wanted?.value))
      : undefined,
  lookup: ([map, key, fallback]) =>
    map?.value instanceof Map && isExact(key)
      ? (map.value.get(`${key?.value}`) ?? (isWhole(map) ? fallback : undefined))
      : undefined,
  coalesce: (args) => args.find(({ value }) => value !== null && value !== ''),
  try: same,
};
