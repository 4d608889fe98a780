// This reads YAML as kubectl's library does, which follows neither version of the standard exactly.
import type { ScalarTag, Tags } from 'yaml';

const TAG_PREFIX = 'tag:yaml.org,2002:';
/** kubectl reads these as YAML 1.1 does, in which `yes` is true. For it, 2026-01-31 and 12:30 are text. */
const STANDARD_TAGS = ['map', 'seq', 'str', 'null', 'bool', 'merge'].map((name) => TAG_PREFIX + name);
const OWN_TAGS: ScalarTag[] = [
  { tag: `${TAG_PREFIX}int`, default: true, test: /^[-+.\d]/, resolve: numberOrText },
  { tag: `${TAG_PREFIX}float`, resolve: numberOrText },
];

const INTEGER_WITH_BASE = /^(?<sign>[-+]?)(?<digits>0x[\da-f]+|0o?[0-7]+|0b[01]+)$/i;
const DECIMAL = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i;

/** It gives undefined for text that is not YAML. */
export async function parseYaml(text: string): Promise<unknown> {
  const { parseAllDocuments } = await import('yaml');
  const [document] = parseAllDocuments(text, {
    version: '1.1',
    customTags: tagsOfKubectl,
    uniqueKeys: false,
    logLevel: 'silent',
  });
  if (document === undefined) {
    return {};
  }
  try {
    // The value goes through JSON, which refuses an alias that contains itself.
    return document.errors.length > 0 ? undefined : (JSON.parse(JSON.stringify(document.toJS())) ?? {});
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
