// What is certainly a comment depends on the file's language. What only looks like one is not judged, but gets a note.

const STRING = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`\n]*`)/.source;
const WHOLE_LINE = /^[ \t]*(?:#|\/\/).*/gm;
const AFTER_HASH = new RegExp(String.raw`${STRING}|(?<!\S)#.*`, 'g');
const AFTER_SLASHES = new RegExp(String.raw`${STRING}|(?<!\S)//.*`, 'g');
export const C_BLOCK = /(?<=(?:^|\n)[ \t]*)\/\*.*?(?:\*\/|($))/gs;
export const HTML_BLOCK = /<!--.*?(?:-->|($))/gs;

const LANGUAGES: [names: RegExp, comments: RegExp[]][] = [
  [/\.(sh|bash|py|rb|ps1|ya?ml|toml)$/i, [AFTER_HASH]],
  [/\.([cm]?[jt]sx?|go|java|cs|kt|rs|[ch]|[ch]pp|groovy)$/i, [C_BLOCK, AFTER_SLASHES]],
  [/\.(tf|hcl|php|jsonnet|libsonnet)$/i, [C_BLOCK, AFTER_HASH, AFTER_SLASHES]],
  [/\.(md|markdown|mdx|html?|xml)$/i, [HTML_BLOCK, WHOLE_LINE]],
];

/** The lines stay where they are. In a file of no known language, only a whole line is a comment. */
export function withoutComments(text: string, file: string): string {
  return blanked(text, LANGUAGES.find(([names]) => names.test(file))?.[1] ?? [WHOLE_LINE]);
}

/** Where a pattern's group matches, it has met a string or a comment without an end, and that stays. */
export function blanked(text: string, comments: RegExp[]): string {
  const blank = (found: string, group: unknown): string =>
    typeof group === 'string' ? found : found.replace(/.+/g, '');
  return comments.reduce((rest, comment) => rest.replace(comment, blank), text);
}
