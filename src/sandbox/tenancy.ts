import { type KeyObject, randomBytes } from 'node:crypto';
import { type CryptoKey, generateKeyPair } from 'jose';
import { asArray, asText, type JsonObject } from '../base/json.ts';
import { type Conditions, nowOn } from './server.ts';

/** No source settles these choices, so the product must work with each. */
export interface TokenShape {
  claimPrefix: 'ext_' | 'var_ext_';
  tenancyClaims: ('tenant' | 'res_tenant')[];
  jwk: 'string' | 'object';
  /** This tells whether the token has var_name and var_domain.id. */
  hasVarClaims: boolean;
  minMinutes: number;
  outOfRange: 'refuse' | 'clamp';
  /** This overrides rpst_exp, so that a renewal can be watched in seconds. */
  lifeSeconds: number | undefined;
}

/** This is what OCI knows of a token's holder, whatever shape the token has. */
export interface Principal {
  name: string;
  groups: string[];
  /** These are the policy's variables, named without `request.principal.`. */
  variables: Record<string, string>;
}

/** This is the state that the identity domain and the services share. */
export interface Tenancy {
  ocid: string;
  domainOcid: string;
  conditions: Conditions;
  signingKey: { publicKey: CryptoKey; privateKey: CryptoKey };
  tokenShape: TokenShape;
  rateLimit: { perSecond: number; perMinute: number } | undefined;
  apps: JsonObject[];
  /** A Free domain takes two. */
  maxApps: number;
  /** This tells whether an administrator's GET of an app has its secret. */
  showsSecrets: boolean;
  trusts: JsonObject[];
  users: Map<string, { isServiceUser: boolean; groups: string[] }>;
  /** The key is the token's jti. */
  sessions: Map<string, Principal>;
  adminTokens: Set<string>;
  /** Each key id leads to an administrator's API key. */
  adminKeys: Map<string, KeyObject>;
  /** One page of a list has at most this many resources. */
  pageSize: number;
  /** A test puts these statements in force directly, beside those of `policies`. */
  policy: string[];
  policies: JsonObject[];
  /** Oracle can raise it. */
  maxPolicies: number;
  /** These are the policies as they were before each change, which regions other than the home region go on showing. */
  policyHistory: { until: number; policies: JsonObject[] }[];
  homeRegion: string;
  compartments: JsonObject[];
  /** The administrator may list nothing in these compartments. */
  unreadable: string[];
  dynamicGroups: JsonObject[];
  /** These fields replace the usual ones in the list of domains, such as `type` or `replicaRegions`. */
  ownDomain: JsonObject;
  otherDomains: JsonObject[];
  auditEvents: JsonObject[];
}

/** This compartment holds the bucket and the cluster. */
export const COMPARTMENT = { name: 'builds', ocid: 'ocid1.compartment.oc1..sandboxbuilds' };

/** This holds the statements that grant something, and the compartments that their locations refer to. */
export interface InForce extends Pick<Tenancy, 'ocid' | 'compartments'> {
  statements: { text: string; keptIn: string }[];
}

export function statementsOf({ ocid, compartments, policy, policies }: Tenancy): InForce {
  const direct = { compartmentId: ocid, statements: policy };
  const active = policies.filter(({ lifecycleState = 'ACTIVE' }) => lifecycleState === 'ACTIVE');
  const statements = [direct, ...active].flatMap((one) =>
    asArray(one.statements).map((text) => ({ text: asText(text), keptIn: asText(one.compartmentId) })),
  );
  return { ocid, compartments, statements };
}

const REGION_LAG_MS = 5 * 60_000;

/** Call it before changing a policy. */
export function rememberPolicies({ policyHistory, policies, conditions }: Tenancy): void {
  policyHistory.push({ until: nowOn(conditions).getTime() + REGION_LAG_MS, policies: policies.map(copyOf) });
}

/** The copies share their texts, since a thousand writes each copy a thousand policies. */
function copyOf(policy: JsonObject): JsonObject {
  return { ...policy, statements: [...asArray(policy.statements)] };
}

export function policiesInOtherRegions({ policyHistory, policies, conditions }: Tenancy): JsonObject[] {
  return policyHistory.find(({ until }) => until > nowOn(conditions).getTime())?.policies ?? policies;
}

export const FREE_DOMAIN_LIMIT = { perSecond: 10, perMinute: 150 };

export function randomId(): string {
  return randomBytes(16).toString('hex');
}

export async function createTenancy(conditions: Conditions): Promise<Tenancy> {
  return {
    ocid: `ocid1.tenancy.oc1..sandbox${randomId()}`,
    domainOcid: `ocid1.domain.oc1..sandbox${randomId()}`,
    conditions,
    signingKey: await generateKeyPair('RS256'),
    tokenShape: {
      claimPrefix: 'ext_',
      tenancyClaims: ['tenant', 'res_tenant'],
      jwk: 'string',
      hasVarClaims: true,
      minMinutes: 20,
      outOfRange: 'refuse',
      lifeSeconds: undefined,
    },
    rateLimit: undefined,
    apps: [],
    maxApps: Infinity,
    showsSecrets: true,
    trusts: [],
    users: new Map(),
    sessions: new Map(),
    adminTokens: new Set(),
    adminKeys: new Map(),
    pageSize: 50,
    policy: [],
    policies: [],
    maxPolicies: 100,
    policyHistory: [],
    homeRegion: 'us-ashburn-1',
    compartments: [{ id: COMPARTMENT.ocid, name: COMPARTMENT.name }],
    unreadable: [],
    dynamicGroups: [],
    ownDomain: {},
    otherDomains: [],
    auditEvents: [],
  };
}
