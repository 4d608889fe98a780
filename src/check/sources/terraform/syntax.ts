// Turns the HCL parser's tree into expressions.

import type { Node, Parser } from 'web-tree-sitter';
import { badFile } from '../../../base/text-file.ts';
import { MAX_DEPTH, tooDeep } from '../tree.ts';
import { type Block, dynamicBlock, type Expression, type Shape } from './expression.ts';
import { convertTemplate } from './template.ts';

export function parseHcl(parser: Parser, text: string, file: string, firstLine = 1): Block[] {
  // Between values, what web pages put for a space is a space.
  const tree = parser.parse(
    `${text.replace(/("(?:[^"\\\n]|\\.)*"?)|[\p{Zs}\p{Cf}]/gu, (_all, string) => string ?? ' ')}\n`,
  );
  try {
    let node = tree?.rootNode;
    if (node?.hasError === false) return new Converter(file, firstLine).blocks(node);
    for (let inner = node; inner; inner = inner.isError ? undefined : inner.children.find((child) => child.hasError))
      node = inner;
    throw badFile(
      file,
      `is not HCL at line ${(node?.startPosition.row ?? 0) + firstLine}. See what "terraform validate" says.`,
    );
  } finally {
    tree?.delete();
  }
}

const childrenOf = (node: Node | undefined): Node[] => node?.children.filter(({ type }) => type !== 'comment') ?? [];
const ofType = (node: Node | undefined, type: string): Node[] =>
  childrenOf(node).filter((child) => child.type === type);
const labelOf = ({ text }: Node): string => text.replace(/^"|"$/g, '');

class Converter {
  private readonly file: string;
  private readonly firstLine: number;
  private depth = 0;

  constructor(file: string, firstLine: number) {
    this.file = file;
    this.firstLine = firstLine;
  }

  blocks(root: Node): Block[] {
    return childrenOf(childrenOf(root)[0]).map((node) => {
      const [type = '', ...labels] = this.labelsOf(node);
      if (node.type === 'block') return { type, labels, body: this.convert(node) };
      return { type: '', labels: [type], body: this.convert(ofType(node, 'expression').at(-1) ?? node) };
    });
  }

  private labelsOf(node: Node): string[] {
    return childrenOf(node)
      .filter(({ type }) => type === 'identifier' || type === 'string_lit')
      .map(labelOf);
  }

  private at(node: Node, shape: Shape): Expression {
    return { ...shape, file: this.file, line: node.startPosition.row + this.firstLine };
  }

  private literal(node: Node, value: string | number | boolean | null): Expression {
    return this.at(node, { kind: 'literal', value });
  }

  private expressionsIn(node: Node | undefined): Expression[] {
    return ofType(node, 'expression').map((child) => this.convert(child));
  }

  private convert(node: Node): Expression {
    if (++this.depth > 4 * MAX_DEPTH) throw tooDeep(this.file, node.startPosition.row + this.firstLine);
    const expression = this.shapeOf(node, childrenOf(node));
    this.depth--;
    return expression;
  }

  private shapeOf(node: Node, children: Node[]): Expression {
    switch (node.type) {
      case 'block':
        return this.body(node);
      case 'numeric_lit':
      case 'bool_lit':
      case 'null_lit':
        return this.literal(node, node.type === 'numeric_lit' ? Number(node.text) : JSON.parse(node.text));
      case 'variable_expr':
        return this.at(node, { kind: 'name', name: node.text });
      case 'string_lit':
      case 'quoted_template':
      case 'heredoc_template':
        return convertTemplate(
          node,
          (part) => this.convert(part),
          (shape) => this.at(node, shape),
        );
      case 'tuple':
        return this.at(node, { kind: 'tuple', items: this.expressionsIn(node) });
      case 'object':
        return this.at(node, {
          kind: 'object',
          entries: ofType(node, 'object_elem').map((entry) => this.entry(entry)),
        });
      case 'function_call': {
        const [list] = ofType(node, 'function_arguments');
        const spreads = ofType(list, 'ellipsis').length > 0;
        return this.at(node, { kind: 'call', name: children[0]?.text ?? '', args: this.expressionsIn(list), spreads });
      }
      case 'for_tuple_expr':
      case 'for_object_expr': {
        const [intro] = ofType(node, 'for_intro');
        const [over = this.literal(node, null)] = this.expressionsIn(intro);
        const [value = over, key] = this.expressionsIn(node).reverse();
        const [filter] = this.expressionsIn(ofType(node, 'for_cond')[0]);
        const names = ofType(intro, 'identifier').map(labelOf);
        // Grouping with "..." is not followed, but what it holds is still read.
        const loop = this.at(node, { kind: 'for', names, over, key, value, filter });
        return ofType(node, 'ellipsis').length > 0
          ? this.at(node, { kind: 'call', name: 'group', args: [loop] })
          : loop;
      }
      case 'conditional':
        return this.conditional(node, this.expressionsIn(node));
      case 'unary_operation':
      case 'binary_operation': {
        const at = children.findIndex(({ isNamed, type }) => !isNamed && !'()'.includes(type));
        const sides = [children.slice(0, at), children.slice(at + 1)].filter((side) => side.length > 0);
        return this.at(node, {
          kind: 'call',
          name: children[at]?.type ?? '',
          args: sides.map((side) => this.chain(node, side)),
        });
      }
      default:
        return this.chain(node, children);
    }
  }

  /** The grammar groups "a ? b : c ? d : e" to the left, and Terraform to the right. */
  private conditional(node: Node, [first, ...branches]: Expression[]): Expression {
    const choose = (args: Expression[]): Expression => this.at(node, { kind: 'call', name: '?', args });
    const append = (outer: Expression): Expression => {
      const [test, then, otherwise] = outer.kind === 'call' && outer.name === '?' ? outer.args : [];
      return choose(test && then && otherwise ? [test, then, append(otherwise)] : [outer, ...branches]);
    };
    return append(first ?? this.literal(node, null));
  }

  /** A term, and the attributes and indexes after it. */
  private chain(node: Node, nodes: Node[]): Expression {
    const [first, ...steps] = nodes.filter(({ isNamed }) => isNamed);
    if (steps.length > MAX_DEPTH) throw tooDeep(this.file, node.startPosition.row + this.firstLine);
    const term = first ? this.convert(first) : this.literal(node, null);
    const start = nodes[0]?.type === '(' ? this.at(node, { kind: 'call', name: '()', args: [term] }) : term;
    return steps.reduce((target, step) => {
      const [index] = this.expressionsIn(childrenOf(step)[0]);
      const key = index ?? this.literal(step, step.type === 'splat' ? '*' : step.text.replace(/^\.\s*/, ''));
      return { kind: 'get', target, key, file: target.file, line: target.line };
    }, start);
  }

  private entry(node: Node): [Expression, Expression] {
    const [key = this.literal(node, ''), value = key] = this.expressionsIn(node);
    return [key.kind === 'name' ? this.literal(node, key.name) : key, value];
  }

  /** A block's body as an object, in which the nested blocks of each name make a list. */
  private body(block: Node): Expression {
    const entries: [Expression, Expression][] = [];
    const lists = new Map<string, Expression[]>();
    for (const node of childrenOf(ofType(block, 'body')[0])) {
      const [type = '', label = ''] = this.labelsOf(node);
      if (node.type === 'attribute') {
        entries.push([this.literal(node, type), this.expressionsIn(node)[0] ?? this.literal(node, null)]);
        continue;
      }
      const [name, body] = [type === 'dynamic' ? label : type, this.convert(node)];
      if (!lists.has(name)) lists.set(name, []);
      lists.get(name)?.push(type === 'dynamic' ? dynamicBlock(label, body) : { ...body, kind: 'tuple', items: [body] });
    }
    for (const [name, args] of lists) {
      entries.push([
        this.literal(block, name),
        { ...this.at(block, { kind: 'call', name: 'concat', args }), line: args[0]?.line ?? 0 },
      ]);
    }
    return this.at(block, { kind: 'object', entries });
  }
}
