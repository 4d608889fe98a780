/** This is a statement's text, and the line of its file on which it starts. */
export interface Statement {
  text: string;
  line: number;
}

/** This matches a value that a template has yet to fill in. Every source spells one so. */
export const PLACEHOLDER = /\$\{[^{}]*\}/;

export function hasPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}

export function isPlaceholder(text: unknown): boolean {
  return typeof text === 'string' && /^\$\{[^{}]*\}$/.test(text);
}

export class Unreadable extends Error {}

const SPACE = /\s*(?:(?:#|\/\/).*)?/y;
const TOKEN = /(?:\$\{[^{}]*\}|'[^'\n]*'|(?!\/\/)[^\s{}(),='!])+|!=|\S/y;
/** It may hold slashes, so it ends at the one that ends the comparison. */
const PATTERN = /\/(?:\$\{[^{}]*\}|[^\n,{}'])*?\/(?=[ \t]*(?:[,})#]|\/\/|$))/my;

/** Takes a statement's tokens from left to right, without its comments. */
export class StatementReader {
  /** This is the next token as it is written, or '' at the end. */
  token = '';
  line: number;
  readonly taken: string[] = [];
  private readonly text: string;
  private position = 0;

  constructor({ text, line }: Statement) {
    this.text = text;
    this.line = line;
    this.advance();
  }

  /** Returns the next token in lower case. */
  get next(): string {
    return this.token.toLowerCase();
  }

  take(expected: RegExp = /./, what = 'more'): string {
    const { token } = this;
    if (!expected.test(token)) {
      throw new Unreadable(`expected ${what}, found ${token.slice(0, 60) || 'the end'}`);
    }
    this.taken.push(token);
    this.advance();
    return token;
  }

  skip(word: string): boolean {
    return this.next === word && this.take() !== '';
  }

  /** Takes one or more tokens, in lower case, up to one of `stops`. */
  takeUntil(...stops: string[]): string[] {
    const words: string[] = [];
    do {
      words.push(this.take(/./, `"${stops[0]}"`).toLowerCase());
    } while (!stops.includes(this.next));
    return words;
  }

  private advance(): void {
    let newLines = 0;
    for (let space = this.match(SPACE); space; space = this.match(SPACE)) {
      newLines += space.split('\n').length - 1;
    }
    this.token = this.match(PATTERN) || this.match(TOKEN);
    if (this.token) {
      this.line += newLines;
    }
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.position += found.length;
    return found;
  }
}
