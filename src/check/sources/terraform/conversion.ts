// Terraform converts a value to its variable's type, and values that stand together to a type that they share.
import { attributesOf, type Expression, type Primitive } from './expression.ts';
import {
  type Item,
  isError,
  itemsIn,
  type List,
  list,
  type Mapping,
  memberOf,
  optional,
  record,
  scalar,
  textOf,
  unknown,
  type Value,
} from './value.ts';

type Evaluate = (expression: Expression) => Value;

export function truthOf(value: Value): boolean | undefined {
  const text = value.kind === 'scalar' ? `${value.value}` : '';
  return text === 'true' || text === 'false' ? text === 'true' : undefined;
}

/** Converts a value to a string, a number or a bool. Returns undefined if the result is not sure. */
export function toPrimitive(type: string, value: Value): Value | undefined {
  const text = textOf(value);
  if (value.kind !== 'scalar' || text === undefined) {
    return value.kind === 'list' || value.kind === 'map' || (value.kind === 'partial' && type !== 'string')
      ? undefined
      : value;
  }
  const results: Record<string, Primitive | undefined> = {
    string: text,
    number: /^\d{1,15}$/.test(text) ? Number(text) : undefined,
    bool: truthOf(value),
  };
  const result = results[type];
  return result === undefined ? undefined : { ...value, value: result, mayBeText: false };
}

/** Drops the repeats. An item that is not exact may repeat another, and so may be absent. */
export function distinct(origin: Expression, items: Item[]): List {
  const isExact = (item: Item): boolean => item.isCertain && item.value.kind === 'scalar';
  const unique = new Map(items.map((item) => [isExact(item) ? textOf(item.value) : item.value, item]));
  const kept = [...unique.values()].map((item) => (unique.size === 1 || isExact(item) ? item : optional(item)));
  return list(origin, kept);
}

/** Only the order of strings is known. */
export function toSet(origin: Expression, value: Value): List {
  const sorted = distinct(origin, itemsIn(value)).items.sort((a, b) =>
    `${textOf(a.value)}` < `${textOf(b.value)}` ? -1 : 1,
  );
  const isOrdered = ({ value }: Item): boolean => value.kind === 'scalar' && typeof value.value === 'string';
  const items = sorted.map((item) => (sorted.length === 1 || isOrdered(item) ? item : optional(item)));
  return { ...list(origin, items), isSet: true };
}

const unifiedValues = new WeakMap<Value, Value>();

/** In a value that must share its type with others, any number or bool may have become a string. */
export function unified(value: Value): Value {
  if (value.kind === 'scalar' && typeof value.value !== 'string' && !isNull(value)) {
    return { ...value, mayBeText: true };
  }
  if (value.kind !== 'list' && value.kind !== 'map') {
    return value;
  }
  const result = unifiedValues.get(value) ?? withEach(value, unified);
  unifiedValues.set(value, result).set(result, result);
  return result;
}

function withEach(collection: List | Mapping, convert: (value: Value) => Value): Value {
  const converted = <Kind extends Item>(item: Kind): Kind => ({ ...item, value: convert(item.value) });
  if (collection.kind === 'list') {
    return { ...collection, items: collection.items.map(converted) };
  }
  const entries = new Map([...collection.entries].map(([key, value]) => [key, convert(value)]));
  return { ...collection, entries, loose: collection.loose.map(converted) };
}

/** A type fills in optional attributes, drops others, and converts scalars. */
export function applyType(value: Value, type: Expression | undefined, evaluate: Evaluate): Value {
  const { origin } = value;
  const name = type?.kind === 'name' || type?.kind === 'call' ? type.name : '';
  if (type === undefined || name === 'any' || value.kind === 'unknown' || isNull(value)) {
    return value;
  }
  const [inner] = type.kind === 'call' ? type.args : [];
  if (value.kind === 'map' && name === 'object') {
    const attributes = attributesOf(inner).map(([key, declared]) => [key, attribute(value, key, declared, evaluate)]);
    return record(origin, Object.fromEntries(attributes));
  }
  if ((value.kind === 'list' && (name === 'list' || name === 'set')) || (value.kind === 'map' && name === 'map')) {
    // The items' type restores what it names, so only those that it leaves as "any" stay in doubt.
    const typed = withEach(value, (item) => applyType(unified(item), inner, evaluate));
    return { set: () => toSet(origin, typed), list: () => list(origin, itemsIn(typed)), map: () => typed }[name]();
  }
  return toPrimitive(name, value) ?? unknown(origin, '', [value]);
}

function attribute(object: Mapping, key: string, declared: Expression, evaluate: Evaluate): Value {
  const { origin } = object;
  const [type, fallback] = declared.kind === 'call' && declared.name === 'optional' ? declared.args : [declared];
  const given = memberOf(object, scalar(origin, key), origin);
  const otherwise = fallback ? evaluate(fallback) : scalar(origin, null);
  if (given.kind === 'unknown' && !given.isError) {
    return unknown(origin, given.name, [given, otherwise]);
  }
  return applyType(isError(given) || isNull(given) ? otherwise : given, type, evaluate);
}

export function isNull(value: Value): boolean {
  return value.kind === 'scalar' && value.value === null;
}
