// The operators and functions that policies are built with. Any other gives an unknown value.
import { PLACEHOLDER } from '../../../iam/statement-reader.ts';
import { isStatement } from '../text.ts';
import type { Expression, Primitive } from './expression.ts';
import {
  elementsOf,
  type Item,
  isError,
  isExact,
  itemsIn,
  joinText,
  type List,
  list,
  mapping,
  memberOf,
  oneOf,
  optional,
  scalar,
  textOf,
  unknown,
  unwrap,
  type Value,
  withText,
} from './value.ts';

type Implementation = (origin: Expression, ...args: Value[]) => Value | undefined;

/** These never see an unknown: with one among their arguments, they are not called. */
const OF_SCALARS: Record<string, (...args: Primitive[]) => Primitive | undefined> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '>': (a, b) => Number(a) > Number(b),
  '>=': (a, b) => Number(a) >= Number(b),
  '<': (a, b) => Number(a) < Number(b),
  '<=': (a, b) => Number(a) <= Number(b),
  '!': (a) => (asBoolean(a) === undefined ? undefined : !asBoolean(a)),
  tonumber: (a) => {
    if (a === null) {
      return a;
    }
    return /^\d+$/.test(`${a}`) ? Number(a) : undefined;
  },
  tobool: (a) => asBoolean(a),
};

function asBoolean(value: Primitive | undefined): boolean | undefined {
  return /^(true|false)$/.test(`${value}`) ? `${value}` === 'true' : undefined;
}

export const truthOf = (value: Value | undefined): boolean | undefined =>
  value?.kind === 'scalar' ? asBoolean(value.value) : undefined;

const logic =
  (decisive: boolean): Implementation =>
  (origin, ...args) => {
    if (args.some((arg) => truthOf(arg) === decisive)) {
      return scalar(origin, decisive);
    }
    return args.every((arg) => truthOf(arg) === !decisive) ? scalar(origin, !decisive) : unknown(origin);
  };

/** Changes the known parts of a string, and leaves its placeholders. */
function editText(value: Value | undefined, edit: (known: string) => string): Value | undefined {
  const text = value && textOf(value);
  if (text === undefined || (value?.kind !== 'scalar' && value?.kind !== 'partial')) {
    return undefined;
  }
  return withText(
    value,
    text
      .split(new RegExp(`(${PLACEHOLDER.source})`))
      .map((piece, n) => (n % 2 === 0 ? edit(piece) : piece))
      .join(''),
  );
}

function trim(value: Value | undefined, edit: (text: string) => string): Value | undefined {
  return value?.kind === 'partial' ? withText(value, edit(value.text)) : editText(value, edit);
}

function format(origin: Expression, template: Value | undefined, ...args: Value[]): Value | undefined {
  if (template?.kind !== 'scalar' && template?.kind !== 'partial') {
    return undefined;
  }
  let next = 0;
  const pieces = (textOf(template) ?? '').split(/(%%|%[^a-zA-Z%]*[a-zA-Z])/).map((piece, n): Item | string => {
    if (n % 2 === 0 || piece === '%%') {
      return n === 0 ? withText(template, piece) : piece.replace('%%', '%');
    }
    next = Number(/\[(\d+)\]/.exec(piece)?.[1] ?? next + 1);
    return (/^%(\[\d+\])?[sdv]$/.test(piece) && args[next - 1]) || unknown(origin);
  });
  return joinText(template.origin, pieces);
}

/** Without repeats. An item that is not exact may repeat another, and so may be absent. */
function distinct(origin: Expression, value: Value, isSorted: boolean): List {
  const items = itemsIn(value);
  const scalars = [
    ...new Map(items.flatMap((item) => (item.kind === 'scalar' ? [[`${item.value}`, item] as const] : []))),
  ];
  if (isSorted) {
    scalars.sort(([a], [b]) => (a < b ? -1 : 1));
  }
  const others = items.filter(({ kind }) => kind !== 'scalar');
  const isOrderKnown = !isSorted || scalars.length < 2 || scalars.every(([, item]) => typeof item.value === 'string');
  return list(origin, [
    ...scalars.map(([, item]) => (isOrderKnown ? item : optional(item))),
    ...(items.length > 1 ? others.map(optional) : others),
  ]);
}

export function toSet(origin: Expression, value: Value): List {
  return { ...distinct(origin, value, true), isSet: true };
}

function flatten(item: Item, spend: (amount: number) => void): Item[] {
  spend(1);
  if (item.kind === 'optional') {
    return flatten(item.value, spend).map(optional);
  }
  if (item.kind === 'list') {
    return item.items.flatMap((inner) => flatten(inner, spend));
  }
  return [item.kind === 'unknown' ? optional(item) : item];
}

/** The first argument that certainly serves. Any before it that perhaps serves may be the result too. */
function firstThat(origin: Expression, args: Value[], serves: (arg: Value) => boolean | undefined): Value {
  const last = args.findIndex((arg) => serves(arg) === true);
  const options = args.slice(0, last < 0 ? undefined : last + 1).filter((arg) => serves(arg) !== false);
  return options.length > 1 ? oneOf(origin, options) : (options[0] ?? unknown(origin));
}

/** Undefined where that depends on an unknown. */
function isFilled(value: Value): boolean | undefined {
  if (value.kind === 'scalar') {
    return value.value !== null && value.value !== '';
  }
  return value.kind === 'unknown' || (value.kind === 'partial' && value.text.split(PLACEHOLDER).join('') === '')
    ? undefined
    : true;
}

const OF_VALUES: Record<string, Implementation> = {
  ...Object.fromEntries(
    ['()', 'tomap', 'sensitive', 'nonsensitive'].map((name) => [name, (_origin: Expression, value: Value) => value]),
  ),
  '&&': logic(false),
  '||': logic(true),
  tostring: (_origin, value) =>
    value.kind === 'unknown' || isFilled(value) === false ? value : editText(value, String),
  lower: (_origin, text) => editText(text, (known) => known.toLowerCase()),
  upper: (_origin, text) => editText(text, (known) => known.toUpperCase()),
  chomp: (_origin, text) => trim(text, (whole) => whole.replace(/(?<!\n)\n+$/, '')),
  trimspace: (_origin, text) => trim(text, (whole) => whole.trim()),
  // The address of a domain is the same with or without its last slash.
  trimsuffix: (_origin, text, end) => {
    const suffix = end?.kind === 'scalar' ? `${end.value}` : '';
    if (text.kind === 'unknown' && suffix === '/') {
      return text;
    }
    return suffix && text.kind === 'scalar'
      ? editText(text, (known) => (known.endsWith(suffix) ? known.slice(0, -suffix.length) : known))
      : undefined;
  },
  replace: (origin, text, from, to) => {
    if (from?.kind !== 'scalar' || to === undefined || /^(\/.+\/)?$/s.test(`${from.value}`)) {
      return undefined;
    }
    const inserted = joinText(origin, [to]);
    const edited = editText(text, (known) => known.replaceAll(`${from.value}`, () => textOf(inserted) ?? ''));
    return (
      edited &&
      withText({ origin: edited.origin, mentions: joinText(origin, [text, to]).mentions ?? [] }, textOf(edited) ?? '')
    );
  },
  format,
  formatlist: (origin, template, ...args) => {
    const lists = args.filter((arg) => arg.kind === 'list' || arg.kind === 'unknown');
    // Which items of two lists meet is known only if both have known positions.
    if (lists.length > 1 && !lists.every(isExact)) {
      return undefined;
    }
    const rows = lists[0] ? itemsIn(lists[0]) : [template];
    const formatRow = (row: Item, n: number): Item => {
      const text = format(
        origin,
        template,
        ...args.map((arg) =>
          lists.includes(arg as List) ? unwrap((arg.kind === 'list' && arg.items[n]) || row) : arg,
        ),
      );
      return text && row.kind !== 'optional' ? text : optional(text ?? unknown(origin));
    };
    return list(origin, rows.map(formatRow));
  },
  join: (origin, separator, ...lists) => {
    const items = lists.flatMap(itemsIn);
    // Several statements joined are still those statements.
    if (items.slice(1).some((item) => isStatement(textOf(unwrap(item)) ?? ''))) {
      return undefined;
    }
    return joinText(
      origin,
      items.flatMap((item, n) => (n === 0 ? [item] : [textOf(separator) ?? separator, item])),
    );
  },
  tolist: (origin, value) => (value.kind === 'list' ? list(origin, value.items) : value),
  toset: toSet,
  distinct: (origin, value) => distinct(origin, value, false),
  setunion: (origin, ...sets) => toSet(origin, list(origin, sets.flatMap(itemsIn))),
  concat: (origin, ...lists) => list(origin, lists.flatMap(itemsIn)),
  compact: (origin, value) =>
    list(
      origin,
      itemsIn(value).flatMap((item) => {
        const filled = isFilled(unwrap(item));
        if (filled === undefined) {
          return optional(item);
        }
        return filled ? item : [];
      }),
    ),
  values: (origin, map) => list(origin, itemsIn(map)),
  keys: (origin, map) =>
    list(
      origin,
      elementsOf(map).map(({ key, isCertain }) => (isCertain ? key : optional(key))),
    ),
  merge: (origin, ...maps) => mapping(origin, maps.filter(({ kind }) => kind !== 'scalar').flatMap(elementsOf)),
  length: (origin, value) =>
    itemsIn(value).some(({ kind }) => kind === 'optional') ? unknown(origin) : scalar(origin, itemsIn(value).length),
  contains: (origin, value, wanted) => {
    const items = itemsIn(value);
    if (wanted?.kind !== 'scalar' || !items.every(({ kind }) => kind === 'scalar')) {
      return unknown(origin);
    }
    return scalar(
      origin,
      items.some((item) => item.kind === 'scalar' && item.value === wanted.value),
    );
  },
  lookup: (origin, map, key, fallback) => {
    const found = key && memberOf(map, key, origin);
    const isCertain = map.kind === 'map' && key?.kind === 'scalar' && map.entries.has(`${key.value}`);
    if (isCertain || !found || !fallback) {
      return found;
    }
    return isError(found) ? fallback : oneOf(origin, [found, fallback]);
  },
  coalesce: (origin, ...args) => firstThat(origin, args, isFilled),
  // An error may hide in any part that is not known.
  try: (origin, ...args) => firstThat(origin, args, (arg) => (isError(arg) ? false : isExact(arg) || undefined)),
};

/** `spend` counts work against the module's limit, before it is done. */
export function callFunction(origin: Expression, name: string, args: Value[], spend: (amount: number) => void): Value {
  const [first] = args;
  if (first === undefined) {
    return unknown(origin, name);
  }
  if (name === 'flatten') {
    return list(origin, flatten(first, spend));
  }
  if (Object.hasOwn(OF_SCALARS, name)) {
    const plain = args.flatMap((arg) => (arg.kind === 'scalar' ? [arg.value] : []));
    const result = plain.length === args.length ? OF_SCALARS[name]?.(...plain) : undefined;
    return result === undefined ? unknown(origin) : scalar(origin, result);
  }
  if (name === 'replace') {
    spend(args.reduce((size, arg, n) => (n === 1 ? size : size * (textOf(arg)?.length || 1)), 1) / 200);
  }
  return (
    (Object.hasOwn(OF_VALUES, name) ? OF_VALUES[name]?.(origin, ...args) : undefined) ?? unknown(origin, name, args)
  );
}
