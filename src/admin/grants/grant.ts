// A grant is what one repository may do under one set of limits. It lives in policy statements, and is known by them.
import type { Policy } from '../../api/identity.ts';
import { type Comparison, type Condition, leavesIn } from '../../iam/condition.ts';
import { PRINCIPAL_TYPE } from '../../iam/evaluate.ts';
import { describeAccess, type PolicyStatement, parseStatement } from '../../iam/policy.ts';

export interface Limits {
  environment: string | undefined;
  branch: string | undefined;
  /** This names a file in .github/workflows. It needs a branch. */
  workflow: string | undefined;
  actorId: string | undefined;
  event: string | undefined;
}

export interface TerraformState {
  bucket: string;
  key: string;
  /** If it is undefined, what else the grant allows decides. */
  access: 'read' | 'write' | undefined;
}

export interface DesiredGrant extends Limits {
  repository: string;
  repositoryId: string;
  /** It is undefined if GitHub was not asked. */
  defaultBranch: string | undefined;
  compartment: string | undefined;
  /** Each is a verb and a resource type. */
  allow: string[];
  terraformState: TerraformState | undefined;
}

export interface GrantIdentity {
  domainOcid: string;
  repositoryId: string;
  /** The keys are claims, such as ext_environment. */
  limits: Record<string, string>;
}

/** This is a statement in the form that setup writes. */
export interface StoredStatement extends GrantIdentity {
  text: string;
  /** An example is "read buckets in tenancy". */
  access: string;
}

export const UNKNOWN_DOMAIN = '<domain OCID>';
const PRINCIPAL = 'request.principal.';

export function limitsAsClaims(repository: string, limits: Limits): Record<string, string> {
  const { environment, branch, workflow, actorId, event } = limits;
  const ref = branch && `refs/heads/${branch}`;
  const claims = {
    ext_environment: environment,
    // The claim workflow_ref holds the branch too, so the two cost one of the trust's three claims.
    ext_workflow_ref: workflow && `${repository}/.github/workflows/${workflow}@${ref}`,
    ext_ref: workflow ? undefined : ref,
    ext_actor_id: actorId,
    ext_event_name: event,
  };
  return Object.fromEntries(Object.entries(claims).flatMap(([claim, value]) => (value ? [[claim, value]] : [])));
}

/** Returns all the claims that the grant's jobs have in common, also the ref that its workflow_ref implies. */
export function sharedClaims(grant: Limits & { repository: string }): Record<string, string> {
  const { repository } = grant;
  return { ...limitsAsClaims(repository, { ...grant, workflow: undefined }), ...limitsAsClaims(repository, grant) };
}

export function claimsTestedBy(limits: Limits): string[] {
  return ['ext_repository_id', ...Object.keys(limitsAsClaims('', limits))];
}

export function identityOf(grant: DesiredGrant, domainOcid: string | undefined): GrantIdentity {
  return {
    domainOcid: isOcid(domainOcid) ? domainOcid : UNKNOWN_DOMAIN,
    repositoryId: grant.repositoryId,
    limits: limitsAsClaims(grant.repository, grant),
  };
}

/** What the domain says goes into a statement, so it must be harmless as it is. */
export function isOcid(text: string | undefined): text is string {
  return /^ocid1\.[\w.-]+$/.test(text ?? '');
}

export function isWriting(access: string): boolean {
  return !/^(inspect|read) /.test(access);
}

export function writesState({ allow, terraformState }: DesiredGrant): boolean {
  return terraformState?.access === undefined ? allow.some(isWriting) : terraformState.access === 'write';
}

export function statementsFor(grant: DesiredGrant, domainOcid: string | undefined): string[] {
  const identity = identityOf(grant, domainOcid);
  const principal = {
    type: PRINCIPAL_TYPE,
    'domain.id': identity.domainOcid,
    ext_repository_id: grant.repositoryId,
    ...identity.limits,
  };
  const statement = (access: string, target: Record<string, string> = {}): string => {
    const conditions = [
      ...Object.entries(principal).map(([name, value]) => `${PRINCIPAL}${name} = '${value}'`),
      ...Object.entries(target).map(([name, value]) => `target.${name}.name = '${value}'`),
    ];
    return `Allow any-user to ${access} in ${locationOf(grant.compartment)} where all { ${conditions.join(', ')} }`;
  };
  const statements = grant.allow.map((access) => statement(access));
  if (grant.terraformState === undefined) {
    return statements;
  }

  // Terraform's backend lists the bucket, reads the state, and locks by putting and deleting a second object.
  const { bucket, key } = grant.terraformState;
  return [
    ...statements,
    statement('inspect objects', { bucket }),
    statement(`${writesState(grant) ? 'manage' : 'read'} objects`, { bucket, object: key }),
    statement('manage objects', { bucket, object: `${key}.lock` }),
  ];
}

function locationOf(compartment: string | undefined): string {
  if (compartment === undefined || compartment.startsWith('ocid1.tenancy.')) {
    return 'tenancy';
  }
  return compartment.startsWith('ocid1.') ? `compartment id ${compartment}` : `compartment ${compartment}`;
}

/** Reads only a statement in the form that setup writes, to which a condition on the request may have been added. */
export function readStatement(text: string): StoredStatement | undefined {
  const statement = parseStatement({ text, line: 1 });
  const conditions = 'problem' in statement ? undefined : conditionsIfSetupsForm(statement);
  if ('problem' in statement || conditions === undefined) {
    return undefined;
  }
  const exact = conditions.filter(isExact);
  const ofPrincipal = exact.filter(({ variable }) => variable.startsWith(PRINCIPAL));
  const principal = Object.fromEntries(
    ofPrincipal.map(({ variable, value }) => [variable.slice(PRINCIPAL.length), value]),
  );
  const { type, 'domain.id': domainOcid, ext_repository_id: repositoryId, ...limits } = principal;
  const hasOtherTests = conditions.filter(mayTestPrincipal).length !== Object.keys(principal).length;
  if (
    hasOtherTests ||
    type?.toLowerCase() !== PRINCIPAL_TYPE ||
    domainOcid === undefined ||
    repositoryId === undefined
  ) {
    return undefined;
  }
  const targets = exact.filter(({ variable }) => variable.startsWith('target.')).map(({ value }) => value);
  const access = `${describeAccess(statement)}${targets.length > 0 ? ` (${targets.join('/')})` : ''}`;
  return { domainOcid, repositoryId, limits, access, text };
}

function conditionsIfSetupsForm({ effect, subject, where }: PolicyStatement): Condition[] | undefined {
  return effect === 'allow' && subject.join() === 'any-user' && where?.kind === 'all' ? where.conditions : undefined;
}

export function isExact(condition: Condition): condition is Comparison {
  return condition.kind === 'comparison' && condition.operator === '=' && !condition.isPattern;
}

function mayTestPrincipal(condition: Condition): boolean {
  return leavesIn(condition).some((leaf) => leaf.kind !== 'comparison' || leaf.variable.startsWith(PRINCIPAL));
}

/** Returns the statements of a policy that have setup's form, and are for this domain. */
export function storedStatements({ statements }: Policy, domainOcid: string | undefined): StoredStatement[] {
  return statements
    .flatMap((text) => readStatement(text) ?? [])
    .filter((one) => one.domainOcid.toLowerCase() === domainOcid?.toLowerCase());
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

/** An example is "environment production, ref refs/heads/main". */
export function describeLimits({ limits }: Pick<GrantIdentity, 'limits'>): string {
  const parts = Object.entries(limits).map(
    ([claim, value]) => `${claim.replace(/^ext_/, '')} ${withoutRepository(value)}`,
  );
  return parts.join(', ') || 'no limits';
}
