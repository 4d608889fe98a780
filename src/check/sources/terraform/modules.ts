// Finds the root modules among a tree's Terraform files, and reads only the folders that bear on a policy or a trust.

import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { Failure } from '../../../base/failure.ts';
import { type FileHints, LOCAL_SOURCE } from '../hints.ts';
import type { Inventory } from '../inventory.ts';
import { type Root, TerraformHarvester } from './applied.ts';
import { budgetFor } from './budget.ts';
import { type Configuration, mergeFiles, TERRAFORM_FILE, type TerraformFile, VARIABLES_FILE } from './configuration.ts';
import { attributeOf, type Expression } from './expression.ts';
import { declares, scenariosFor } from './scenarios.ts';

export interface TerraformTree {
  /** The Terraform files that the user asked about. */
  files: Map<string, FileHints>;
  /** The variables that other files set; '*' for any. */
  setElsewhere: Set<string>;
  /** The names of the folders that Terragrunt, or a call by a remote address, may apply. */
  appliedElsewhere: Set<string>;
  /** Undefined if it cannot be read, which this reports. */
  parse(name: string): TerraformFile | undefined;
  /** For a root module whose evaluation is refused. */
  refuse(failure: Failure, folder: string): void;
}

export function readTerraformTree(tree: TerraformTree, found: Inventory): void {
  const parsed = new Map<string, TerraformFile | undefined>();
  const isAffordable = budgetFor(tree.files);
  const parse = (name: string): TerraformFile | undefined => {
    if (!parsed.has(resolve(name))) {
      parsed.set(resolve(name), isAffordable(name) ? tree.parse(name) : undefined);
    }
    return parsed.get(resolve(name));
  };
  const configurations = new Map<string, Configuration>();
  const configurationOf = (folder: string): Configuration => {
    const known = configurations.get(resolve(folder));
    if (known) {
      return known;
    }
    const files = filesIn(folder)
      .filter((name) => !VARIABLES_FILE.test(name))
      .map(parse);
    const configuration = mergeFiles(
      folder,
      files.filter((file) => file !== undefined),
      files.includes(undefined),
    );
    configurations.set(resolve(folder), configuration);
    return configuration;
  };

  /** The arguments of the calls of each module. */
  const called = new Map<Configuration, Set<Expression>>();
  const reader = new TerraformHarvester(found, (caller, source, call) => {
    const configuration = LOCAL_SOURCE.test(source) ? configurationOf(join(caller.folder, source)) : undefined;
    if (configuration === undefined || configuration.files.length === 0) {
      return undefined;
    }
    called.set(configuration, (called.get(configuration) ?? new Set()).add(call));
    return configuration;
  });
  const attempt = (root: Root, harvest: (root: Root) => void): void => {
    try {
      harvest.call(reader, root);
    } catch (error) {
      if (!(error instanceof Failure)) {
        throw error;
      }
      tree.refuse(error, root.configuration.folder);
    }
  };

  const wanted = new Set([...tree.files.keys()].map((name) => resolve(name)));
  const isWanted = (file: string): boolean => wanted.has(resolve(file));
  const variableFiles = [...tree.files.keys()].filter((name) => VARIABLES_FILE.test(name));
  // In a folder without a module, such as envs/, a file of variables can be meant for any root module.
  const stray = variableFiles.filter((name) => filesIn(dirname(name)).every((other) => VARIABLES_FILE.test(other)));
  const roots: Root[] = [];
  const addRoot = (root: Root): void => {
    roots.push(root);
    attempt(root, reader.harvestApplied);
  };
  const declared = new Map<TerraformFile, Configuration[]>();
  for (const { folder, isApplied, isLibrary } of foldersInOrder(tree, stray)) {
    const configuration = configurationOf(folder);
    const calls = [...(called.get(configuration) ?? [])];
    if (configuration.files.length === 0 || (calls.length > 0 && !isApplied && !isLibrary)) {
      continue;
    }
    const names = [...filesIn(folder).filter((name) => VARIABLES_FILE.test(name)), ...stray];
    const candidates = names.map(parse);
    const files = candidates.filter((file) => file !== undefined);
    for (const file of files) {
      declared.set(file, [...(declared.get(file) ?? []), configuration]);
    }
    const setsAny = tree.setElsewhere.has('*') || candidates.includes(undefined);
    const wantsAll = names.some(isWanted);
    addRoot({
      configuration,
      scenarios: scenariosFor(configuration, files),
      isSetElsewhere: (name) =>
        setsAny || tree.setElsewhere.has(name) || (!isApplied && calls.some((call) => attributeOf(call, name))),
      isWanted: (file) => wantsAll || isWanted(file),
    });
  }
  for (const root of roots) {
    attempt(root, reader.harvestDormant);
  }

  // A value for a variable that no module here declares is for one elsewhere, and is judged as it stands.
  for (const [name, { mayHoldPolicy }] of tree.files) {
    const file = mayHoldPolicy ? parse(name) : undefined;
    if (file === undefined) {
      continue;
    }
    if (VARIABLES_FILE.test(name)) {
      const blocks = file.blocks.filter(
        ({ labels }) => !declared.get(file)?.some((configuration) => declares(configuration, labels[0])),
      );
      attempt(loneRoot({ ...file, blocks }), reader.harvestApplied);
    }
    reader.noteMentions(file);
    if (VARIABLES_FILE.test(name)) {
      parsed.delete(resolve(name));
    }
  }
}

/** HCL that belongs to no module, such as Terragrunt's, or what comes on stdin. */
export function readLoneFile(file: TerraformFile, found: Inventory): void {
  const reader = new TerraformHarvester(found, () => undefined);
  reader.harvestApplied(loneRoot(file));
  reader.harvestDormant(loneRoot(file));
  reader.noteMentions(file);
}

function loneRoot(file: TerraformFile): Root {
  const configuration = mergeFiles(file.name, [file], false);
  return {
    configuration,
    scenarios: scenariosFor(configuration, []),
    isSetElsewhere: () => false,
    isWanted: () => true,
  };
}

/** As Terraform does, it follows links to files. */
function filesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder)
      .filter((name) => TERRAFORM_FILE.test(name))
      .sort();
    return names
      .map((name) => join(folder, name))
      .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  } catch {
    return [];
  }
}

interface ModuleFolder {
  folder: string;
  /** Whether Terragrunt, or a file of variables beside it, shows that it is applied by itself too. */
  isApplied: boolean;
  /** Only its own examples call it, so it is there for others to call, with the defaults that those examples keep. */
  isLibrary: boolean;
}

/** The folders that may hold a policy or a trust, and those that call them. Callers come before what they call. */
function foldersInOrder({ files, appliedElsewhere }: TerraformTree, stray: string[]): ModuleFolder[] {
  const callers = new Map<string, string[]>();
  for (const [name, { localSources }] of files) {
    for (const source of localSources) {
      callers.set(resolve(dirname(name), source), [
        ...(callers.get(resolve(dirname(name), source)) ?? []),
        dirname(name),
      ]);
    }
  }
  const [ordered, seen] = [[] as string[], new Set<string>()];
  const visit = (folder: string): void => {
    if (seen.has(resolve(folder))) {
      return;
    }
    seen.add(resolve(folder));
    for (const caller of callers.get(resolve(folder)) ?? []) {
      visit(caller);
    }
    ordered.push(folder);
  };
  for (const [name, { mayHoldPolicy }] of files) {
    if (mayHoldPolicy && !stray.includes(name)) {
      visit(dirname(name));
    }
  }

  return ordered.map((folder) => ({
    folder,
    isApplied:
      appliedElsewhere.has(basename(resolve(folder))) || filesIn(folder).some((name) => VARIABLES_FILE.test(name)),
    isLibrary: (callers.get(resolve(folder)) ?? []).every((caller) =>
      resolve(caller).startsWith(resolve(folder) + sep),
    ),
  }));
}
