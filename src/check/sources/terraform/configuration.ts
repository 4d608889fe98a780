// A module as it is written: the files of one folder, with its override files merged in.
import { basename } from 'node:path';
import { attributesOf, type Block, bodyOf, type Expression } from './expression.ts';
import { parseTerraformJson } from './json.ts';
import { parseHcl } from './syntax.ts';

export const TERRAFORM_FILE = /\.(tf|tofu|tfvars)(\.json)?$/i;
export const VARIABLES_FILE = /\.tfvars(\.json)?$/i;
export const OVERRIDE_FILE = /(^|_)override\.(tf|tofu)(\.json)?$/;

export interface TerraformFile {
  name: string;
  bytes: number;
  blocks: Block[];
  /** Such as local.a and var.b. */
  references: string[];
}

export interface Configuration {
  folder: string;
  files: TerraformFile[];
  /** By address, such as local.a, variable.b, module.c or resource.oci_identity_policy.d. A local's body is its value. */
  blocks: Map<string, Block>;
  references: Set<string>;
  /** A file that could not be read may override any default. */
  hasUnreadFile: boolean;
}

export function parseTerraform(text: string, name: string): TerraformFile {
  const blocks = (/\.json$/i.test(name) ? parseTerraformJson : parseHcl)(text, name);
  return { name, bytes: text.length, blocks, references: [...new Set(text.match(/\b(local|var)\.[\w-]+/g))] };
}

export function mergeFiles(folder: string, files: TerraformFile[], hasUnreadFile: boolean): Configuration {
  const isOverride = ({ name }: TerraformFile): boolean => OVERRIDE_FILE.test(basename(name));
  const blocks = new Map<string, Block>();
  for (const file of [...files.filter((one) => !isOverride(one)), ...files.filter(isOverride)]) {
    for (const block of file.blocks.flatMap(splitLocals)) {
      const address = [block.type, ...block.labels].join('.');
      const earlier = blocks.get(address);
      if (earlier === undefined) {
        blocks.set(address, block);
      } else if (isOverride(file)) {
        blocks.set(address, {
          ...block,
          body: block.type === 'local' ? block.body : overridden(earlier.body, block.body),
        });
      } else {
        // Written twice, as in main.tf beside main.tofu. Each is judged, and a reference to it is unknown.
        blocks.set(`${address} ${blocks.size}`, block);
        if (block.type === 'local') {
          blocks.set(address, {
            ...block,
            body: { ...block.body, kind: 'call', name: 'either', args: [earlier.body, block.body] },
          });
        }
        if (block.type === 'variable') {
          blocks.set(address, { ...block, body: bodyOf([], block.body) });
        }
      }
    }
  }
  return { folder, files, blocks, references: new Set(files.flatMap(({ references }) => references)), hasUnreadFile };
}

function splitLocals(block: Block): Block[] {
  return block.type === 'locals'
    ? attributesOf(block.body).map(([name, body]) => ({ type: 'local', labels: [name], body }))
    : [block];
}

/** An attribute replaces the one of its name, and a nested block all the blocks of its name. */
function overridden(base: Expression, override: Expression): Expression {
  return bodyOf([...new Map([...attributesOf(base), ...attributesOf(override)])], base);
}
