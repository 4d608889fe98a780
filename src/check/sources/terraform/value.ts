// What an expression evaluates to. Whatever the files do not decide has a type of its own, so code that wants a plain
// value has to say what happens without one.
import { hasPlaceholder } from '../../../iam/statement-reader.ts';
import { placeholder } from '../placeholders.ts';
import { opensStatement } from '../text.ts';
import type { Expression, Primitive } from './expression.ts';

export type Value = Scalar | PartialText | List | Mapping | Unknown;

/** `mentions` are the literals in a text that must be accounted for. */
export type Scalar = { kind: 'scalar'; origin: Expression; value: Primitive; mentions?: Expression[] };
/** A string with placeholders for its unknown parts. */
export type PartialText = { kind: 'partial'; origin: Expression; text: string; mentions: Expression[] };
export type List = { kind: 'list'; origin: Expression; items: Item[]; isExact: boolean; isSet?: boolean };
/** Stands for any number of items like this one, none included. */
export type Optional = { kind: 'optional'; value: Value };
export type Item = Value | Optional;
/** `loose` has the entries that may be absent, or whose key is not known. */
export type Mapping = {
  kind: 'map';
  origin: Expression;
  entries: Map<string, Value>;
  loose: Element[];
  isExact: boolean;
};

export interface Unknown {
  kind: 'unknown';
  origin: Expression;
  name: string;
  /** What it was made of. Statements in these are still judged. */
  sources: Value[];
  isOneOfSources?: boolean;
  /** It is certainly an error, which try() passes over. */
  isError?: boolean;
  /** For such as `var` or a resource, of which some members are known. */
  member?(key: string): Value | undefined;
}

export interface Element {
  key: Value;
  value: Value;
  isCertain: boolean;
}

export const scalar = (origin: Expression, value: Primitive): Scalar => ({ kind: 'scalar', origin, value });
export const optional = (item: Item): Optional => (item.kind === 'optional' ? item : { kind: 'optional', value: item });
export const unwrap = (item: Item): Value => (item.kind === 'optional' ? item.value : item);
export const unknown = (origin: Expression, name = '', sources: Value[] = []): Unknown => ({
  kind: 'unknown',
  origin,
  name,
  sources,
});
export const oneOf = (origin: Expression, sources: Value[]): Unknown => ({
  ...unknown(origin, '', sources),
  isOneOfSources: true,
});
export const isError = (value: Value | undefined): boolean => value?.kind === 'unknown' && value.isError === true;

export function isExact(item: Item): boolean {
  return item.kind === 'scalar' || ((item.kind === 'list' || item.kind === 'map') && item.isExact);
}

export function list(origin: Expression, items: Item[]): List {
  return { kind: 'list', origin, items, isExact: items.every(isExact) };
}

/** Later elements win. One that may be absent, or may have any key, makes unknown whatever it could replace. */
export function mapping(origin: Expression, elements: Element[]): Mapping {
  const [entries, loose] = [new Map<string, Value>(), [] as Element[]];
  const laterWithAnyKey: Value[] = [];
  const laterByKey = new Map<string, Value[]>();
  for (const element of elements.toReversed()) {
    const name = element.key.kind === 'scalar' ? `${element.key.value}` : undefined;
    if (name !== undefined && entries.has(name)) {
      continue;
    }
    const replacements = name === undefined ? [] : [...laterWithAnyKey.slice(-1), ...(laterByKey.get(name) ?? [])];
    if (name !== undefined && element.isCertain) {
      entries.set(
        name,
        replacements.length === 0 ? element.value : unknown(origin, '', [element.value, ...replacements]),
      );
      continue;
    }
    loose.push({ ...element, isCertain: false });
    if (name === undefined) {
      laterWithAnyKey.push(element.value);
    } else {
      laterByKey.set(name, [element.value]);
    }
  }
  // Terraform goes through a map in the order of its keys.
  const sorted = new Map([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
  return {
    kind: 'map',
    origin,
    entries: sorted,
    loose,
    isExact: loose.length === 0 && [...entries.values()].every(isExact),
  };
}

export function record(origin: Expression, members: Record<string, Value>): Mapping {
  return mapping(
    origin,
    Object.entries(members).map(([key, value]) => ({ key: scalar(origin, key), value, isCertain: true })),
  );
}

/** What a loop goes through. Of anything but a collection, that is any number of unknown elements. */
export function elementsOf(over: Value): Element[] {
  const { origin } = over;
  if (over.kind === 'map') {
    return [
      ...[...over.entries].map(([key, value]) => ({ key: scalar(origin, key), value, isCertain: true })),
      ...over.loose,
    ];
  }
  if (over.kind !== 'list') {
    const name = over.kind === 'unknown' ? over.name : '';
    return [{ key: unknown(origin, name && `${name}.key`), value: unknown(origin, name, [over]), isCertain: false }];
  }
  const knowsPositions = over.items.every(({ kind }) => kind !== 'optional');
  const positionOf = (index: number): Value => (knowsPositions ? scalar(origin, index) : unknown(origin));
  return over.items.map((item, index) => ({
    key: over.isSet ? unwrap(item) : positionOf(index),
    value: unwrap(item),
    isCertain: item.kind !== 'optional',
  }));
}

export function itemsIn(value: Value): Item[] {
  return value.kind === 'list'
    ? value.items
    : elementsOf(value).map(({ value: item, isCertain }) => (isCertain ? item : optional(item)));
}

/** An attribute or an index. */
export function memberOf(target: Value, key: Value, origin: Expression): Value {
  const name = key.kind === 'scalar' ? `${key.value}` : undefined;
  if (target.kind === 'unknown') {
    const known = name === undefined ? undefined : target.member?.(name);
    if (known || target.isError) {
      return known ?? target;
    }
    const sources = target.sources.map((source) =>
      source.kind === 'map' || source.kind === 'list' ? memberOf(source, key, origin) : source,
    );
    return unknown(origin, name === '0' ? target.name : `${target.name}.${name ?? `at-line-${origin.line}`}`, sources);
  }
  const missing = { ...unknown(origin, name), isError: true };
  if (target.kind === 'scalar' || target.kind === 'partial') {
    return missing;
  }
  if (name !== undefined && target.kind === 'map' && (target.entries.has(name) || target.loose.length === 0)) {
    return target.entries.get(name) ?? missing;
  }
  if (
    name !== undefined &&
    target.kind === 'list' &&
    (target.isExact || target.items.every(({ kind }) => kind !== 'optional'))
  ) {
    const item = target.items[Number(name)];
    return item ? unwrap(item) : missing;
  }
  const mayBe = elementsOf(target).filter(
    (element) => name === undefined || element.key.kind !== 'scalar' || `${element.key.value}` === name,
  );
  return unknown(
    origin,
    name,
    mayBe.map(({ value }) => value),
  );
}

export function textOf(value: Item): string | undefined {
  if (value.kind === 'partial') {
    return value.text;
  }
  return value.kind === 'scalar' && value.value !== null ? `${value.value}` : undefined;
}

/** A string of pieces. It stands where the statement that it starts with is written, or else at `origin`. */
export function joinText(origin: Expression, pieces: (Item | string)[]): Scalar | PartialText {
  let [text, tail, start]: [string, string, Expression | undefined] = ['', '', undefined];
  const mentions = new Set<Expression>();
  for (const piece of pieces) {
    const known = typeof piece === 'string' ? piece : textOf(piece);
    // A default of '' is there to be replaced, so where a name must stand it is unknown.
    const isMissing =
      typeof piece !== 'string' &&
      known === '' &&
      /([=(,] ?'|\b(compartment|group|id|tenancy \S+ as|in|to) )$/i.test(tail);
    const added =
      known === undefined || isMissing
        ? placeholder(typeof piece !== 'string' && piece.kind === 'unknown' ? piece.name : '')
        : known;
    if (typeof piece !== 'string' && (piece.kind === 'scalar' || piece.kind === 'partial')) {
      for (const mention of piece.mentions ?? []) {
        mentions.add(mention);
      }
      if (opensStatement(added)) {
        start ??= piece.origin;
      }
    }
    if (added.trim() !== '') {
      start ??= origin;
    }
    [text, tail] = [text + added, (tail + added.slice(-60)).slice(-60)];
  }
  return withText({ origin: start ?? origin, mentions: [...mentions] }, text);
}

export function withText(
  { origin, mentions = [] }: Pick<Scalar, 'origin' | 'mentions'>,
  text: string,
): Scalar | PartialText {
  return hasPlaceholder(text)
    ? { kind: 'partial', origin, text, mentions }
    : { kind: 'scalar', origin, value: text, mentions };
}
