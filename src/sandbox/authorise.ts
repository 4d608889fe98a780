import { evaluate } from '../iam/evaluate.ts';
import { type Grant, parseGrant, VERBS } from '../iam/policy.ts';
import { COMPARTMENT, type Principal } from './tenancy.ts';

export interface Access {
  operation: string;
  /** The weakest verb on objects that allows it. */
  verb: string;
  bucket: string;
}

/** Whether any statement of the policy lets the principal do this to objects in the sandbox's compartment. */
export function isAllowed(policy: string[], principal: Principal, access: Access): boolean {
  const variables = new Map([
    ...Object.entries(principal.variables).map(([name, value]) => [`request.principal.${name}`, value] as const),
    ['request.operation', access.operation],
    ['target.bucket.name', access.bucket],
    ['target.compartment.id', COMPARTMENT.ocid],
    ['target.compartment.name', COMPARTMENT.name],
  ]);
  return policy.some((text) => {
    const grant = parseGrant({ text, line: 1 });
    if ('problem' in grant) throw new Error(`its policy has a statement that it cannot read: ${grant.problem}`);
    return covers(grant, principal, access) && evaluate(grant.where, (name) => variables.get(name)).result === 'passes';
  });
}

function covers(
  { subject, access: [verb = '', resource = ''], location }: Grant,
  who: Principal,
  needs: Access,
): boolean {
  const [kind, ...names] = subject;
  const places = ['tenancy', `compartment ${COMPARTMENT.name}`, `compartment id ${COMPARTMENT.ocid}`];
  return (
    (kind === 'any-user' || (kind === 'group' && who.groups.some((group) => names.includes(group.toLowerCase())))) &&
    VERBS.indexOf(verb) >= VERBS.indexOf(needs.verb) &&
    ['objects', 'object-family', 'all-resources'].includes(resource) &&
    places.includes(location.join(' '))
  );
}
