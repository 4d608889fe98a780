import { dirname, resolve } from 'node:path';
import { refuse } from '../document.ts';
import type { Inventory } from '../inventory.ts';
import { BadFile } from '../tree.ts';
import { type Configuration, isInModule, mergeFiles, TERRAFORM_FILE, VARIABLES_FILE } from './configuration.ts';
import { Evaluator } from './evaluate.ts';
import { Evidence, type Run } from './evidence.ts';
import { attributeOf, type Block } from './expression.ts';
import { type Input, ModuleInstance } from './instance.ts';
import { filesIn, ModuleFiles, type TerraformTree } from './module-files.ts';
import { summaryOf } from './references.ts';
import { type Scenario, scenariosFor } from './scenarios.ts';
import { unknown, type Value } from './value.ts';

interface Root {
  configuration: Configuration;
  /** The variables that Terragrunt, TF_VAR_, -var or a caller sets, which makes them unknown. */
  replaced: Set<string>;
  isWanted: Run['isWanted'];
}

export class TerraformReader {
  private readonly tree: TerraformTree;
  private readonly found: Inventory;
  private readonly guesses: Evidence;
  private readonly evaluator = new Evaluator();
  private readonly files: ModuleFiles;
  private readonly evidence: Evidence;
  private readonly wanted: Set<string>;
  private readonly entered = new Set<Configuration>();
  private readonly suffixes = new Map<string, string>();
  private runs = 0;

  constructor(tree: TerraformTree, { found, guesses }: Record<'found' | 'guesses', Inventory>) {
    this.tree = tree;
    this.found = found;
    this.guesses = new Evidence(guesses);
    this.evidence = new Evidence(found);
    this.wanted = new Set(tree.files.map((name) => resolve(name)));
    this.files = new ModuleFiles(tree, found, this.evaluator);
  }

  /** It reads only the folders that bear on a policy or a trust. */
  read(): void {
    const { clues, withPolicy } = this.tree;
    const policyFiles = withPolicy.map(({ name }) => name);
    // In a folder without a module, such as envs/, a file of variables can be meant for any root module.
    const strayFiles = this.tree.files.filter(
      (name) => VARIABLES_FILE.test(name) && !filesIn(dirname(name)).some(isInModule),
    );
    const taken = new Set<Block>();
    for (const folder of clues.foldersInOrder(policyFiles.filter((name) => TERRAFORM_FILE.test(name)))) {
      this.readFolder(folder, strayFiles, taken);
    }
    const files = policyFiles.flatMap((name) => this.files.file(name) ?? []);
    // A value that no module here takes is for one elsewhere, and is judged as it stands. So is Terragrunt's HCL.
    for (const file of files.filter(({ name }) => !isInModule(name))) {
      const blocks = file.blocks.filter((block) => !taken.has(block));
      const configuration = mergeFiles(file.name, [{ ...file, blocks }]);
      this.readRoot({ configuration, replaced: new Set(), isWanted: () => true }, [new Map()]);
    }
    this.evidence.judgeCandidates();
    this.guesses.judgeCandidates();
    for (const file of files) {
      this.evidence.noteTheRest(file);
    }
  }

  /** A module that its callers have shown in full is no root. */
  private readFolder(folder: string, strayFiles: string[], taken: Set<Block>): void {
    const { clues } = this.tree;
    const configuration = this.files.module(folder);
    const ownFiles = filesIn(folder).filter((name) => VARIABLES_FILE.test(name));
    const isApplied = ownFiles.length > 0 || clues.isAppliedElsewhere(folder);
    if (!configuration || (this.entered.has(configuration) && !isApplied && !clues.isLibrary(folder))) {
      return;
    }
    const names = [...ownFiles, ...strayFiles];
    const files = names.flatMap((name) => this.files.file(name) ?? []);
    for (const block of files.flatMap(({ blocks }) => blocks)) {
      if (configuration.blocks.has(`variable.${block.labels[0]}`)) {
        taken.add(block);
      }
    }
    const calls = isApplied ? [] : configuration.calls;
    const isArgument = (name: string): boolean => calls.some(({ body }) => attributeOf(body, name));
    const wantsAll = names.some((name) => this.wanted.has(resolve(name)));
    const isWanted = (file: string): boolean => wantsAll || this.wanted.has(resolve(file));
    const variables = [...configuration.blocks.values()]
      .filter(({ type }) => type === 'variable')
      .flatMap(({ labels }) => labels);
    const replaced = variables.filter((name) => files.length < names.length || clues.isSet(name) || isArgument(name));
    const doubted = variables.filter((name) => clues.isDoubted(name, names));
    this.readRoot(
      { configuration, replaced: new Set(replaced), isWanted },
      scenariosFor(configuration, files),
      doubted,
    );
  }

  private readRoot(root: Root, scenarios: Scenario[], doubted: string[] = []): void {
    const [first = new Map()] = scenarios;
    const guessed = new Set([...root.replaced, ...doubted]);
    try {
      for (const scenario of scenarios) {
        this.run(root, scenario, 'givenInputs', this.evidence);
      }
      this.run(root, first, 'anyInputs', this.evidence);
      if (guessed.size > root.replaced.size) {
        this.run({ ...root, replaced: guessed }, first, 'givenInputs', this.guesses);
      }
    } catch (error) {
      if (!(error instanceof BadFile)) {
        throw error;
      }
      const { folder } = root.configuration;
      const own = this.tree.withPolicy.filter(({ name }) =>
        [resolve(name), resolve(name, '..')].includes(resolve(folder)),
      );
      const blamed = own.find(({ target }) => target) ?? own.find(({ name }) => name === error.file);
      refuse(error, blamed ?? { name: folder }, this.found);
    }
  }

  private run(
    { configuration, replaced, isWanted }: Root,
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
      return { value, bearsOnPolicy, standing: replaced.has(name) ? 'replaced' : 'free' };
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
