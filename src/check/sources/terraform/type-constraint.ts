// A variable's type can change its value: it fills in optional attributes, drops others, and converts scalars.
import { attributesOf, type Expression } from './expression.ts';
import { callFunction, toSet } from './functions.ts';
import {
  elementsOf,
  type Item,
  list,
  mapping,
  memberOf,
  optional,
  record,
  scalar,
  unknown,
  type Value,
} from './value.ts';

const CONVERSIONS: Record<string, string> = { string: 'tostring', number: 'tonumber', bool: 'tobool' };

export function applyType(
  value: Value,
  type: Expression | undefined,
  evaluate: (expression: Expression) => Value,
): Value {
  const { origin } = value;
  if (type === undefined || value.kind === 'unknown' || (value.kind === 'scalar' && value.value === null)) {
    return value;
  }
  if (type.kind === 'name') {
    const conversion =
      Object.hasOwn(CONVERSIONS, type.name) && value.kind === 'scalar' ? CONVERSIONS[type.name] : undefined;
    return conversion ? callFunction(origin, conversion, [value], () => {}) : value;
  }
  const [inner] = type.kind === 'call' ? type.args : [];
  const name = type.kind === 'call' ? type.name : '';
  const convert = (item: Item): Item =>
    item.kind === 'optional' ? optional(convert(item.value)) : applyType(item, inner, evaluate);

  if (value.kind === 'list' && name === 'list') {
    return list(origin, value.items.map(convert));
  }
  if (value.kind === 'list' && name === 'set') {
    return toSet(origin, list(origin, value.items.map(convert)));
  }
  if (value.kind === 'map' && name === 'map') {
    return mapping(
      origin,
      elementsOf(value).map((element) => ({ ...element, value: applyType(element.value, inner, evaluate) })),
    );
  }
  if (value.kind !== 'map' || name !== 'object') {
    return unknown(origin, '', [value]);
  }

  const attributes = attributesOf(inner).map(([key, declared]): [string, Value] => {
    const [attributeType, fallback] =
      declared.kind === 'call' && declared.name === 'optional' ? declared.args : [declared];
    const given = memberOf(value, scalar(origin, key), origin);
    const isAbsent = given.kind === 'unknown' ? given.isError : given.kind === 'scalar' && given.value === null;
    const otherwise = fallback ? evaluate(fallback) : scalar(origin, null);
    const ifGiven = given.kind === 'unknown' && fallback ? unknown(origin, given.name, [given, otherwise]) : given;
    const result = isAbsent ? otherwise : ifGiven;
    return [key, applyType(result, attributeType, evaluate)];
  });
  return record(origin, Object.fromEntries(attributes));
}
