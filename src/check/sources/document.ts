// Chooses a file's reader: by its name where that tells, and otherwise by its content.
import { withoutFences } from '../../base/text-file.ts';
import { finding } from '../finding.ts';
import type { Found } from './found.ts';
import { looksLikeJson, parseJson } from './json.ts';
import { findStatements } from './mixed-text.ts';
import { plannedResources } from './terraform/json.ts';
import { isPlainPolicy, splitStatements } from './text.ts';
import { Harvester, type Located } from './tree.ts';
import { parseYaml } from './yaml.ts';

/** A path as it was typed, and what its flag says is in it. */
export interface Target {
  path: string;
  holds?: 'policy' | 'trust';
}

const MARKDOWN = /\.(md|markdown|mdx|rst|adoc)$/i;
/** Names that do not tell, as that of a pipe. */
const UNTELLING = /(^|[/\\])\.?[^./\\]*$|\.(txt|policy|out)$/i;
const TRUST_FIELD = /(allow[-_]?impersonation|impersonating[-_]?resource|claim[-_]?validations)["']?\s*[:={]/i;

export function isTerraform(text: string, name: string): boolean {
  const opensBlock = /^(resource "\w+" "[^"]+"|locals|(module|variable) "[^"]+") \{/m;
  return /\.hcl$/i.test(name) || (UNTELLING.test(name) && opensBlock.test(text) && !text.includes('```'));
}

export async function readDocument(
  text: string,
  name: string,
  target: Target | undefined,
  found: Found,
): Promise<void> {
  const trees = await parseTrees(withoutFences(text), name, target);
  const harvester = new Harvester(found, target?.holds === 'trust');
  if (trees) {
    for (const tree of trees.flatMap(plannedResources)) harvester.walk(tree);
    return;
  }
  const isMarkdown = MARKDOWN.test(name) || (UNTELLING.test(name) && /^```/m.test(text));
  const isPlain = !MARKDOWN.test(name) && isPlainPolicy(text);
  for (const statement of isPlain ? splitStatements(text) : findStatements(text, isMarkdown)) {
    found.addOnce({ ...statement, file: name, policy: undefined, keepsLines: true });
  }
  if (isMarkdown) for (const tree of await fencedTrusts(text, name)) harvester.walk(tree);
  const field = isMarkdown ? null : TRUST_FIELD.exec(text);
  if (field === null) return;
  const place = { file: name, line: text.slice(0, field.index).split('\n').length };
  const fix = 'Check the trust that it makes, with --domain-url.';
  found.findings.push(
    finding(place, ['not-checked', 'A trust seems to be written here, in a form that was not checked.', fix]),
  );
}

/** Undefined for text that is no JSON or YAML, or is a template for one. */
async function parseTrees(text: string, name: string, target: Target | undefined): Promise<Located[] | undefined> {
  const isYaml = /\.ya?ml$/i.test(name) || (UNTELLING.test(name) && /^[ -]*(statements|issuer):(\s|$)/m.test(text));
  const isJson = /\.(json[cl]?|ndjson|tfstate)$/i.test(name) || UNTELLING.test(name);
  if (MARKDOWN.test(name)) return undefined;
  try {
    if (looksLikeJson(text) && !/\.ya?ml$/i.test(name)) return parseJson(text, name);
    // A line of Go's or Jinja's templates can be valid YAML that means something else.
    if (isYaml) return /^\s*(\{\{|\{%)/m.test(text) ? undefined : await parseYaml(text, name);
  } catch (error) {
    const isTemplate = /\{\{|\{%|[$%]\{/.test(text) && /is not (JSON|YAML)/.test(`${error}`);
    if ((isYaml || isJson || target?.holds) && !isTemplate) throw error;
    return undefined;
  }
  return target?.holds === 'trust' ? parseJson(text, name) : undefined;
}

/** The trusts that a page shows as JSON or YAML. A block that does not parse is a sketch. */
async function fencedTrusts(text: string, name: string): Promise<Located[]> {
  const trees: Located[] = [];
  let [position, linesBefore] = [0, 0];
  for (const { 1: block = '', index } of text.matchAll(/^```\w*[ \t]*(\n.*?)^```/gms)) {
    linesBefore += text.slice(position, index).split('\n').length - 1;
    position = index;
    if (!TRUST_FIELD.test(block)) continue;
    const parsed = await parseYaml(block, name, linesBefore).catch(() => []);
    trees.push(...parsed);
  }
  return trees;
}
