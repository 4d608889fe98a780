// Reads each Terraform file and each module once.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { MAX_DOCUMENT_BYTES } from '../../../base/text-file.ts';
import { type FileHints, LOCAL_SOURCE } from '../hints.ts';
import {
  type Configuration,
  mergeFiles,
  OVERRIDE_FILE,
  TERRAFORM_FILE,
  type TerraformFile,
  VARIABLES_FILE,
} from './configuration.ts';
import { attributeOf, type Block } from './expression.ts';

/** Undefined for a file that cannot be read. */
export type Parse = (name: string, bytes: number) => TerraformFile | undefined;

export class ModuleFiles {
  /** The calls of each module that have been read. */
  readonly calls = new Map<Configuration, Block[]>();
  private readonly parse: Parse;
  private readonly needed: Set<string>;
  private readonly files = new Map<string, TerraformFile | undefined>();
  private readonly modules = new Map<string, Configuration>();
  /** Bounds the memory that goes to files which are read only for what they define. */
  private bytesLeft = MAX_DOCUMENT_BYTES;

  constructor(hintsByFile: Map<string, FileHints>, parse: Parse) {
    const needed = [...hintsByFile].filter(([, hints]) => hints.mayHoldPolicy || hints.localSources.length > 0);
    this.needed = new Set(needed.map(([name]) => resolve(name)));
    this.parse = parse;
  }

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

  /** With the local modules that it calls. Undefined for a folder without one. */
  module(folder: string): Configuration | undefined {
    const files = filesIn(folder)
      .filter((name) => !VARIABLES_FILE.test(name))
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

  private follow(call: Block, caller: Configuration): void {
    const source = call.type === 'module' ? attributeOf(call.body, 'source') : undefined;
    const path = source?.kind === 'literal' ? `${source.value}` : '';
    const callee = LOCAL_SOURCE.test(path) ? this.module(join(caller.folder, path)) : undefined;
    if (callee) {
      caller.callees.set(call, callee);
      this.calls.set(callee, [...(this.calls.get(callee) ?? []), call]);
    }
    if (callee?.policyBlocks.length) {
      caller.policyBlocks.push(call);
    }
  }
}

/** As Terraform does, it follows links to files. */
export function filesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => TERRAFORM_FILE.test(name));
    return names
      .sort()
      .map((name) => join(folder, name))
      .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  } catch {
    return [];
  }
}
