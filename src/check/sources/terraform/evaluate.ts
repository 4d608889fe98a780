import { MENTION } from '../mentions.ts';
import { BadFile, MAX_DEPTH, tooDeep } from '../tree.ts';
import { truthOf, unified } from './conversion.ts';
import { type Expression, nodesIn, spellingOf } from './expression.ts';
import { callFunction, firstThat, unsupported } from './functions.ts';
import { joinText } from './join-text.ts';
import {
  certain,
  type Element,
  elementsOf,
  type Item,
  isCertain,
  isError,
  itemsIn,
  list,
  mapping,
  memberOf,
  oneOf,
  record,
  scalar,
  textOf,
  type Value,
} from './value.ts';

/** Gives the value of a name, such as `var` or a loop's. */
export type Scope = (name: string, origin: Expression) => Value;
type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** Work is counted in steps, each of about one value. One limit covers a whole tree, and grows with it. */
const STEPS = { atFirst: 3_000_000, forEachByte: 5, forEachRoot: 300_000, afterRunningOut: 30_000, atMost: 12_000_000 };
const MAX_SPREAD = 10_000;
/** These fail only where they are computed to fail. */
const CANNOT_FAIL_UNSEEN = /^(\(\)|lower|upper|trimspace|tostring)$/;

export function withNames(outer: Scope, names: Record<string, Value>): Scope {
  return (name, origin) => (Object.hasOwn(names, name) && names[name]) || outer(name, origin);
}

export class Evaluator {
  private stepsLeft = STEPS.atFirst;
  private hasRunOut = false;
  private depth = 0;
  private readonly suffixes = new Map<string, string>();

  allowForText(bytes: number): void {
    this.stepsLeft += STEPS.forEachByte * bytes;
  }

  startRoot(): void {
    const more = this.hasRunOut ? STEPS.afterRunningOut : STEPS.forEachRoot;
    this.stepsLeft = Math.min(Math.max(this.stepsLeft, 0) + more, STEPS.atMost);
    this.depth = 0;
  }

  /** Tells apart the unknown values of different modules that are spelt alike. */
  suffixFor(path: string): string {
    const suffix = this.suffixes.get(path) ?? (this.suffixes.size === 0 ? '' : `-${this.suffixes.size + 1}`);
    this.suffixes.set(path, suffix);
    return suffix;
  }

  spend({ file, line }: Expression, steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft <= 0) {
      this.hasRunOut = true;
      const advice = 'Check its "terraform show -json" instead.';
      throw new BadFile(file, `grows over the limit on size at line ${line}, when evaluated. ${advice}`);
    }
  }

  evaluate(expression: Expression, scope: Scope): Value {
    if (++this.depth > 3 * MAX_DEPTH) {
      throw tooDeep(expression.file, expression.line);
    }
    const value = this.compute(expression, scope);
    const isShared = (expression.kind === 'get' || expression.kind === 'name') && value.kind !== 'unknown';
    this.spend(expression, isShared ? 1 : 1 + sizeOf(value));
    this.depth--;
    return value;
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
        return list(expression, expression.items.map(of).map(certain));
      case 'object':
        return mapping(
          expression,
          expression.entries.map(([key, value]) => ({ key: of(key), value: of(value), isCertain: true })),
        );
      case 'template': {
        // Its own text and its interpolations take turns. One interpolation alone is that value, of whatever type.
        const written = expression.parts.map(of).filter((part, n) => n % 2 === 1 || textOf(part) !== '');
        return (written.length === 1 && written[0]) || joinText(expression, written);
      }
      case 'get': {
        const member = memberOf(of(expression.target), of(expression.key), expression, spellingOf(expression.key));
        return member.kind === 'unknown' && !member.name ? { ...member, name: spellingOf(expression) } : member;
      }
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
    const results = elementsOf(this.evaluate(expression.over, scope)).flatMap((element): Element[] => {
      const { key, value } = element;
      const bound = iterator
        ? { [iterator]: record(expression, { key, value }) }
        : { [names[0] ?? '']: key, [names.at(-1) ?? '']: value };
      const of = (inner: Expression): Value => this.evaluate(inner, withNames(scope, bound));
      const isKept = filter === undefined || truthOf(of(filter));
      if (isKept === false) {
        return [];
      }
      const isCertain = element.isCertain && isKept === true;
      return [{ key: expression.key ? of(expression.key) : key, value: of(expression.value), isCertain }];
    });
    // A list drops the keys, which would double its memory.
    const withoutKey = ({ value, isCertain }: Element): Item => ({ value, isCertain });
    return expression.key ? mapping(expression, results) : list(expression, results.map(withoutKey));
  }

  private call(expression: Of<'call'>, given: Value[]): Value {
    const { name } = expression;
    const spread = expression.spreads ? given.splice(-1).flatMap(itemsIn) : [];
    const args = [...given, ...spread.map(({ value }) => value)];
    this.spend(expression, name === 'lookup' ? 1 : args.reduce((size, arg) => size + sizeOf(arg), 0));
    if (spread.length > MAX_SPREAD || !spread.every(isCertain)) {
      return unsupported(expression, name, args);
    }
    if (name === 'try') {
      return firstThat(expression, args, (arg, n) => succeeds(expression.args[n] ?? expression, arg));
    }
    return callFunction(expression, name, args, (steps) => this.spend(expression, steps));
  }

  private choose(expression: Of<'call'>, scope: Scope): Value {
    const [test = expression, then = expression, otherwise = expression] = expression.args;
    const truth = truthOf(this.evaluate(test, scope));
    if (truth === undefined) {
      return unified(oneOf(expression, [this.evaluate(then, scope), this.evaluate(otherwise, scope)]));
    }
    const taken = this.evaluate(truth ? then : otherwise, scope);
    const other = truth ? otherwise : then;
    if (taken.kind === 'list' && other.kind !== 'tuple' && isSet(this.evaluate(other, scope)) !== isSet(taken)) {
      // Beside a set, a list may become one, or the set a list. That changes its keys and its length.
      return unified(oneOf(expression, [taken]));
    }
    return other.kind === 'literal' && typeof other.value !== 'string' ? taken : unified(taken);
  }
}

/** An error may hide in an unknown, in an argument that only Terraform refuses, or in a loop that repeats a key. */
function succeeds(expression: Expression, value: Value): boolean | undefined {
  if (value.kind === 'unknown' || value.kind === 'partial') {
    return isError(value) ? false : undefined;
  }
  const mayFail = (node: Expression): boolean =>
    node.kind === 'for' || (node.kind === 'call' && !CANNOT_FAIL_UNSEEN.test(node.name));
  const isKnown = (item: Item): boolean =>
    item.isCertain && (spellingOf(expression) !== '' || item.value.kind === 'scalar');
  return (
    ((value.kind === 'scalar' || itemsIn(value).every(isKnown)) && !nodesIn(expression).some(mayFail)) || undefined
  );
}

function isSet(value: Value): boolean {
  return value.kind === 'list' && value.isSet === true;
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
