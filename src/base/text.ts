import { redact } from './secrets.ts';

/** Replaces each run of characters in Unicode categories. Those are slow to compile, so plain ASCII skips it. */
export function replaceCategories(text: string, categories: string[], replacement: string): string {
  if (/^[ -~]*$/.test(text)) {
    return text;
  }
  return text.replace(new RegExp(`[${categories.map((name) => `\\p{${name}}`).join('')}]+`, 'gu'), replacement);
}

/** These are control characters, and the two other kinds of line end. */
export const CONTROLS = ['Cc', 'Zl', 'Zp'];
const INVISIBLES = ['Cf'];

/** Removes what copying and pasting adds: invisible characters, and white space at the ends. */
export function clean(text: string): string {
  return replaceCategories(text, INVISIBLES, '').trim();
}

/** Makes one line for a log, with no secret, no control character, and nothing that a runner takes for a command. */
export function printable(text: string): string {
  return replaceCategories(redact(text), [...CONTROLS, ...INVISIBLES], ' ')
    .replace(/##(?=(vso)?\[)/g, '## ')
    .replace(/^(\s*):(?=:)/, '$1: ');
}

/** Quotes someone else's text for a message of ours. It is redacted before it is cut, so no half secret remains. */
export function quote(value: unknown, maxLength = 300): string {
  const text = printable(typeof value === 'string' ? value : String(JSON.stringify(value)));
  return `"${text.length > maxLength ? `${text.slice(0, maxLength)}...` : text}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function quoteSh(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** PowerShell ends a string at a curly quote too. */
export function quotePowerShell(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}
