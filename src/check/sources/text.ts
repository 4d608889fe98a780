import type { Statement } from '../../iam/policy.ts';

const START = /^(allow|deny|define|endorse|admit)(\s|$)/i;
const COMMENT = /^(#|\/\/)/;

/** Cuts a text into statements: each starts a line with its keyword, and runs up to the next. */
export function splitStatements(text: string): Statement[] {
  const statements: { lines: string[]; line: number }[] = [];
  for (const [index, raw] of text.split('\n').entries()) {
    const line = withoutInvisibles(raw).trim();
    const content = COMMENT.test(line) ? '' : line;
    const current = statements.at(-1);
    if (current && !START.test(content)) current.lines.push(content);
    else if (content !== '') statements.push({ lines: [content], line: index + 1 });
  }
  return statements.map(({ lines, line }) => ({ text: lines.join('\n').trimEnd(), line }));
}

/** Inside a quoted value they stay, since there they change what matches. */
function withoutInvisibles(line: string): string {
  return line.replace(/('[^']*')|\p{Cf}/gu, '$1');
}
