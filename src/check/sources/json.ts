import { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';
import { clean } from '../../base/text.ts';
import { badFile } from '../../base/text-file.ts';
import { type Located, MAX_DEPTH, MAX_VALUES, plainValue, tooDeep, tooManyValues, WrongSyntax } from './tree.ts';

export function looksLikeJson(text: string): boolean {
  return /^(\{|\[\s*(["{[\]\u201c]|$))/.test(clean(text.replace(/^[ \t]*\/\/.*/gm, '')));
}

/** Returns each of the documents that follow one another, as a loop over `oci iam policy list` prints them. */
export function parseJson(original: string, file: string): Located[] {
  // Between values, what web pages put for a space is a space.
  let text = original.replace(/("(?:[^"\\\n]|\\.)*"?)|[\p{Zs}\p{Cf}]/gu, (_match, string) => string ?? ' ');
  const documents: Located[] = [];
  const open: Located['value'][] = [];
  let key = '';
  let count = 0;
  let linesBefore = 0;
  let isFollowed: boolean;

  function add(value: Located['value'], line: number): void {
    if (++count > MAX_VALUES) {
      throw tooManyValues(file);
    }
    const node = { file, line: linesBefore + line + 1, value };
    const parent = open.at(-1) ?? documents;
    if (parent instanceof Map) {
      parent.set(key, node);
    } else if (Array.isArray(parent)) {
      parent.push(node);
    }
    if (typeof value === 'object' && value !== null && open.push(value) > MAX_DEPTH) {
      throw tooDeep(file, node.line);
    }
  }

  const visitor: JSONVisitor = {
    onObjectBegin: (_offset, _length, line) => add(new Map(), line),
    onArrayBegin: (_offset, _length, line) => add([], line),
    onLiteralValue: (value, _offset, _length, line) => add(value, line),
    onObjectProperty: (name) => {
      key = name;
    },
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onError: (code, offset, length, line) => {
      const problem = printParseErrorCode(code);
      linesBefore += line;
      // The parser stops at what follows a document, so that is the next one.
      if (problem === 'EndOfFileExpected' && documents.at(-1)?.value instanceof Object) {
        text = text.slice(offset);
        isFollowed = true;
        return;
      }
      const advice = /[\u2018-\u201f]/.test(text.slice(offset, offset + length + 1))
        ? 'It has curly quotes: retype them as straight ones.'
        : 'Export it again, or mend that line.';
      throw new WrongSyntax(file, `is not JSON at line ${linesBefore + 1} (${problem}). ${advice}`);
    },
  };
  do {
    isFollowed = false;
    visit(text, visitor, { allowTrailingComma: true });
  } while (isFollowed);
  return documents;
}

/** Returns the value of a single document, without line numbers. */
export function parsePlainJson(text: string, name: string): unknown {
  const [document, second] = parseJson(text, name);
  if (second) {
    throw badFile(name, `has a second JSON document at line ${second.line}. Keep the one that is meant.`);
  }
  return document && plainValue(document, MAX_DEPTH);
}
