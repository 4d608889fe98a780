// Statements among other text: Markdown, or a script or program that quotes them.

import { leavesIn } from '../../iam/condition.ts';
import { parseStatement } from '../../iam/policy.ts';
import type { Statement } from '../../iam/statement-reader.ts';
import { blanked, C_BLOCK, HTML_BLOCK, withoutComments } from './comments.ts';
import { ANYONE } from './mentions.ts';
import { placeholder } from './placeholders.ts';
import { COMMENT, isStatement, KEYWORD, OPENING, splitStatements, withoutInvisibles } from './text.ts';

const FENCE = /^[ \t>]*(```|~~~)/;
/** With its keyword misspelt or left to a template, a grant to everyone must still not slip by. */
const HEADLESS = String.raw`${ANYONE}\s+to\s+(?:inspect|read|use|manage)\s+\S+\s+in\s+(?:tenancy|compartment|\$)`;
const LEAD = /^[ \t>]*(?:(?:[-*+\u2022]|\d+[.)])[ \t]+)?$/;

/** What follows an opening mark, up to its closing one. */
const QUOTED: [opening: RegExp, content: RegExp][] = [
  [/\\"$/, /(?:[^\\]|\\[^"])*/y],
  [/"$/, /(?:\$\{[^{}\n]*\}|\\.|[^"\\])*/sy],
  [/'$/, /(?:''|'\\''|'"'"'|\\.|[^'\\])*/sy],
  [/`$/, /[^`]*/y],
  [/[\u201c\u201d]$/, /[^\u201c\u201d\n]*/y],
  [/(\||<(br ?\/?|li|td|code|pre|p)>)$/, /(?:(?!<\/|<br)[^|\n])*/y],
];

/** A variable to which a program adds a condition, as in "$BASE where" or base += " where". */
const EXTENDED_NAME = /\b\w{1,80}(?=\}? {0,9}(\+=? ?f?["'`] ?)?where\b)/gi;
const ASSIGNED_NAME = /\b(\w+) ?:?= ?f?["'`]$/;

/** Where a statement may start. */
interface Opening {
  text: string;
  start: number;
  /** What stands before it on its line, since the last statement. */
  before: string;
  isProse: boolean;
  isMarkdown: boolean;
  extendedNames: Set<string>;
}

/** Finds statements among other text. In Markdown, a sentence outside a code block is not one. */
export function findStatements(original: string, { isMarkdown }: { isMarkdown: boolean }): Statement[] {
  const text = blanked(original.split('\n').map(withoutInvisibles).join('\n'), [HTML_BLOCK, C_BLOCK]);
  const marks = new RegExp(String.raw`\n|${OPENING}|${HEADLESS}`, 'gi');
  const extendedNames = new Set(text.match(EXTENDED_NAME));
  const statements: Statement[] = [];
  let line = 1;
  let segmentStart = 0;
  let isFenced = FENCE.test(text);
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const start = mark.index;
    if (mark[0] === '\n') {
      line++;
      segmentStart = start + 1;
      isFenced = isFenced !== FENCE.test(text.slice(segmentStart, segmentStart + 40));
      continue;
    }
    const isProse = isMarkdown && !isFenced;
    const before = text.slice(segmentStart, start);
    const { found, end } = readAt({ text, start, before, isProse, isMarkdown, extendedNames });
    const isKept = (one: Statement): boolean => isStatement(one.text) || (!isProse && /^any-/i.test(one.text));
    for (const one of found.filter(isKept)) {
      statements.push({ text: one.text, line: line + one.line - 1 });
    }
    // Past the whole opening, so that "any-user" in it is not found again.
    segmentStart = Math.max(end, start + mark[0].replace(/\n.*/s, '').length);
    line += text.slice(start, segmentStart).split('\n').length - 1;
    marks.lastIndex = segmentStart;
  }
  return statements;
}

function readAt({ text, start, before, isProse, isMarkdown, extendedNames }: Opening): {
  found: Statement[];
  end: number;
} {
  const content = QUOTED.find(([opening]) => opening.test(before.slice(-40).trimEnd()))?.[1];
  const isComment = /(^|\s)(#|\/\/)/.test(before.replace(/"[^"]*"/g, '')) && !(isProse && content);
  // What a test expects grants nothing. It gets a note, as any other mention does.
  if (isComment || (!isMarkdown && /\b(assert\w*|expect)\b[^;]*$/i.test(before))) {
    return { found: [], end: endOfLine(text, start) };
  }
  if (content) {
    content.lastIndex = start;
    const end = start + (content.exec(text)?.[0].length ?? 1);
    const isFragment = isContinued(text, end) || extendedNames.has(ASSIGNED_NAME.exec(before.slice(-90))?.[1] ?? '');
    const found = splitStatements(`${unescaped(text.slice(start, end))} ${isFragment ? placeholder('') : ''}`);
    return { found, end: /["'`]/.test(text.charAt(end)) ? end + 1 : end };
  }
  const startsLine = /^\n?$/.test(text.charAt(start - before.length - 1));
  if (isProse && !(startsLine && LEAD.test(before))) {
    return { found: [], end: start };
  }
  const end = endOfBareStatement(text, start);
  return { found: splitStatements(text.slice(start, end)).filter((one) => !isProse || isWhole(one)), end };
}

/** The text with its comments blanked, and of Markdown all that is outside a code block. */
export function codeOf(text: string, file: string, isMarkdown: boolean): string {
  let isFenced = false;
  const lines = withoutComments(text, file)
    .split('\n')
    .map((line) => {
      if (FENCE.test(line)) {
        isFenced = !isFenced;
      }
      return isMarkdown && !isFenced ? '' : withoutInvisibles(line);
    });
  return lines.join('\n');
}

function endOfLine(text: string, position: number): number {
  const end = text.indexOf('\n', position);
  return end < 0 ? text.length : end;
}

/** A statement without quotes goes on while it is unfinished, or while the next line reads as a part of it. */
function endOfBareStatement(text: string, start: number): number {
  let [end, depth, last] = [start - 1, 0, ''];
  for (let position = start; position < text.length; position = endOfLine(text, position) + 1) {
    const line = text.slice(position, endOfLine(text, position)).trim();
    if (position > start) {
      if (line === '' || COMMENT.test(line)) {
        continue;
      }
      const isUnfinished = depth > 0 || /(\b(to|in|where|all|any|compartment)|[=\\])$/i.test(last);
      const goesOn =
        /^(where|and|or|to|in)\s+(a(ll|ny)\b|\w+\.|\{|inspect|read|use|manage|tenancy|compartment)|^(where$|\{(?![{%]))/i;
      if (FENCE.test(line) || KEYWORD.test(line) || !(isUnfinished || goesOn.test(line))) {
        break;
      }
    }
    const code = line.replace(/'[^']*'|(#|\/\/).*/g, (found) => (found.startsWith("'") ? "''" : '')).trimEnd();
    depth += code.split('{').length - code.split('}').length;
    [end, last] = [endOfLine(text, position), code.slice(-20)];
  }
  return end;
}

/** Whether a program adds to the string that ends here, so that its condition may be out of sight. */
function isContinued(text: string, end: number): boolean {
  return /^["'`]\s*(\+\s*[\w"'`(]|\\?\s*f?["']\s*where)/i.test(text.slice(end, end + 200));
}

function isWhole(statement: Statement): boolean {
  const grant = parseStatement(statement);
  if ('problem' in grant) {
    return false;
  }
  return /\swhere\s/i.test(statement.text) || leavesIn(grant.where).length === 0;
}

function unescaped(text: string): string {
  return text
    .replace(/'\\''|'"'"'|(?<![=(,] ?)''|''(?=[\w$<])/g, "'")
    .replace(/\\[nrt]/g, ' ')
    .replace(/\\(.)/gs, '$1');
}
