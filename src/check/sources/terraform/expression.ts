// The few kinds of expression that the evaluator knows. HCL and its JSON form both become these.

export type Shape =
  | { kind: 'literal'; value: string | number | boolean | null }
  | { kind: 'name'; name: string }
  | { kind: 'template'; parts: Expression[] }
  | { kind: 'tuple'; items: Expression[] }
  | { kind: 'object'; entries: [Expression, Expression][] }
  | { kind: 'get'; target: Expression; key: Expression }
  /** Operators and the conditional are functions too. */
  | { kind: 'call'; name: string; args: Expression[]; spreads?: boolean }
  | {
      kind: 'for';
      names: string[];
      iterator?: string;
      over: Expression;
      key?: Expression | undefined;
      value: Expression;
      filter?: Expression | undefined;
    };

export type Expression = Shape & { file: string; line: number; keepsLines?: boolean };

/** A top-level block, or with the type '' an attribute, as in a file of variables. */
export interface Block {
  type: string;
  labels: string[];
  body: Expression;
}

export function attributeOf(body: Expression | undefined, name: string): Expression | undefined {
  return body?.kind === 'object'
    ? body.entries.find(([key]) => key.kind === 'literal' && key.value === name)?.[1]
    : undefined;
}

/** A loop in which `iterator` has a key and a value, as in a dynamic block or a resource with for_each. */
export function forEach(iterator: string, over: Expression, value: Expression): Expression {
  const { file, line } = value;
  return { kind: 'for', names: [], iterator, over, value, file, line };
}

/** The list of blocks that a dynamic block makes. */
export function dynamicBlock(label: string, body: Expression): Expression {
  const [iterator, content] = [attributeOf(body, 'iterator'), attributeOf(body, 'content') ?? body];
  const { file, line } = content;
  const first: Expression = {
    kind: 'get',
    target: content,
    key: { kind: 'literal', value: 0, file, line },
    file,
    line,
  };
  const name = iterator?.kind === 'name' ? iterator.name : label;
  return forEach(name, attributeOf(body, 'for_each') ?? body, content.kind === 'object' ? content : first);
}

/** A short name for what an expression refers to, such as var.repository. */
export function describe(expression: Expression): string {
  if (expression.kind === 'name' || expression.kind === 'call')
    return /^\w/.test(expression.name) ? expression.name : '';
  if (expression.kind !== 'get') return '';
  const { target, key } = expression;
  return `${describe(target)}${key.kind === 'literal' && typeof key.value === 'string' ? `.${key.value}` : ''}`;
}
