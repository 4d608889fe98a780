// The evaluator knows only these few kinds of expression. HCL and its JSON form both become these.

export type Primitive = string | number | boolean | null;

export type Shape =
  | { kind: 'literal'; value: Primitive }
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
      /** A dynamic block has this one name, which has a key and a value. */
      iterator?: string;
      over: Expression;
      key?: Expression | undefined;
      value: Expression;
      filter?: Expression | undefined;
    };

export type Expression = Shape & { file: string; line: number; keepsLines?: boolean };

/** This is a top-level block. With the type '' it is an attribute, as in a file of variables. */
export interface Block {
  type: string;
  labels: string[];
  body: Expression;
}

/** Returns a body's attributes, and its nested blocks as a list for each name. */
export function attributesOf(body: Expression | undefined): [string, Expression][] {
  if (body?.kind !== 'object') {
    return [];
  }
  return body.entries.flatMap(([key, value]): [string, Expression][] =>
    key.kind === 'literal' ? [[`${key.value}`, value]] : [],
  );
}

export function attributeOf(body: Expression | undefined, name: string): Expression | undefined {
  return body?.kind === 'object'
    ? body.entries.findLast(([key]) => key.kind === 'literal' && key.value === name)?.[1]
    : undefined;
}

export function bodyOf(
  attributes: [string, Expression][],
  { file, line }: Pick<Expression, 'file' | 'line'>,
): Expression {
  return {
    kind: 'object',
    entries: attributes.map(([value, item]) => [{ kind: 'literal', value, file, line }, item]),
    file,
    line,
  };
}

/** Returns the list of blocks that a dynamic block makes. */
export function dynamicBlock(label: string, body: Expression): Expression {
  const iterator = attributeOf(body, 'iterator');
  const content = attributeOf(body, 'content') ?? body;
  const value = (content.kind === 'call' && content.args[0]?.kind === 'tuple' && content.args[0].items[0]) || content;
  const quotedName = iterator?.kind === 'literal' ? `${iterator.value}` : label;
  const name = iterator?.kind === 'name' ? iterator.name : quotedName;
  const over = attributeOf(body, 'for_each') ?? body;
  return { kind: 'for', names: [], iterator: name, over, value, file: body.file, line: body.line };
}

/** Returns a reference as it is written, such as local.a[each.key], and '' for any other expression. */
export function spellingOf(expression: Expression): string {
  if (expression.kind !== 'get') {
    return expression.kind === 'name' ? expression.name : '';
  }
  const { target, key } = expression;
  const start = spellingOf(target);
  return start && `${start}${key.kind === 'literal' ? `.${key.value}` : `[${spellingOf(key)}]`}`;
}

const TESTING_BLOCKS = new Map(Object.entries({ variable: 'validation', output: 'precondition' }));

/** Returns a body without the nested block that only tests it. In a value, these names are keys like any other. */
export function appliedBody({ type, body }: Block): Expression {
  const applied = attributesOf(body).filter(([key]) => key !== (TESTING_BLOCKS.get(type) ?? 'lifecycle'));
  return /^(locals?|)$/.test(type) ? body : bodyOf(applied, body);
}

/** Returns every part of an expression, but for those that give no value to anything. */
export function nodesIn(root: Expression): Expression[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const child of childrenOf(node)) {
      nodes.push(child);
    }
  }
  return nodes;
}

function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'template':
      return expression.parts;
    case 'tuple':
      return expression.items;
    case 'object':
      return expression.entries.filter((entry) => !isInert(entry)).flat();
    case 'get':
      return [expression.target, expression.key];
    case 'call':
      return expression.args;
    case 'for':
      return [expression.over, expression.key, expression.value, expression.filter].filter(
        (part) => part !== undefined,
      );
    default:
      return [];
  }
}

function isInert([key, value]: [Expression, Expression]): boolean {
  const name = key.kind === 'literal' ? key.value : '';
  const listsReferences = value.kind === 'tuple' && value.items.every(({ kind }) => kind === 'get');
  return name === 'depends_on' ? listsReferences : name === 'description' && /^(literal|template)$/.test(value.kind);
}
