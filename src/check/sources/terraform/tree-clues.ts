// What the files of a tree say, without being parsed, of how its modules are applied.
import { basename, dirname, resolve, sep } from 'node:path';
import { groupBy } from '../../group-by.ts';
import { ANY_VARIABLE, type FileHints } from '../hints.ts';
import { TERRAFORM_FILE, VARIABLES_FILE } from './configuration.ts';
import { filesIn } from './module-files.ts';

export class TreeClues {
  /** The Terraform files that may hold a policy or a trust. */
  readonly policyFiles: string[];
  /** In a folder without a module, such as envs/, a file of variables can be meant for any root module. */
  readonly strayFiles: string[];
  private readonly wanted: Set<string>;
  private readonly set: Set<string>;
  private readonly remoteSources: Set<string>;
  private readonly callers: Map<string, { folder: string }[]>;
  /** The names that a script or a file of variables gives a value, although nothing connects it to a module. */
  private readonly doubts: Map<string, { file: string }[]>;

  constructor(hintsByFile: Map<string, FileHints>) {
    const all = [...hintsByFile].map(([file, hints]) => ({ ...hints, file, folder: dirname(file) }));
    const hasNoModule = (folder: string): boolean => filesIn(folder).every((name) => VARIABLES_FILE.test(name));
    this.policyFiles = all.filter((one) => one.mayHoldPolicy && TERRAFORM_FILE.test(one.file)).map(({ file }) => file);
    this.strayFiles = all
      .filter((one) => VARIABLES_FILE.test(one.file) && hasNoModule(one.folder))
      .map(({ file }) => file);
    this.wanted = new Set(all.map(({ file }) => resolve(file)));
    this.set = new Set(all.flatMap((one) => one.variablesSet));
    this.remoteSources = new Set(all.flatMap((one) => one.otherSources));
    const calls = all.flatMap(({ folder, localSources }) => localSources.map((source) => ({ folder, source })));
    this.callers = groupBy(calls, ({ folder, source }) => resolve(folder, source));

    const declared = new Set(all.flatMap((one) => one.variablesDeclared.map((name) => resolve(one.folder, name))));
    const borrowed = new Set(all.flatMap((one) => one.borrowedFiles));
    const assignments = all.flatMap(({ file, folder, assignedNames }) => {
      const isConnected = (name: string): boolean =>
        VARIABLES_FILE.test(file) && !borrowed.has(basename(file)) && declared.has(resolve(folder, name));
      return assignedNames.filter((name) => !isConnected(name)).map((name) => ({ file, name }));
    });
    this.doubts = groupBy(assignments, ({ name }) => name);
  }

  isWanted(file: string): boolean {
    return this.wanted.has(resolve(file));
  }

  isSet(variable: string): boolean {
    return this.set.has(ANY_VARIABLE) || this.set.has(variable);
  }

  /** The files that are evaluated with the module raise no doubt. */
  isDoubted(variable: string, evaluated: string[]): boolean {
    return [ANY_VARIABLE, variable].some((name) =>
      this.doubts.get(name)?.some(({ file }) => !evaluated.includes(file)),
    );
  }

  /** Whether Terragrunt, or a call by a remote address, may apply it. */
  isAppliedElsewhere(folder: string): boolean {
    return this.remoteSources.has(basename(resolve(folder)));
  }

  /** Only its own examples call it, so it is there for others to call, with the defaults that those examples keep. */
  isLibrary(folder: string): boolean {
    return this.callersOf(folder).every((caller) => resolve(caller).startsWith(resolve(folder) + sep));
  }

  /** The folders that may hold a policy or a trust, and those that call them. Callers come before what they call. */
  foldersInOrder(): string[] {
    const seen = new Set<string>();
    const visit = (folder: string): string[] => {
      const isNew = !seen.has(resolve(folder));
      seen.add(resolve(folder));
      return isNew ? [...this.callersOf(folder).flatMap(visit), folder] : [];
    };
    return this.policyFiles.flatMap((file) => visit(dirname(file)));
  }

  private callersOf(folder: string): string[] {
    return this.callers.get(resolve(folder))?.map((caller) => caller.folder) ?? [];
  }
}
