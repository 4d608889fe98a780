import { type KeyObject, randomBytes } from 'node:crypto';
import { type CryptoKey, generateKeyPair } from 'jose';
import { asArray, asText, type JsonObject } from '../base/json.ts';
import { type Conditions, nowOn } from './server.ts';

/** The choices that no source settles. The product must work with each. */
export interface TokenShape {
  claimPrefix: 'ext_' | 'var_ext_';
  tenancyClaims: ('tenant' | 'res_tenant')[];
  jwk: 'string' | 'object';
  /** Whether it has var_name and var_domain.id. */
  hasVarClaims: boolean;
  minMinutes: number;
  outOfRange: 'refuse' | 'clamp';
  /** Overrides rpst_exp, so that a renewal can be watched in seconds. */
  lifeSeconds: number | undefined;
}

/** What OCI knows of a token's holder, whatever shape the token has. */
export interface Principal {
  name: string;
  groups: string[];
  /** Policy variables without `request.principal.`. */
  variables: Record<string, string>;
}

/** The state that the identity domain and the services share. */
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
  /** Whether an administrator's GET of an app has its secret. */
  showsSecrets: boolean;
  trusts: JsonObject[];
  users: Map<string, { isServiceUser: boolean; groups: string[] }>;
  /** By the token's jti. */
  sessions: Map<string, Principal>;
  adminTokens: Set<string>;
  /** Administrators' API keys, by key id. */
  adminKeys: Map<string, KeyObject>;
  /** The most resources on one page of a list. */
  pageSize: number;
  /** Statements that a test puts in force directly, beside those of `policies`. */
  policy: string[];
  policies: JsonObject[];
  /** Oracle can raise it. */
  maxPolicies: number;
  /** The policies as they were before each change, which other regions than the home region go on showing. */
  policyHistory: { until: number; policies: JsonObject[] }[];
  homeRegion: string;
  compartments: JsonObject[];
  /** The compartments in which the administrator may list nothing. */
  unreadable: string[];
  dynamicGroups: JsonObject[];
  /** Fields that replace the usual ones in the list of domains, such as `type` or `replicaRegions`. */
  ownDomain: JsonObject;
  otherDomains: JsonObject[];
  auditEvents: JsonObject[];
}

/** The compartment that holds the bucket and the cluster. */
export const COMPARTMENT = { name: 'builds', ocid: 'ocid1.compartment.oc1..sandboxbuilds' };

/** The statements that grant something, and the compartments that their locations refer to. */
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
