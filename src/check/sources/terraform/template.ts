// HCL's quoted strings and heredocs.
import type { Expression } from './expression.ts';
import { IDENTIFIER, type Scanner } from './scanner.ts';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const QUOTED_PIECE = /[^"\\\n$%]+|\\(?:u\w{4}|U\w{8}|.)|\$\$\{|%%\{|[$%](?!\{)/y;
const HEREDOC_PIECE = /[^\n$%]+|\n|\$\$\{|%%\{|[$%](?!\{)/y;

/** Reads from after the opening quote, or with a `marker` from the first line of a heredoc. */
export function readTemplate(scanner: Scanner, readExpression: () => Expression, marker?: string): Expression {
  const end = marker === undefined ? /"/y : new RegExp(`(?<=\\n)[ \\t]*${marker}[ \\t]*(?=\\n|$)`, 'y');
  let stripsNext = false;
  const close = (): void => {
    stripsNext = scanner.expect(/~?\}/y) === '~}';
  };

  function readLiteral(): Expression {
    const { line } = scanner;
    let value = '';
    for (end.lastIndex = scanner.position; !end.test(scanner.text); end.lastIndex = scanner.position) {
      const piece = scanner.match(marker === undefined ? QUOTED_PIECE : HEREDOC_PIECE);
      if (piece === undefined) {
        break;
      }
      value += marker === undefined && piece.startsWith('\\') ? unescaped(piece) : piece.replace(/^([$%])\1\{$/, '$1{');
    }
    if (stripsNext) {
      value = marker === undefined ? value.trimStart() : value.replace(/^[ \t]*\n?/, '');
    }
    if (/^[$%]\{~/.test(scanner.text.slice(scanner.position, scanner.position + 3))) {
      value = value.trimEnd();
    }
    const literal = scanner.at(line, { kind: 'literal', value });
    return marker === undefined ? literal : { ...literal, keepsLines: true };
  }

  /** Up to the end of the string, which gives the stop '', or up to a directive that ends a part of it. */
  function readUntil(...stops: string[]): [Expression, string] {
    const parts = [readLiteral()];
    let stop: string | undefined;
    while (stop === undefined) {
      const opening = scanner.match(/[$%]\{~?/y);
      const keyword = opening?.startsWith('%') ? scanner.expect(/(if|else|endif|for|endfor)\b/y) : undefined;
      if (opening === undefined) {
        stop = scanner.match(end) === undefined ? scanner.fail() : '';
      } else if (keyword === undefined || keyword === 'if' || keyword === 'for') {
        parts.push(readDirective(keyword), readLiteral());
      } else {
        close();
        stop = keyword;
      }
    }
    const [first = scanner.fail()] = parts;
    if (!stops.includes(stop)) {
      scanner.fail();
    }
    return [
      parts.length === 1
        ? first
        : { ...scanner.at(first.line, { kind: 'template', parts }), keepsLines: marker !== undefined },
      stop,
    ];
  }

  function readDirective(keyword: string | undefined): Expression {
    const { line } = scanner;
    const names = keyword === 'for' ? readLoopNames(scanner) : [];
    const subject = readExpression();
    close();
    if (keyword === undefined) {
      return subject;
    }
    const empty = scanner.at(line, { kind: 'literal', value: '' });
    const [value, stop] = scanner.nested(true, () =>
      keyword === 'for' ? readUntil('endfor') : readUntil('else', 'endif'),
    );
    if (keyword === 'for') {
      return scanner.call(line, 'join', [empty, scanner.at(line, { kind: 'for', names, over: subject, value })]);
    }
    const otherwise = stop === 'else' ? scanner.nested(true, () => readUntil('endif'))[0] : empty;
    return scanner.call(line, 'tostring', [scanner.call(line, '?', [subject, value, otherwise])]);
  }

  return scanner.nested(true, () => readUntil(''))[0];
}

/** The "a, b in" after a "for". */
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
