// This reads the conditions of OCI's policy language, and of a dynamic group's matching rule.
import { hasPlaceholder, type StatementReader, Unreadable } from './statement-reader.ts';

export interface Comparison {
  kind: 'comparison';
  /** The variable's name is in lower case. */
  variable: string;
  operator: '=' | '!=';
  value: string;
  /** A pattern is written between slashes, and a * in it is a wildcard. */
  isPattern: boolean;
  line: number;
}

/** Only a real request can decide such a condition. */
export interface RequestCondition {
  /**
   * `equal` means that two variables must agree, by = or sets-intersect. `test` compares a time, or asks for a
   * difference. `hidden` means that a placeholder stands for it, and `unreadable` that it is not in the language as we
   * know it.
   */
  kind: 'equal' | 'test' | 'hidden' | 'unreadable';
  variables: string[];
  text: string;
  line: number;
  problem?: string;
}

export interface Group {
  kind: 'all' | 'any';
  conditions: Condition[];
  line: number;
}

export type Leaf = Comparison | RequestCondition;
export type Condition = Leaf | Group;

const MAX_NESTING = 32;

const VARIABLE = /^(request|target)\./i;
const VALUE = /^'.*'$|^\/.*\/$|^[\w$][^'"]*$/s;

/** Reads the rest of a statement. What cannot be read becomes a leaf that says so. */
export function readWhere(reader: StatementReader): Condition {
  const { line, taken } = reader;
  const start = taken.length;
  try {
    const condition = readCondition(reader, 1);
    reader.take(/^$/, 'the end of the statement');
    return condition;
  } catch (error) {
    if (!(error instanceof Unreadable)) {
      throw error;
    }
    const at = Math.max(line, reader.line);
    while (reader.next) {
      reader.take();
    }
    return { kind: 'unreadable', variables: [], text: taken.slice(start).join(' '), line: at, problem: error.message };
  }
}

function readCondition(reader: StatementReader, depth: number): Condition {
  const { line, next: kind } = reader;
  if (kind !== 'all' && kind !== 'any') {
    return readTest(reader);
  }
  if (depth > MAX_NESTING) {
    throw new Unreadable(`conditions are nested more than ${MAX_NESTING} deep`);
  }
  reader.take();
  reader.take(/^\{$/, '"{"');
  const conditions: Condition[] = [];
  do {
    conditions.push(readCondition(reader, depth + 1));
  } while (reader.skip(','));
  reader.take(/^\}$/, '"," or "}"');
  return { kind, conditions, line };
}

function readTest(reader: StatementReader): Condition {
  const { line, taken } = reader;
  const start = taken.length;
  const opaque = (kind: RequestCondition['kind']): RequestCondition => {
    const tokens = taken.slice(start);
    const variables = tokens.filter((token) => VARIABLE.test(token)).map((token) => token.toLowerCase());
    return { kind, variables, text: tokens.join(' '), line };
  };

  if (reader.skip('sets-intersect')) {
    readList(reader, () => readValues(reader));
    return opaque('equal');
  }
  const variable = reader.take(/^[a-z$][^'"]*$/i, 'a variable').toLowerCase();
  const isHidden = hasPlaceholder(variable) && !/^(target|request\.principal\.(group|compartment))\./.test(variable);
  if (isHidden && /^[,}]?$/.test(reader.next)) {
    return opaque('hidden');
  }

  const { operator, values } = readOperation(reader);
  const isEquality = operator === '=' || operator === 'in';
  if (isHidden) {
    return opaque('hidden');
  }
  if (values.some((one) => VARIABLE.test(one))) {
    return opaque(isEquality ? 'equal' : 'test');
  }
  if (/^(before|after|between)$/.test(operator)) {
    return opaque('test');
  }

  const conditions = values.map(
    (one): Comparison => ({
      kind: 'comparison',
      variable,
      operator: isEquality ? '=' : '!=',
      value: /^['/]/.test(one) ? one.slice(1, -1) : one,
      // Without quotes, a placeholder may bring its own slashes.
      isPattern: /^[/$]/.test(one),
      line,
    }),
  );
  // "in" is any of several equalities, and "not in" all of their opposites.
  const group: Group = { kind: isEquality ? 'any' : 'all', conditions, line };
  return (conditions.length === 1 && conditions[0]) || group;
}

function readOperation(reader: StatementReader): { operator: string; values: string[] } {
  if (reader.skip('not')) {
    reader.take(/^in$/i, 'an operator');
    return { operator: 'not in', values: readValues(reader) };
  }
  const operator = reader.take(/^(!?=|in|before|after|between)$/i, 'an operator').toLowerCase();
  const values = operator === 'in' ? readValues(reader) : [readValue(reader)];
  if (operator === 'between') {
    reader.take(/^and$/i, '"and"');
    values.push(readValue(reader));
  }
  return { operator, values };
}

function readValue(reader: StatementReader): string {
  return reader.take(VALUE, "a 'quoted' value or a /pattern/");
}

/** Reads one value, or a list of them. */
function readValues(reader: StatementReader): string[] {
  return reader.next === '(' ? readList(reader, () => readValue(reader)) : [readValue(reader)];
}

function readList<Item>(reader: StatementReader, item: () => Item): Item[] {
  const items: Item[] = [];
  reader.take(/^\($/, '"("');
  do {
    items.push(item());
  } while (reader.skip(','));
  reader.take(/^\)$/, '"," or ")"');
  return items;
}

export function leavesIn(condition: Condition | undefined): Leaf[] {
  if (condition === undefined) {
    return [];
  }
  return 'conditions' in condition ? condition.conditions.flatMap(leavesIn) : [condition];
}

export function comparisonsIn(condition: Condition | undefined): Comparison[] {
  return leavesIn(condition).filter((leaf) => leaf.kind === 'comparison');
}

export function formatLeaf(leaf: Leaf): string {
  if (leaf.kind !== 'comparison') {
    return leaf.text;
  }
  return `${leaf.variable} ${leaf.operator} ${leaf.isPattern ? `/${leaf.value}/` : `'${leaf.value}'`}`;
}

/** Returns the parts that must all hold. */
export function requiredParts(condition: Condition | undefined): Condition[] {
  if (condition === undefined) {
    return [];
  }
  return condition.kind === 'all' ? condition.conditions.flatMap(requiredParts) : [condition];
}

/** Spells a condition as people read it, without the prefixes of a principal's variables. */
export function formatCondition(condition: Condition): string {
  return 'conditions' in condition
    ? `${condition.kind} {${condition.conditions.map(formatCondition).join(', ')}}`
    : formatLeaf(condition).replace(/request\.principal\.(ext_)?/g, '');
}
