// A configuration is a module as it is written: the files of one folder, with its override files merged in.
import { basename } from 'node:path';
import { groupBy } from '../../group-by.ts';
import { attributesOf, type Block, bodyOf } from './expression.ts';
import { summaryOf } from './references.ts';

export const TERRAFORM_FILE = /\.(tf|tofu|tfvars)(\.json)?$/i;
export const VARIABLES_FILE = /\.tfvars(\.json)?$/i;
export const OVERRIDE_FILE = /(^|_)override\.(tf|tofu)(\.json)?$/;
export const POLICY_TYPE = 'oci_identity_policy';
export const TRUST_TYPE = 'oci_identity_domains_identity_propagation_trust';

export interface TerraformFile {
  name: string;
  blocks: Block[];
}

export interface Configuration {
  folder: string;
  /** A key is an address, such as local.a or resource.oci_identity_policy.d. A local's body is its value. */
  blocks: Map<string, Block>;
  /** Each address leads to the blocks that refer to it. */
  users: Map<string, { block: Block }[]>;
  /** These are the addresses that may switch something on. */
  switches: Set<string>;
  /** These are the local modules that it calls. */
  callees: Map<Block, Configuration>;
  /** These are the calls of it that have been read. */
  calls: Block[];
  /** These are the blocks that bear on a policy or a trust, whatever the inputs are. */
  policyBlocks: Block[];
  /** This tells whether the tree's own inputs have led to it. */
  isEntered: boolean;
  /** A file that could not be read may override any default. */
  hasUnreadFile: boolean;
}

export function isInModule(file: string): boolean {
  return TERRAFORM_FILE.test(file) && !VARIABLES_FILE.test(file);
}

export function addressOf({ type, labels }: Block): string {
  return [type, ...labels].join('.');
}

/** Returns the attributes that OCI adds to a resource of one of the types that check judges. */
export function addedAttributes({ type, labels: [resourceType = ''] }: Block): string[] {
  if (type !== 'resource' || resourceType === POLICY_TYPE) {
    return type === 'resource' ? ['compartment_id'] : [];
  }
  if (resourceType === TRUST_TYPE) {
    return ['domain_ocid'];
  }
  return /^oci_identity_.*dynamic/.test(resourceType) ? ['id', 'ocid'] : [];
}

export function holdsPolicy(block: Block): boolean {
  return summaryOf(block.body).hasPolicyText || addedAttributes(block).length > 0;
}

/** An undefined file is one that could not be read. */
export function mergeFiles(folder: string, files: (TerraformFile | undefined)[]): Configuration {
  const isOverride = ({ name }: TerraformFile): boolean => OVERRIDE_FILE.test(basename(name));
  const blocks = new Map<string, Block>();
  const read = files.filter((file) => file !== undefined);
  for (const file of read.sort((a, b) => Number(isOverride(a)) - Number(isOverride(b)))) {
    for (const block of file.blocks.flatMap(splitLocals)) {
      const address = addressOf(block);
      const earlier = blocks.get(address);
      if (earlier && !isOverride(file)) {
        // The block is written twice, as in main.tf beside main.tofu. Each is judged, and a reference to it is unknown.
        blocks.set(`${address} ${blocks.size}`, block);
      }
      blocks.set(address, earlier ? (isOverride(file) ? overridden : repeated)(earlier, block) : block);
    }
  }
  const all = [...blocks.values()];
  const uses = all.flatMap((block) => summaryOf(block.body).references.map((address) => ({ address, block })));
  return {
    folder,
    blocks,
    users: groupBy(uses, ({ address }) => address),
    switches: new Set(all.flatMap(({ body }) => summaryOf(body).switches)),
    callees: new Map(),
    calls: [],
    policyBlocks: all.filter(holdsPolicy),
    isEntered: false,
    hasUnreadFile: files.includes(undefined),
  };
}

function splitLocals(block: Block): Block[] {
  return block.type === 'locals'
    ? attributesOf(block.body).map(([name, body]) => ({ type: 'local', labels: [name], body }))
    : [block];
}

/** An attribute replaces the one of its name, and a nested block all the blocks of its name. */
function overridden({ body }: Block, override: Block): Block {
  const attributes = new Map([...attributesOf(body), ...attributesOf(override.body)]);
  return override.type === 'local' ? override : { ...override, body: bodyOf([...attributes], body) };
}

function repeated(first: Block, { type, body }: Block): Block {
  if (type === 'local') {
    return { ...first, body: { ...body, kind: 'call', name: 'either', args: [first.body, body] } };
  }
  return type === 'variable' ? { ...first, body: bodyOf([], body) } : first;
}
