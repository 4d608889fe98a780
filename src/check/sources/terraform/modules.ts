import { dirname, resolve } from 'node:path';
import { isInside } from '../../../base/paths.ts';
import { refuse } from '../document.ts';
import type { Inventory } from '../inventory.ts';
import { BadFile } from '../tree.ts';
import { type Configuration, isInModule, mergeFiles, TERRAFORM_FILE, VARIABLES_FILE } from './configuration.ts';
import { Evaluator } from './evaluate.ts';
import { Evidence } from './evidence.ts';
import { attributeOf, type Block } from './expression.ts';
import type { Run } from './instance.ts';
import { filesIn, ModuleFiles, type TerraformTree } from './module-files.ts';
import { type Scenario, scenariosFor } from './scenarios.ts';

export class TerraformReader {
  private readonly tree: TerraformTree;
  private readonly found: Inventory;
  private readonly guesses: Evidence;
  private readonly evaluator = new Evaluator();
  private readonly files: ModuleFiles;
  private readonly evidence: Evidence;
  private readonly wanted: Set<string>;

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
      this.readRoot(configuration, [new Map()], { replaced: new Set(), isWanted: () => true });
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
    if (!configuration || (configuration.isEntered && !isApplied && !clues.isLibrary(folder))) {
      return;
    }
    const names = [...ownFiles, ...strayFiles.filter((name) => !isBelowAnotherModule(name, folder))];
    const files = names.flatMap((name) => this.files.file(name) ?? []);
    for (const block of files.flatMap(({ blocks }) => blocks)) {
      if (configuration.blocks.has(`variable.${block.labels[0]}`)) {
        taken.add(block);
      }
    }
    const calls = isApplied ? [] : configuration.calls;
    // What a file of variables gives is applied at some time, whatever else may set that variable.
    const given = new Set(files.flatMap(({ blocks }) => blocks.map(({ labels }) => labels[0])));
    const isReplaced = ({ labels: [name = ''] }: Block): boolean =>
      files.length < names.length ||
      (clues.isSet(name) && !given.has(name)) ||
      calls.some(({ body }) => attributeOf(body, name));
    const wantsAll = names.some((name) => this.wanted.has(resolve(name)));
    const isWanted = (file: string): boolean => wantsAll || this.wanted.has(resolve(file));
    const variables = [...configuration.blocks.values()].filter(({ type }) => type === 'variable');
    const replaced = new Set(variables.filter(isReplaced));
    const doubted = variables.filter((block) => !replaced.has(block) && clues.isDoubted(`${block.labels[0]}`, names));
    this.readRoot(configuration, scenariosFor(configuration, files), { replaced, isWanted }, doubted);
  }

  private readRoot(
    configuration: Configuration,
    scenarios: Scenario[],
    root: Pick<Run, 'replaced' | 'isWanted'>,
    doubted: Block[] = [],
  ): void {
    const { folder } = configuration;
    const [first = new Map()] = scenarios;
    const run: Run = { ...root, evaluator: this.evaluator, inputs: 'givenInputs' };
    try {
      for (const scenario of scenarios) {
        this.evidence.addRoot(configuration, scenario, run);
      }
      this.evidence.addRoot(configuration, first, { ...run, inputs: 'anyInputs' });
      if (doubted.length > 0) {
        this.guesses.addRoot(configuration, first, { ...run, replaced: new Set([...run.replaced, ...doubted]) });
      }
    } catch (error) {
      if (!(error instanceof BadFile)) {
        throw error;
      }
      const own = this.tree.withPolicy.filter(({ name }) =>
        [resolve(name), resolve(name, '..')].includes(resolve(folder)),
      );
      const blamed = own.find(({ target }) => target) ?? own.find(({ name }) => name === error.file);
      refuse(error, blamed ?? { name: folder }, this.found);
    }
  }
}

/** A file such as network/envs/dev.tfvars is for the module above it, and only raises a doubt for others. */
function isBelowAnotherModule(file: string, folder: string): boolean {
  const above = dirname(resolve(file));
  return (
    !isInside(folder, above) &&
    above !== dirname(above) &&
    (filesIn(above).some(isInModule) || isBelowAnotherModule(above, folder))
  );
}
