// This finds statements among other text: Markdown, or a script or program that quotes them.

import { parseStatement } from '../../iam/policy.ts';
import type { Statement } from '../../iam/statement-reader.ts';
import { ANYONE } from './mentions.ts';
import { placeholder } from './placeholders.ts';
import { COMMENT, isStatement, KEYWORD, OPENING, PLACE, splitStatements, VERB, withoutInvisibles } from './text.ts';

const HTML_COMMENT = /<!--.*?(?:-->|$)/gs;
const C_COMMENT = /(?<=(?:^|\n)[ \t]*)\/\*.*?(?:\*\/|$)/gs;
/** What is a comment depends on the language. Code quotes its statements, so it is sure only up to the first quote. */
const SURE_COMMENT = /^([^"'`]*?)(?<!\S)(?:#|\/\/)[^"'`]*/;
const FENCE = /^[ \t>]*(```|~~~)/;
/** With its keyword misspelt or left to a template, a grant to everyone must still not slip by. */
const HEADLESS = String.raw`${ANYONE}\s+to\s+${VERB}\s+\S+\s+in\s+(?:${PLACE}|\$)`;
const UNFINISHED = /(\b(to|in|where|all|any|compartment)|[=\\])$/i;
const NEXT_CLAUSE = new RegExp(String.raw`^(where|and|or|to|in)\s+(a(ll|ny)\b|\w+\.|\{|${VERB}|${PLACE})`, 'i');
const LEAD = /^[ \t>]*(?:(?:[-*+\u2022]|\d+[.)])[ \t]+)?$/;

/** Each pair matches an opening mark, and what follows it up to the closing one. */
const QUOTED: [opening: RegExp, content: RegExp][] = [
  [/\\"$/, /(?:[^\\]|\\[^"])*/y],
  [/"$/, /(?:\$\{[^{}\n]*\}|\\.|[^"\\])*/sy],
  [/'$/, /(?:''|'\\''|'"'"'|\\.|[^'\\])*/sy],
  [/`$/, /[^`]*/y],
  [/[\u201c\u201d]$/, /[^\u201c\u201d\n]*/y],
  [/(\||<(br ?\/?|li|td|code|pre|p)>)$/, /(?:(?!<\/|<br)[^|\n])*/y],
];

/** This matches a variable to which a program adds a condition, as in "$BASE where" or base += " where". */
const EXTENDED_NAME = /\b\w{1,80}(?=\}? {0,9}(\+=? ?f?["'`] ?)?where\b)/gi;
const CONTINUED = /^["'`]\s*(\+\s*[\w"'`(]|\\?\s*f?["']\s*where)/i;
const ASSIGNED_NAME = /\b(\w+) ?:?= ?f?["'`]$/;

interface Opening {
  text: string;
  start: number;
  /** This text stands before it on its line, since the last statement. */
  before: string;
  isProse: boolean;
  isMarkdown: boolean;
  extendedNames: Set<string>;
}

type Stretch = { found: Statement[]; end: number };

/** Finds statements among other text. In Markdown, a sentence outside a code block is not one. */
export function findStatements(original: string, { isMarkdown }: { isMarkdown: boolean }): Statement[] {
  const text = original
    .replace(/.+/g, withoutInvisibles)
    .replace(HTML_COMMENT, blankIfEnded)
    .replace(C_COMMENT, blankIfEnded);
  const marks = new RegExp(String.raw`\n|${OPENING}|${HEADLESS}`, 'gi');
  const extendedNames = new Set(text.match(EXTENDED_NAME));
  const fencedLines = isMarkdown ? fencedIn(text).split('\n') : [];
  const statements: Statement[] = [];
  let line = 1;
  let segmentStart = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const start = mark.index;
    if (mark[0] === '\n') {
      line++;
      segmentStart = start + 1;
      continue;
    }
    const isProse = fencedLines[line - 1] === '';
    const before = text.slice(segmentStart, start);
    const { found, end } = readAt({ text, start, before, isProse, isMarkdown, extendedNames });
    const isKept = (one: Statement): boolean => isStatement(one.text) || (!isProse && /^any-/i.test(one.text));
    for (const one of found.filter(isKept)) {
      statements.push({ text: one.text, line: line + one.line - 1 });
    }
    // Move past the whole opening, so that "any-user" in it is not found again.
    segmentStart = Math.max(end, start + mark[0].replace(/\n.*/s, '').length);
    line += text.slice(start, segmentStart).split('\n').length - 1;
    marks.lastIndex = segmentStart;
  }
  return statements;
}

function readAt(opening: Opening): Stretch {
  const { text, start, before, isProse, isMarkdown } = opening;
  const content = QUOTED.find(([mark]) => mark.test(before.slice(-40).trimEnd()))?.[1];
  const isComment = /(^|\s)(#|\/\/)/.test(before.replace(/"[^"]*"/g, '')) && !(isProse && content);
  // What a test expects grants nothing. It gets a note, as any other mention does.
  if (isComment || (!isMarkdown && /\b(assert\w*|expect)\b[^;]*$/i.test(before))) {
    return { found: [], end: endOfLine(text, start) };
  }
  if (content) {
    return readQuoted(opening, content);
  }
  const startsLine = /^\n?$/.test(text.charAt(start - before.length - 1));
  if (isProse && !(startsLine && LEAD.test(before))) {
    return { found: [], end: start };
  }
  const end = endOfBareStatement(text, start);
  return { found: splitStatements(text.slice(start, end)).filter((one) => !isProse || isWhole(one)), end };
}

/** If a program adds to the string, its condition may be out of sight. */
function readQuoted({ text, start, before, extendedNames }: Opening, content: RegExp): Stretch {
  content.lastIndex = start;
  const end = start + (content.exec(text)?.[0].length ?? 1);
  const name = ASSIGNED_NAME.exec(before.slice(-90))?.[1] ?? '';
  const rest = CONTINUED.test(text.slice(end, end + 200)) || extendedNames.has(name) ? placeholder('') : '';
  const found = splitStatements(`${unescaped(text.slice(start, end))} ${rest}`);
  return { found, end: /["'`]/.test(text.charAt(end)) ? end + 1 : end };
}

function blankIfEnded(comment: string): string {
  return /(-->|\*\/)$/.test(comment) ? comment.replace(/.+/g, '') : comment;
}

/** Returns the text with its comments blanked. What only looks like one is not judged, but gets a note. */
export function codeOf(text: string): string {
  return text.replace(/.+/g, (line) => withoutInvisibles(line).replace(SURE_COMMENT, '$1'));
}

/** Returns Markdown with everything outside its code blocks blanked. */
export function fencedIn(text: string): string {
  let isFenced = false;
  return text.replace(/.+/g, (line) => {
    isFenced = isFenced !== FENCE.test(line);
    return isFenced ? line : '';
  });
}

function endOfLine(text: string, position: number): number {
  const end = text.indexOf('\n', position);
  return end < 0 ? text.length : end;
}

/** A statement without quotes goes on while it is unfinished, or while the next line reads as a part of it. */
function endOfBareStatement(text: string, start: number): number {
  let end = start;
  let depth = 0;
  let last = '';
  for (let position = start; position < text.length; position = endOfLine(text, position) + 1) {
    const line = text.slice(position, endOfLine(text, position)).trim();
    if (line === '' || COMMENT.test(line)) {
      continue;
    }
    const goesOn = depth > 0 || UNFINISHED.test(last) || NEXT_CLAUSE.test(line) || /^(where$|\{(?![{%]))/i.test(line);
    if (position > start && (FENCE.test(line) || KEYWORD.test(line) || !goesOn)) {
      break;
    }
    const code = line.replace(/'[^']*'|(#|\/\/).*/g, (found) => (found.startsWith("'") ? "''" : '')).trimEnd();
    depth += code.split('{').length - code.split('}').length;
    end = endOfLine(text, position);
    last = code.slice(-20);
  }
  return end;
}

function isWhole(statement: Statement): boolean {
  const grant = parseStatement(statement);
  return !('problem' in grant) && (grant.where === undefined || /\swhere\s/i.test(statement.text));
}

function unescaped(text: string): string {
  return text
    .replace(/'\\''|'"'"'|(?<![=(,] ?)''|''(?=[\w$<])/g, "'")
    .replace(/\\[nrt]/g, ' ')
    .replace(/\\(.)/gs, '$1');
}
