// This works out whom a statement's conditions let in.
import { type Comparison, type Condition, comparisonsIn, type Leaf, leavesIn, requiredParts } from './condition.ts';
import { matches, PRINCIPAL_TYPE } from './evaluate.ts';
import { canNameCaller, type Issuer, narrowest, type Pin, pinOf } from './pins.ts';
import { hasPlaceholder } from './statement-reader.ts';

export const TYPE = 'request.principal.type';
export const DOMAIN = 'request.principal.domain.id';
export const ISSUER = 'request.principal.ext_iss';
export const ID = 'request.principal.id';

/** Users, instances, clusters and services have these variables, and a federated job lacks them. */
const OTHERS_REQUEST = /^request\.(user|groups|instance|service|obo-service)\./;
const OTHERS_PLACE = /^request\.principal\.(compartment|group)\./;
const OTHERS_WORKLOAD = /^request\.principal\.(namespace|service_account|cluster_id)$/;
/** These match the id of what is no federated principal: as an OCID, or as an attribute of a Terraform resource. */
const OTHERS_OCID = /^ocid1\.(?!\w*(federated|domainapp))\w/i;
const OTHERS_ATTRIBUTE = /^\$\{(data\.)?oci_(?!identity_domains)/i;
const RIGHT_OR_WRONG_PREFIX = '(var_)?ext_';
const FORGOTTEN_PREFIX = '(?=repository|(job_)?workflow_ref)';
const CLAIM_PREFIX = new RegExp(`^request\\.principal\\.(${RIGHT_OR_WRONG_PREFIX}|${FORGOTTEN_PREFIX})`);

function isOthersVariable(variable: string): boolean {
  return [OTHERS_REQUEST, OTHERS_PLACE, OTHERS_WORKLOAD].some((form) => form.test(variable));
}

/** Tells whether every request that passes the condition has passed a test of this kind. */
export function requires(condition: Condition | undefined, isOfKind: (leaf: Leaf) => boolean): boolean {
  if (condition === undefined) {
    return false;
  }
  if (!('conditions' in condition)) {
    return isOfKind(condition);
  }
  const holds = (part: Condition): boolean => requires(part, isOfKind);
  return condition.kind === 'all' ? condition.conditions.some(holds) : condition.conditions.every(holds);
}

/** Tells whether no federated job can pass this test. */
export function shutsJobsOut(leaf: Leaf): boolean {
  // A job's id is that of no resource that it could be the target of.
  if (leaf.kind === 'equal') {
    return leaf.variables.some((variable) => variable === ID || isOthersVariable(variable));
  }
  if (leaf.kind !== 'comparison') {
    return false;
  }
  const { variable, operator, value } = leaf;
  if (variable === TYPE) {
    return !hasPlaceholder(value) && matches(asWildcard(leaf), PRINCIPAL_TYPE) !== (operator === '=');
  }
  return (
    operator === '=' &&
    (variable === ID ? OTHERS_OCID.test(value) || OTHERS_ATTRIBUTE.test(value) : isOthersVariable(variable))
  );
}

/** For safety, a star in quotes counts as one that expands. */
function asWildcard(comparison: Comparison): Comparison {
  return comparison.operator === '=' ? { ...comparison, isPattern: true } : comparison;
}

/** Tells whether a test might name the caller or shut jobs out, in a part that cannot be seen. */
export function mayNarrow(leaf: Leaf): boolean {
  if (leaf.kind === 'comparison') {
    const { variable, operator, value } = leaf;
    const namesCaller = canNameCaller(claimOf(variable) ?? '');
    return hasPlaceholder(value) && (variable === TYPE || (operator === '=' && (variable === ID || namesCaller)));
  }
  if (leaf.kind === 'equal') {
    return leaf.variables.some((variable) => canNameCaller(claimOf(variable) ?? ''));
  }
  if (leaf.kind !== 'unreadable') {
    return leaf.kind === 'hidden';
  }
  const text = leaf.text.toLowerCase().replaceAll(`${TYPE} = '${PRINCIPAL_TYPE}'`, '').replaceAll(DOMAIN, '');
  const isCutOff = text === '' || text.split('{').length !== text.split('}').length;
  return isCutOff || /request\.(principal|user|groups|instance)|\$\{/.test(text);
}

/** Returns the claim that a variable tests, also where its prefix is wrong. */
export function claimOf(variable: string): string | undefined {
  if (variable === 'request.principal.name' || variable === 'request.principal.var_name') {
    return 'sub';
  }
  return (CLAIM_PREFIX.test(variable) && variable.replace(CLAIM_PREFIX, '')) || undefined;
}

export function pinIn(leaf: Leaf, issuer: Issuer): Pin | undefined {
  if (leaf.kind !== 'comparison' || leaf.operator !== '=') {
    return undefined;
  }
  const claim = claimOf(leaf.variable);
  return claim === undefined
    ? undefined
    : pinOf({ claim, value: leaf.value, isPattern: leaf.isPattern || leaf.value.includes('*') }, issuer);
}

/** Returns whose jobs can pass, as alternatives. An undefined one stands for anyone's. */
export function holdersOf(condition: Condition | undefined, issuer: Issuer): (Pin | undefined)[] {
  if (condition === undefined) {
    return [undefined];
  }
  if (!('conditions' in condition)) {
    return shutsJobsOut(condition) ? [] : [pinIn(condition, issuer)];
  }
  const parts = condition.conditions.map((part) => holdersOf(part, issuer));
  if (condition.kind === 'any') {
    return parts.flat();
  }
  if (parts.some((part) => part.length === 0)) {
    return [];
  }
  const pinned = parts.filter((part): part is Pin[] => !part.includes(undefined));
  const best = narrowest(pinned.flat());
  return pinned.find((part) => part.every(({ scope }) => scope === best?.scope)) ?? pinned[0] ?? [undefined];
}

/** Tells whether a test has the trust's res_type, or what looks like one, where the principal's type belongs. */
export function isResTypeAsType({ variable, operator, value }: Comparison, resTypes: Set<string>): boolean {
  const type = value.toLowerCase();
  const looksLikeOne = resTypes.has(type) || /^ref_|github|gitlab|federat/.test(type);
  return variable === TYPE && operator === '=' && type !== PRINCIPAL_TYPE && looksLikeOne && !hasPlaceholder(type);
}

/** Tells whether a statement is meant for other principals, and does let in only those. */
export function isForOthersOnly(where: Condition | undefined, resTypes: Set<string>): boolean {
  const meantForJobs = comparisonsIn(where).some(
    (comparison) =>
      isResTypeAsType(comparison, resTypes) ||
      (claimOf(comparison.variable) !== undefined &&
        (comparison.variable !== 'request.principal.name' || /^(repo|project_path):/i.test(comparison.value))),
  );
  return !meantForJobs && requires(where, shutsJobsOut);
}

/** Returns the required conditions that do not just say whose job it is. */
export function limitsIn(where: Condition | undefined): Condition[] {
  const saysWho = (variable: string): boolean =>
    [TYPE, DOMAIN, ISSUER].includes(variable) ||
    /^(repository|project|namespace)(_owner)?(_id|_path)?$/.test(claimOf(variable) ?? '');
  return requiredParts(where).filter(
    (part) => !leavesIn(part).every((leaf) => leaf.kind === 'comparison' && saysWho(leaf.variable)),
  );
}
