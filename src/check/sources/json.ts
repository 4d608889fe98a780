import { getNodeValue, type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { clean } from '../../base/text.ts';
import { badFile } from '../../base/text-file.ts';
import { MAX_NESTING } from '../../iam/policy.ts';
import { plainKey } from '../../iam/trust.ts';

/** JSON that knows the line of each of its values. */
export interface JsonDocument {
  root: Node;
  lineOf(node: Node): number;
}

const LENIENT = { allowTrailingComma: true };

export function looksLikeJson(text: string): boolean {
  return /^[[{]/.test(clean(text.replace(/^[ \t]*\/\/.*/gm, '')));
}

export function parseJsonDocument(original: string, name: string): JsonDocument {
  // Between values, what web pages put for a space is a space.
  const text = original.replace(/("(?:[^"\\\n]|\\.)*"?)|[\p{Zs}\p{Cf}]/gu, (_match, string) => string ?? ' ');
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const lineAt = (offset: number): number => {
    let [low, high] = [0, lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };

  // A first pass, since building the tree of a very deep document would overflow the stack.
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > MAX_NESTING)
      throw badFile(name, `is nested over ${MAX_NESTING} deep at line ${lineAt(offset)}. Check the file.`);
  };
  const leave = (): void => void depth--;
  const onError: Parameters<typeof visit>[1]['onError'] = (code, offset, length) => {
    const advice = /[\u2018-\u201f]/.test(text.slice(offset, offset + length + 1))
      ? 'It has curly quotes: retype them as straight ones.'
      : 'Export it again, or mend that line.';
    throw badFile(name, `is not JSON at line ${lineAt(offset)} (${printParseErrorCode(code)}). ${advice}`);
  };
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError }, LENIENT);
  return { root: parseTree(text, [], LENIENT) as Node, lineOf: (node) => lineAt(node.offset) };
}

/** An object's member, whether its key is in camelCase, kebab-case or snake_case. Of two, the last, as JSON.parse has it. */
export function member(node: Node | undefined, key: string): Node | undefined {
  if (node?.type !== 'object') return undefined;
  return node.children?.findLast(({ children }) => plainKey(children?.[0]?.value) === plainKey(key))?.children?.[1];
}

/** The items of a document, without the wrappers that the OCI CLI and SCIM put around one or many. */
export function itemsOf(node: Node): Node[] {
  const wrapped = member(node, 'data') ?? member(node, 'resources') ?? member(node, 'items');
  if (wrapped) return itemsOf(wrapped);
  return node.type === 'array' ? (node.children ?? []) : [node];
}

export function plainValue(node: Node): unknown {
  return getNodeValue(node);
}
