import type { Expression } from './expression.ts';
import { IDENTIFIER, type Scanner } from './scanner.ts';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
/** These say how a kind of string ends, what a piece of its text is, and what a ~} strips from the text after it. */
const QUOTED = { end: /"/y, piece: /[^"\\\n$%]+|\\(?:u\w{4}|U\w{8}|.)|\$\$\{|%%\{|[$%](?!\{)/y, space: /^\s*/ };
const HEREDOC = { piece: /[^\n$%]+|\n|\$\$\{|%%\{|[$%](?!\{)/y, space: /^[ \t]*\n?/ };

/** Reads from after the opening quote, or with a `marker` from the first line of a heredoc. */
export function readTemplate(scanner: Scanner, readExpression: () => Expression, marker?: string): Expression {
  const keepsLines = marker !== undefined;
  const { end, piece, space } = keepsLines
    ? { ...HEREDOC, end: new RegExp(`(?<=\\n)[ \\t]*${marker}[ \\t]*(?=\\n|$)`, 'y') }
    : QUOTED;
  const decode = (text: string): string =>
    !keepsLines && text.startsWith('\\') ? unescaped(text) : text.replace(/^([$%])\1\{$/, '$1{');
  const nextPiece = (): string | undefined => (scanner.sees(end) ? undefined : scanner.match(piece));

  function readLiteral(): Expression {
    const { line } = scanner;
    const isStripped = scanner.sees(/(?<=~\})/y);
    let value = '';
    for (let text = nextPiece(); text !== undefined; text = nextPiece()) {
      value += decode(text);
    }
    value = isStripped ? value.replace(space, '') : value;
    value = scanner.sees(/[$%]\{~/y) ? value.trimEnd() : value;
    return Object.assign(scanner.at(line, { kind: 'literal', value }), { keepsLines });
  }

  /** Reads up to the end of the string, or to a directive that ends a part of it. */
  function readPart(): Expression {
    const first = readLiteral();
    const parts = [first];
    while (!scanner.sees(/%\{~?\s*(else|endif|endfor)\b/y) && scanner.sees(/[$%]\{/y)) {
      parts.push(scanner.nested('space', readDirective), readLiteral());
    }
    return parts.length === 1 ? first : { ...scanner.at(first.line, { kind: 'template', parts }), keepsLines };
  }

  function readDirective(): Expression {
    const { line } = scanner;
    const keyword = scanner.expect(/[$%]\{~?/y).startsWith('%') ? scanner.expect(/(if|for)\b/y) : undefined;
    const names = keyword === 'for' ? readLoopNames(scanner) : [];
    const subject = readExpression();
    scanner.expect(/~?\}/y);
    if (keyword === undefined) {
      return subject;
    }
    const empty = scanner.at(line, { kind: 'literal', value: '' });
    const value = readPart();
    if (keyword === 'for') {
      scanner.expect(/%\{~?\s*endfor\s*~?\}/y);
      return scanner.call(line, 'join', [empty, scanner.at(line, { kind: 'for', names, over: subject, value })]);
    }
    const otherwise = scanner.match(/%\{~?\s*else\s*~?\}/y) ? readPart() : empty;
    scanner.expect(/%\{~?\s*endif\s*~?\}/y);
    return scanner.call(line, 'tostring', [scanner.call(line, '?', [subject, value, otherwise])]);
  }

  const template = readPart();
  return scanner.match(end) === undefined ? scanner.fail() : template;
}

/** Reads the "a, b in" after a "for". */
export function readLoopNames(scanner: Scanner): string[] {
  const names = [scanner.expect(IDENTIFIER)];
  if (scanner.take(/,/y)) {
    names.push(scanner.expect(IDENTIFIER));
  }
  scanner.expect(/in\b/y);
  return names;
}

function unescaped(sequence: string): string {
  const code = Number.parseInt(sequence.slice(2), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ESCAPES[sequence.charAt(1)] ?? sequence.slice(1));
}
