// This gathers what the files of a tree say, without being parsed, of how its modules are applied.
import { basename, dirname, resolve } from 'node:path';
import { isInside } from '../../../base/paths.ts';
import { addTo } from '../../group-by.ts';
import { isInModule } from './configuration.ts';

export const LOCAL_SOURCE = /^\.\.?([\\/]|$)/;
const SOURCE_START = /(?<=\bsource"?\s{0,80}[=:]\s{0,80}")/.source;
const SOURCE = new RegExp(String.raw`${SOURCE_START}.*?(?="\s*(?:$|[,}#]|// ))`, 'gm');
const TERRAGRUNT_FILE = /(?<!\.tftest|\.pkr|\.lock)\.hcl$/i;
const PROSE_FILE = /\.(md|markdown|mdx|rst|adoc|txt)$/i;

const COMMENT_LINE = /^[ \t]*(#|\/\/).*/gm;

const ANY_VARIABLE = '*';
const VAR_FLAG = /(?<![\w-])--?var/.source;
const BEFORE_NAME = /[\s=,"'\\-]{1,40}/.source;
const SET_VARIABLE = new RegExp(String.raw`(?<=\bTF_VAR_)\w+|(?<=${VAR_FLAG}${BEFORE_NAME})\w[\w-]*(?==)`, 'g');
const ASSIGNED_NAME = /(?<![\w-])[\w-]+(?=\\?["']?\s{0,80}[=:])/g;
const TERRAFORM_COMMAND = /(terraform|tofu|terragrunt)[-_\s]+(chdir|plan|apply)/.source;
const RUNS_TERRAFORM = new RegExp(`${TERRAFORM_COMMAND}|resource-manager stack`);
const GIVES_INPUTS = /tfvars|TF_CLI_ARGS|TF_VAR_\W|-var\b|\bterraform:|^terragrunt\./;
const SOURCE_WITH_SUBFOLDER = /\bsource"?\s{0,80}[=:].{0,400}[^:]\/\//.source;
const STACK_OR_WORKSPACE = /"(oci_resourcemanager_stack|tfe_variable)"/.source;
/** A remote source may be a folder of this tree, and a stack or a workspace may run one. */
const APPLIES_A_MODULE = new RegExp(`${SOURCE_WITH_SUBFOLDER}|${STACK_OR_WORKSPACE}`);
const KEY = /(?<=\bkey\s{0,80}=\s{0,80}")[\w-]+/g;
const WORKFLOW_EXPRESSION = /\$\{\{[^{}]*\}\}/g;
/** These match a name that only a run decides, and files of variables that are unread, several, or written by a run. */
const UNREADABLE_INPUTS = [
  /TF_VAR_\W/,
  new RegExp(String.raw`${VAR_FLAG}(?![\w-]|${BEFORE_NAME}\w[\w-]*=)`),
  /-var-file[= ](?!\S*tfvars)/,
  /-var-file(?:.|(?<=\\)\r?\n){1,400}-var-file/,
  /> ?\S{0,200}\.tfvars/,
];

export class TreeClues {
  /** These are the Terraform files that call a local module. */
  readonly callingFiles: string[] = [];
  private readonly set = new Set<string>();
  /** Each name leads to the files that give it a value, although nothing connects that to a module. */
  private readonly doubts = new Map<string, string[]>();
  private readonly callers = new Map<string, string[]>();
  /** This has the last folder of each source that is remote or Terragrunt's, and so may be a module of this tree. */
  private readonly otherSources = new Set<string | undefined>();

  add(text: string, file: string): void {
    for (const source of isInModule(file) || TERRAGRUNT_FILE.test(file) ? matchesIn(text, SOURCE) : []) {
      if (isInModule(file) && LOCAL_SOURCE.test(source)) {
        addTo(this.callers, resolve(dirname(file), source), dirname(file));
        this.callingFiles.push(file);
      } else if (!isInModule(file) || /[^:]\/\//.test(source)) {
        this.otherSources.add(/([^/]+)\/*(\?.*)?$/.exec(source)?.[1]);
      }
    }
    const set = PROSE_FILE.test(file) ? [] : namesSetIn(text.replace(COMMENT_LINE, ''), file);
    for (const name of set) {
      this.set.add(name);
    }
    for (const name of [...set, ...matchesIn(text, SET_VARIABLE), ...namesDoubtedIn(text, file)]) {
      addTo(this.doubts, name, file);
    }
  }

  /** Tells whether Terragrunt, TF_VAR_ or -var sets the variable. */
  isSet(variable: string): boolean {
    return this.set.has(ANY_VARIABLE) || this.set.has(variable);
  }

  /** The files that are evaluated with the module raise no doubt. */
  isDoubted(variable: string, evaluated: string[]): boolean {
    return [ANY_VARIABLE, variable].some((name) => this.doubts.get(name)?.some((file) => !evaluated.includes(file)));
  }

  /** Tells whether Terragrunt, or a call by a remote address, may apply it. */
  isAppliedElsewhere(folder: string): boolean {
    return this.otherSources.has(basename(resolve(folder)));
  }

  /** A module that only its own examples call is there for others to call, with the defaults those examples keep. */
  isLibrary(folder: string): boolean {
    return this.callersOf(folder).every((caller) => isInside(caller, folder));
  }

  /** Returns the folders of these files, and those that call them. Callers come before what they call. */
  foldersInOrder(files: string[]): string[] {
    const seen = new Set<string>();
    const visit = (folder: string): string[] => {
      const isNew = !seen.has(resolve(folder));
      seen.add(resolve(folder));
      return isNew ? [...this.callersOf(folder).flatMap(visit), folder] : [];
    };
    return files.flatMap((file) => visit(dirname(file)));
  }

  private callersOf(folder: string): string[] {
    return this.callers.get(resolve(folder)) ?? [];
  }
}

function namesSetIn(text: string, file: string): string[] {
  if (!TERRAGRUNT_FILE.test(file) || !/\binputs\s*=/.test(text)) {
    return matchesIn(text, SET_VARIABLE);
  }
  const isComputed = /\binputs\s*=\s*([^\s{]|\{\s*for\s)/.test(text);
  return isComputed ? [ANY_VARIABLE] : [...matchesIn(text, SET_VARIABLE), ...matchesIn(text, ASSIGNED_NAME)];
}

function namesDoubtedIn(original: string, file: string): string[] {
  if (isInModule(file)) {
    return APPLIES_A_MODULE.test(original) ? [...matchesIn(original, ASSIGNED_NAME), ...matchesIn(original, KEY)] : [];
  }
  if (PROSE_FILE.test(file) || !(RUNS_TERRAFORM.test(original) || GIVES_INPUTS.test(`${basename(file)} ${original}`))) {
    return [];
  }
  const text = original.replace(WORKFLOW_EXPRESSION, '$');
  return UNREADABLE_INPUTS.some((form) => form.test(text)) ? [ANY_VARIABLE] : matchesIn(original, ASSIGNED_NAME);
}

/** Each match is copied through a buffer, since a part of a string would keep all of the string in memory. */
function matchesIn(text: string, pattern: RegExp): string[] {
  return [...new Set(text.match(pattern))].map((found) => Buffer.from(found, 'latin1').toString());
}
