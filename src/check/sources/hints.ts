// A quick look at each file, of any size and encoding, to learn which are worth parsing.
import { closeSync, openSync, readSync } from 'node:fs';
import { MENTION } from './mentions.ts';

export interface FileHints {
  /** Whether it may hold a statement or a trust. One that cannot be opened may. */
  mayHoldPolicy: boolean;
  /** The sources of its calls of local Terraform modules. */
  localSources: string[];
  /** The last folder of each source that is remote or Terragrunt's, and so may be a module of this tree. */
  otherSources: string[];
  /** The Terraform variables that it sets, other than as a file of variables; '*' for any. */
  variablesSet: string[];
}

/** A file without one of these holds nothing for us, and is not parsed. */
const HINT = new RegExp(
  [
    MENTION.source,
    String.raw`\b(allow|deny|endorse|admit)\s[^"]{1,400}?\bto\s+((inspect|read|use|manage)\s|[$%<{])[^"]{0,400}?\bin\s+(tenancy|compartment|any-|[$%<{])`,
    String.raw`\b(allow|deny|endorse|admit)\s+(dynamic-group\s|group\s+[$%{])`,
    String.raw`\bdefine\s+(tenancy|group|dynamic-group|compartment)\s+\S+\s+as\s`,
    'oci_identity_policy|matching[-_]?rule"?\\s*[:=]',
    'allow[-_]?impersonation|impersonating[-_]?resource|claim[-_]?validations|public[-_]?key[-_]?endpoint',
    'oci-rpst accept',
  ].join('|'),
  'i',
);

/** A Terraform module's source that is a folder of the same tree. */
export const LOCAL_SOURCE = /^\.\.?([\\/]|$)/;
const PROSE_FILE = /\.(md|markdown|mdx|rst|adoc|txt)$/i;

const chunk = Buffer.alloc(1024 * 1024);
const OVERLAP = 4_096;

export function readHints(path: string): FileHints {
  const hints: FileHints = { mayHoldPolicy: false, localSources: [], otherSources: [], variablesSet: [] };
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let position = 0, length = chunk.length; length === chunk.length; position += chunk.length - OVERLAP) {
      length = readSync(descriptor, chunk, 0, chunk.length, position);
      const bytes = chunk.toString('latin1', 0, length);
      // UTF-16 has zero bytes too, but not three together. UTF-32 does, and is refused aloud.
      if (bytes.slice(0, OVERLAP).includes('\0\0\0') && !/^(\xff\xfe|\0\0\xfe\xff)/.test(bytes)) {
        break;
      }
      const text = bytes.replaceAll('\0', '');
      hints.mayHoldPolicy ||= HINT.test(text.replace(/\xc2?\xa0|\\[nt]/g, ' ').replace(/[\x80-\xff]/g, ''));
      if (!PROSE_FILE.test(path)) {
        addTerraformHints(text, path, hints);
      }
    }
  } catch {
    hints.mayHoldPolicy = true;
  } finally {
    if (descriptor !== undefined) {
      closeSync(descriptor);
    }
  }
  return hints;
}

function addTerraformHints(text: string, path: string, hints: FileHints): void {
  // Through a buffer, since a part of a string would keep all of it in memory.
  const all = (pattern: RegExp): string[] =>
    [...new Set(text.match(pattern))].map((found) => Buffer.from(found, 'latin1').toString());
  hints.variablesSet.push(...all(/(?<=\bTF_VAR_)\w+|(?<=\s-var[= ]["']?)[\w-]+(?==)/g));
  const isTerragrunt = /(?<!\.tftest|\.pkr|\.lock)\.hcl$/i.test(path);
  if (!isTerragrunt && !/\.(tf|tofu)(\.json)?$/i.test(path)) {
    return;
  }

  const sources = all(/\bsource"?\s*[=:]\s*".*"/g).map(
    (line) => /[=:]\s*"(.*?)"\s*(?:$|[,}#]|\/\/ )/.exec(line)?.[1] ?? '',
  );
  const isLocal = (source: string): boolean => !isTerragrunt && LOCAL_SOURCE.test(source);
  const others = sources.filter((source) => !isLocal(source) && (isTerragrunt || /[^:]\/\//.test(source)));
  hints.localSources.push(...sources.filter(isLocal));
  hints.otherSources.push(...others.flatMap((source) => /([^/]+)\/*(\?.*)?$/.exec(source)?.[1] ?? []));
  if (!isTerragrunt || !/\binputs\s*=/.test(text)) {
    return;
  }
  hints.variablesSet.push(...(/\binputs\s*=\s*([^\s{]|\{\s*for\s)/.test(text) ? ['*'] : all(/\b[\w-]+(?="?\s*[=:])/g)));
}
