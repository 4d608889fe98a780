// This finds the blocks of a module that can bear on a policy or a trust. Only those are evaluated.
import { MENTION } from '../mentions.ts';
import { holdsStatement } from '../text.ts';
import { type Expression, nodesIn } from './expression.ts';

const BLOCK_TYPES = new Map(Object.entries({ var: 'variable', local: 'local', module: 'module' }));
const POLICY_FIELD = /^(statements|issuer|matching_?rule)$/i;

interface Summary {
  /** This tells whether its own text may be a part of a statement, a trust or a dynamic group. */
  hasPolicyText: boolean;
  /** These are the addresses of the blocks that it refers to. */
  references: string[];
  /** These are the references that do more than fill in a string, and so may switch something on. */
  switches: string[];
}

const summaries = new WeakMap<Expression, Summary>();

/** Returns how the address starts of what a name such as `var` refers to. */
export function blockTypeOf(name: string): string {
  return BLOCK_TYPES.get(name) ?? `resource.${name}`;
}

export function summaryOf(expression: Expression): Summary {
  const known = summaries.get(expression);
  if (known) {
    return known;
  }
  const nodes = nodesIn(expression);
  const fillers = new Set(nodes.flatMap(fillersIn));
  const result = {
    hasPolicyText: nodes.some(isPolicyText),
    references: nodes.flatMap(addressOf),
    switches: nodes.filter((node) => !fillers.has(node)).flatMap(addressOf),
  };
  summaries.set(expression, result);
  return result;
}

function isPolicyText(node: Expression): boolean {
  const text = node.kind === 'literal' && typeof node.value === 'string' ? node.value : '';
  // An interpolation may follow the text, and give the statement its subject.
  return text !== '' && (MENTION.test(text) || POLICY_FIELD.test(text) || holdsStatement(`${text} $`));
}

function addressOf(node: Expression): string[] {
  if (node.kind !== 'get' || node.target.kind !== 'name' || node.key.kind !== 'literal') {
    return [];
  }
  return [`${blockTypeOf(node.target.name)}.${node.key.value}`];
}

function fillersIn(node: Expression): Expression[] {
  return node.kind === 'template' && node.parts.some((part) => part.kind === 'literal' && part.value) ? node.parts : [];
}
