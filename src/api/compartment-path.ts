import { badInput } from '../base/inputs.ts';
import { nearest } from '../base/nearest.ts';
import { quote } from '../base/text.ts';
import type { Compartment } from './identity.ts';

/** The compartment that a policy in the root means by a name, a path such as a:b, or an OCID. */
export function findCompartment(given: string, compartments: Compartment[]): Compartment {
  const byId = new Map(compartments.map((compartment) => [compartment.id, compartment]));
  const pathOf = ({ name, parentId }: Compartment): string => {
    const parent = byId.get(parentId ?? '');
    return parent?.parentId === undefined ? name : `${pathOf(parent)}:${name}`;
  };
  const wanted = given.toLowerCase();
  const found = compartments.find((one) => one.id === wanted || pathOf(one).toLowerCase() === wanted);
  if (found) {
    return found;
  }

  const paths = compartments.filter(({ parentId }) => parentId !== undefined).map(pathOf);
  const meant = paths.find((path) => path.toLowerCase().endsWith(`:${wanted}`)) ?? nearest(given, paths);
  const advice = meant ? `Did you mean ${quote(meant)}?` : 'Give a name, a path such as parent:child, or an OCID.';
  throw badInput('--compartment', `is ${quote(given)}, but the tenancy has no such compartment. ${advice}`);
}
