import { MAX_DEPTH, MAX_VALUES, tooDeep, tooManyValues, WrongSyntax } from '../tree.ts';
import type { Expression, Shape } from './expression.ts';

// What web pages put for a space is a space.
const SPACE = /[ \t\p{Zs}\p{Cf}]+|(?:#|\/\/).*|\/\*[\s\S]*?\*\//uy;
const LINE_ENDS = /\n+/y;
export const IDENTIFIER = /[\p{L}_][\p{L}\p{N}_-]*(?:::[\w-]+)*/uy;

/** Inside brackets a line end is a space. In a body or an object it ends a value. */
type LineEnds = 'space' | 'end';

export class Scanner {
  readonly text: string;
  readonly file: string;
  position = 0;
  line: number;
  lineEnds: LineEnds = 'end';
  private depth = 0;
  private count = 0;

  constructor(text: string, file: string, line: number) {
    this.text = text;
    this.file = file;
    this.line = line;
  }

  /** Returns what a sticky pattern matches right here, and moves past it. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    if (found === undefined) {
      return undefined;
    }
    this.position += found.length;
    for (let at = found.indexOf('\n'); at >= 0; at = found.indexOf('\n', at + 1)) {
      this.line++;
    }
    return found;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  skipSpace(lineEnds = this.lineEnds): void {
    while (this.match(SPACE) || (lineEnds === 'space' && this.match(LINE_ENDS))) {}
  }

  take(pattern: RegExp): string | undefined {
    this.skipSpace();
    return this.match(pattern);
  }

  expect(pattern: RegExp): string {
    return this.take(pattern) ?? this.fail();
  }

  fail(): never {
    throw new WrongSyntax(this.file, `is not HCL at line ${this.line}. See what "terraform validate" says of it.`);
  }

  nested<Result>(lineEnds: LineEnds, read: () => Result): Result {
    if (++this.depth > 2 * MAX_DEPTH) {
      throw tooDeep(this.file, this.line);
    }
    const outer = this.lineEnds;
    this.lineEnds = lineEnds;
    const result = read();
    this.lineEnds = outer;
    this.depth--;
    return result;
  }

  call(line: number, name: string, args: Expression[]): Expression {
    return this.at(line, { kind: 'call', name, args });
  }

  at(line: number, shape: Shape): Expression {
    if (++this.count > MAX_VALUES) {
      throw tooManyValues(this.file);
    }
    return Object.assign(shape, { file: this.file, line });
  }
}
