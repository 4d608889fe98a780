// The policy that setup prints, and with --create-policy makes.

import type { IdentityApi } from '../api/identity.ts';
import { Failure } from '../base/failure.ts';
import { asArray, asText } from '../base/json.ts';
import { quote, quoteSh } from '../base/text.ts';
import { PRINCIPAL_TYPE } from '../iam/evaluate.ts';
import { MARK } from './plan.ts';

export interface Grantee {
  repository: string;
  repositoryId: string;
  environment: string | undefined;
  compartment: string | undefined;
  allow: string;
}

export interface PolicyPlan {
  /** What is to be done, in words; nothing if the statement is there. */
  changes: string[];
  /** The statements that the policy keeps beside a new one. */
  others: string[];
  apply(statement: string): Promise<void>;
}

export function policyFor(
  { repositoryId, environment, compartment, allow }: Grantee,
  domainOcid: string | undefined,
): string {
  const place =
    compartment === undefined || compartment.startsWith('ocid1.tenancy.')
      ? 'tenancy'
      : `compartment ${compartment.startsWith('ocid1.') ? 'id ' : ''}${compartment}`;
  const conditions = Object.entries({
    type: PRINCIPAL_TYPE,
    'domain.id': ocidOr(domainOcid, '<domain OCID>'),
    ext_repository_id: repositoryId,
    ...(environment && { ext_environment: environment }),
  }).map(([name, value]) => `request.principal.${name} = '${value}'`);
  return `Allow any-user to ${allow} in ${place} where all { ${conditions.join(', ')} }`;
}

function policyName({ repository, environment }: Grantee): string {
  return ['github', repository, environment]
    .filter(Boolean)
    .join('-')
    .replace(/[^\w.-]+/g, '-')
    .slice(0, 100);
}

/** Reads the tenancy, and works out what would put the statement in force. It never takes one away. */
export async function planPolicy(api: IdentityApi, grantee: Grantee, statement: string): Promise<PolicyPlan> {
  const [name, compartmentId, home] = [policyName(grantee), api.signer.tenancy, await api.homeRegion()];
  const existing = (await api.list('policies', { compartmentId, name })).find(
    (one) => asText(one.name).toLowerCase() === name.toLowerCase(),
  );
  if (existing === undefined) {
    const fields = { compartmentId, name, description: `${MARK}, for ${grantee.repository}` };
    const apply = (final: string): Promise<void> =>
      api.write('POST', 'policies', { ...fields, statements: [final] }, home);
    return { changes: [`create the policy ${name} in ${home}`], others: [], apply };
  }
  const others = asArray(existing.statements).map(asText);
  const plain = (text: string): string => text.toLowerCase().replace(/\s+/g, '');
  if (others.some((other) => plain(other) === plain(statement)))
    return { changes: [], others: [], apply: async () => {} };
  if (!asText(existing.description).startsWith(MARK)) {
    const remedy = 'Add the statement to it yourself, which setup prints without --create-policy.';
    throw new Failure(
      'policy-conflict',
      `A policy named ${quote(name)} exists that setup did not make, and is left alone. ${remedy}`,
    );
  }
  const path = `policies/${encodeURIComponent(asText(existing.id))}`;
  const apply = (final: string): Promise<void> => api.write('PUT', path, { statements: [...others, final] }, home);
  return { changes: [`add a statement to the policy ${name}`], others, apply };
}

/** What makes the OCI CLI act as the administrator did, in the home region. */
export interface CliAccess {
  flags: string[];
  homeRegion: string | undefined;
}

export function policyCommand(
  grantee: Grantee,
  statement: string,
  tenancyOcid: string | undefined,
  cli: CliAccess,
): string {
  const tenancy = ocidOr(tenancyOcid, '<tenancy OCID>');
  const oci = (...words: string[]): string => ['oci', 'iam', ...words, ...cli.flags].map(quoteSh).join(' ');
  const query = 'data[?"is-home-region"] | [0]."region-name"';
  const home =
    cli.homeRegion ??
    `"$(${oci('region-subscription', 'list', '--tenancy-id', tenancy, '--query', query, '--raw-output')})"`;
  const create = oci(
    'policy',
    'create',
    '--compartment-id',
    tenancy,
    '--name',
    policyName(grantee),
    '--description',
    `GitHub Actions in ${grantee.repository}`,
  );
  // In double quotes, since the statement is full of single ones.
  const statements = JSON.stringify([statement])
    .replace(/["\\$`]/g, '\\$&')
    .replaceAll('!', `"'!'"`);
  return `${create} --region ${home} --statements "${statements}"`;
}

function ocidOr(ocid: string | undefined, placeholder: string): string {
  return ocid !== undefined && /^ocid1\.[\w.-]+$/.test(ocid) ? ocid : placeholder;
}
