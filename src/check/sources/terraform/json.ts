// This reads Terraform's two kinds of JSON: a configuration in .tf.json, and a plan from `terraform show -json`.
import { parseJson } from '../json.ts';
import { placeholder } from '../placeholders.ts';
import { itemsOf, type Located, member, textOf } from '../tree.ts';
import { attributeOf, attributesOf, type Block, bodyOf, dynamicBlock, type Expression } from './expression.ts';
import { parseHcl } from './syntax.ts';

const LABELS: Record<string, number> = { resource: 2, data: 2, module: 1, variable: 1, output: 1, provider: 1 };
const PLAN_SECTIONS = ['variables', 'planned_values', 'prior_state', 'configuration', 'checks', 'relevant_attributes'];
const PLAN_CHANGES = /^\w+_(changes|drift|invocations)$/;
const NESTED_BLOCKS = ['claim_validations', 'impersonation_service_users'];

function entriesOf(node: Located): [string, Located][] {
  return node.value instanceof Map ? [...node.value].filter(([key]) => key !== '//') : itemsOf(node).flatMap(entriesOf);
}

export function parseTerraformJson(text: string, file: string): Block[] {
  const hasTemplates = !/\.tfvars\.json$/i.test(file);

  function convert(node: Located): Expression {
    const { line, value } = node;
    if (Array.isArray(value)) {
      return { kind: 'tuple', items: value.map(convert), file, line };
    }
    if (value instanceof Map) {
      // A key is a template, as any other string is.
      const entries = [...value]
        .flatMap(convertEntry)
        .map(([key, item]): [Expression, Expression] => [convert({ ...node, value: key }), item]);
      return { kind: 'object', entries, file, line };
    }
    if (typeof value !== 'string' || !hasTemplates || !/[$%]\{/.test(value)) {
      return { kind: 'literal', value, file, line };
    }
    // Spell it as a quoted string of HCL, in which only the text outside the braces has escapes.
    const quoted = value.replace(
      /([$%]\{(?:[^{}]|\{[^{}]*\})*\})|["\\\n]/g,
      (found, code) => code ?? JSON.stringify(found).slice(1, -1),
    );
    return parseHcl(`x = "${quoted}"`, file, line)[0]?.body ?? { kind: 'literal', value, file, line };
  }

  function convertEntry([key, item]: [string, Located]): [string, Expression][] {
    if (key === 'dynamic' && entriesOf(item).length > 0) {
      return entriesOf(item).map(([label, body]) => [label, dynamicBlock(label, convert(body))]);
    }
    const isOneBlock = NESTED_BLOCKS.includes(key) && item.value instanceof Map;
    return [[key, convert(isOneBlock ? { ...item, value: [item] } : item)]];
  }

  function blocksOf(type: string, labels: string[], node: Located): Block[] {
    if (Array.isArray(node.value)) {
      return node.value.flatMap((item) => blocksOf(type, labels, item));
    }
    if (labels.length >= (LABELS[type] ?? 0)) {
      // In a block's body "//" starts a comment. In a value it is a key like any other.
      const body = convert(node.value instanceof Map ? { ...node, value: new Map(entriesOf(node)) } : node);
      return [{ type, labels, body: type === 'variable' ? withParsedType(body) : body }];
    }
    return entriesOf(node).flatMap(([label, item]) => blocksOf(type, [...labels, label], item));
  }

  return parseJson(text, file)
    .flatMap(entriesOf)
    .flatMap(([key, node]) =>
      hasTemplates ? blocksOf(key, [], node) : [{ type: '', labels: [key], body: convert(node) }],
    );
}

/** In this syntax a variable's type is a string of HCL. */
function withParsedType(body: Expression): Expression {
  const type = attributeOf(body, 'type');
  if (type?.kind !== 'literal') {
    return body;
  }
  return bodyOf(
    [...attributesOf(body), ['type', parseHcl(`x = ${type.value}`, type.file, type.line)[0]?.body ?? type]],
    body,
  );
}

/** Returns what will exist after a plan, each resource once. Any other document is returned as it is. */
export function plannedResources(document: Located): Located[] {
  if (!member(document, 'terraform_version') || !member(document, 'planned_values')) {
    return [document];
  }
  const changes = itemsOf(member(document, 'resource_changes')).flatMap((resource) => {
    const change = member(resource, 'change');
    const after = member(change, 'after');
    return after ? withUnknowns(after, member(change, 'after_unknown'), textOf(member(resource, 'address')) ?? '') : [];
  });
  const foreign = entriesOf(document).flatMap(([key, node]) =>
    PLAN_SECTIONS.includes(key) || PLAN_CHANGES.test(key) ? [] : node,
  );
  return [...(changes.length > 0 ? changes : itemsOf(member(document, 'planned_values'))), ...foreign];
}

/** A plan leaves out what it does not know yet, and marks it in a second tree. */
function withUnknowns(node: Located | undefined, marks: Located | undefined, path: string): Located[] {
  if (marks?.value === true) {
    return [{ ...(node ?? marks), value: placeholder(path) }];
  }
  if (node === undefined) {
    return [];
  }
  if (Array.isArray(node.value)) {
    return [{ ...node, value: node.value.flatMap((item, n) => withUnknowns(item, itemsOf(marks)[n], path)) }];
  }
  if (!(node.value instanceof Map) || !(marks?.value instanceof Map)) {
    return [node];
  }
  const value = new Map(node.value);
  for (const [key, mark] of marks.value) {
    for (const item of withUnknowns(value.get(key), mark, `${path}.${key}`)) {
      value.set(key, item);
    }
  }
  return [{ ...node, value }];
}
