// This reads YAML as kubectl's library does, which follows neither version of the standard exactly.
import type { Document, ScalarTag, Tags } from 'yaml';
import { indentFlowNodes } from './flow-nodes.ts';

const TAG_PREFIX = 'tag:yaml.org,2002:';
/** kubectl reads these as YAML 1.1 does, in which `yes` is true. For it, 2026-01-31 and 12:30 are text. */
const STANDARD_TAGS = ['map', 'seq', 'str', 'null', 'bool', 'merge'].map((name) => TAG_PREFIX + name);
const OWN_TAGS: ScalarTag[] = [
  { tag: `${TAG_PREFIX}int`, default: true, test: /^[-+.\d]/, resolve: numberOrText },
  { tag: `${TAG_PREFIX}float`, resolve: numberOrText },
  { tag: `${TAG_PREFIX}binary`, resolve: (text: string): string => Buffer.from(text, 'base64').toString() },
];
/** The library's own limit of 100 is too low for a long list of contexts that share their settings. */
const MAX_ALIASES = 10_000;

const INTEGER_WITH_BASE = /^(?<sign>[-+]?)(?<digits>0x[\da-f]+|0o?[0-7]+|0b[01]+)$/i;
const DECIMAL = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i;

/** It gives undefined for text that is not YAML. */
export async function parseYaml(text: string): Promise<unknown> {
  const { Lexer, parseAllDocuments } = await import('yaml');
  const parse = (source: string): Document | undefined =>
    parseAllDocuments(source, {
      version: '1.1',
      customTags: tagsOfKubectl,
      strict: false,
      uniqueKeys: false,
      logLevel: 'silent',
    })[0];
  const asWritten = parse(text);
  const document = asWritten?.errors.length ? parse(indentFlowNodes(text, Lexer)) : asWritten;
  if (document === undefined) {
    return {};
  }
  if (document.errors.length > 0) {
    return undefined;
  }
  try {
    // The value goes through JSON, which refuses an alias that contains itself.
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: MAX_ALIASES }))) ?? {};
  } catch {
    return undefined;
  }
}

function tagsOfKubectl(tags: Tags): Tags {
  return [...tags.filter((tag) => typeof tag !== 'string' && STANDARD_TAGS.includes(tag.tag)), ...OWN_TAGS];
}

/** A number is what Go can read into 64 bits. So e2 and 12e4567 are text, although YAML 1.1 takes them for numbers. */
function numberOrText(text: string): number | string {
  const plain = text.startsWith('.') ? text : text.replaceAll('_', '');
  const { sign, digits } = INTEGER_WITH_BASE.exec(plain)?.groups ?? {};
  if (digits !== undefined) {
    const size = Number(digits.replace(/^0(?=\d)/, '0o'));
    if (size < 2 ** 64) {
      return sign === '-' ? -size : size;
    }
  }
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : text;
}
