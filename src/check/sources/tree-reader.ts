// Finds statements, trusts and dynamic groups in a tree, and notes each other mention of them.

import { asText, type JsonObject } from '../../base/json.ts';
import type { Statement } from '../../iam/statement-reader.ts';
import { isPlaceholder } from '../../iam/statement-reader.ts';
import { plainKey, readTrust } from '../../iam/trust.ts';
import type { Inventory, PlacedTrust } from './inventory.ts';
import { MENTION, mentionLines } from './mentions.ts';
import { codeOf, findStatements } from './mixed-text.ts';
import { placeholder, withPlainPlaceholders } from './placeholders.ts';
import { isStatement, opensStatement, splitStatements } from './text.ts';
import { itemsOf, type Located, MAX_DEPTH, member, plainValue, textOf, tooDeep } from './tree.ts';

const TRUST_KEYS = [
  'oauthClients',
  'allowImpersonation',
  'impersonatingResource',
  'claimValidations',
  'publicKeyEndpoint',
];
const PROSE_KEYS = /^(description|errormessage|displayname|title|summary|comment|\/\/)$/;

export interface TreeOptions {
  /** Whether the user has said that the file holds trusts, so that an issuer alone marks one. */
  expectsTrusts?: boolean;
  apply?: string | undefined;
}

/** Walks trees, each branch once. */
export class TreeReader {
  private readonly visited = new WeakSet<Located>();
  private readonly found: Inventory;
  private readonly options: TreeOptions;
  private trustsSeen = 0;

  constructor(found: Inventory, options: TreeOptions = {}) {
    this.found = found;
    this.options = options;
  }

  walk(node: Located, policy?: string, depth = 0): void {
    if (
      node.value === null ||
      typeof node.value === 'number' ||
      typeof node.value === 'boolean' ||
      this.visited.has(node)
    ) {
      return;
    }
    this.visited.add(node);
    if (depth > MAX_DEPTH) {
      throw tooDeep(node.file, node.line);
    }
    if (typeof node.value === 'string') {
      this.addText(node, policy, false);
    }
    if (Array.isArray(node.value)) {
      for (const item of node.value) {
        this.walk(item, policy, depth + 1);
      }
    }
    if (!(node.value instanceof Map) || (member(node, 'issuer') && this.addTrust(node))) {
      return;
    }

    const name = textOf(member(node, 'name') ?? member(node, 'displayName'));
    const [rule, statements] = [member(node, 'matchingRule'), member(node, 'statements')];
    if (rule && textOf(rule)) {
      const ids = ['id', 'ocid'].flatMap((key) => textOf(member(node, key)) ?? []);
      this.found.groups.push({
        name: name && withPlainPlaceholders(name),
        ids,
        rule: withPlainPlaceholders(asText(rule.value)),
      });
      this.visited.add(rule);
    }
    const isPolicy =
      member(node, 'compartmentId') || itemsOf(statements).some((item) => isStatement(textOf(item) ?? ''));
    if (statements && isPolicy) {
      this.addPolicy(statements, name ?? policy);
    }

    const trustsBefore = this.trustsSeen;
    const isText = ([, item]: [string, Located]): boolean => typeof item.value === 'string';
    for (const [key, item] of [...node.value].sort((a, b) => Number(isText(a)) - Number(isText(b)))) {
      // In YAML, a colon and a space turn the start of a statement into a key.
      if (isStatement(key)) {
        this.addText({ ...item, value: `${key} ${placeholder('')}` }, policy, false);
      }
      // Beside a trust that was judged, its type and its address name it once more.
      const namesJudgedTrust = (text: string): boolean => this.trustsSeen > trustsBefore && /^\S*trust\S*$/i.test(text);
      if (typeof item.value === 'string' && (PROSE_KEYS.test(plainKey(key)) || namesJudgedTrust(item.value))) {
        continue;
      }
      const enclosing = statements ? (name ?? policy) : policy;
      // A policy with no name of its own goes by its key.
      this.walk(item, member(item, 'statements') ? key : enclosing, depth + 1);
      if (MENTION.test(key) && !isStatement(key) && !namesJudgedTrust(key)) {
        this.addText({ ...item, value: key }, policy, false);
      }
    }
  }

  /** Text that is no plain policy: a script, a page, or any string of a tree. */
  addMixedText(place: Located, isMarkdown: boolean, policy?: string): void {
    const text = asText(place.value);
    this.addStatements(place, findStatements(text, isMarkdown), codeOf(text, isMarkdown), policy);
  }

  /** In a policy, each item counts, also one that is misspelt or that a template has yet to fill in. */
  private addPolicy(statements: Located, policy: string | undefined): void {
    for (const item of typeof statements.value === 'string' ? [statements] : itemsOf(statements)) {
      if (typeof item.value !== 'string') {
        continue;
      }
      this.visited.add(item);
      this.addText(item, policy, true);
    }
  }

  private addText(node: Located, policy: string | undefined, isCertain: boolean): void {
    const text = asText(node.value);
    if (!isCertain && !/allow|deny|define|endorse|admit|any-|federated|trust|impersonat|validations/i.test(text)) {
      return;
    }
    const statements =
      isCertain || opensStatement(text)
        ? splitStatements(text).filter((one) => isCertain || isStatement(one.text))
        : findStatements(text, !text.includes('\n'));
    this.addStatements(node, statements, codeOf(text, false), policy);
  }

  private addStatements(
    { file, line, keepsLines = false }: Located,
    statements: Statement[],
    code: string,
    policy: string | undefined,
  ): void {
    const mentions = mentionLines(code);
    for (const one of statements) {
      this.found.addOnce({ file, policy, keepsLines, text: one.text, line: keepsLines ? line + one.line - 1 : line });
      for (const offset of one.text.split('\n').keys()) {
        mentions.delete(one.line - 1 + offset);
      }
    }
    for (const [index, what] of mentions) {
      this.found.addMention(file, keepsLines ? line + index : line, what);
    }
  }

  private addTrust(node: Located): boolean {
    const hasTrustKey = TRUST_KEYS.some((key) => member(node, key));
    if (this.options.expectsTrusts || (hasTrustKey && member(node, 'type'))) {
      this.found.addTrust({ ...placeTrust(node), apply: this.options.apply }, node);
      this.trustsSeen++;
      return true;
    }
    if (hasTrustKey) {
      this.found.addMention(node.file, node.line, 'a part of a propagation trust');
    }
    return false;
  }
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
