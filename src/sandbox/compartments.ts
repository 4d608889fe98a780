// This keeps the tree of compartments, and finds the places in it that a statement can name.
import { asText } from '../base/json.ts';
import type { Tenancy } from './tenancy.ts';

export type Tree = Pick<Tenancy, 'ocid' | 'compartments'>;

export function allCompartmentIds({ ocid, compartments }: Tree): string[] {
  return [ocid, ...compartments.map(({ id }) => asText(id))];
}

/** Returns the new compartment's OCID. */
export function addCompartment(tree: Tree, name: string, parentId = tree.ocid): string {
  const id = `ocid1.compartment.oc1..sandbox${tree.compartments.length}${name.toLowerCase().replace(/\W/g, '')}`;
  tree.compartments.push({ id, name, compartmentId: parentId });
  return id;
}

/** Returns a compartment, its parent, and so on up to the root. */
export function pathToRoot(tree: Tree, id: string): string[] {
  const compartment = tree.compartments.find((one) => one.id === id);
  return compartment ? [id, ...pathToRoot(tree, asText(compartment.compartmentId ?? tree.ocid))] : [id];
}

export function nameOf({ compartments }: Tree, id: string): string | undefined {
  const compartment = compartments.find((one) => one.id === id);
  return compartment && asText(compartment.name);
}

/** Returns the OCID that a statement's location names, if that is its policy's compartment or one below. */
export function resolveLocation(tree: Tree, keptIn: string, location: string[]): string | undefined {
  const [kind, path = '', ocid] = location;
  if (kind === 'tenancy') {
    return keptIn === tree.ocid ? keptIn : undefined;
  }
  if (ocid !== undefined) {
    return pathToRoot(tree, ocid).includes(keptIn) ? ocid : undefined;
  }
  // A path starts at a child of the policy's compartment. That compartment itself goes by its bare name.
  const below = descend(tree, keptIn, path.split(':'));
  return below ?? (nameOf(tree, keptIn)?.toLowerCase() === path ? keptIn : undefined);
}

function descend(tree: Tree, from: string, [name, ...rest]: string[]): string | undefined {
  if (name === undefined) {
    return from;
  }
  const child = tree.compartments.find(
    (one) => (one.compartmentId ?? tree.ocid) === from && asText(one.name).toLowerCase() === name,
  );
  return child && descend(tree, asText(child.id), rest);
}
