// This takes a quick look at each file, of any size and encoding, to learn which are worth parsing.
import { closeSync, openSync, readSync } from 'node:fs';
import { MENTION, TRUST_FIELD_NAME } from './mentions.ts';
import { EFFECT, PLACE, VERB } from './text.ts';

const BLANK = '[$%<{]';

/** A file without one of these holds nothing for us, and is not parsed. */
const HINT = new RegExp(
  [
    MENTION.source,
    String.raw`\b${EFFECT}\s[^"]{1,400}?\bto\s+(${VERB}\s|${BLANK})[^"]{0,400}?\bin\s+(${PLACE}|any-|${BLANK})`,
    String.raw`\b${EFFECT}\s+(dynamic-group\s|group\s+[$%{])`,
    String.raw`\bdefine\s+(${PLACE}|group|dynamic-group)\s+\S+\s+as\s`,
    'oci_identity_policy|matching[-_]?rule"?\\s*[:=]',
    TRUST_FIELD_NAME,
    'public[-_]?key[-_]?endpoint|oci-rpst accept',
  ].join('|'),
  'i',
);

const TEXT_FILE = /\.(tf|tofu|tfvars|hcl|json|ya?ml|sh|py|[jt]s|md|txt|policy)$/i;
const chunk = Buffer.alloc(1024 * 1024);
const OVERLAP = 4_096;

/** Tells whether a file may hold a statement or a trust, as an unreadable one may. `see` gets each piece of text. */
export function mayHoldPolicy(path: string, see: (text: string) => void): boolean {
  let hasHint = false;
  try {
    for (const text of chunksOf(path)) {
      hasHint ||= HINT.test(text.replace(/\xc2?\xa0|\\[nt]/g, ' ').replace(/[\x80-\xff]/g, ''));
      see(text);
    }
    return hasHint;
  } catch {
    return true;
  }
}

/** Yields a character for each byte, without the zeros of UTF-16. A binary file has no text. */
function* chunksOf(path: string): Generator<string> {
  const descriptor = openSync(path, 'r');
  try {
    for (let position = 0, length = chunk.length; length === chunk.length; position += chunk.length - OVERLAP) {
      length = readSync(descriptor, chunk, 0, chunk.length, position);
      const bytes = chunk.toString('latin1', 0, length);
      // UTF-16 has zero bytes too, but not three together. UTF-32 does, and is refused aloud.
      const isText = TEXT_FILE.test(path) || /^(\xff\xfe|\0\0\xfe\xff)/.test(bytes);
      if (!isText && bytes.slice(0, OVERLAP).includes('\0\0\0')) {
        return;
      }
      yield bytes.replaceAll('\0', '');
    }
  } finally {
    closeSync(descriptor);
  }
}
