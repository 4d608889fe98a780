// This finds statements, trusts and dynamic groups in a tree, and notes each other mention of them.
import type { JsonObject } from '../../base/json.ts';
import { isPlaceholder, type Statement } from '../../iam/statement-reader.ts';
import { plainKey, readTrust } from '../../iam/trust.ts';
import { addTo } from '../group-by.ts';
import type { Inventory, PlacedTrust } from './inventory.ts';
import { MENTION, NAMES_ANYONE } from './mentions.ts';
import { codeOf, fencedIn, findStatements } from './mixed-text.ts';
import { placeholder, withPlainPlaceholders } from './placeholders.ts';
import { EFFECT, isStatement, opensStatement, splitStatements } from './text.ts';
import { isProseKey, itemsOf, type Located, member, plainValue, textOf } from './tree.ts';

const TRUST_KEYS = [
  'oauthClients',
  'allowImpersonation',
  'impersonatingResource',
  'claimValidations',
  'publicKeyEndpoint',
];
const WORTH_READING = new RegExp(`${EFFECT}|define|any-|federated|trust|impersonat|validations`, 'i');
const BARE_CONDITION = /^\s*(where\s+)?((all|any)\s*\{\s*)*(request|target)\./i;
const TESTS_PRINCIPAL = /request\.(principal|user|groups|instance)\./i;
const TRUST_NAME = /^\S*trust\S*$/i;

export interface TreeOptions {
  /** This is true if the user has said that the file holds trusts, so that an issuer alone marks one. */
  expectsTrusts?: boolean;
  apply?: PlacedTrust['apply'];
}

interface Context {
  policy: string | undefined;
  /** This tells whether a condition stands beside it, which a template may add to its statements. */
  isBesideCondition: boolean;
}

/** Reads trees, each branch once. What made them has limited their depth. */
export class TreeReader {
  private readonly visited = new WeakSet<Located>();
  private readonly found: Inventory;
  private readonly options: TreeOptions;
  private hasTrust = false;
  private readonly trustNames: Located[] = [];

  constructor(found: Inventory, options: TreeOptions = {}) {
    this.found = found;
    this.options = options;
  }

  read(root: Located, policy?: string): void {
    this.visit(root, { policy, isBesideCondition: false });
    // Beside a trust that was judged, its type and its address name it once more.
    for (const name of this.trustNames.splice(0).filter(() => !this.hasTrust)) {
      this.found.addMentions(name, `${name.value}`);
    }
  }

  /** Reads text that is no plain policy, such as a script or a page. */
  readMixedText(place: Located, { isMarkdown } = { isMarkdown: false }): void {
    const text = `${place.value}`;
    const code = codeOf(text);
    this.addStatements(place, findStatements(text, { isMarkdown }), isMarkdown ? fencedIn(code) : code);
  }

  private visit(node: Located, context: Context): void {
    if (this.visited.has(node)) {
      return;
    }
    this.visited.add(node);
    if (node.value instanceof Map) {
      this.visitMap(node, node.value, context);
    } else if (typeof node.value === 'string' && WORTH_READING.test(node.value)) {
      this.visitText(node, node.value, context);
    }
    for (const item of Array.isArray(node.value) ? node.value : []) {
      this.visit(item, context);
    }
  }

  private visitMap(node: Located, entries: Map<string, Located>, { policy }: Context): void {
    const name = textOf(member(node, 'name') ?? member(node, 'displayName'));
    const enclosing = member(node, 'statements') ? (name ?? policy) : policy;
    const isBesideCondition = !member(node, 'compartmentId') && [...entries].some(isCondition);
    this.addTrust(node);
    this.addGroup(node, name);
    if (!isBesideCondition) {
      this.addPolicy(node, enclosing);
    }
    for (const [key, item] of entries) {
      this.visitKey(key, item, { policy, isBesideCondition });
      if (typeof item.value === 'string' && isProseKey(key)) {
        this.noteProse(node, key, item);
      } else {
        // A policy with no name of its own goes by its key.
        this.visit(item, { policy: member(item, 'statements') ? key : enclosing, isBesideCondition });
      }
    }
  }

  /** Prose that is a statement may be used as one, unless it describes a policy. */
  private noteProse(parent: Located, key: string, item: Located): void {
    if (isStatement(`${item.value}`) && !(key === 'description' && member(parent, 'statements'))) {
      this.found.addMentions(item, `${item.value}`);
    }
  }

  /** In YAML, a colon and a space turn the start of a statement into a key. */
  private visitKey(key: string, item: Located, context: Context): void {
    if (isStatement(key) || MENTION.test(key)) {
      this.visit({ ...item, value: isStatement(key) ? `${key} ${placeholder('')}` : key }, context);
    }
  }

  private visitText(node: Located, text: string, { policy, isBesideCondition }: Context): void {
    if (TRUST_NAME.test(text)) {
      this.trustNames.push(node);
      return;
    }
    const statements = opensStatement(text)
      ? splitStatements(text).filter((one) => isStatement(one.text))
      : findStatements(text, { isMarkdown: !text.includes('\n') });
    const mayGetCondition = (one: Statement): boolean => isBesideCondition && !/\swhere\s/i.test(one.text);
    const completed = statements.map((one) =>
      mayGetCondition(one) ? { ...one, text: `${one.text} where ${placeholder('condition')}` } : one,
    );
    this.addStatements(node, completed, codeOf(text), policy);
  }

  /** In a policy, each item counts, also one that is misspelt or that a template has yet to fill in. */
  private addPolicy(node: Located, policy: string | undefined): void {
    const list = member(node, 'statements');
    const items = list && textOf(list) ? [list] : itemsOf(list);
    if (!member(node, 'compartmentId') && !itemsOf(list).some((item) => isStatement(textOf(item) ?? ''))) {
      return;
    }
    for (const item of items.filter(textOf)) {
      this.visited.add(item);
      this.addStatements(item, splitStatements(`${item.value}`), codeOf(`${item.value}`), policy);
    }
  }

  private addStatements(place: Located, statements: Statement[], code: string, policy?: string): void {
    const { file, line, keepsLines = false } = place;
    const judged = new Map<number, string[]>();
    for (const one of statements) {
      this.found.addOnce({ file, policy, keepsLines, text: one.text, line: keepsLines ? line + one.line - 1 : line });
      for (const [offset, part] of one.text.split('\n').entries()) {
        addTo(judged, one.line - 1 + offset, part);
      }
    }
    // A statement that was judged accounts for its lines, but not for another grant to everyone on them.
    const count = (text = ''): number => text.split(NAMES_ANYONE).length;
    const rest = code
      .split('\n')
      .map((text, index) => (judged.has(index) && count(judged.get(index)?.join()) >= count(text) ? '' : text));
    this.found.addMentions(place, rest.join('\n'));
  }

  private addGroup(node: Located, name: string | undefined): void {
    const rule = member(node, 'matchingRule');
    if (rule && textOf(rule)) {
      const ids = ['id', 'ocid'].flatMap((key) => textOf(member(node, key)) ?? []);
      const text = withPlainPlaceholders(`${rule.value}`);
      this.found.groups.push({ name: name && withPlainPlaceholders(name), ids, rule: text });
      this.visited.add(rule);
    }
  }

  private addTrust(node: Located): void {
    if (!member(node, 'issuer')) {
      return;
    }
    const hasTrustKey = TRUST_KEYS.some((key) => member(node, key));
    if (this.options.expectsTrusts || (hasTrustKey && member(node, 'type'))) {
      this.found.addTrust({ ...placeTrust(node), apply: this.options.apply }, node);
      this.hasTrust = true;
    } else if (hasTrustKey) {
      this.found.addMention(node, 'a part of a propagation trust');
    }
  }
}

function isCondition([key, node]: [string, Located]): boolean {
  const texts = Array.isArray(node.value) ? node.value.map(textOf) : [textOf(node)];
  return !isProseKey(key) && texts.some((text) => text && BARE_CONDITION.test(text) && TESTS_PRINCIPAL.test(text));
}

function placeTrust(node: Located): PlacedTrust {
  const fields = plainValue(node, 3, withPlainPlaceholders) as JsonObject;
  const raw = new Map(Object.entries(fields).map(([key, value]) => [plainKey(key), value]));
  const trust = readTrust(fields);
  const endpoint = textOf(member(node, 'idcsEndpoint'));
  return {
    trust,
    domain: endpoint ?? (trust.domainOcid && !isPlaceholder(trust.domainOcid) ? trust.domainOcid : node.file),
    raw: (field) => raw.get(plainKey(field)),
    placeOf: (field, index) => {
      const value = member(node, field);
      const { file, line } = (Array.isArray(value?.value) && value.value[index ?? -1]) || value || node;
      return { file, line, policy: trust.name, startLine: file === node.file ? node.line : line };
    },
  };
}
