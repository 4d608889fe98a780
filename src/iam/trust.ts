import { asArray, asString, asText, isObject, type JsonObject } from '../base/json.ts';

export const TRUST_SCHEMA = 'urn:ietf:params:scim:schemas:oracle:idcs:IdentityPropagationTrust';
export const APP_SCHEMA = 'urn:ietf:params:scim:schemas:oracle:idcs:App';
export const MAX_PROPAGATIONS = 3;
export const MAX_VALIDATIONS = 5;

export interface ClaimValidation {
  name: string;
  value: string;
}

/** This is an Identity Propagation Trust. Text that it lacks is ''. */
export interface Trust {
  id: string;
  /** It changes with each write. */
  version: string;
  name: string;
  description: string;
  type: string;
  subjectType: string;
  active: boolean;
  allowImpersonation: boolean;
  issuer: string;
  publicKeyEndpoint: string;
  publicCertificate: string;
  oauthClients: string[];
  impersonatingResource: string;
  claimPropagations: string[];
  claimValidations: ClaimValidation[];
  clientClaimName: string;
  clientClaimValues: string[];
  /** Only a UPST trust has these rules. */
  impersonationServiceUsers: string[];
  domainOcid: string;
  tenancyOcid: string;
}

/** These are the fields that setup writes. */
export type TrustFields = Pick<
  Trust,
  | 'type'
  | 'subjectType'
  | 'allowImpersonation'
  | 'active'
  | 'issuer'
  | 'publicKeyEndpoint'
  | 'impersonatingResource'
  | 'claimPropagations'
  | 'claimValidations'
>;

/** Returns one spelling for a key of the API (camelCase), the CLI (kebab-case) or Terraform (snake_case). */
export function plainKey(key: string): string {
  return key.replace(/[-_]/g, '').toLowerCase();
}

export function readTrust(json: JsonObject): Trust {
  const fields = new Map(Object.entries(json).map(([key, value]) => [plainKey(key), value]));
  const field = (key: keyof Trust): unknown => fields.get(plainKey(key));
  const text = (key: keyof Trust): string => asString(field(key)) ?? '';
  const texts = (key: keyof Trust): string[] => asArray(field(key)).map(asText);
  const flag = (key: keyof Trust): boolean => String(field(key)).toLowerCase() === 'true';
  return {
    id: text('id'),
    version: (isObject(json.meta) && asString(json.meta.version)) || '',
    name: text('name'),
    description: text('description'),
    type: text('type'),
    subjectType: text('subjectType'),
    active: flag('active'),
    allowImpersonation: flag('allowImpersonation'),
    issuer: text('issuer'),
    publicKeyEndpoint: text('publicKeyEndpoint'),
    publicCertificate: text('publicCertificate'),
    oauthClients: texts('oauthClients'),
    impersonatingResource: text('impersonatingResource'),
    claimPropagations: texts('claimPropagations'),
    claimValidations: asArray(field('claimValidations'))
      .filter(isObject)
      .map(({ name, value }) => ({ name: asText(name ?? ''), value: asText(value ?? '') })),
    clientClaimName: text('clientClaimName'),
    clientClaimValues: texts('clientClaimValues'),
    impersonationServiceUsers: asArray(field('impersonationServiceUsers')).map((item) =>
      asText((isObject(item) ? item.rule : item) ?? ''),
    ),
    domainOcid: text('domainOcid'),
    tenancyOcid: text('tenancyOcid'),
  };
}

/** Real UPST trusts may have no subjectType. */
export function issuesUpsts({ subjectType, impersonatingResource }: Trust): boolean {
  return subjectType === '' ? impersonatingResource === '' : subjectType.toLowerCase() === 'user';
}

export interface ClaimMismatch {
  name: string;
  allowed: string[];
}

/** Returns the claims for which the trust would refuse a JWT. Matching is exact; of a list, one member must match. */
export function claimMismatches(trust: Trust, claims: JsonObject): ClaimMismatch[] {
  const rules = [
    { name: 'iss', allowed: [trust.issuer] },
    ...trust.claimValidations.map(({ name, value }) => ({ name, allowed: [value] })),
  ];
  if (trust.clientClaimName !== '') {
    rules.push({ name: trust.clientClaimName, allowed: trust.clientClaimValues });
  }
  return rules.filter(
    ({ name, allowed }) => ![claims[name] ?? []].flat().some((value) => allowed.includes(asText(value))),
  );
}

/** Returns the claims that an RPST for this JWT carries, under their ext_ names. */
export function propagate(names: string[], claims: JsonObject): Record<string, string> {
  return Object.fromEntries(
    names
      .filter((name) => name.startsWith('ext_') && Object.hasOwn(claims, name.slice(4)))
      .map((name) => [name, asText(claims[name.slice(4)])]),
  );
}
