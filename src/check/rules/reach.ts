// Whom a statement's conditions let in.
import { matches, PRINCIPAL_TYPE } from '../../iam/evaluate.ts';
import { type Comparison, type Condition, comparisonsIn } from '../../iam/policy.ts';

export const TYPE = 'request.principal.type';
export const DOMAIN = 'request.principal.domain.id';

/** Variables that users, instances, clusters and services have, and a federated job lacks. */
const OTHERS_VARIABLE =
  /^request\.(user|groups|instance|service|obo-service)\.|^request\.principal\.(compartment\.|group\.|namespace$|service_account$|cluster_id$)/;

/** Whether every request that passes the condition has passed a comparison of this kind. */
export function requires(condition: Condition | undefined, isOfKind: (comparison: Comparison) => boolean): boolean {
  if (condition === undefined) return false;
  if (condition.kind === 'comparison') return isOfKind(condition);
  const holds = (part: Condition): boolean => requires(part, isOfKind);
  return condition.kind === 'all' ? condition.conditions.some(holds) : condition.conditions.every(holds);
}

/** Whether no federated job can pass this comparison. */
export function shutsJobsOut(comparison: Comparison): boolean {
  const { variable, operator, value, isPattern } = comparison;
  if (variable === TYPE) return matches(comparison, PRINCIPAL_TYPE) !== (operator === '=');
  if (operator !== '=') return false;
  if (variable === 'request.principal.id') return !isPattern && /^ocid1\.(?!\w*(federated|domainapp))/i.test(value);
  return OTHERS_VARIABLE.test(variable);
}

/** The claim that a variable tests, also where its prefix is wrong. */
export function claimOf({ variable }: Comparison): string | undefined {
  if (variable === 'request.principal.name' || variable === 'request.principal.var_name') return 'sub';
  return /^request\.principal\.(?:(?:var_)?ext_|(?=repository|workflow_ref|job_workflow_ref))(.+)$/.exec(variable)?.[1];
}

/** The trust's res_type, or what looks like one, where the principal's type belongs. */
export function isResTypeAsType({ variable, operator, value }: Comparison, resTypes: Set<string>): boolean {
  const type = value.toLowerCase();
  const looksLikeOne = resTypes.has(type) || /^ref_|github|gitlab|federat/.test(type);
  return variable === TYPE && operator === '=' && type !== PRINCIPAL_TYPE && looksLikeOne;
}

/** Whether a statement is meant for other principals, and does let in only those. */
export function isForOthersOnly(where: Condition | undefined, resTypes: Set<string>): boolean {
  const meantForJobs = comparisonsIn(where).some(
    (comparison) =>
      isResTypeAsType(comparison, resTypes) ||
      (claimOf(comparison) !== undefined &&
        (comparison.variable !== 'request.principal.name' || /^(repo|project_path):/i.test(comparison.value))),
  );
  return !meantForJobs && requires(where, shutsJobsOut);
}
