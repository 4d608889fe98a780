// Policies are built with these operators and functions. Any other gives an unknown value, made of its arguments.
import { PLACEHOLDER } from '../../../iam/statement-reader.ts';
import { isStatement } from '../text.ts';
import { distinct, isNull, toPrimitive, toSet, truthOf, unified } from './conversion.ts';
import type { Expression } from './expression.ts';
import { joinText, withText } from './join-text.ts';
import {
  certain,
  elementsOf,
  type Item,
  isCertain,
  isError,
  isText,
  itemsIn,
  keyOf,
  list,
  mapping,
  memberOf,
  oneOf,
  optional,
  scalar,
  sureValueOf,
  textOf,
  unknown,
  type Value,
  valuesIn,
} from './value.ts';

/** It returns undefined where the result is not sure. */
type Implementation = (origin: Expression, ...args: Value[]) => Value | undefined;
type Test = (a: Value, b: Value) => boolean | undefined;

/** Only these can add to a string. Whatever else Terraform has hands a statement on whole, or drops it. */
const BUILDS_TEXT = /^(format|formatlist|join|replace|templatefile|templatestring)$|::/;
const DIGEST = /^(md5|(base64)?sha\d+)$/;
const BEYOND_ASCII = /\P{ASCII}/u;
const REGEX = /^\/.+\/$/s;
const UNIFIES_TYPES = ['tolist', 'tomap', 'toset', 'distinct', 'setunion', 'concat', 'compact', 'coalesce'];

const test =
  (decide: Test): Implementation =>
  (origin, a, b = a) => {
    const result = decide(a, b);
    return result === undefined ? unknown(origin) : scalar(origin, result);
  };

const comparison = (compare: (a: number, b: number) => boolean): Implementation =>
  test((a, b) =>
    /^\d+ \d+$/.test(`${keyOf(a)} ${keyOf(b)}`) ? compare(Number(keyOf(a)), Number(keyOf(b))) : undefined,
  );

const not = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);

function anyOf(truths: (boolean | undefined)[]): boolean | undefined {
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
}

/** Values may differ only in a conversion, a heredoc's indent, or the normal form of letters beyond ASCII. */
function equals(a: Value, b: Value): boolean | undefined {
  if (a.kind !== 'scalar' || b.kind !== 'scalar') {
    return undefined;
  }
  if (textOf(a) === textOf(b)) {
    return a.mayBeText || b.mayBeText ? undefined : a.value === b.value;
  }
  const isAlike = textOf(a)?.replace(/\s/g, '') === textOf(b)?.replace(/\s/g, '');
  return isAlike || BEYOND_ASCII.test(`${a.value}${b.value}`) ? undefined : false;
}

const edit =
  (change: (text: string) => string): Implementation =>
  (_origin, value) =>
    isText(value) && !isNull(value) ? withText(value, change(textOf(value) ?? '')) : undefined;

/** Splits a string into its known parts and its placeholders, which take turns. */
const piecesOf = (text: string): string[] => text.split(new RegExp(`(${PLACEHOLDER.source})`));

const editKnown = (change: (known: string) => string): Implementation =>
  edit((text) =>
    piecesOf(text)
      .map((piece, n) => (n % 2 === 0 ? change(piece) : piece))
      .join(''),
  );

/** Beyond ASCII, JavaScript and Terraform differ on the case of some letters. */
const changeCase =
  (change: (known: string) => string): Implementation =>
  (origin, value) =>
    BEYOND_ASCII.test(textOf(value) ?? '') ? undefined : editKnown(change)(origin, value);

function replace(origin: Expression, text: Value, from: Value, to: Value): Value | undefined {
  const wanted = from && keyOf(from);
  if (!wanted || REGEX.test(wanted) || !to) {
    return undefined;
  }
  const inserted = textOf(joinText(origin, [to])) ?? '';
  const edited = editKnown((known) => known.replaceAll(wanted, () => inserted))(origin, text);
  return edited && { ...withText(joinText(origin, [text, to]), textOf(edited) ?? ''), origin: text.origin };
}

function format(origin: Expression, template: Value, ...args: Value[]): Value | undefined {
  if (!isText(template)) {
    return undefined;
  }
  let next = 0;
  const pieces = (textOf(template) ?? '').split(/(%%|%[^a-zA-Z%]*[a-zA-Z])/).map((piece, n) => {
    if (n % 2 === 0 || piece === '%%') {
      return withText(template, piece.replace('%%', '%'));
    }
    next = Number(/\[(\d+)\]/.exec(piece)?.[1] ?? next + 1);
    const arg = args[next - 1] ?? unknown(origin);
    const type = piece.endsWith('d') ? 'number' : 'string';
    return (/^%(\[\d+\])?[sdv]$/.test(piece) && toPrimitive(type, arg)) || unknown(origin, '', [arg]);
  });
  return joinText(template.origin, pieces);
}

/** An unknown argument may be a list or not. Which items of two lists meet is known only if their positions are. */
function formatList(origin: Expression, template: Value, ...args: Value[]): Value {
  const leader = args.find(({ kind }) => kind === 'list') ?? args.find(({ kind }) => kind === 'unknown');
  const rows = elementsOf(list(origin, leader ? itemsIn(leader) : [certain(template)])).map(
    ({ key, value, isCertain }) => {
      const inRow = (arg: Value): Value => (arg.kind === 'list' ? memberOf(list(origin, arg.items), key, origin) : arg);
      const row = args.map((arg) => (arg === leader ? value : inRow(arg)));
      return {
        value: format(origin, template, ...row) ?? unsupported(origin, 'format', [template, ...row]),
        isCertain,
      };
    },
  );
  return list(origin, rows);
}

function join(origin: Expression, separator: Value, ...lists: Value[]): Value | undefined {
  const items = lists.flatMap(itemsIn);
  // Several statements joined are still those statements.
  if (items.slice(1).some(({ value }) => isStatementText(value)) || lists.some(({ kind }) => kind !== 'list')) {
    return undefined;
  }
  return joinText(origin, items.flatMap((item) => [separator, sureValueOf(item)]).slice(1));
}

function flatten(item: Item, spend: (amount: number) => void): Item[] {
  spend(1);
  const { value, isCertain } = item;
  const items = value.kind === 'list' ? value.items.flatMap((inner) => flatten(inner, spend)) : [item];
  return isCertain && value.kind !== 'unknown' ? items : items.map(optional);
}

/** Returns the first argument that certainly serves. Any before it that perhaps serves may be the result too. */
export function firstThat(
  origin: Expression,
  args: Value[],
  serves: (arg: Value, n: number) => boolean | undefined,
): Value {
  const last = args.findIndex((arg, n) => serves(arg, n) === true);
  const options = args.slice(0, last < 0 ? undefined : last + 1).filter((arg, n) => serves(arg, n) !== false);
  return options.length > 1 ? oneOf(origin, options) : (options[0] ?? unknown(origin));
}

/** Returns undefined where the answer depends on an unknown. */
function isFilled(value: Value): boolean | undefined {
  if (value.kind === 'scalar') {
    return Boolean(textOf(value));
  }
  return (
    (value.kind === 'partial' ? `${value.value}`.split(PLACEHOLDER).join('') !== '' : itemsIn(value).some(isCertain)) ||
    undefined
  );
}

function compact(origin: Expression, value: Value): Value {
  const kept = itemsIn(value).filter((item) => isFilled(item.value) !== false);
  return list(
    origin,
    kept.map((item) => (isFilled(item.value) ? item : optional(item))),
  );
}

function lookup(origin: Expression, map: Value, key: Value, fallback?: Value): Value {
  const found = memberOf(map, key ?? map, origin);
  if (!fallback || (map.kind === 'map' && key.kind === 'scalar' && map.entries.has(`${key.value}`))) {
    return found;
  }
  return isError(found) ? unified(fallback) : oneOf(origin, [found, unified(fallback)]);
}

const same: Implementation = (_origin, value) => value;

const FUNCTIONS: Record<string, Implementation> = {
  '()': same,
  '==': test(equals),
  '!=': test((a, b) => not(equals(a, b))),
  '>': comparison((a, b) => a > b),
  '>=': comparison((a, b) => a >= b),
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '!': test((a) => not(truthOf(a))),
  '||': test((a, b) => anyOf([truthOf(a), truthOf(b)])),
  '&&': test((a, b) => not(anyOf([not(truthOf(a)), not(truthOf(b))]))),
  contains: test((items, wanted) => anyOf(itemsIn(items).map((item) => equals(sureValueOf(item), wanted)))),
  sensitive: same,
  nonsensitive: same,
  tomap: same,
  tostring: (_origin, value) => toPrimitive('string', value),
  tonumber: (_origin, value) => toPrimitive('number', value),
  tobool: (_origin, value) => toPrimitive('bool', value),
  tolist: (origin, value) => (value.kind === 'list' ? list(origin, value.items) : value),
  toset: toSet,
  lower: changeCase((known) => known.toLowerCase()),
  upper: changeCase((known) => known.toUpperCase()),
  chomp: edit((text) => text.replace(/(?<!\n)\n+$/, '')),
  trimspace: edit((text) => text.trim()),
  trimsuffix: (origin, text, end = text) => {
    const suffix = keyOf(end);
    const trim = edit((known) => (suffix && known.endsWith(suffix) ? known.slice(0, -suffix.length) : known));
    return text.kind === 'scalar' && suffix ? trim(origin, text) : undefined;
  },
  replace,
  format,
  formatlist: formatList,
  join,
  distinct: (origin, value) => distinct(origin, itemsIn(value)),
  setunion: (origin, ...sets) => toSet(origin, list(origin, sets.flatMap(itemsIn))),
  concat: (origin, ...lists) => list(origin, lists.flatMap(itemsIn)),
  compact,
  values: (origin, map) => list(origin, itemsIn(map)),
  keys: (origin, map) =>
    list(
      origin,
      elementsOf(map).map((element) => ({ ...element, value: element.key })),
    ),
  merge: (origin, ...maps) => mapping(origin, maps.filter(({ kind }) => kind !== 'scalar').flatMap(elementsOf)),
  length: (origin, value) =>
    itemsIn(value).every(isCertain) ? scalar(origin, itemsIn(value).length) : unknown(origin),
  lookup,
  coalesce: (origin, ...args) => firstThat(origin, args, isFilled),
};

/** `spend` counts work against the limit, before it is done. */
export function callFunction(origin: Expression, name: string, args: Value[], spend: (amount: number) => void): Value {
  const [first, , third = first] = args;
  if (first === undefined || third === undefined || DIGEST.test(name)) {
    return unknown(origin, name);
  }
  if (name === 'flatten') {
    return list(origin, flatten(certain(first), spend));
  }
  if (name === 'replace') {
    spend(((textOf(first)?.length ?? 1) * (textOf(third)?.length ?? 1)) / 200);
  }
  const result = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name]?.(origin, ...args) : undefined;
  if (result === undefined) {
    return unsupported(origin, name, args);
  }
  return UNIFIES_TYPES.includes(name) ? unified(result) : result;
}

export function unsupported(origin: Expression, name: string, args: Value[]): Value {
  const parts = BUILDS_TEXT.test(name) ? valuesIn(args, (value) => !isText(value)) : [];
  const hasCondition = parts.some((part) => /\bwhere\b/i.test(textOf(part) ?? '') && !isStatementText(part));
  const hasUnknown = parts.some((part) => part.kind === 'unknown' && part.sources.length === 0);
  return { ...unknown(origin, name, args), mayExtend: hasCondition || (hasUnknown && appends(name, args)) };
}

/** Tells whether an argument may land behind a statement, and not in one of its blanks or beside it in a list. */
function appends(name: string, [first, second]: Value[]): boolean {
  if (name === 'replace') {
    return REGEX.test((second && keyOf(second)) ?? '');
  }
  if (name === 'join') {
    return /^ *$/.test((first && keyOf(first)) ?? '');
  }
  // A template's file is not read, and most only lay their statements out.
  return name !== 'templatefile' && !valuesIn(first ? [first] : []).some(isStatementText);
}

function isStatementText(value: Value): boolean {
  return isStatement(textOf(value) ?? '');
}
