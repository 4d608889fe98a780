// Evaluates as much of an expression as the files decide.
import { badFile } from '../../../base/text-file.ts';
import { MENTION } from '../mentions.ts';
import { opensStatement } from '../text.ts';
import { MAX_DEPTH, tooDeep } from '../tree.ts';
import type { Expression } from './expression.ts';
import { callFunction, truthOf } from './functions.ts';
import {
  type Element,
  elementsOf,
  itemsIn,
  joinText,
  list,
  mapping,
  memberOf,
  oneOf,
  optional,
  record,
  scalar,
  textOf,
  unknown,
  unwrap,
  type Value,
} from './value.ts';

/** Gives the value of a name, such as `var` or a loop's. */
export type Scope = (name: string, origin: Expression) => Value;
type Of<Kind> = Extract<Expression, { kind: Kind }>;

const MAX_FUEL = 12_000_000;

export function withNames(outer: Scope, names: Record<string, Value>): Scope {
  return (name, origin) => (Object.hasOwn(names, name) && names[name]) || outer(name, origin);
}

export class Evaluator {
  /** Whether it also takes what the inputs switch off: the other branch, a filtered item, the body of an empty loop. */
  readonly wakesDormant: boolean;
  private fuel = 0;
  private allowance = 0;
  private depth = 0;

  constructor(wakesDormant: boolean) {
    this.wakesDormant = wakesDormant;
    this.allowFor(400_000);
  }

  /** The limit on work grows with the text that has been read. */
  allowFor(sourceBytes: number): void {
    const more = Math.min(5 * sourceBytes, MAX_FUEL - this.allowance);
    [this.allowance, this.fuel] = [this.allowance + more, this.fuel + more];
  }

  evaluate(expression: Expression, scope: Scope): Value {
    if (++this.depth > 3 * MAX_DEPTH) {
      throw tooDeep(expression.file, expression.line);
    }
    const value = this.compute(expression, scope);
    this.spend(
      expression,
      expression.kind === 'get' || expression.kind === 'name'
        ? 1 + (value.kind === 'unknown' ? sizeOf(value) : 0)
        : 1 + sizeOf(value),
    );
    this.depth--;
    return value;
  }

  /** A loop's elements. When dormant code is woken, an empty loop has one that is unknown. */
  elements(over: Value): Element[] {
    const elements = elementsOf(over);
    return elements.length === 0 && this.wakesDormant ? elementsOf(unknown(over.origin)) : elements;
  }

  private spend({ file, line }: Expression, amount: number): void {
    this.fuel -= amount;
    if (this.fuel > 0) {
      return;
    }
    throw badFile(
      file,
      `grows over the limit on size at line ${line}, when evaluated. Check its "terraform show -json" instead.`,
    );
  }

  private compute(expression: Expression, scope: Scope): Value {
    const of = (inner: Expression): Value => this.evaluate(inner, scope);
    switch (expression.kind) {
      case 'literal': {
        const value = scalar(expression, expression.value);
        return MENTION.test(`${expression.value}`) ? { ...value, mentions: [expression] } : value;
      }
      case 'name':
        return scope(expression.name, expression);
      case 'tuple':
        return list(expression, expression.items.map(of));
      case 'object':
        return mapping(
          expression,
          expression.entries.map(([key, value]) => ({ key: of(key), value: of(value), isCertain: true })),
        );
      case 'template': {
        // Its own text and its interpolations take turns. One interpolation alone is that value, of whatever type.
        const parts = expression.parts.map(of);
        const written = parts.filter((part, n) => n % 2 === 1 || textOf(part) !== '');
        return parts.length === 3 && written.length === 1 && written[0] ? written[0] : joinText(expression, written);
      }
      case 'get':
        return memberOf(of(expression.target), of(expression.key), expression);
      case 'for':
        return this.loop(expression, scope);
      case 'call':
        return expression.name === '?'
          ? this.choose(expression, scope)
          : this.call(expression, expression.args.map(of));
    }
  }

  private loop(expression: Of<'for'>, scope: Scope): Value {
    const { names, iterator, filter } = expression;
    const results = this.elements(this.evaluate(expression.over, scope)).flatMap(
      ({ key, value, isCertain }): Element[] => {
        const bound = iterator
          ? { [iterator]: record(expression, { key, value }) }
          : { [names[0] ?? '']: key, [names.at(-1) ?? '']: value };
        const inner = withNames(scope, bound);
        const isKept = filter === undefined || truthOf(this.evaluate(filter, inner));
        if (isKept === false && !this.wakesDormant) {
          return [];
        }
        const newKey = expression.key ? this.evaluate(expression.key, inner) : key;
        return [
          { key: newKey, value: this.evaluate(expression.value, inner), isCertain: isCertain && isKept === true },
        ];
      },
    );
    return expression.key
      ? mapping(expression, results)
      : list(
          expression,
          results.map(({ value, isCertain }) => (isCertain ? value : optional(value))),
        );
  }

  private call(expression: Of<'call'>, given: Value[]): Value {
    const spread = expression.spreads ? given.splice(-1).flatMap(itemsIn) : [];
    const isListKnown = spread.length < 10_000 && spread.every(({ kind }) => kind !== 'optional');
    const args = [...given, ...spread.map(unwrap)];
    if (!isListKnown) {
      return unknown(expression, expression.name, args);
    }
    this.spend(
      expression,
      args.reduce((size, arg) => size + (expression.name === 'lookup' ? 1 : sizeOf(arg)), 0),
    );
    return callFunction(expression, expression.name, args, (amount) => this.spend(expression, amount));
  }

  private choose(expression: Of<'call'>, scope: Scope): Value {
    const [test = expression, ...branches] = expression.args;
    const truth = truthOf(this.evaluate(test, scope));
    const taken = truth === undefined ? undefined : this.evaluate(branches[truth ? 0 : 1] ?? test, scope);
    if (taken && !this.wakesDormant) {
      return taken;
    }

    const both = branches.map((branch, n) => (taken && truth === (n === 0) ? taken : this.evaluate(branch, scope)));
    if (both.some(({ kind }) => kind === 'list')) {
      return list(
        expression,
        both
          .filter(({ kind }) => kind !== 'scalar')
          .flatMap(itemsIn)
          .map(optional),
      );
    }
    if (both.some(({ kind }) => kind === 'map')) {
      return mapping(
        expression,
        both
          .filter(({ kind }) => kind !== 'scalar')
          .flatMap(elementsOf)
          .map((element) => ({ ...element, isCertain: false })),
      );
    }
    // Only whole statements lie dormant. A part of one that is not taken would make a statement that nobody wrote.
    return taken && !both.some((value) => opensStatement(textOf(value) ?? '')) ? taken : oneOf(expression, both);
  }
}

function sizeOf(value: Value): number {
  if (value.kind === 'unknown') {
    return value.sources.length;
  }
  if (value.kind === 'map') {
    return value.entries.size + value.loose.length;
  }
  return value.kind === 'list' ? value.items.length : (textOf(value)?.length ?? 0) / 20;
}
