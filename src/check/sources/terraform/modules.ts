import { Failure } from '../../../base/failure.ts';
import type { FileHints } from '../hints.ts';
import type { Inventory } from '../inventory.ts';
import { type Configuration, mergeFiles, type TerraformFile, VARIABLES_FILE } from './configuration.ts';
import { Evaluator } from './evaluate.ts';
import { Evidence, type Run } from './evidence.ts';
import { attributeOf } from './expression.ts';
import { type Input, ModuleInstance } from './instance.ts';
import { filesIn, ModuleFiles } from './module-files.ts';
import { summaryOf } from './references.ts';
import { type Scenario, scenariosFor } from './scenarios.ts';
import { TreeClues } from './tree-clues.ts';
import { unknown, type Value } from './value.ts';

export interface TerraformTree {
  /** Every file that the user asked about, Terraform's or not. */
  hintsByFile: Map<string, FileHints>;
  /** Undefined if it cannot be read, which this reports. */
  parse(name: string): TerraformFile | undefined;
  /** For a root module whose evaluation is refused. */
  refuse(failure: Failure, folder: string): void;
}

interface Root {
  configuration: Configuration;
  variableFiles: TerraformFile[];
  /** Whether something that cannot be read sets this variable: Terragrunt, TF_VAR_ or -var. */
  isReplaced?(name: string): boolean;
  /** Whether something in the tree looks as if it might. */
  isDoubted?(name: string): boolean;
  isWanted: Run['isWanted'];
}

export class TerraformReader {
  private readonly tree: TerraformTree;
  private readonly guesses: Evidence;
  private readonly evaluator = new Evaluator();
  private readonly files: ModuleFiles;
  private readonly evidence: Evidence;
  private readonly entered = new Set<Configuration>();
  private readonly suffixes = new Map<string, string>();
  private runs = 0;

  constructor(tree: TerraformTree, { found, guesses }: Record<'found' | 'guesses', Inventory>) {
    this.tree = tree;
    this.guesses = new Evidence(guesses);
    this.evidence = new Evidence(found);
    this.files = new ModuleFiles(tree.hintsByFile, (name, bytes) => {
      this.evaluator.allowForText(bytes);
      return tree.parse(name);
    });
  }

  /** It reads only the folders that bear on a policy or a trust. */
  readTree(): void {
    const clues = new TreeClues(this.tree.hintsByFile);
    const roots: Root[] = [];
    for (const folder of clues.foldersInOrder()) {
      const root = this.rootIn(folder, clues);
      if (root) {
        roots.push(root);
        this.readRoot(root);
      }
    }
    const files = clues.policyFiles.flatMap((name) => this.files.file(name) ?? []);
    for (const file of files.filter(({ name }) => VARIABLES_FILE.test(name))) {
      // A value for a variable that no module here declares is for one elsewhere, and is judged as it stands.
      const takers = roots.filter(({ variableFiles }) => variableFiles.includes(file));
      const isTaken = (name?: string): boolean =>
        takers.some((root) => root.configuration.blocks.has(`variable.${name}`));
      this.readRoot(loneRoot({ ...file, blocks: file.blocks.filter(({ labels }) => !isTaken(labels[0])) }));
    }
    this.finish(files);
  }

  /** HCL that belongs to no module, such as Terragrunt's, or what comes on stdin. */
  readLoneFile(name: string): void {
    const file = this.files.file(name);
    if (file) {
      this.readRoot(loneRoot(file));
      this.finish([file]);
    }
  }

  private finish(files: TerraformFile[]): void {
    this.evidence.judgeCandidates();
    this.guesses.judgeCandidates();
    for (const file of files) {
      this.evidence.noteTheRest(file);
    }
  }

  /** Undefined for a module that its callers have shown in full. */
  private rootIn(folder: string, clues: TreeClues): Root | undefined {
    const configuration = this.files.module(folder);
    const ownFiles = filesIn(folder).filter((name) => VARIABLES_FILE.test(name));
    const isApplied = ownFiles.length > 0 || clues.isAppliedElsewhere(folder);
    if (!configuration || (this.entered.has(configuration) && !isApplied && !clues.isLibrary(folder))) {
      return undefined;
    }
    const names = [...ownFiles, ...clues.strayFiles];
    const files = names.map((name) => this.files.file(name));
    const calls = isApplied ? [] : (this.files.calls.get(configuration) ?? []);
    const isArgument = (name: string): boolean => calls.some(({ body }) => attributeOf(body, name));
    const wantsAll = names.some((name) => clues.isWanted(name));
    return {
      configuration,
      variableFiles: files.filter((file) => file !== undefined),
      isReplaced: (name) => files.includes(undefined) || clues.isSet(name) || isArgument(name),
      isDoubted: (name) => clues.isDoubted(name, names),
      isWanted: (file) => wantsAll || clues.isWanted(file),
    };
  }

  private readRoot(root: Root): void {
    const { configuration, isReplaced, isDoubted } = root;
    const scenarios = scenariosFor(configuration, root.variableFiles);
    const [first = new Map()] = scenarios;
    const variables = [...configuration.blocks.values()].filter(({ type }) => type === 'variable');
    try {
      for (const scenario of scenarios) {
        this.run(root, scenario, 'givenInputs', this.evidence);
      }
      this.run(root, first, 'anyInputs', this.evidence);
      if (variables.some(({ labels: [name = ''] }) => isDoubted?.(name) && !isReplaced?.(name))) {
        this.run(
          { ...root, isReplaced: (name) => Boolean(isReplaced?.(name) || isDoubted?.(name)) },
          first,
          'givenInputs',
          this.guesses,
        );
      }
    } catch (error) {
      if (!(error instanceof Failure)) {
        throw error;
      }
      this.tree.refuse(error, configuration.folder);
    }
  }

  private run(
    { configuration, isReplaced, isWanted }: Root,
    scenario: Scenario,
    inputs: Run['inputs'],
    evidence: Evidence,
  ): void {
    const { evaluator, suffixes } = this;
    const inputOf = (name: string): Input => {
      const written = scenario.get(name);
      const value = (): Value | undefined =>
        written && evaluator.evaluate(written, (other, origin) => unknown(origin, other));
      const bearsOnPolicy = written !== undefined && summaryOf(written).hasPolicyText;
      return { value, bearsOnPolicy, standing: isReplaced?.(name) ? 'replaced' : 'free' };
    };
    const enter = (module: Configuration, path: string): string => {
      if (inputs === 'givenInputs') {
        this.entered.add(module);
      }
      suffixes.set(path, suffixes.get(path) ?? (suffixes.size === 0 ? '' : `-${suffixes.size + 1}`));
      return suffixes.get(path) ?? '';
    };
    const evaluation = { evaluator, forgetsInputs: inputs === 'anyInputs', enter };
    const run = { inputs, isWanted, apply: `${configuration.folder} ${++this.runs}` };
    evaluator.startRoot();
    for (const outflow of new ModuleInstance(configuration, inputOf, evaluation, [configuration.folder]).outflows()) {
      evidence.add(outflow, run);
    }
  }
}

function loneRoot(file: TerraformFile): Root {
  return { configuration: mergeFiles(file.name, [file]), variableFiles: [], isWanted: () => true };
}
