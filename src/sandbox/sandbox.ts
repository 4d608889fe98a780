import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asText, type JsonObject } from '../base/json.ts';
import { PRINCIPAL_TYPE } from '../iam/evaluate.ts';
import { GITHUB_ISSUER, jwksUrl } from '../iam/github.ts';
import { APP_SCHEMA, TRUST_SCHEMA } from '../iam/trust.ts';
import { createApp, createTrust, handleAdmin } from './admin-api.ts';
import { auditApi } from './audit.ts';
import { certificates } from './certificates.ts';
import { type Gateway, startGateway } from './gateway.ts';
import { type GitHub, startGitHub } from './github.ts';
import { identityApi } from './identity-api.ts';
import { type ObjectStorage, startObjectStorage } from './object-storage.ts';
import { type Registry, startRegistry } from './registry.ts';
import { type Conditions, type Server, serve } from './server.ts';
import { COMPARTMENT, createTenancy, randomId, type Tenancy } from './tenancy.ts';
import { tokenEndpoint } from './token-endpoint.ts';

export interface Sandbox {
  github: GitHub;
  domain: Server;
  objectStorage: ObjectStorage;
  registry: Registry;
  identity: Server;
  audit: Server;
  /** Set https_proxy to its URL to reach these servers under OCI's own host names. */
  gateway: Gateway;
  tenancy: Tenancy;
  adminToken: string;
  /** This folder is removed with the sandbox. */
  folder: string;
  caFile: string;
  close(): Promise<void>;
}

/** Starts GitHub and an empty tenancy, on loopback. A second tenancy can be given the first one's GitHub. */
export async function startSandbox(sharedGitHub?: GitHub): Promise<Sandbox> {
  const conditions: Conditions = { latencyMs: 0, clockOffsetMs: 0 };
  const [github, tenancy] = await Promise.all([sharedGitHub ?? startGitHub(conditions), createTenancy(conditions)]);
  const issueToken = tokenEndpoint(tenancy, github.url);
  const domain = await serve((request) => {
    if (request.method === 'POST' && request.target === '/oauth2/v1/token') {
      return issueToken(request);
    }
    return request.target.startsWith('/admin/v1/') ? handleAdmin(tenancy, request) : { status: 404, body: {} };
  }, conditions);
  const objectStorage = await startObjectStorage(tenancy);
  const registry = await startRegistry(tenancy);
  const identity = await serve(identityApi(tenancy, domain.url), conditions);
  const audit = await serve(auditApi(tenancy), conditions);
  const gateway = await startGateway([
    [/^objectstorage\./, objectStorage],
    [/^identity\./, identity],
    [/^audit\./, audit],
  ]);

  const adminToken = randomId();
  tenancy.adminTokens.add(adminToken);
  const folder = mkdtempSync(join(tmpdir(), 'oci-sandbox-'));
  const caFile = join(folder, 'ca.pem');
  writeFileSync(caFile, certificates().caPem);

  const close = async (): Promise<void> => {
    const servers = [domain, objectStorage, registry, identity, audit, gateway, github];
    const own = servers.filter((server) => server !== sharedGitHub);
    await Promise.all(own.map((server) => server.close()));
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  return {
    github,
    domain,
    objectStorage,
    registry,
    identity,
    audit,
    gateway,
    tenancy,
    adminToken,
    folder,
    caFile,
    close,
  };
}

export function addApp({ tenancy }: Sandbox, fields: JsonObject = {}): { id: string; secret: string } {
  const app = createApp(tenancy, {
    schemas: [APP_SCHEMA],
    displayName: randomId(),
    basedOnTemplate: { value: 'CustomWebAppTemplateId' },
    isOAuthClient: true,
    clientType: 'confidential',
    allowedGrants: ['client_credentials'],
    active: true,
    ...fields,
  });
  return { id: asText(app.name), secret: asText(app.clientSecret) };
}

/** Makes what an administrator would by hand, so that acme/app may manage objects. Returns the action's inputs. */
export function trustGitHub(sandbox: Sandbox, trustFields: JsonObject = {}): Record<string, string> {
  const { tenancy } = sandbox;
  const client = addApp(sandbox);
  createTrust(tenancy, {
    schemas: [TRUST_SCHEMA],
    name: 'github',
    type: 'JWT',
    subjectType: 'Resource',
    allowImpersonation: true,
    active: true,
    issuer: GITHUB_ISSUER,
    publicKeyEndpoint: jwksUrl(GITHUB_ISSUER),
    oauthClients: [client.id],
    impersonatingResource: 'ref_github',
    claimPropagations: ['ext_repository', 'ext_repository_id', 'ext_ref'],
    claimValidations: [
      { name: 'aud', value: 'https://cloud.oracle.com' },
      { name: 'repository_owner_id', value: '1001' },
    ],
    ...trustFields,
  });
  tenancy.policy.push(`Allow any-user to manage objects in compartment ${COMPARTMENT.name} where all {
    request.principal.type = '${PRINCIPAL_TYPE}',
    request.principal.domain.id = '${tenancy.domainOcid}',
    request.principal.ext_repository_id = '123456' }`);
  return {
    'domain-url': sandbox.domain.url,
    'client-id': client.id,
    'client-secret': client.secret,
    'res-type': 'ref_github',
    region: 'us-ashburn-1',
  };
}
