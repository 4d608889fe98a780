import type { Node } from 'web-tree-sitter';
import type { Expression, Shape } from './expression.ts';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** A quoted string or a heredoc. Its text is cut from the source, since the parser's leaves lose white space. */
export function convertTemplate(
  node: Node,
  convert: (node: Node) => Expression,
  at: (shape: Shape) => Expression,
): Expression {
  const { text, startIndex } = node;
  const isHeredoc = node.type === 'heredoc_template';
  const partsOf = (parent: Node): Node[] =>
    parent.children.filter(({ type }) => /^template_(interpolation|directive)$/.test(type));
  const expressionIn = (parent: Node | undefined): Expression => {
    const found = parent?.children.find(({ type }) => type === 'expression');
    return found ? convert(found) : at({ kind: 'literal', value: '' });
  };

  function literal(from: number, to: number): Expression {
    let value = text.slice(from - startIndex, to - startIndex);
    if (text.startsWith('~}', from - startIndex - 2)) value = value.replace(/^[ \t]*\n?/, '');
    if (/^[$%]\{~/.test(text.slice(to - startIndex, to - startIndex + 3))) value = value.trimEnd();
    return at({ kind: 'literal', value: (isHeredoc ? value : unescaped(value)).replace(/([$%])\1\{/g, '$1{') });
  }

  function between(parent: Node, from: number, to: number): Expression {
    const parts: Expression[] = [];
    let position = from;
    for (const part of partsOf(parent).filter((one) => one.startIndex >= from && one.endIndex <= to)) {
      parts.push(
        literal(position, part.startIndex),
        part.type === 'template_directive' ? directive(part.children[0] ?? part) : expressionIn(part),
      );
      position = part.endIndex;
    }
    return parts.length === 0 ? literal(from, to) : at({ kind: 'template', parts: [...parts, literal(position, to)] });
  }

  function directive(parent: Node): Expression {
    const marks = parent.children.filter(({ type }) => /^template_(for|if|else)_/.test(type));
    const empty = at({ kind: 'literal', value: '' });
    const [value = empty, otherwise = empty] = marks
      .slice(1)
      .map((mark, n) => between(parent, marks[n]?.endIndex ?? 0, mark.startIndex));
    const subject = expressionIn(marks[0]);
    if (parent.type === 'template_if') return at({ kind: 'call', name: '?', args: [subject, value, otherwise] });
    const names = marks[0]?.children.filter(({ type }) => type === 'identifier').map((name) => name.text) ?? [];
    const loop = at({ kind: 'for', names, over: subject, value });
    return at({ kind: 'call', name: 'join', args: [empty, loop] });
  }

  if (!isHeredoc) return between(node, startIndex + text.indexOf('"') + 1, node.endIndex - 1);
  const whole = between(node, startIndex + text.indexOf('\n') + 1, startIndex + text.lastIndexOf('\n') + 1);
  return { ...whole, line: whole.line + 1, keepsLines: true };
}

function unescaped(text: string): string {
  return text.replace(/\\(?:u([0-9a-f]{4})|(.))/gi, (_all, hex, letter) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
  );
}
