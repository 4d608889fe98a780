// A quick look at each file, of any size and encoding, to learn which are worth parsing.
import { closeSync, openSync, readSync } from 'node:fs';
import { MENTION, TRUST_FIELD_NAME } from './mentions.ts';
import { EFFECT, PLACE, VERB } from './text.ts';

const VAR_FLAG = /(?<![\w-])--?var/.source;

/** What a file may say of Terraform's modules and variables, each with the pattern that finds it. */
const CLUES = {
  /** The variables that it sets, other than as a file of variables. */
  variablesSet: new RegExp(String.raw`(?<=\bTF_VAR_)\w+|(?<=${VAR_FLAG}[\s=,"'\\-]{1,40})\w[\w-]*(?==)`, 'g'),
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

/** A Terraform module's source that is a folder of the same tree. */
export const LOCAL_SOURCE = /^\.\.?([\\/]|$)/;
const SOURCE_START = /(?<=\bsource"?\s{0,80}[=:]\s{0,80}")/.source;
const SOURCE = new RegExp(String.raw`${SOURCE_START}.*?(?="\s*(?:$|[,}#]|// ))`, 'gm');
const MODULE_FILE = /\.(tf|tofu)(\.json)?$/i;
const TERRAGRUNT_FILE = /(?<!\.tftest|\.pkr|\.lock)\.hcl$/i;
const PROSE_FILE = /\.(md|markdown|mdx|rst|adoc|txt)$/i;
const TEXT_FILE = /\.(tf|tofu|tfvars|hcl|json|ya?ml|sh|py|[jt]s|md|txt|policy)$/i;
const RUNS_TERRAFORM = /(terraform|tofu|terragrunt)[-_\s]+(chdir|plan|apply)/;
const GIVES_INPUTS = /tfvars|TF_CLI_ARGS|-var\b|\.terraform:/;
/** A variable's name, or a file of variables, that only a run decides or that check does not read. */
const UNREADABLE_INPUT = new RegExp(String.raw`TF_VAR_[$%{]|${VAR_FLAG}[= ]\\?["']?\$|-var-file[= ](?!.*tfvars)`);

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
    const local = all(SOURCE).filter((source) => LOCAL_SOURCE.test(source));
    const remote = all(SOURCE).filter((source) => !LOCAL_SOURCE.test(source) && /[^:]\/\//.test(source));
    add('localSources', local);
    add('otherSources', remote.flatMap(lastFolder));
    add('variablesDeclared', all(CLUES.variablesDeclared));
  } else if (RUNS_TERRAFORM.test(text) || GIVES_INPUTS.test(text) || /\.tfvars(\.json)?$/i.test(path)) {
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
