// Chooses a file's reader: by its name where that tells, and otherwise by its content.

import { withoutFences } from '../../base/text-file.ts';
import type { Inventory } from './inventory.ts';
import { looksLikeJson, parseJson } from './json.ts';
import { TRUST_FIELD } from './mentions.ts';
import { plannedResources } from './terraform/json.ts';
import { isPlainPolicy, splitStatements } from './text.ts';
import { itemsOf, type Located, member, textOf, WrongSyntax } from './tree.ts';
import { TreeReader } from './tree-reader.ts';
import { parseYaml } from './yaml.ts';

/** A path as it was typed, and what its flag says is in it. */
export interface Target {
  path: string;
  holds?: 'policy' | 'trust';
}

const MARKDOWN = /\.(md|markdown|mdx|rst|adoc)$/i;
/** Names that do not tell, as that of a pipe. */
const UNTELLING = /(^|[/\\])\.?[^./\\]*$|\.(txt|policy|out)$/i;
const TEST_FILE =
  /\.tftest\.(hcl|json)$|(_test\.(go|py|rb)|[/\\]test_\w+\.py|^test_\w+\.py|\.(test|spec)\.[cm]?[jt]sx?|Tests?\.(java|cs|kt))$/;
/** YAML's parser takes about a kilobyte for each value, so a file with more of these marks is read as text. */
const MAX_YAML_MARKS = 200_000;

export function isTerraform(text: string, name: string): boolean {
  const opensBlock = /^(resource "\w+" "[^"]+"|locals|(module|variable) "[^"]+") \{/m;
  return /\.hcl$/i.test(name) || (UNTELLING.test(name) && opensBlock.test(text) && !text.includes('```'));
}

export async function readDocument(
  text: string,
  name: string,
  target: Target | undefined,
  found: Inventory,
): Promise<void> {
  const reader = new TreeReader(found, { expectsTrusts: target?.holds === 'trust' });
  const trees = await parseTrees(withoutFences(text), name, target);
  if (trees && /\.ipynb$/i.test(name)) {
    return readNotebook(trees, reader);
  }
  for (const [index, tree] of trees?.entries() ?? []) {
    // A state or a plan is a picture of one moment, and says nothing of the trusts in another file.
    const own = member(tree, 'terraform_version') ? new TreeReader(found, { apply: `${name} ${index}` }) : reader;
    for (const part of plannedResources(tree)) {
      own.read(part);
    }
  }
  if (trees) {
    return;
  }
  if (!MARKDOWN.test(name) && isPlainPolicy(text)) {
    for (const statement of splitStatements(text)) {
      found.addOnce({ ...statement, file: name, policy: undefined, keepsLines: true });
    }
    return;
  }
  const isMarkdown = MARKDOWN.test(name) || (UNTELLING.test(name) && /^```/m.test(text));
  const rest = isMarkdown ? await readFencedTrusts(text, name, found, target) : text;
  reader.readMixedText({ file: name, line: 1, value: rest, keepsLines: true }, isMarkdown);
}

export function isTestFile(name: string): boolean {
  return TEST_FILE.test(name);
}

/** A cell's lines are one text. What a cell printed is left out. */
function readNotebook(trees: Located[], reader: TreeReader): void {
  for (const cell of trees.flatMap((tree) => itemsOf(member(tree, 'cells')))) {
    const source = member(cell, 'source');
    const [first = source, second, ...rest] = itemsOf(source);
    const value = [first, second, ...rest].map((line) => textOf(line) ?? '').join('');
    if (first) {
      reader.readMixedText(
        { ...first, value, keepsLines: second?.line === first.line + 1 },
        textOf(member(cell, 'cell_type')) === 'markdown',
      );
    }
  }
}

/** Undefined for text that is no JSON or YAML, or is a template for one. */
async function parseTrees(text: string, name: string, target: Target | undefined): Promise<Located[] | undefined> {
  const isYaml = /\.ya?ml$/i.test(name) || (UNTELLING.test(name) && /^[ -]*(statements|issuer):(\s|$)/m.test(text));
  const isJson = /\.(json[cl]?|ipynb|ndjson|tfstate)$/i.test(name) || UNTELLING.test(name);
  if (MARKDOWN.test(name)) {
    return undefined;
  }
  try {
    if (looksLikeJson(text) && !/\.ya?ml$/i.test(name)) {
      return parseJson(text, name);
    }
    // A line of Go's, Jinja's or Ruby's templates can be valid YAML that means something else.
    if (isYaml) {
      return /^\s*(\{\{|\{%|<%)/m.test(text) || text.split(/[\n,[{]|- /, MAX_YAML_MARKS + 1).length > MAX_YAML_MARKS
        ? undefined
        : await parseYaml(text, name);
    }
  } catch (error) {
    const isTemplate = /\{\{|\{%|<%|[$%]\{/.test(text) && error instanceof WrongSyntax;
    if ((isYaml || isJson || target?.holds) && !isTemplate) {
      throw error;
    }
    return undefined;
  }
  return target?.holds === 'trust' ? parseJson(text, name) : undefined;
}

/** The trusts that a page shows as JSON or YAML. Returns the page without them. A block that does not parse is a sketch. */
async function readFencedTrusts(text: string, name: string, found: Inventory, target?: Target): Promise<string> {
  const pieces = text.split(/^(```\w*[ \t]*)(\n.*?^)(```)/ms);
  let linesBefore = 0;
  for (const [index, piece] of pieces.entries()) {
    const trees =
      index % 4 === 2 && TRUST_FIELD.test(piece) ? await parseYaml(piece, name, linesBefore).catch(() => []) : [];
    if (trees.length > 0 && trees.every(({ value }) => typeof value === 'object')) {
      const reader = new TreeReader(found, { expectsTrusts: target?.holds === 'trust', apply: `${name} ${index}` });
      for (const tree of trees) {
        reader.read(tree);
      }
      pieces[index] = piece.replace(/[^\n]/g, '');
    }
    linesBefore += piece.split('\n').length - 1;
  }
  return pieces.join('');
}
