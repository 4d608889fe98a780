// Evaluates as much of a Terraform module as its files decide. What they do not is a placeholder.
import { badFile } from '../../../base/text-file.ts';
import { placeholder } from '../placeholders.ts';
import { opensStatement } from '../text.ts';
import { itemsOf, type Located, MAX_DEPTH, tooDeep } from '../tree.ts';
import { describe, type Expression } from './expression.ts';
import { asPart, FUNCTIONS, isUnknown, type Maker } from './functions.ts';

type Scope = ReadonlyMap<string, Located>;
type Of<Kind> = Extract<Expression, { kind: Kind }>;

const NO_SCOPE: Scope = new Map();

export class Evaluator {
  /** Every string that may be a statement, whether or not the defaults lead it into a policy. */
  readonly candidates: Located[] = [];
  /** Those that became the start of a longer string, and those that may have. */
  readonly extended = new Set<Located>();
  readonly perhapsExtended = new Set<Located>();
  /** For a value that is one of several, or made of them in a way that we do not follow: those values. */
  readonly sources = new Map<Located, Located[]>();
  private readonly definitions: Map<string, Expression>;
  private readonly values = new Map<Expression, Located | undefined>();
  private fuel: number;
  private depth = 0;

  /** `definitions` has names such as local.a, var.b and oci_identity_group.c.name. */
  constructor(definitions: Map<string, Expression>, sourceBytes: number) {
    this.definitions = definitions;
    this.fuel = 200_000 + 5 * sourceBytes;
  }

  /** Once for each definition. One that refers to itself is unknown. */
  define(expression: Expression): Located {
    if (!this.values.has(expression)) {
      this.values.set(expression, undefined);
      this.values.set(expression, this.evaluate(expression, NO_SCOPE));
    }
    return this.values.get(expression) ?? this.unknown(expression);
  }

  private evaluate(expression: Expression, scope: Scope): Located {
    if (++this.depth > 4 * MAX_DEPTH) throw tooDeep(expression.file, expression.line);
    const result = this.compute(expression, scope);
    this.spend(expression, 1);
    this.depth--;
    return result;
  }

  private spend({ file, line }: Expression, amount: number): void {
    this.fuel -= amount;
    if (this.fuel > 0) return;
    throw badFile(
      file,
      `grows over the limit on size at line ${line}, when evaluated. Check its "terraform show -json".`,
    );
  }

  private make(
    expression: Expression,
    value: Located['value'],
    place: Pick<Located, 'file' | 'line' | 'keepsLines'> = expression,
  ): Located {
    const made = { file: place.file, line: place.line, keepsLines: place.keepsLines === true, value };
    this.spend(expression, typeof value === 'string' ? value.length / 20 : itemsOf(made).length);
    if (typeof value === 'string' && /allow|deny|define|endorse|admit|any-/i.test(value)) this.candidates.push(made);
    return made;
  }

  private unknown(expression: Expression, sources: Located[] = []): Located {
    const made = { file: expression.file, line: expression.line, value: placeholder(describe(expression)) };
    if (sources.length > 0) this.sources.set(made, sources);
    return made;
  }

  private derive(expression: Expression, first: Located | undefined, text: string): Located {
    const pending = first ? [...(this.sources.get(first) ?? [])] : [];
    for (const source of pending) {
      if (this.perhapsExtended.has(source)) continue;
      (source.value === first?.value ? this.extended : this.perhapsExtended).add(source);
      for (const inner of this.sources.get(source) ?? itemsOf(source)) pending.push(inner);
      this.spend(expression, 1);
    }
    const isStart = typeof first?.value === 'string' && opensStatement(first.value);
    if (isStart) this.extended.add(first);
    return this.make(expression, text, isStart ? first : expression);
  }

  private compute(expression: Expression, scope: Scope): Located {
    const of = (inner: Expression): Located => this.evaluate(inner, scope);
    switch (expression.kind) {
      case 'literal':
        return this.make(expression, expression.value);
      case 'name':
        return scope.get(expression.name) ?? this.unknown(expression);
      case 'tuple':
        return this.make(expression, expression.items.map(of));
      case 'object':
        return this.make(
          expression,
          new Map(expression.entries.map(([key, value]) => [asPart(of(key), ''), of(value)])),
        );
      case 'template':
        return this.template(expression, expression.parts.map(of));
      case 'get':
        return this.get(expression, scope);
      case 'for':
        return this.loop(expression, scope);
      case 'call':
        return this.call(expression, expression.args.map(of));
    }
  }

  private template(expression: Expression, parts: Located[]): Located {
    const filled = parts.filter(({ value }) => value !== '');
    if (parts.length === 3 && filled.length === 1 && filled[0] === parts[1]) return parts[1] as Located;
    // Every other part is the template's own text, which is nothing by itself.
    for (const [n, part] of parts.entries()) if (n % 2 === 0) this.extended.add(part);
    const text = parts.reduce((before, part, n) => before + (n % 2 === 0 ? part.value : asPart(part, before)), '');
    const first = filled.find(({ value }) => `${value}`.trim() !== '');
    return this.derive(expression, first === parts[0] ? undefined : first, text);
  }

  private get(expression: Of<'get'>, scope: Scope): Located {
    const path = describe(expression);
    const isDirect = expression.key.kind === 'literal' && typeof expression.key.value === 'string';
    const definition = isDirect && !scope.has(path.split('.')[0] ?? '') ? this.definitions.get(path) : undefined;
    if (definition) return this.define(definition);

    const [target, key] = [this.evaluate(expression.target, scope), this.evaluate(expression.key, scope)];
    const { value } = target;
    const found =
      value instanceof Map ? value.get(`${key.value}`) : Array.isArray(value) ? value[Number(key.value)] : undefined;
    // After an unknown item, positions are unknown too.
    const isShifted = Array.isArray(value) && value.slice(0, Number(key.value)).some(isUnknown);
    return found && !isShifted ? found : this.unknown(expression, [target]);
  }

  private loop(expression: Of<'for'>, scope: Scope): Located {
    const over = this.evaluate(expression.over, scope);
    const { names, iterator } = expression;
    const turn = (key: Located, value: Located): [string, Located][] => {
      const inner = new Map(scope).set(names.at(-1) ?? '', value);
      if (names[1] !== undefined) inner.set(names[0] ?? '', key);
      if (iterator) inner.set(iterator, { ...value, value: new Map(Object.entries({ key, value })) });
      const isKept = expression.filter === undefined || this.evaluate(expression.filter, inner).value !== false;
      const name = expression.key ? asPart(this.evaluate(expression.key, inner), '') : '';
      const result = this.evaluate(expression.value, inner);
      return isKept ? [[name, result]] : [];
    };
    const entries = over.value instanceof Map ? [...over.value] : [...itemsOf(over).entries()];
    const blank = (name = ''): Located => {
      const made = { ...over, value: placeholder(isUnknown(over) ? `${over.value}`.slice(2, -1) : name) };
      this.sources.set(made, [over]);
      return made;
    };
    // A loop over nothing is run all the same, for the statements that other values would give.
    const sample = entries.length === 0 ? turn(blank(names[0]), blank(names.at(-1) ?? iterator)) : [];
    if (isUnknown(over) && sample.length === 0) return this.unknown(expression);
    const results = isUnknown(over)
      ? sample
      : entries.flatMap(([key, value]) => turn(this.make(expression, key), value));
    const made = this.make(expression, expression.key ? new Map(results) : results.map(([, value]) => value));
    if (!isUnknown(over))
      this.sources.set(
        made,
        sample.map(([, value]) => value),
      );
    return made;
  }

  private call(expression: Of<'call'>, given: Located[]): Located {
    const last = given.at(-1);
    if (expression.spreads && !Array.isArray(last?.value)) return this.unknown(expression, given);
    const args = expression.spreads ? [...given.slice(0, -1), ...itemsOf(last)] : given;
    if (expression.name === '?') return this.choose(expression, args);
    const maker: Maker = {
      make: (value) => this.make(expression, value),
      derive: (first, text) => this.derive(expression, first, text),
      spend: (amount) => this.spend(expression, amount),
    };
    maker.spend(args.reduce((size, arg) => size + itemsOf(arg).length, 0));
    const result = Object.hasOwn(FUNCTIONS, expression.name) ? FUNCTIONS[expression.name]?.(args, maker) : undefined;
    return result ?? this.unknown(expression, args);
  }

  /** Both branches have been evaluated: a feature that is off by default is still somebody's policy. */
  private choose(expression: Expression, [test, ...branches]: Located[]): Located {
    const chosen = { true: branches[0], false: branches[1] }[`${test?.value}`];
    if (chosen === undefined) return this.unknown(expression, branches);
    if (typeof chosen.value !== 'string') return chosen;
    const copy = { ...chosen };
    this.sources.set(copy, branches);
    return copy;
  }
}
