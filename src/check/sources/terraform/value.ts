// An expression evaluates to one of these values. Whatever the files do not decide has a type of its own, so code that
// wants a plain value has to say what happens without one.
import { opensStatement } from '../text.ts';
import type { Expression, Primitive } from './expression.ts';

export type Value = Text | List | Mapping | Unknown;

export interface Text {
  /** A partial text is a string that is not sure. Its placeholders stand for its `sources`. */
  kind: 'scalar' | 'partial';
  origin: Expression;
  value: Primitive;
  sources?: Value[];
  /** These are the literals in it that must be accounted for. */
  mentions?: Expression[];
  mayBeText?: boolean;
}

export type List = { kind: 'list'; origin: Expression; items: Item[]; isSet?: boolean };
/** `loose` has the entries that may be absent, or whose key is not known. */
export type Mapping = { kind: 'map'; origin: Expression; entries: Map<string, Value>; loose: Element[] };

export interface Unknown {
  kind: 'unknown';
  origin: Expression;
  name: string;
  /** It was made of these. Any statement in them may come out whole. */
  sources: Value[];
  isOneOfSources?: boolean;
  /** A condition may have been added to the statements in its sources. */
  mayExtend?: boolean;
  /** It is certainly an error, which try() passes over. */
  isError?: boolean;
  /** Returns a member that is known although the whole is not, as of `var` or a resource. */
  member?(key: string): Value | undefined;
  /** Returns those of a module's outputs that may hold a statement. */
  outputs?(): Value[];
}

/** One that is not certain stands for any number of items like it, none included. */
export type Item = { value: Value; isCertain: boolean };
export type Element = Item & { key: Value };

export const scalar = (origin: Expression, value: Primitive): Text => ({ kind: 'scalar', origin, value });
export const certain = (value: Value): Item => ({ value, isCertain: true });
export const optional = <Kind extends Item>(item: Kind): Kind => ({ ...item, isCertain: false });
export const isText = (value: Value): value is Text => value.kind === 'scalar' || value.kind === 'partial';
export const isError = (value: Value): boolean => value.kind === 'unknown' && value.isError === true;
export const isCertain = (item: Item): boolean => item.isCertain;

export function unknown(origin: Expression, name = '', sources: Value[] = []): Unknown {
  return { kind: 'unknown', origin, name, sources };
}

export function textOf(value: Value): string | undefined {
  return isText(value) && value.value !== null ? `${value.value}` : undefined;
}

/** An item that may be absent or repeated is not known. */
export function sureValueOf({ value, isCertain }: Item): Value {
  return isCertain || value.kind === 'unknown' ? value : unknown(value.origin, '', [value]);
}

/** Returns the name that a value gives as a key, if that is sure. */
export function keyOf(value: Value): string | undefined {
  return value.kind === 'scalar' ? textOf(value) : undefined;
}

export function list(origin: Expression, items: Item[]): List {
  return { kind: 'list', origin, items };
}

/** Later elements win. One that may be absent, or may have any key, makes unknown whatever it could replace. */
export function mapping(origin: Expression, elements: Element[]): Mapping {
  const entries = new Map<string, Value>();
  const loose: Element[] = [];
  const laterLoose = new Map<string | undefined, Value>();
  for (const element of elements.toReversed()) {
    const name = keyOf(element.key);
    if (name === undefined || !(element.isCertain || entries.has(name))) {
      loose.push(optional(element));
      const later = laterLoose.get(name);
      laterLoose.set(name, later ? unknown(origin, '', [element.value, later]) : element.value);
    } else if (!entries.has(name)) {
      const rivals = [laterLoose.get(undefined), laterLoose.get(name)].filter((rival) => rival !== undefined);
      entries.set(name, rivals.length === 0 ? element.value : unknown(origin, '', [element.value, ...rivals]));
    }
  }
  // Terraform goes through a map in the order of its keys.
  const sorted = new Map([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
  return { kind: 'map', origin, entries: sorted, loose };
}

export function record(origin: Expression, members: Record<string, Value>): Mapping {
  return mapping(
    origin,
    Object.entries(members).map(([key, value]) => ({ key: scalar(origin, key), value, isCertain: true })),
  );
}

/** Returns a value that may be any of these. For collections, that is one in which every element may be absent. */
export function oneOf(origin: Expression, options: Value[]): Value {
  const collections = options.filter((option) => !isText(option));
  if (options.some(({ kind }) => kind === 'list')) {
    return list(origin, collections.flatMap(itemsIn).map(optional));
  }
  if (options.some(({ kind }) => kind === 'map')) {
    return mapping(origin, collections.flatMap(elementsOf).map(optional));
  }
  return { ...unknown(origin, '', options), isOneOfSources: true };
}

/** Returns what a loop goes through. For anything but a collection, that is any number of unknown elements. */
export function elementsOf(over: Value): Element[] {
  const { origin } = over;
  if (over.kind === 'map') {
    const known = [...over.entries].map(([key, value]) => ({ key: scalar(origin, key), value, isCertain: true }));
    return [...known, ...over.loose];
  }
  if (over.kind !== 'list') {
    const name = over.kind === 'unknown' ? over.name : '';
    const key = unknown(origin, name && `${name}.key`, [over]);
    return [{ key, value: unknown(origin, name, [over]), isCertain: false }];
  }
  const knowsPositions = over.items.every(isCertain);
  const positionOf = (index: number): Value => (knowsPositions ? scalar(origin, index) : unknown(origin));
  return over.items.map(({ value, isCertain }, n) => ({ key: over.isSet ? value : positionOf(n), value, isCertain }));
}

export function itemsIn(value: Value): Item[] {
  return value.kind === 'list' ? value.items : elementsOf(value);
}

/** Looks up an attribute or an index. `spelling` is how the key is written, for when it is not known. */
export function memberOf(target: Value, key: Value, origin: Expression, spelling = ''): Value {
  const name = keyOf(key);
  const missing = { ...unknown(origin), isError: true };
  if (isText(target) || isError(target)) {
    return missing;
  }
  if (target.kind === 'unknown') {
    return name === undefined
      ? unknown(origin, `${target.name}[${spelling}]`, [target])
      : memberOfUnknown(target, name);
  }
  if (name !== undefined && target.kind === 'map' && (target.entries.has(name) || target.loose.length === 0)) {
    return target.entries.get(name) ?? missing;
  }
  if (name !== undefined && target.kind === 'list' && !target.isSet && target.items.every(isCertain)) {
    return target.items[Number(name)]?.value ?? missing;
  }
  const mayFit = (element: Element): boolean => name === undefined || (keyOf(element.key) ?? name) === name;
  const options = elementsOf(target)
    .filter(mayFit)
    .map(({ value }) => value);
  const areLists = options.every(({ kind }) => kind === 'list') && options.some((one) => itemsIn(one).length > 0);
  return areLists ? oneOf(origin, options) : unknown(origin, '', options);
}

/** A position says nothing of the sources, which may have been reordered. A name picks that member of each object. */
function memberOfUnknown(target: Unknown, name: string): Value {
  const own = target.member?.(name);
  if (own) {
    return own;
  }
  const pending = new Set<Value>([target]);
  const sources: Value[] = [];
  for (const value of pending) {
    const member = value.kind === 'map' ? value.entries.get(name) : value.kind === 'unknown' && value.member?.(name);
    const inner = member ? [] : containersIn(value);
    if (inner.length === 0) {
      sources.push(member || value);
    }
    for (const one of inner) {
      pending.add(one);
    }
  }
  const suffix = name === '0' || target.name === '' ? '' : `.${name}`;
  return unknown(target.origin, `${target.name}${suffix}`, sources);
}

/** Returns where to search for a member. An object that lacks it, and holds more than objects, is kept whole. */
function containersIn(value: Value): Value[] {
  if (value.kind === 'unknown') {
    return value.mayExtend ? [] : value.sources;
  }
  const inner = isText(value) ? [] : itemsIn(value).map((item) => item.value);
  return value.kind === 'list' || !inner.some(isText) ? inner : [];
}

/** Returns the roots, and whatever is inside each value that `enters` lets in. */
export function valuesIn(roots: Value[], enters: (value: Value) => boolean = () => true): Value[] {
  const seen = new Set(roots);
  for (const value of seen) {
    for (const inner of enters(value) ? partsOf(value) : []) {
      seen.add(inner);
    }
  }
  return [...seen];
}

export function partsOf(value: Value): Value[] {
  switch (value.kind) {
    case 'scalar':
    case 'partial':
      return value.sources ?? [];
    case 'unknown':
      return value.outputs?.() ?? value.sources;
    case 'list':
      return value.items.map((item) => item.value);
    case 'map':
      return elementsOf(value).flatMap(({ key, value }) => (opensStatement(textOf(key) ?? '') ? [key, value] : value));
  }
}
