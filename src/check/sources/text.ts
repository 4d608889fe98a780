// A plain policy is text that holds nothing but statements and comments.
import type { Statement } from '../../iam/statement-reader.ts';
import { ANYONE } from './mentions.ts';
import { withPlainPlaceholders } from './placeholders.ts';

export const KEYWORD = /^(allow|deny|define|endorse|admit)(\s|$)/i;
export const COMMENT = /^(#|\/\/)/;
export const EFFECT = '(?:allow|deny|endorse|admit)';
export const VERB = '(?:inspect|read|use|manage)';
export const PLACE = '(?:tenancy|compartment)';
const NAMED = `(?:group|dynamic-group|service|resource|${PLACE})`;
const SUBJECT = String.raw`(?:any-(?:user|group)\b|${NAMED}\s|[$<%{])`;
export const OPENING = String.raw`\b(?:deny\s+(?:admit|endorse)|${EFFECT}|define)\s+${SUBJECT}`;
const NEXT_STATEMENT = new RegExp(String.raw`'[^'\n]*'|(?:#|//).*|${OPENING}`, 'gi');
const ACCESS = String.raw`\s(?:to\s+)?(?:(?:${VERB}|associate)\s|\$?\{)`;
const STATEMENT = new RegExp(
  [
    String.raw`^\S+\s+(?:\w+\s+)?any-(?:user|group)\b`,
    String.raw`^define\s.{1,300}\sas\s+(?:ocid1|\$\{)`,
    String.raw`^(?=.{1,2000}?${ACCESS}).{1,4000}?\sin\s+(?:${PLACE}|any-tenancy|\$\{)`,
  ].join('|'),
  'is',
);

export function opensStatement(text: string): boolean {
  return KEYWORD.test(withoutInvisibles(text.slice(0, 200)).trimStart());
}

const ANY_OPENING = new RegExp(`${OPENING}|${ANYONE}\\s+to\\s`, 'i');

/** Tells whether a statement may start anywhere in the text. */
export function holdsStatement(text: string): boolean {
  return ANY_OPENING.test(withoutInvisibles(text));
}

/** Tells whether text is a statement, and not a sentence that happens to start with "Allow". */
export function isStatement(text: string): boolean {
  return opensStatement(text) && STATEMENT.test(text);
}

/** Cuts a text that holds nothing but statements: each starts with its keyword, and runs up to the next. */
export function splitStatements(text: string): Statement[] {
  const statements: { lines: string[]; line: number }[] = [];
  for (const [index, raw] of text.split('\n').entries()) {
    const line = withoutInvisibles(raw).trim();
    for (const content of COMMENT.test(line) ? [''] : cutBeforeOpenings(line)) {
      const current = statements.at(-1);
      if (current && !KEYWORD.test(content)) {
        current.lines.push(content);
      } else if (content !== '') {
        statements.push({ lines: [content], line: index + 1 });
      }
    }
  }
  return statements.map(({ lines, line }) => ({
    text: withPlainPlaceholders(lines.join('\n').trimEnd()).replace(/\s?[.,;]$/, ''),
    line,
  }));
}

function cutBeforeOpenings(line: string): string[] {
  const starts = [...line.matchAll(NEXT_STATEMENT)].filter(([found]) => /^\w/.test(found)).map(({ index }) => index);
  return [...new Set([0, ...starts])].map((start, n, all) => line.slice(start, all[n + 1]));
}

/** Tells whether a text is a plain policy, in which every line must be accounted for. */
export function isPlainPolicy(text: string): boolean {
  const lines = text.split('\n').map((line) => withoutInvisibles(line).trim());
  const content = lines.filter((line) => line !== '' && !COMMENT.test(line));
  return KEYWORD.test(content[0] ?? '') && !content.some((line) => /^(["`~*-]|\d+\.|'\w+ )/.test(line));
}

/** Inside a quoted value they stay, since there they change what matches. */
export function withoutInvisibles(line: string): string {
  return line.replace(/('[^']*')|\p{Cf}/gu, '$1');
}
