import { asText, type JsonObject } from '../base/json.ts';
import { leavesIn, readWhere } from '../iam/condition.ts';
import { evaluate } from '../iam/evaluate.ts';
import { type PolicyStatement, parseStatement, VERBS } from '../iam/policy.ts';
import { hasPlaceholder, StatementReader } from '../iam/statement-reader.ts';
import { nameOf, pathToRoot, resolveLocation } from './compartments.ts';
import type { Answer } from './server.ts';
import { COMPARTMENT, type InForce, type Principal, statementsOf, type Tenancy } from './tenancy.ts';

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
  /** This is the weakest verb that allows the call. */
  verb: string;
  resource: keyof typeof FAMILIES;
  /** The default is the compartment that holds the bucket and the cluster. */
  compartmentId?: string;
  bucket?: string | undefined;
  object?: string | undefined;
}

/** Tells whether a statement lets the principal do this, and none denies it. */
export function isAllowed(inForce: InForce, principal: Principal, access: Access): boolean {
  const { compartmentId = COMPARTMENT.ocid } = access;
  const variables = new Map<string, string | undefined>([
    ...Object.entries(principal.variables).map(([name, value]) => [`request.principal.${name}`, value] as const),
    ['request.operation', access.operation],
    ['target.bucket.name', access.bucket],
    ['target.object.name', access.object],
    ['target.compartment.id', compartmentId],
    ['target.compartment.name', nameOf(inForce, compartmentId)],
  ]);
  const enclosing = pathToRoot(inForce, compartmentId);
  const verdicts = inForce.statements
    .map(({ text, keptIn }) => ({ ...requireGrant(text), keptIn }))
    .filter((grant) => covers(grant, principal, access))
    .filter(({ keptIn, location }) => enclosing.includes(resolveLocation(inForce, keptIn, location) ?? ''))
    .map(({ effect, where }) => ({ effect, result: evaluate(where, (name) => variables.get(name)).result }));
  return (
    verdicts.some(({ effect, result }) => effect === 'allow' && result === 'passes') &&
    !verdicts.some(({ effect, result }) => effect === 'deny' && result !== 'fails')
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
  { subject, access: [verb = '', resource = ''] }: PolicyStatement,
  who: Principal,
  needs: Access,
): boolean {
  const [kind, ...names] = subject;
  return (
    (kind === 'any-user' || (kind === 'group' && who.groups.some((group) => names.includes(group.toLowerCase())))) &&
    VERBS.indexOf(verb) >= VERBS.indexOf(needs.verb) &&
    [needs.resource, FAMILIES[needs.resource], 'all-resources'].includes(resource)
  );
}

/** Tells whether an instance is in a dynamic group that may ask for RPSTs. */
export function mayGetRpst(tenancy: Tenancy, { variables }: Principal): boolean {
  const holds = ({ matchingRule }: JsonObject): boolean => {
    const rule = readWhere(new StatementReader({ text: asText(matchingRule), line: 1 }));
    return (
      evaluate(rule, (name) => (name.startsWith('instance.') ? variables[name.slice('instance.'.length)] : undefined))
        .result === 'passes'
    );
  };
  const granted = statementsOf(tenancy)
    .statements.map(({ text }) => requireGrant(text))
    .filter(({ effect, where }) => effect === 'allow' && !where);
  const texts = granted.map(({ subject, access, location }) => [...subject, ...access, ...location].join(' '));
  const names = tenancy.dynamicGroups.filter(holds).map(({ name }) => asText(name).toLowerCase());
  return (
    variables.type === 'instance' && names.some((name) => texts.includes(`dynamic-group ${name} { get_rpst } tenancy`))
  );
}
