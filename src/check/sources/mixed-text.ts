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

/** Finds statements among other text. In Markdown, a sentence outside a code block is not one. */
export function findStatements(original: string, isMarkdown: boolean): Statement[] {
  const text = blanked(original.split('\n').map(withoutInvisibles).join('\n'), [HTML_BLOCK, C_BLOCK]);
  const marks = new RegExp(String.raw`\n|${OPENING}|${HEADLESS}`, 'gi');
  const statements: Statement[] = [];
  let [line, lineStart, segmentStart, isFenced] = [1, 0, 0, FENCE.test(text)];
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const start = mark.index;
    if (mark[0] === '\n') {
      [line, lineStart, segmentStart] = [line + 1, start + 1, start + 1];
      if (FENCE.test(text.slice(lineStart, lineStart + 40))) {
        isFenced = !isFenced;
      }
      continue;
    }
    const before = text.slice(segmentStart, start);
    const isProse = isMarkdown && !isFenced;
    const content = QUOTED.find(([opening]) => opening.test(before.slice(-40).trimEnd()))?.[1];
    let [end, found]: [number, Statement[]] = [start + 1, []];
    if (/(^|\s)(#|\/\/)/.test(before.replace(/"[^"]*"/g, '')) && !(isProse && content)) {
      end = endOfLine(text, start);
    } else if (!isMarkdown && /\b(assert\w*|expect)\b[^;]*$/i.test(before)) {
      // What a test expects grants nothing. It gets a note, as any other mention does.
      end = endOfLine(text, start);
    } else if (content) {
      content.lastIndex = start;
      end = start + (content.exec(text)?.[0].length ?? 1);
      found = splitStatements(
        `${unescaped(text.slice(start, end))}${isContinued(text, end) ? ` ${placeholder('')}` : ''}`,
      );
    } else if (!isProse || (segmentStart === lineStart && LEAD.test(before))) {
      end = endOfBareStatement(text, start);
      found = splitStatements(text.slice(start, end)).filter((one) => !isProse || isWhole(one));
    }
    const isKept = (one: Statement): boolean => isStatement(one.text) || (!isProse && /^any-/i.test(one.text));
    for (const one of found.filter(isKept)) {
      statements.push({ text: one.text, line: line + one.line - 1 });
    }
    line += text.slice(start, end).split('\n').length - 1;
    // Past the whole opening, so that "any-user" in it is not found again.
    segmentStart = end > start + 1 ? end : start + mark[0].replace(/\n.*/s, '').length;
    if (content && /["'`]/.test(text.charAt(end))) {
      segmentStart++;
    }
    marks.lastIndex = segmentStart;
  }
  return statements;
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
