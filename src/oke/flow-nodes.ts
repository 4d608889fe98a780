// A flow node is a value in brackets, braces or quotes. The standard wants its later lines indented; kubectl does not.
import type { Lexer } from 'yaml';

interface Token {
  source: string;
  offset: number;
}

/** The lexer adds these marks, which are not in the text. */
const DOCUMENT_MARK = '\x02';
const CUT_SHORT_MARK = '\x18';
const SCALAR_MARK = '\x1f';

/** Indents each flow node's later lines past its start. That changes no value, since YAML drops those spaces. */
export function indentFlowNodes(original: string, lexer: typeof Lexer): string {
  let text = original;
  let start = nextFlowNode(text, 0, lexer);
  while (start !== undefined) {
    const rest = text.slice(start);
    const length = lengthOfFlowNode(rest, lexer);
    const column = start - text.lastIndexOf('\n', start);
    const indented = rest.slice(0, length).replaceAll('\n', `\n${' '.repeat(column)}`);
    text = text.slice(0, start) + indented + rest.slice(length);
    start = nextFlowNode(text, start + indented.length, lexer);
  }
  return text;
}

/** Finds the next flow node of several lines. The lexer starts over, since it loses its way in an unindented one. */
function nextFlowNode(text: string, from: number, lexer: typeof Lexer): number | undefined {
  for (const { source, offset } of tokensOf(text, lexer)) {
    if (offset >= from && /^[[{"']/.test(source)) {
      const rest = text.slice(offset);
      if (rest.slice(0, lengthOfFlowNode(rest, lexer)).includes('\n')) {
        return offset;
      }
    }
  }
  return undefined;
}

/** The text starts with the node, and at the top of a document no line needs to be indented. */
function lengthOfFlowNode(text: string, lexer: typeof Lexer): number {
  let depth = 0;
  for (const { source, offset } of tokensOf(text, lexer)) {
    if (source === '[' || source === '{') {
      depth += 1;
    } else if (source === ']' || source === '}') {
      depth -= 1;
    }
    if (depth === 0) {
      return offset + source.length;
    }
  }
  return text.length;
}

/** It skips the text of plain and block scalars, in which a bracket or a quote means nothing. */
function* tokensOf(text: string, lexer: typeof Lexer): Generator<Token> {
  let offset = 0;
  let previous = '';
  for (const source of new lexer().lex(text)) {
    if (![DOCUMENT_MARK, CUT_SHORT_MARK, SCALAR_MARK].includes(source)) {
      if (previous !== SCALAR_MARK) {
        yield { source, offset };
      }
      offset += source.length;
    }
    previous = source;
  }
}
