// The part of OCI's policy language that we understand:
//   Allow <subject> to <verb> <resource> in <location> [where <condition>]

export interface Comparison {
  kind: 'comparison';
  /** In lower case. */
  variable: string;
  operator: '=' | '!=';
  value: string;
  /** Written between slashes, where * is a wildcard. */
  isPattern: boolean;
  line: number;
}

export interface Group {
  kind: 'all' | 'any';
  conditions: Condition[];
  line: number;
}

export type Condition = Comparison | Group;

/** Its words are in lower case. */
export interface Grant {
  /** `any-user`, `group a , b`, `service objectstorage` and so on. */
  subject: string[];
  /** A verb and a resource type, or a list of permissions. */
  access: string[];
  /** `tenancy`, `compartment <name>` or `compartment id <ocid>`. */
  location: string[];
  where: Condition | undefined;
}

/** A statement's text, and the line of its file on which it starts. */
export interface Statement {
  text: string;
  line: number;
}

export interface NotUnderstood {
  problem: string;
  line: number;
}

export const VERBS = ['inspect', 'read', 'use', 'manage'];
export const MAX_NESTING = 32;

const TOKEN = /'[^'\n]*'|\/[^\s,{}']*|!=|[^\s{},='!]+|\S|\n/g;

class Unreadable extends Error {}

/** Takes a statement's tokens from left to right. */
class Reader {
  private readonly tokens: Statement[] = [];
  private position = 0;

  constructor({ text, line }: Statement) {
    let current = line;
    for (const [token] of text.matchAll(TOKEN)) {
      if (token === '\n') current++;
      else this.tokens.push({ text: token, line: current });
    }
  }

  get line(): number {
    return (this.tokens[this.position] ?? this.tokens.at(-1))?.line ?? 0;
  }

  /** The next token in lower case, or '' at the end. */
  get next(): string {
    return this.tokens[this.position]?.text.toLowerCase() ?? '';
  }

  take(expected: RegExp, what: string): string {
    const token = this.tokens[this.position]?.text ?? '';
    if (!expected.test(token)) throw new Unreadable(`expected ${what}, found ${token.slice(0, 60) || 'the end'}`);
    this.position++;
    return token;
  }

  skip(word: string): boolean {
    if (this.next !== word) return false;
    this.position++;
    return true;
  }

  /** One or more tokens, and then `stop`. */
  takeUntil(stop: string): string[] {
    const words: string[] = [];
    do words.push(this.take(/./, `"${stop}"`).toLowerCase());
    while (!this.skip(stop));
    return words;
  }
}

export function parseGrant(statement: Statement): Grant | NotUnderstood {
  const reader = new Reader(statement);
  try {
    reader.take(/^allow$/i, '"Allow"');
    const subject = reader.takeUntil('to');
    if (!VERBS.includes(reader.next)) reader.take(/^\{$/, 'a verb');
    const access = reader.takeUntil('in');
    const location = readLocation(reader);
    const where = reader.skip('where') ? readCondition(reader, 1) : undefined;
    reader.take(/^$/, 'the end of the statement');
    return { subject, access, location, where };
  } catch (error) {
    if (error instanceof Unreadable) return { problem: error.message, line: reader.line };
    throw error;
  }
}

function readLocation(reader: Reader): string[] {
  if (reader.skip('tenancy')) return ['tenancy'];
  reader.take(/^compartment$/i, '"tenancy" or "compartment"');
  const byId = reader.skip('id') ? ['id'] : [];
  return ['compartment', ...byId, reader.take(/^(?!where$)[^\s{},=']+$/i, 'a compartment').toLowerCase()];
}

function readCondition(reader: Reader, depth: number): Condition {
  const { line, next: kind } = reader;
  if (kind !== 'all' && kind !== 'any') {
    const variable = reader.take(/^[a-z][\w.-]*$/i, 'a variable').toLowerCase();
    const operator = reader.take(/^!?=$/, '= or !=') === '=' ? '=' : '!=';
    const value = reader.take(/^'.*'$|^\/.*\/$/s, "a 'quoted' value or a /pattern/");
    return { kind: 'comparison', variable, operator, value: value.slice(1, -1), isPattern: value[0] === '/', line };
  }
  if (depth > MAX_NESTING) throw new Unreadable(`conditions are nested more than ${MAX_NESTING} deep`);
  reader.skip(kind);
  reader.take(/^\{$/, '"{"');
  const conditions: Condition[] = [];
  do conditions.push(readCondition(reader, depth + 1));
  while (reader.skip(','));
  reader.take(/^\}$/, '"," or "}"');
  return { kind, conditions, line };
}

export function comparisonsIn(condition: Condition | undefined): Comparison[] {
  if (condition === undefined) return [];
  return condition.kind === 'comparison' ? [condition] : condition.conditions.flatMap(comparisonsIn);
}

export function formatComparison({ variable, operator, value, isPattern }: Comparison): string {
  return `${variable} ${operator} ${isPattern ? `/${value}/` : `'${value}'`}`;
}
