// Whom a statement's conditions let in.
import { type Comparison, type Condition, comparisonsIn, type Leaf } from './condition.ts';
import { matches, PRINCIPAL_TYPE } from './evaluate.ts';
import { narrowest, type Pin, pinOf } from './pins.ts';
import { hasPlaceholder } from './statement-reader.ts';

export const TYPE = 'request.principal.type';
export const DOMAIN = 'request.principal.domain.id';
export const ISSUER = 'request.principal.ext_iss';
const ID = 'request.principal.id';

/** Variables that users, instances, clusters and services have, and a federated job lacks. */
const OTHERS_VARIABLE =
  /^request\.(user|groups|instance|service|obo-service)\.|^request\.principal\.(compartment\.|group\.|namespace$|service_account$|cluster_id$)/;
/** The id of what is no federated principal: as an OCID, or as an attribute of a Terraform resource. */
const OTHERS_ID = /^ocid1\.(?!\w*(federated|domainapp))\w|^\$\{(data\.)?oci_(?!identity_domains)/i;

/** Whether every request that passes the condition has passed a test of this kind. */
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

/** Whether no federated job can pass this test. */
export function shutsJobsOut(leaf: Leaf): boolean {
  // A job's id is that of no resource that it could be the target of.
  if (leaf.kind === 'equal') {
    return leaf.variables.some((variable) => variable === ID || OTHERS_VARIABLE.test(variable));
  }
  if (leaf.kind !== 'comparison') {
    return false;
  }
  const { variable, operator, value } = leaf;
  if (variable === TYPE) {
    return !hasPlaceholder(value) && matches(asWildcard(leaf), PRINCIPAL_TYPE) !== (operator === '=');
  }
  return operator === '=' && (variable === ID ? OTHERS_ID.test(value) : OTHERS_VARIABLE.test(variable));
}

/** For safety, a star in quotes counts as one that expands. */
function asWildcard(comparison: Comparison): Comparison {
  return comparison.operator === '=' ? { ...comparison, isPattern: true } : comparison;
}

/** Whether a test might name the caller or shut jobs out, in a part that cannot be seen. */
export function mayNarrow(leaf: Leaf): boolean {
  if (leaf.kind === 'comparison') {
    const { variable, operator, value } = leaf;
    const namesCaller = pinOf(claimOf(variable) ?? '', 'a/b', false, true) !== undefined;
    return hasPlaceholder(value) && (variable === TYPE || (operator === '=' && (variable === ID || namesCaller)));
  }
  if (leaf.kind === 'equal') {
    return leaf.variables.some((variable) => pinOf(claimOf(variable) ?? '', 'a/b', false, true));
  }
  if (leaf.kind !== 'unreadable') {
    return leaf.kind === 'hidden';
  }
  const text = leaf.text.toLowerCase().replaceAll(`${TYPE} = '${PRINCIPAL_TYPE}'`, '').replaceAll(DOMAIN, '');
  const isCutOff = text === '' || text.split('{').length !== text.split('}').length;
  return isCutOff || /request\.(principal|user|groups|instance)|\$\{/.test(text);
}

/** The claim that a variable tests, also where its prefix is wrong. */
export function claimOf(variable: string): string | undefined {
  if (variable === 'request.principal.name' || variable === 'request.principal.var_name') {
    return 'sub';
  }
  return /^request\.principal\.(?:(?:var_)?ext_|(?=repository|workflow_ref|job_workflow_ref))(.+)$/.exec(variable)?.[1];
}

export function pinIn(leaf: Leaf, isGitHub: boolean): Pin | undefined {
  if (leaf.kind !== 'comparison' || leaf.operator !== '=') {
    return undefined;
  }
  const claim = claimOf(leaf.variable);
  return claim === undefined
    ? undefined
    : pinOf(claim, leaf.value, leaf.isPattern || leaf.value.includes('*'), isGitHub);
}

/** Whose jobs can pass, as alternatives. Undefined stands for anyone's. */
export function holdersOf(condition: Condition | undefined, isGitHub: boolean): (Pin | undefined)[] {
  if (condition === undefined) {
    return [undefined];
  }
  if (!('conditions' in condition)) {
    return shutsJobsOut(condition) ? [] : [pinIn(condition, isGitHub)];
  }
  const parts = condition.conditions.map((part) => holdersOf(part, isGitHub));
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

/** The trust's res_type, or what looks like one, where the principal's type belongs. */
export function isResTypeAsType({ variable, operator, value }: Comparison, resTypes: Set<string>): boolean {
  const type = value.toLowerCase();
  const looksLikeOne = resTypes.has(type) || /^ref_|github|gitlab|federat/.test(type);
  return variable === TYPE && operator === '=' && type !== PRINCIPAL_TYPE && looksLikeOne && !hasPlaceholder(type);
}

/** Whether a statement is meant for other principals, and does let in only those. */
export function isForOthersOnly(where: Condition | undefined, resTypes: Set<string>): boolean {
  const meantForJobs = comparisonsIn(where).some(
    (comparison) =>
      isResTypeAsType(comparison, resTypes) ||
      (claimOf(comparison.variable) !== undefined &&
        (comparison.variable !== 'request.principal.name' || /^(repo|project_path):/i.test(comparison.value))),
  );
  return !meantForJobs && requires(where, shutsJobsOut);
}
