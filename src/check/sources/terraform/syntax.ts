// HCL is parsed here, since the parsers on npm are WebAssembly and take 200 to 300 bytes of memory for each byte read.
import { addTo } from '../../group-by.ts';
import { type Block, bodyOf, dynamicBlock, type Expression } from './expression.ts';
import { IDENTIFIER, Scanner } from './scanner.ts';
import { readLoopNames, readTemplate } from './template.ts';

/** The operators are in order from the loosest to the tightest. */
const OPERATORS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];
const OPERATOR = /\|\||&&|[=!<>]=|[<>+*/%-]/y;

export function parseHcl(text: string, file: string, firstLine = 1): Block[] {
  return new Parser(text, file, firstLine).readBlocks(/$/y);
}

class Parser extends Scanner {
  readBlocks(end: RegExp): Block[] {
    const blocks: Block[] = [];
    for (this.skipSpace('space'); this.match(end) === undefined; this.skipSpace('space')) {
      const { line } = this;
      const name = this.expect(IDENTIFIER);
      if (this.take(/=/y)) {
        blocks.push({ type: '', labels: [name], body: this.readExpression() });
        this.expect(/(?=\n|\}|$)/y);
        continue;
      }
      const labels: string[] = [];
      while (!this.take(/\{/y)) {
        labels.push(this.take(/"[^"\n]*"/y)?.slice(1, -1) ?? this.expect(IDENTIFIER));
      }
      blocks.push({ type: name, labels, body: this.nested('end', () => this.readBody(line)) });
    }
    return blocks;
  }

  /** Reads a block's body as an object, in which the nested blocks of each name make a list. */
  private readBody(line: number): Expression {
    const attributes: [string, Expression][] = [];
    const lists = new Map<string, Expression[]>();
    for (const { type, labels, body } of this.readBlocks(/\}/y)) {
      const [label = ''] = labels;
      const name = type === '' || type === 'dynamic' ? label : type;
      if (type === '') {
        attributes.push([name, body]);
      } else {
        const blocks =
          type === 'dynamic' ? dynamicBlock(label, body) : this.at(body.line, { kind: 'tuple', items: [body] });
        addTo(lists, name, blocks);
      }
    }
    for (const [name, args] of lists) {
      attributes.push([name, this.call(args[0]?.line ?? line, 'concat', args)]);
    }
    return bodyOf(attributes, { file: this.file, line });
  }

  private readExpression(): Expression {
    return this.nested(this.lineEnds, () => {
      const test = this.readOperation(0);
      if (!this.take(/\?/y)) {
        return test;
      }
      const then = this.readExpression();
      this.expect(/:/y);
      return this.call(test.line, '?', [test, then, this.readExpression()]);
    });
  }

  private readOperation(loosest: number): Expression {
    let left = this.readOperand();
    for (let operator = this.take(OPERATOR); operator; operator = this.take(OPERATOR)) {
      const level = OPERATORS.findIndex((operators) => operators.includes(operator));
      if (level < loosest) {
        this.position -= operator.length;
        break;
      }
      left = this.call(left.line, operator, [left, this.readOperation(level + 1)]);
    }
    return left;
  }

  private readOperand(): Expression {
    const sign = this.take(/[!-]/y);
    if (sign) {
      return this.call(this.line, sign, [this.nested(this.lineEnds, () => this.readOperand())]);
    }
    let target = this.readTerm();
    const { line } = target;
    for (let step = this.take(/\.(?!\.)|\[/y); step; step = this.take(/\.(?!\.)|\[/y)) {
      // A splat is not followed.
      if (this.take(step === '.' ? /\*/y : /\*\s*\]/y)) {
        target = this.call(line, 'splat', [target]);
      } else {
        const key =
          step === '.'
            ? this.at(line, { kind: 'literal', value: this.take(/\d+/y) ?? this.expect(IDENTIFIER) })
            : this.readEnclosed(/\]/y);
        target = this.at(line, { kind: 'get', target, key });
      }
    }
    return target;
  }

  private readEnclosed(end: RegExp): Expression {
    return this.nested('space', () => {
      const inner = this.readExpression();
      this.expect(end);
      return inner;
    });
  }

  private readTerm(): Expression {
    this.skipSpace();
    const { line } = this;
    const opening = this.match(/["([{]|<<-?[\w-]+[ \t]*\n/y);
    if (opening === '(') {
      return this.call(line, '()', [this.readEnclosed(/\)/y)]);
    }
    if (opening === '[') {
      return this.nested(
        'space',
        () => this.readLoop(line, /\]/y) ?? this.at(line, { kind: 'tuple', items: this.readItems(/\]/y) }),
      );
    }
    if (opening === '{') {
      return this.nested('space', () => this.readLoop(line, /\}/y)) ?? this.nested('end', () => this.readObject(line));
    }
    if (opening) {
      return readTemplate(this, () => this.readExpression(), /\w[\w-]*/.exec(opening)?.[0]);
    }

    const number = this.match(/\d+(\.\d+)?(e[+-]?\d+)?/iy);
    if (number) {
      // JavaScript is sure to compute and print only a short whole number as Terraform does.
      const literal = this.at(line, { kind: 'literal', value: Number(number) });
      return /^\d{1,15}$/.test(number) ? literal : this.call(line, 'number', [literal]);
    }
    const name = this.expect(IDENTIFIER);
    if (/^(true|false|null)$/.test(name)) {
      return this.at(line, { kind: 'literal', value: JSON.parse(name) });
    }
    if (!this.take(/\(/y)) {
      return this.at(line, { kind: 'name', name });
    }
    return this.nested('space', () => {
      const args = this.readItems(/(?=\.\.\.|\))/y);
      const spreads = this.take(/\.\.\./y) !== undefined;
      this.expect(/\)/y);
      return this.at(line, { kind: 'call', name, args, spreads });
    });
  }

  private readItems(end: RegExp): Expression[] {
    const items: Expression[] = [];
    while (this.take(end) === undefined) {
      items.push(this.readExpression());
      if (!this.take(/,/y)) {
        this.expect(end);
        break;
      }
    }
    return items;
  }

  private readObject(line: number): Expression {
    const entries: [Expression, Expression][] = [];
    for (this.skipSpace('space'); !this.match(/\}/y); this.skipSpace('space')) {
      const key = this.readExpression();
      this.expect(/[=:]/y);
      const name = key.kind === 'name' ? this.at(key.line, { kind: 'literal', value: key.name }) : key;
      entries.push([name, this.readExpression()]);
      this.expect(/,|(?=[\n}])/y);
    }
    return this.at(line, { kind: 'object', entries });
  }

  private readLoop(line: number, end: RegExp): Expression | undefined {
    if (!this.take(/for(?=\s+[\p{L}_])/uy)) {
      return undefined;
    }
    const names = readLoopNames(this);
    const over = this.readExpression();
    this.expect(/:/y);
    const first = this.readExpression();
    const key = this.take(/=>/y) ? first : undefined;
    const value = key ? this.readExpression() : first;
    const isGrouped = this.take(/\.\.\./y);
    const filter = this.take(/if\b/y) ? this.readExpression() : undefined;
    this.expect(end);
    // Grouping is not followed, but what it holds is still read.
    const loop = this.at(line, { kind: 'for', names, over, key: isGrouped ? undefined : key, value, filter });
    return isGrouped ? this.call(line, 'group', [loop]) : loop;
  }
}
