import { badInput } from '../base/inputs.ts';
import { nearest } from '../base/nearest.ts';
import { quote } from '../base/text.ts';
import type { Compartment } from './identity.ts';

/** Returns a compartment and those above it, the root last. */
export function ancestryOf(id: string, compartments: Compartment[]): Compartment[] {
  const found = compartments.find((compartment) => compartment.id === id);
  return found === undefined ? [] : [found, ...ancestryOf(found.parentId ?? '', compartments)];
}

/** An example is parent:child. */
export function pathOf(compartment: Compartment, compartments: Compartment[]): string {
  const names = ancestryOf(compartment.id, compartments)
    .filter(({ parentId }) => parentId !== undefined)
    .map(({ name }) => name);
  return names.toReversed().join(':') || compartment.name;
}

/** Returns the compartment that a policy in the root means by a name, a path such as a:b, or an OCID. */
export function findCompartment(given: string, compartments: Compartment[], flag = '--compartment'): Compartment {
  const wanted = given.toLowerCase();
  const root = compartments.find(({ parentId }) => parentId === undefined);
  const found = compartments.find(({ id }) => id === wanted) ?? descend(root, wanted.split(':'), compartments);
  if (found) {
    return found;
  }

  const paths = compartments.filter((one) => one !== root).map((one) => pathOf(one, compartments));
  const meant = paths.find((path) => path.toLowerCase().endsWith(`:${wanted}`)) ?? nearest(given, paths);
  const advice = meant ? `Did you mean ${quote(meant)}?` : 'Give a name, a path such as parent:child, or an OCID.';
  throw badInput(flag, `is ${quote(given)}, but the tenancy has no such compartment. ${advice}`);
}

/** Returns the compartment that a statement's location means, in a policy that is kept in `keptIn`. */
export function locate(
  [kind, first = '', id]: string[],
  keptIn: string,
  compartments: Compartment[],
): Compartment | undefined {
  if (kind === 'tenancy' && first === '') {
    return compartments.find(({ parentId }) => parentId === undefined);
  }
  if (kind !== 'compartment' || (id !== undefined && first !== 'id')) {
    return undefined;
  }
  if (id !== undefined) {
    return compartments.find((compartment) => compartment.id === id);
  }
  // A path starts below the policy's compartment, or with that compartment itself.
  const start = compartments.find((compartment) => compartment.id === keptIn);
  const path = first.split(':');
  const fromItself = start?.name.toLowerCase() === path[0] ? descend(start, path.slice(1), compartments) : undefined;
  return descend(start, path, compartments) ?? fromItself;
}

function descend(start: Compartment | undefined, path: string[], compartments: Compartment[]): Compartment | undefined {
  return path.reduce(
    (parent, step) =>
      parent && compartments.find(({ parentId, name }) => parentId === parent.id && name.toLowerCase() === step),
    start,
  );
}
