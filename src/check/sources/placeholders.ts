// Terraform, shells, Jinja, printf and documentation each mark a value that is yet to be filled in.

const FORMS = [
  /\$?\{\{[^{}\n]*\}\}/,
  /\$\{(?:[^{}\n]|\{[^{}\n]*\})*\}/,
  /\$\([^()\n]*\)|\$[A-Za-z_]\w*/,
  /<[\w $.:/'-]{1,80}>|&lt;[\w .-]{1,80}&gt;/,
  /%(?:\(\w+\)|\[\d+\])?[sdv]\b/,
  // This matches Python's form, but not a list of permissions or of conditions.
  /(?<!\b(?:to|all|any|To|All|Any|TO|ALL|ANY) ?|, )\{(?:\d*|[a-z_][\w.]*)\}/,
  /\.\.\.(?!\w)|\u2026/,
];
const ANY_FORM = new RegExp(FORMS.map(({ source }) => source).join('|'), 'g');

/** Returns the one spelling that the parser knows, with a name that cannot be mistaken for the language. */
export function placeholder(name: string): string {
  const plain = name.replace(/[^\w.[\]-]+/g, '_').replace(/^_|_$/g, '');
  return `\${${plain.slice(0, 200) || '...'}}`;
}

export function withPlainPlaceholders(text: string): string {
  return text.replace(ANY_FORM, (found) => placeholder(found.replace(/^&lt;|&gt;$/g, '')));
}
