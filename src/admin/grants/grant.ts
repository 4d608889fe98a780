// A grant is what one repository may do under one set of limits. It lives in policy statements, and is known by them.
import { type Condition, leavesIn } from '../../iam/condition.ts';
import { PRINCIPAL_TYPE } from '../../iam/evaluate.ts';
import { describeAccess, parseStatement } from '../../iam/policy.ts';

export interface Limits {
  environment: string | undefined;
  branch: string | undefined;
  /** A file in .github/workflows. It needs a branch. */
  workflow: string | undefined;
  actorId: string | undefined;
}

export interface DesiredGrant extends Limits {
  repository: string;
  repositoryId: string;
  compartment: string | undefined;
  /** Each a verb and a resource type. */
  allow: string[];
  terraformState: { bucket: string; key: string } | undefined;
}

export interface GrantIdentity {
  domainOcid: string;
  repositoryId: string;
  /** Values by claim, such as ext_environment. */
  limits: Record<string, string>;
}

export const UNKNOWN_DOMAIN = '<domain OCID>';
const PRINCIPAL = 'request.principal.';

export function limitsAsClaims(
  repository: string,
  { environment, branch, workflow, actorId }: Limits,
): Record<string, string> {
  const ref = `refs/heads/${branch}`;
  return {
    ...(environment && { ext_environment: environment }),
    // workflow_ref holds the branch too, so the two cost one of the trust's three claims.
    ...(branch &&
      (workflow ? { ext_workflow_ref: `${repository}/.github/workflows/${workflow}@${ref}` } : { ext_ref: ref })),
    ...(actorId && { ext_actor_id: actorId }),
  };
}

export function claimsTestedBy(limits: Limits): string[] {
  return ['ext_repository_id', ...Object.keys(limitsAsClaims('', limits))];
}

export function identityOf(grant: DesiredGrant, domainOcid: string | undefined): GrantIdentity {
  return {
    domainOcid: domainOcid !== undefined && /^ocid1\.[\w.-]+$/.test(domainOcid) ? domainOcid : UNKNOWN_DOMAIN,
    repositoryId: grant.repositoryId,
    limits: limitsAsClaims(grant.repository, grant),
  };
}

export function canWrite({ allow }: DesiredGrant): boolean {
  return allow.some((access) => !/^(inspect|read) /.test(access));
}

export function statementsFor(grant: DesiredGrant, domainOcid: string | undefined): string[] {
  const { compartment, allow, terraformState } = grant;
  const identity = identityOf(grant, domainOcid);
  const principal = {
    type: PRINCIPAL_TYPE,
    'domain.id': identity.domainOcid,
    ext_repository_id: grant.repositoryId,
    ...identity.limits,
  };
  const place =
    compartment === undefined || compartment.startsWith('ocid1.tenancy.')
      ? 'tenancy'
      : `compartment ${compartment.startsWith('ocid1.') ? 'id ' : ''}${compartment}`;
  const statement = (access: string, target: Record<string, string> = {}): string => {
    const conditions = [
      ...Object.entries(principal).map(([name, value]) => `${PRINCIPAL}${name} = '${value}'`),
      ...Object.entries(target).map(([name, value]) => `target.${name}.name = '${value}'`),
    ];
    return `Allow any-user to ${access} in ${place} where all { ${conditions.join(', ')} }`;
  };
  const statements = allow.map((access) => statement(access));
  if (terraformState === undefined) {
    return statements;
  }

  // Terraform's backend lists the bucket, reads the state, and locks by putting and deleting a second object.
  const { bucket, key } = terraformState;
  return [
    ...statements,
    statement('inspect objects', { bucket }),
    statement(`${canWrite(grant) ? 'manage' : 'read'} objects`, { bucket, object: key }),
    statement('manage objects', { bucket, object: `${key}.lock` }),
  ];
}

/** The grant that a statement belongs to, and what it allows. Undefined unless it has the form that setup writes. */
export function readStatement(text: string): (GrantIdentity & { access: string }) | undefined {
  const parsed = parseStatement({ text, line: 1 });
  if ('problem' in parsed || parsed.effect !== 'allow' || parsed.subject.join() !== 'any-user') {
    return undefined;
  }
  if (parsed.where?.kind !== 'all') {
    return undefined;
  }
  const principal: Record<string, string> = {};
  const targets: string[] = [];
  for (const condition of parsed.where.conditions) {
    const isExact = condition.kind === 'comparison' && condition.operator === '=' && !condition.isPattern;
    const name =
      isExact && condition.variable.startsWith(PRINCIPAL) ? condition.variable.slice(PRINCIPAL.length) : undefined;
    if (isExact && name !== undefined && !(name in principal)) {
      principal[name] = condition.value;
    } else if (mayTestPrincipal(condition)) {
      return undefined;
    } else if (isExact && condition.variable.startsWith('target.')) {
      targets.push(condition.value);
    }
  }
  const { type, 'domain.id': domainOcid, ext_repository_id: repositoryId, ...limits } = principal;
  if (type?.toLowerCase() !== PRINCIPAL_TYPE || domainOcid === undefined || repositoryId === undefined) {
    return undefined;
  }
  const access = `${describeAccess(parsed)}${targets.length > 0 ? ` (${targets.join('/')})` : ''}`;
  return { domainOcid, repositoryId, limits, access };
}

function mayTestPrincipal(condition: Condition): boolean {
  return leavesIn(condition).some((leaf) => leaf.kind !== 'comparison' || leaf.variable.startsWith(PRINCIPAL));
}

export function isSameGrant(a: GrantIdentity, b: GrantIdentity): boolean {
  return keyOf(a) === keyOf(b);
}

/** OCI ignores case. A renamed repository's grant is still the same grant, though its workflow_ref has the old name. */
function keyOf({ domainOcid, repositoryId, limits }: GrantIdentity): string {
  const values = Object.entries(limits).map(([claim, value]) => [claim, withoutRepository(value)]);
  return JSON.stringify([domainOcid, repositoryId, values.sort()]).toLowerCase();
}

function withoutRepository(value: string): string {
  return value.replace(/^[^/]+\/[^/]+\/\.github\/workflows\//i, '');
}

/** Such as "environment production, ref refs/heads/main". */
export function describeLimits({ limits }: Pick<GrantIdentity, 'limits'>): string {
  const parts = Object.entries(limits).map(
    ([claim, value]) => `${claim.replace(/^ext_/, '')} ${withoutRepository(value)}`,
  );
  return parts.join(', ') || 'no limits';
}
