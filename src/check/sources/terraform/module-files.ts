// Reads each Terraform file and each module once.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ifPossible } from '../../../base/if-possible.ts';
import { MAX_DOCUMENT_BYTES } from '../../../base/text-file.ts';
import { addTo } from '../../group-by.ts';
import {
  type Configuration,
  isInModule,
  mergeFiles,
  OVERRIDE_FILE,
  TERRAFORM_FILE,
  type TerraformFile,
} from './configuration.ts';
import { attributeOf, type Block } from './expression.ts';
import { LOCAL_SOURCE } from './tree-clues.ts';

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

  constructor(needed: string[], parse: Parse) {
    this.needed = new Set(needed.map((name) => resolve(name)));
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

  private follow(call: Block, caller: Configuration): void {
    const source = call.type === 'module' ? attributeOf(call.body, 'source') : undefined;
    const path = source?.kind === 'literal' ? `${source.value}` : '';
    const callee = LOCAL_SOURCE.test(path) ? this.module(join(caller.folder, path)) : undefined;
    if (callee) {
      caller.callees.set(call, callee);
      addTo(this.calls, callee, call);
    }
    if (callee?.policyBlocks.length) {
      caller.policyBlocks.push(call);
    }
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
