import { leavesIn } from '../iam/condition.ts';
import { evaluate } from '../iam/evaluate.ts';
import { type Grant, parseGrant, VERBS } from '../iam/policy.ts';
import { hasPlaceholder } from '../iam/statement-reader.ts';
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
  const results = policy
    .map(requireGrant)
    .flatMap((grant) =>
      covers(grant, principal, access)
        ? [[grant.effect, evaluate(grant.where, (name) => variables.get(name)).result]]
        : [],
    );
  return (
    results.some(([effect, result]) => effect === 'allow' && result === 'passes') &&
    !results.some(([effect, result]) => effect === 'deny' && result !== 'fails')
  );
}

export function requireGrant(text: string): Grant {
  const grant = parseGrant({ text, line: 1 });
  if ('problem' in grant || hasPlaceholder(text) || leavesIn(grant.where).some(({ kind }) => kind === 'unreadable')) {
    throw new Error(`it cannot read the statement: ${text}`);
  }
  return grant;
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
