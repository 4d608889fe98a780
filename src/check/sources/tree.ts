// JSON, YAML and Terraform all become one kind of tree, in which this finds statements, trusts and dynamic groups.
import { asText, type JsonObject } from '../../base/json.ts';
import { badFile } from '../../base/text-file.ts';
import { isPlaceholder } from '../../iam/statement-reader.ts';
import { plainKey, readTrust } from '../../iam/trust.ts';
import { finding } from '../finding.ts';
import type { Found, PlacedTrust } from './found.ts';
import { findStatements } from './mixed-text.ts';
import { placeholder, withPlainPlaceholders } from './placeholders.ts';
import { isStatement, opensStatement, splitStatements } from './text.ts';

export interface Located {
  file: string;
  line: number;
  value: string | number | boolean | null | Located[] | Map<string, Located>;
  /** For a string whose lines are lines of the file. */
  keepsLines?: boolean;
}

export const MAX_DEPTH = 200;

export function tooDeep(file: string, line: number): Error {
  return badFile(file, `is nested over ${MAX_DEPTH} deep at line ${line}. Check the file.`);
}

const TRUST_KEYS = [
  'oauthClients',
  'allowImpersonation',
  'impersonatingResource',
  'claimValidations',
  'publicKeyEndpoint',
];
const PROSE_KEYS = /^(description|errormessage|displayname|title|summary|comment|\/\/)$/;

/** A map's member, whether its key is in camelCase, kebab-case or snake_case. */
export function member(node: Located | undefined, key: string): Located | undefined {
  if (!(node?.value instanceof Map)) return undefined;
  const wanted = plainKey(key);
  return node.value.get(key) ?? [...node.value].find(([name]) => plainKey(name) === wanted)?.[1];
}

export function itemsOf(node: Located | undefined): Located[] {
  if (node?.value instanceof Map) return [...node.value.values()];
  return Array.isArray(node?.value) ? node.value : [];
}

export function textOf(node: Located | undefined): string | undefined {
  return typeof node?.value === 'string' && node.value !== '' ? node.value : undefined;
}

/** Deeper than `depth` is left out: a tree may share its branches, and so be far larger than its file. */
export function plainValue({ value }: Located, depth: number, edit = (text: string): string => text): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? edit(value) : value;
  if (depth === 0) return null;
  if (Array.isArray(value)) return value.map((item) => plainValue(item, depth - 1, edit));
  return Object.fromEntries([...value].map(([key, item]) => [key, plainValue(item, depth - 1, edit)]));
}

/** Walks trees, each branch once. */
export class Harvester {
  private readonly visited = new Set<Located>();
  private readonly found: Found;
  /** Whether the user has said that the file holds trusts, so that an issuer alone marks one. */
  private readonly expectsTrusts: boolean;

  constructor(found: Found, expectsTrusts = false) {
    this.found = found;
    this.expectsTrusts = expectsTrusts;
  }

  walk(node: Located, policy?: string, depth = 0): void {
    if (this.visited.has(node)) return;
    this.visited.add(node);
    if (depth > MAX_DEPTH) throw tooDeep(node.file, node.line);
    if (typeof node.value === 'string') this.addStatements(node, policy, false);
    if (Array.isArray(node.value)) for (const item of node.value) this.walk(item, policy, depth + 1);
    if (!(node.value instanceof Map)) return;

    const name = textOf(member(node, 'name') ?? member(node, 'displayName'));
    const rule = textOf(member(node, 'matchingRule'));
    const ids = ['id', 'ocid'].flatMap((key) => textOf(member(node, key)) ?? []);
    if (rule) this.found.groups.push({ names: [name ?? [], ids].flat(), rule: withPlainPlaceholders(rule) });
    if (member(node, 'issuer')) this.addTrust(node);
    const statements = member(node, 'statements');
    const isPolicy =
      member(node, 'compartmentId') || itemsOf(statements).some((item) => isStatement(textOf(item) ?? ''));
    if (statements && isPolicy) this.addPolicy(statements, name ?? policy);
    for (const [key, item] of node.value) {
      // In YAML, a colon and a space turn the start of a statement into a key.
      if (isStatement(key)) this.addStatements({ ...item, value: `${key} ${placeholder('')}` }, policy, false);
      if (typeof item.value === 'string' && PROSE_KEYS.test(plainKey(key))) continue;
      // A policy with no name of its own goes by its key.
      this.walk(item, member(item, 'statements') ? key : statements ? (name ?? policy) : policy, depth + 1);
    }
  }

  /** In a policy, each item counts, also one that is misspelt or that a template has yet to fill in. */
  private addPolicy(statements: Located, policy: string | undefined): void {
    for (const item of typeof statements.value === 'string' ? [statements] : itemsOf(statements)) {
      if (typeof item.value !== 'string') continue;
      this.visited.add(item);
      this.addStatements(item, policy, true);
    }
  }

  private addStatements(
    { file, line, value, keepsLines = false }: Located,
    policy: string | undefined,
    isCertain: boolean,
  ): void {
    const text = asText(value);
    if (!isCertain && !/allow|deny|define|endorse|admit|any-/i.test(text)) return;
    const statements =
      isCertain || opensStatement(text)
        ? splitStatements(text).filter((one) => isCertain || isStatement(one.text))
        : findStatements(text, !text.includes('\n'));
    for (const one of statements) {
      this.found.addOnce({ file, policy, keepsLines, text: one.text, line: keepsLines ? line + one.line - 1 : line });
    }
  }

  private addTrust(node: Located): void {
    const hasTrustKey = TRUST_KEYS.some((key) => member(node, key));
    if (this.expectsTrusts || (hasTrustKey && member(node, 'type'))) this.found.trusts.push(placeTrust(node));
    else if (hasTrustKey) {
      const fix = 'Check the configuration that makes a trust of it, or give the file as --trust.';
      this.found.findings.push(
        finding(node, ['not-checked', 'This looks like a part of a trust, and was not checked.', fix]),
      );
    }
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
