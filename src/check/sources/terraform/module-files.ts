// This reads each Terraform file and each module once.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ifPossible } from '../../../base/if-possible.ts';
import { MAX_DOCUMENT_BYTES, withoutFences } from '../../../base/text-file.ts';
import { acceptancesInComments } from '../../accept.ts';
import { refuse, type Source, textIn } from '../document.ts';
import { Inventory } from '../inventory.ts';
import { WrongSyntax } from '../tree.ts';
import { TreeReader } from '../tree-reader.ts';
import {
  type Configuration,
  isInModule,
  mergeFiles,
  OVERRIDE_FILE,
  TERRAFORM_FILE,
  type TerraformFile,
} from './configuration.ts';
import type { Evaluator } from './evaluate.ts';
import { attributeOf, type Block } from './expression.ts';
import { parseTerraformJson } from './json.ts';
import { parseHcl } from './syntax.ts';
import { LOCAL_SOURCE, type TreeClues } from './tree-clues.ts';

export interface TerraformTree {
  /** The user asked about these files. */
  files: string[];
  /** These are the ones among them that may hold a policy or a trust. */
  withPolicy: Source[];
  clues: TreeClues;
}

const TEMPLATE_MARK = /(?<!\$)\{\{|\{%|<%/;

export class ModuleFiles {
  private readonly found: Inventory;
  private readonly evaluator: Evaluator;
  private readonly sources: Map<string, Source>;
  private readonly needed: Set<string>;
  private readonly files = new Map<string, TerraformFile | undefined>();
  private readonly modules = new Map<string, Configuration>();
  /** This bounds the memory that goes to files which are read only for what they define. */
  private bytesLeft = MAX_DOCUMENT_BYTES;

  constructor({ withPolicy, clues }: TerraformTree, found: Inventory, evaluator: Evaluator) {
    this.found = found;
    this.evaluator = evaluator;
    this.sources = new Map(withPolicy.map((source) => [resolve(source.name), source]));
    this.needed = new Set([...this.sources.keys(), ...clues.callingFiles.map((name) => resolve(name))]);
  }

  /** Returns undefined if the file cannot be read. */
  file(name: string): TerraformFile | undefined {
    const path = resolve(name);
    if (!this.files.has(path)) {
      const bytes = statSync(name, { throwIfNoEntry: false })?.size ?? 0;
      const cost = this.needed.has(path) || OVERRIDE_FILE.test(basename(name)) ? 0 : bytes;
      const isAffordable = cost <= this.bytesLeft;
      this.bytesLeft -= isAffordable ? cost : 0;
      this.files.set(path, isAffordable ? this.parse(name, bytes) : undefined);
    }
    return this.files.get(path);
  }

  /** Returns a folder's module with the local modules that it calls, or undefined if the folder has none. */
  module(folder: string): Configuration | undefined {
    const files = filesIn(folder)
      .filter(isInModule)
      .map((name) => this.file(name));
    if (files.every((file) => file === undefined)) {
      return undefined;
    }
    const known = this.modules.get(realpathSync(folder));
    if (known) {
      return known;
    }
    const configuration = mergeFiles(folder, files);
    this.modules.set(realpathSync(folder), configuration);
    for (const block of configuration.blocks.values()) {
      this.follow(block, configuration);
    }
    return configuration;
  }

  private parse(path: string, bytes: number): TerraformFile | undefined {
    const source = this.sources.get(resolve(path)) ?? { name: path };
    // Of a file without a policy, only what it defines counts, and that stays unknown if it cannot be read.
    const found = this.sources.has(resolve(path)) ? this.found : new Inventory();
    this.evaluator.allowForText(bytes);
    try {
      const text = textIn(source);
      found.acceptances.push(...acceptancesInComments(text, source.name));
      return parseOrReadAsText(text, source.name, found);
    } catch (error) {
      refuse(error, source, found);
      return undefined;
    }
  }

  private follow(call: Block, caller: Configuration): void {
    const source = call.type === 'module' ? attributeOf(call.body, 'source') : undefined;
    const path = source?.kind === 'literal' ? `${source.value}` : '';
    const callee = LOCAL_SOURCE.test(path) ? this.module(join(caller.folder, path)) : undefined;
    if (callee) {
      caller.callees.set(call, callee);
      callee.calls.push(call);
    }
    if (callee?.policyBlocks.length) {
      caller.policyBlocks.push(call);
    }
  }
}

/** A template for Terraform is no HCL yet, and is read as other text is. */
function parseOrReadAsText(text: string, name: string, found: Inventory): TerraformFile | undefined {
  try {
    return { name, blocks: (/\.json$/i.test(name) ? parseTerraformJson : parseHcl)(withoutFences(text), name) };
  } catch (error) {
    if (!(error instanceof WrongSyntax && TEMPLATE_MARK.test(text))) {
      throw error;
    }
    new TreeReader(found).readMixedText({ file: name, line: 1, value: text, keepsLines: true });
    return undefined;
  }
}

/** As Terraform does, it follows links to files. */
export function filesIn(folder: string): string[] {
  const names = ifPossible(() => readdirSync(folder).sort()) ?? [];
  return names
    .filter((name) => TERRAFORM_FILE.test(name))
    .map((name) => join(folder, name))
    .filter((file) => ifPossible(() => statSync(file).isFile()));
}
