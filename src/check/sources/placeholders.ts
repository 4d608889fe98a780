// Terraform, shells, Jinja, printf and documentation each mark a value that is yet to be filled in.

/** Braces after these hold a list of permissions or of conditions. */
const BEFORE_LIST = /\b(?:to|all|any|To|All|Any|TO|ALL|ANY) ?|, /.source;
const PYTHON_FIELD = /\{(?:\d*|[a-z_][\w.]*)\}/.source;
const FORMS = [
  /\$?\{\{[^{}\n]*\}\}/,
  /\$\{(?:[^{}\n]|\{[^{}\n]*\})*\}/,
  /\$\([^()\n]*\)|\$[A-Za-z_]\w*/,
  /<[\w $.:/'-]{1,80}>|&lt;[\w .-]{1,80}&gt;/,
  /%(?:\(\w+\)|\[\d+\])?[sdv]\b/,
  new RegExp(`(?<!${BEFORE_LIST})${PYTHON_FIELD}`),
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
