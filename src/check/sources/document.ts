// This chooses a file's reader: by its name where that tells, and otherwise by its content.

import { Failure } from '../../base/failure.ts';
import { decodeText, MAX_DOCUMENT_BYTES, readBytes, withoutFences } from '../../base/text-file.ts';
import { notRead } from '../finding.ts';
import type { Inventory } from './inventory.ts';
import { looksLikeJson, parseJson } from './json.ts';
import { TRUST_FIELD } from './mentions.ts';
import { plannedResources } from './terraform/json.ts';
import { isPlainPolicy, splitStatements } from './text.ts';
import { itemsOf, type Located, member, textOf, WrongSyntax } from './tree.ts';
import { type TreeOptions, TreeReader } from './tree-reader.ts';
import { parseYaml } from './yaml.ts';

/** A target is a path as it was typed, and what its flag says is in it. */
export interface Target {
  path: string;
  holds?: 'policy' | 'trust';
}

export interface Source {
  name: string;
  /** It is undefined for a file that was found in a folder. */
  target?: Target | undefined;
  /** This is set if the file has been read already, since a pipe can be read only once. */
  text?: string;
}

export const STDIN = '(stdin)';
const MARKDOWN = /\.(md|markdown|mdx|rst|adoc)$/i;
/** These names, such as a pipe's, do not tell the format. */
const UNTELLING = /(^|[/\\])\.?[^./\\]*$|\.(txt|policy|out)$/i;
const YAML = /\.ya?ml$/i;
const TEST_FILES = [
  /\.tftest\.(hcl|json)$|_test\.(go|py|rb)$|(^|[/\\])test_\w+\.py$/,
  /\.(test|spec)\.[cm]?[jt]sx?$|Tests?\.(java|cs|kt)$/,
];
/** YAML's parser takes about a kilobyte for each value, so a file with more of these marks is read as text. */
const MAX_YAML_MARKS = 200_000;

export function textIn({ name, text }: Source): string {
  return text ?? decodeText(readBytes(name === STDIN ? '/dev/stdin' : name, name, MAX_DOCUMENT_BYTES), name);
}

/** A bad file that was named ends the run. One that was found in a folder is an error among the others. */
export function refuse(error: unknown, { name, target }: Source, found: Inventory): void {
  if (!(error instanceof Failure) || target) {
    throw error;
  }
  if (!found.findings.some(({ file }) => file === name)) {
    found.findings.push(notRead(name, `This file was not read: ${error.message}`));
  }
}

export function isTerraform(text: string, name: string): boolean {
  const opensBlock = /^(resource "\w+" "[^"]+"|locals|(module|variable) "[^"]+") \{/m;
  return /\.hcl$/i.test(name) || (UNTELLING.test(name) && opensBlock.test(text) && !text.includes('```'));
}

export async function readDocument(text: string, { name, target }: Source, found: Inventory): Promise<void> {
  const options = { expectsTrusts: target?.holds === 'trust' };
  const reader = new TreeReader(found, options);
  const trees = MARKDOWN.test(name) ? undefined : await parseTrees(withoutFences(text), name, target);
  if (trees && /\.ipynb$/i.test(name) && member(trees[0], 'cells')) {
    readNotebook(trees, reader);
  } else if (trees) {
    readTrees(trees, reader, found);
  } else if (!MARKDOWN.test(name) && isPlainPolicy(text)) {
    for (const statement of splitStatements(text)) {
      found.addOnce({ ...statement, file: name, policy: undefined, keepsLines: true });
    }
  } else {
    const isMarkdown = MARKDOWN.test(name) || (UNTELLING.test(name) && /^```/m.test(text));
    const value = isMarkdown ? await readFencedTrusts(text, name, found, options) : text;
    reader.readMixedText({ file: name, line: 1, value, keepsLines: true }, { isMarkdown });
  }
}

export function isTestFile(name: string): boolean {
  return TEST_FILES.some((pattern) => pattern.test(name));
}

function readTrees(trees: Located[], reader: TreeReader, found: Inventory): void {
  for (const [index, tree] of trees.entries()) {
    // A state or a plan is a picture of one moment, and says nothing of the trusts in another file.
    const own = member(tree, 'terraform_version') ? new TreeReader(found, { apply: `${tree.file} ${index}` }) : reader;
    for (const part of plannedResources(tree)) {
      own.read(part);
    }
  }
}

/** A cell's lines are one text. What a cell printed is left out. */
function readNotebook(trees: Located[], reader: TreeReader): void {
  for (const cell of trees.flatMap((tree) => itemsOf(member(tree, 'cells')))) {
    const source = member(cell, 'source');
    const [first = source, second, ...rest] = itemsOf(source);
    const value = [first, second, ...rest].map((line) => textOf(line) ?? '').join('');
    const isMarkdown = textOf(member(cell, 'cell_type')) === 'markdown';
    if (first) {
      reader.readMixedText({ ...first, value, keepsLines: second?.line === first.line + 1 }, { isMarkdown });
    }
  }
}

/** Returns undefined for text that is no JSON or YAML, or is a template for one. */
async function parseTrees(text: string, name: string, target: Target | undefined): Promise<Located[] | undefined> {
  const isYaml = YAML.test(name) || (UNTELLING.test(name) && /^[ -]*(statements|issuer):(\s|$)/m.test(text));
  const isJson = /\.(json[cl]?|ipynb|ndjson|tfstate)$/i.test(name) || UNTELLING.test(name);
  try {
    if (looksLikeJson(text) && !YAML.test(name)) {
      return parseJson(text, name);
    }
    if (isYaml) {
      return suitsYamlParser(text) ? await parseYaml(text, name) : undefined;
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

/** A line of Go's, Jinja's or Ruby's templates can be valid YAML that means something else. */
function suitsYamlParser(text: string): boolean {
  return !/^\s*(\{\{|\{%|<%)/m.test(text) && text.split(/[\n,[{]|- /, MAX_YAML_MARKS + 1).length <= MAX_YAML_MARKS;
}

/** Reads a page's JSON or YAML trusts, and returns the page without them. A block that does not parse is a sketch. */
async function readFencedTrusts(text: string, name: string, found: Inventory, options: TreeOptions): Promise<string> {
  const pieces = text.split(/^(```\w*[ \t]*)(\n.*?^)(```)/ms);
  let linesBefore = 0;
  for (const [index, piece] of pieces.entries()) {
    const trees =
      index % 4 === 2 && TRUST_FIELD.test(piece) ? await parseYaml(piece, name, linesBefore).catch(() => []) : [];
    if (trees.length > 0 && trees.every(({ value }) => typeof value === 'object')) {
      const reader = new TreeReader(found, { ...options, apply: `${name} ${index}` });
      for (const tree of trees) {
        reader.read(tree);
      }
      pieces[index] = piece.replace(/[^\n]/g, '');
    }
    linesBefore += piece.split('\n').length - 1;
  }
  return pieces.join('');
}
