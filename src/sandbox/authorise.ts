import { asText, type JsonObject } from '../base/json.ts';
import { leavesIn, readWhere } from '../iam/condition.ts';
import { evaluate } from '../iam/evaluate.ts';
import { type PolicyStatement, parseStatement, VERBS } from '../iam/policy.ts';
import { hasPlaceholder, StatementReader } from '../iam/statement-reader.ts';
import type { Answer } from './server.ts';
import { COMPARTMENT, type Principal, statementsOf, type Tenancy } from './tenancy.ts';

const FAMILIES = {
  objects: 'object-family',
  buckets: 'object-family',
  clusters: 'cluster-family',
  compartments: '',
  'audit-events': '',
};

export const NOT_AUTHORISED: Answer = {
  status: 404,
  body: { code: 'NotAuthorizedOrNotFound', message: 'Authorization failed or requested resource not found.' },
};

export interface Access {
  operation: string;
  /** The weakest verb that allows it. */
  verb: string;
  resource: keyof typeof FAMILIES;
  bucket?: string | undefined;
  object?: string | undefined;
}

/** Whether any statement of the policy lets the principal do this in the sandbox's compartment. */
export function isAllowed(policy: string[], principal: Principal, access: Access): boolean {
  const variables = new Map<string, string | undefined>([
    ...Object.entries(principal.variables).map(([name, value]) => [`request.principal.${name}`, value] as const),
    ['request.operation', access.operation],
    ['target.bucket.name', access.bucket],
    ['target.object.name', access.object],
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

export function requireGrant(text: string): PolicyStatement {
  const grant = parseStatement({ text, line: 1 });
  if ('problem' in grant || hasPlaceholder(text) || leavesIn(grant.where).some(({ kind }) => kind === 'unreadable')) {
    throw new Error(`it cannot read the statement: ${text}`);
  }
  return grant;
}

function covers(
  { subject, access: [verb = '', resource = ''], location }: PolicyStatement,
  who: Principal,
  needs: Access,
): boolean {
  const [kind, ...names] = subject;
  const places = ['tenancy', `compartment ${COMPARTMENT.name}`, `compartment id ${COMPARTMENT.ocid}`];
  return (
    (kind === 'any-user' || (kind === 'group' && who.groups.some((group) => names.includes(group.toLowerCase())))) &&
    VERBS.indexOf(verb) >= VERBS.indexOf(needs.verb) &&
    [needs.resource, FAMILIES[needs.resource], 'all-resources'].includes(resource) &&
    places.includes(location.join(' '))
  );
}

/** Whether an instance is in a dynamic group that may ask for RPSTs. */
export function mayGetRpst(tenancy: Tenancy, { variables }: Principal): boolean {
  const holds = ({ matchingRule }: JsonObject): boolean => {
    const rule = readWhere(new StatementReader({ text: asText(matchingRule), line: 1 }));
    return (
      evaluate(rule, (name) => (name.startsWith('instance.') ? variables[name.slice('instance.'.length)] : undefined))
        .result === 'passes'
    );
  };
  const granted = statementsOf(tenancy)
    .map(requireGrant)
    .filter(({ effect, where }) => effect === 'allow' && !where);
  const texts = granted.map(({ subject, access, location }) => [...subject, ...access, ...location].join(' '));
  const names = tenancy.dynamicGroups.filter(holds).map(({ name }) => asText(name).toLowerCase());
  return (
    variables.type === 'instance' && names.some((name) => texts.includes(`dynamic-group ${name} { get_rpst } tenancy`))
  );
}
