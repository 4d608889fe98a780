// A quick look at each file, of any size and encoding, to learn which are worth parsing.
import { closeSync, openSync, readSync } from 'node:fs';
import { MENTION } from './mentions.ts';

/** What a file may say of Terraform's modules and variables, each with the pattern that finds it. */
const CLUES = {
  /** The variables that it sets, other than as a file of variables. */
  variablesSet: /(?<=\bTF_VAR_)\w+|(?<=(?<![\w-])--?var[\s=,"'\\-]{1,40})\w[\w-]*(?==)/g,
  variablesDeclared: /(?<=^\s{0,20}variable\s{1,9}"?)[\w-]+/gm,
  /** Every name that it gives a value. */
  assignedNames: /(?<![\w-])[\w-]+(?=\\?["']?\s{0,80}[=:])/g,
  /** The files of variables that it takes from a folder, which may be another module's. */
  borrowedFiles: /(?<=\/)(?<=-var-file.{1,3}\S{0,199})[\w.-]+\.tfvars(\.json)?/g,
};

export interface FileHints extends Record<keyof typeof CLUES, string[]> {
  /** Whether it may hold a statement or a trust. One that cannot be opened may. */
  mayHoldPolicy: boolean;
  /** The sources of its calls of local Terraform modules. */
  localSources: string[];
  /** The last folder of each source that is remote or Terragrunt's, and so may be a module of this tree. */
  otherSources: string[];
}

export const ANY_VARIABLE = '*';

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
const SOURCE = /(?<=\bsource"?\s{0,80}[=:]\s{0,80}").*?(?="\s*(?:$|[,}#]|\/\/ ))/gm;
const MODULE_FILE = /\.(tf|tofu)(\.json)?$/i;
const TERRAGRUNT_FILE = /(?<!\.tftest|\.pkr|\.lock)\.hcl$/i;
const PROSE_FILE = /\.(md|markdown|mdx|rst|adoc|txt)$/i;
const TEXT_FILE = /\.(tf|tofu|tfvars|hcl|json|ya?ml|sh|py|[jt]s|md|txt|policy)$/i;
const RUNS_TERRAFORM =
  /\b(terraform|tofu|terragrunt)\s+(-chdir|plan|apply)|tfvars|TF_CLI_ARGS|-var\b|terraform[-_](plan|apply)|\.terraform:/;
/** A variable's name, or a file of variables, that only a run decides or that check does not read. */
const UNREADABLE_INPUT = /TF_VAR_[$%{]|(?<![\w-])--?var[= ]\\?["']?\$|-var-file[= ](?!.*tfvars)/;

const chunk = Buffer.alloc(1024 * 1024);
const OVERLAP = 4_096;

export function readHints(path: string): FileHints {
  const hints: FileHints = {
    mayHoldPolicy: false,
    localSources: [],
    otherSources: [],
    variablesSet: [],
    variablesDeclared: [],
    assignedNames: [],
    borrowedFiles: [],
  };
  try {
    for (const text of chunksOf(path)) {
      hints.mayHoldPolicy ||= HINT.test(text.replace(/\xc2?\xa0|\\[nt]/g, ' ').replace(/[\x80-\xff]/g, ''));
      addTerraformClues(PROSE_FILE.test(path) ? '' : text, path, hints);
    }
  } catch {
    hints.mayHoldPolicy = true;
  }
  return hints;
}

/** A character for each byte, without the zeros of UTF-16. A binary file has no text. */
function* chunksOf(path: string): Generator<string> {
  const descriptor = openSync(path, 'r');
  try {
    for (let position = 0, length = chunk.length; length === chunk.length; position += chunk.length - OVERLAP) {
      length = readSync(descriptor, chunk, 0, chunk.length, position);
      const bytes = chunk.toString('latin1', 0, length);
      // UTF-16 has zero bytes too, but not three together. UTF-32 does, and is refused aloud.
      if (
        bytes.slice(0, OVERLAP).includes('\0\0\0') &&
        !/^(\xff\xfe|\0\0\xfe\xff)/.test(bytes) &&
        !TEXT_FILE.test(path)
      ) {
        return;
      }
      yield bytes.replaceAll('\0', '');
    }
  } finally {
    closeSync(descriptor);
  }
}

function addTerraformClues(text: string, path: string, hints: FileHints): void {
  // Through a buffer, since a part of a string would keep all of it in memory.
  const all = (pattern: RegExp): string[] =>
    [...new Set(text.match(pattern))].map((found) => Buffer.from(found, 'latin1').toString());
  const add = (field: Exclude<keyof FileHints, 'mayHoldPolicy'>, found: string[]): void => {
    hints[field] = hints[field].concat(found);
  };
  const lastFolder = (source: string): string[] => /([^/]+)\/*(\?.*)?$/.exec(source)?.slice(1, 2) ?? [];
  add('variablesSet', all(CLUES.variablesSet));
  if (MODULE_FILE.test(path)) {
    const remote = all(SOURCE).filter((source) => !LOCAL_SOURCE.test(source) && /[^:]\/\//.test(source));
    add(
      'localSources',
      all(SOURCE).filter((source) => LOCAL_SOURCE.test(source)),
    );
    add('otherSources', remote.flatMap(lastFolder));
    add('variablesDeclared', all(CLUES.variablesDeclared));
  } else if (/\.tfvars(\.json)?$/i.test(path) || RUNS_TERRAFORM.test(text)) {
    add('assignedNames', UNREADABLE_INPUT.test(text) ? [ANY_VARIABLE] : all(CLUES.assignedNames));
    add('borrowedFiles', all(CLUES.borrowedFiles));
  }
  if (TERRAGRUNT_FILE.test(path)) {
    const isComputed = /\binputs\s*=\s*([^\s{]|\{\s*for\s)/.test(text);
    add('otherSources', all(SOURCE).flatMap(lastFolder));
    add('variablesSet', isComputed ? [ANY_VARIABLE] : []);
    add('variablesSet', /\binputs\s*=/.test(text) ? all(CLUES.assignedNames) : []);
  }
}
