// A Terraform module: the files of one folder, which share their locals and variables.
import { basename } from 'node:path';
import type { Parser } from 'web-tree-sitter';
import type { Found } from '../found.ts';
import { placeholder } from '../placeholders.ts';
import { isStatement } from '../text.ts';
import { Harvester, itemsOf, type Located, member, textOf } from '../tree.ts';
import { Evaluator } from './evaluate.ts';
import { attributeOf, type Block, type Expression, forEach } from './expression.ts';
import { isUnknown } from './functions.ts';
import { parseTerraformJson } from './json.ts';
import { parseHcl } from './syntax.ts';

export const TERRAFORM_FILE = /\.(tf|tofu|tfvars)(\.json)?$/i;
/** The files of variables that Terraform loads unasked. */
const AUTOMATIC = /(^terraform|\.auto)\.tfvars(\.json)?$/;
const TRUST = 'oci_identity_domains_identity_propagation_trust';

export interface TerraformFile {
  name: string;
  size: number;
  blocks: Block[];
  /** False for a file that is read only for its definitions. */
  isWanted: boolean;
}

let parser: Promise<Parser> | undefined;

export async function parseTerraform(text: string, name: string): Promise<Block[]> {
  parser ??= import('./hcl-library.ts').then(({ createParser }) => createParser());
  return (/\.json$/i.test(name) ? parseTerraformJson : parseHcl)(await parser, text, name);
}

export function readModule(files: TerraformFile[], found: Found): void {
  const [definitions, size] = [definitionsIn(files), files.reduce((sum, file) => sum + file.size, 0)];
  const evaluator = new Evaluator(definitions, size);
  // A trust that the defaults switch off has empty values by default, which say nothing of it when it is on.
  const withoutDefaults = new Evaluator(new Map([...definitions].filter(([name]) => !name.startsWith('var.'))), size);
  const isOff = ({ labels, body }: Block): boolean => {
    const count = labels[0] === TRUST ? attributeOf(body, 'count') : undefined;
    return count !== undefined && evaluator.define(count).value === 0;
  };
  const wanted = files.filter(({ isWanted }) => isWanted);
  const blocks = wanted.flatMap((file) => file.blocks);
  const values = blocks.map((block) => evaluateBlock(block, isOff(block) ? withoutDefaults : evaluator));

  // First what goes into a resource or another module, where a statement is final and its policy has a name.
  const harvester = new Harvester(found);
  for (const [index, { type, labels }] of blocks.entries()) {
    const isVariable = type === '' && !values[index]?.some((value) => isExtended(value, evaluator));
    if (type !== 'resource' && type !== 'module' && !isVariable) continue;
    for (const instance of values[index] ?? []) {
      if (labels[0] === 'oci_identity_policy') expandStatements(instance, evaluator);
      if (labels[0] === TRUST) addUnknown(instance, 'domain_ocid', labels);
      if (/^oci_identity_.*dynamic/.test(labels[0] ?? '')) addUnknown(instance, 'id', labels);
      if (labels[0] === 'oci_identity_policy') addUnknown(instance, 'compartment_id', labels);
      harvester.walk(instance, labels.at(-1));
    }
  }
  // Then every other string that reads as a statement.
  const names = new Set(wanted.map(({ name }) => name));
  const prose = new Set(proseIn(values.flat()));
  for (const candidate of evaluator.candidates) {
    if (!names.has(candidate.file) || evaluator.extended.has(candidate) || prose.has(candidate)) continue;
    const rest = evaluator.perhapsExtended.has(candidate) ? ` ${placeholder('')}` : '';
    harvester.walk(rest ? { ...candidate, value: `${candidate.value}${rest}` } : candidate);
  }
}

function definitionsIn(files: TerraformFile[]): Map<string, Expression> {
  const definitions = new Map<string, Expression>();
  const define = (name: string, value: Expression | undefined): unknown => value && definitions.set(name, value);
  for (const { type, labels, body } of files.flatMap((file) => file.blocks)) {
    if (type === 'variable') define(`var.${labels[0]}`, attributeOf(body, 'default'));
    if (type === 'resource' && !attributeOf(body, 'for_each')) {
      for (const key of ['name', 'display_name']) define(`${labels.join('.')}.${key}`, attributeOf(body, key));
    }
    if (type !== 'locals' || body.kind !== 'object') continue;
    for (const [key, value] of body.entries) if (key.kind === 'literal') define(`local.${key.value}`, value);
  }
  // terraform.tfvars first, as Terraform has it. Any other file of variables may be the one in use, so what it sets is unknown.
  const order = ({ name }: TerraformFile): number =>
    basename(name).startsWith('terraform.') ? 0 : AUTOMATIC.test(name) ? 1 : 2;
  for (const { name, blocks } of files.toSorted((a, b) => order(a) - order(b))) {
    for (const { labels, body } of blocks.filter(({ type }) => type === '')) {
      if (AUTOMATIC.test(basename(name))) define(`var.${labels[0]}`, body);
      else definitions.delete(`var.${labels[0]}`);
    }
  }
  return definitions;
}

/** A block's values: one for each local, or for each instance of a resource. */
function evaluateBlock({ type, body }: Block, evaluator: Evaluator): Located[] {
  if (body.kind === 'object' && (type === 'locals' || type === 'variable')) {
    const kept = body.entries.filter(
      ([key]) => type === 'locals' || (key.kind === 'literal' && key.value === 'default'),
    );
    return kept.map(([, value]) => evaluator.define(value));
  }
  const over = attributeOf(body, 'for_each');
  if (over === undefined || type === '') return [evaluator.define(body)];
  const instances = evaluator.define(forEach('each', over, body));
  return itemsOf(instances).length > 0 ? itemsOf(instances) : (evaluator.sources.get(instances) ?? []);
}

/** Where a policy's statements are one of several lists, it is all of them. What is left unknown stays, to be reported. */
function expandStatements(policy: Located, evaluator: Evaluator): void {
  const statements = member(policy, 'statements');
  if (!(policy.value instanceof Map) || statements === undefined) return;
  const [seen, leaves] = [new Set([statements]), [] as Located[]];
  for (const node of seen) {
    const sources = isUnknown(node) && node.value === placeholder('') ? evaluator.sources.get(node) : undefined;
    if (typeof node.value === 'string' && !sources) leaves.push(node);
    for (const inner of sources ?? itemsOf(node)) seen.add(inner);
  }
  policy.value.set('statements', { ...statements, value: leaves });
}

function addUnknown(resource: Located, key: string, labels: string[]): void {
  if (!(resource.value instanceof Map) || resource.value.has(key)) return;
  resource.value.set(key, { ...resource, value: placeholder([...labels, key].join('.')) });
}

function isExtended(node: Located, evaluator: Evaluator): boolean {
  return [node, ...itemsOf(node)].some((item) => evaluator.extended.has(item) && isStatement(textOf(item) ?? ''));
}

/** A description may repeat a statement in part. */
function proseIn(nodes: Located[]): Located[] {
  const seen = new Set(nodes);
  for (const each of seen) for (const item of itemsOf(each)) if (typeof item.value === 'object') seen.add(item);
  return [...seen].flatMap((each) => ['description', 'error_message'].flatMap((key) => member(each, key) ?? []));
}
