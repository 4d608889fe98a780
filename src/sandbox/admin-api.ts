import { createHash } from 'node:crypto';
import { asArray, isObject, type JsonObject, parseObject } from '../base/json.ts';
import { APP_SCHEMA, MAX_PROPAGATIONS, MAX_VALIDATIONS, readTrust, TRUST_SCHEMA } from '../iam/trust.ts';
import { type Answer, type Incoming, Refusal } from './server.ts';
import { signatureParameters, verifySignature } from './signed-request.ts';
import { randomId, type Tenancy } from './tenancy.ts';

const MESSAGES = 'urn:ietf:params:scim:api:messages:2.0';

/** OCI adds a schema to an app after creating it. */
const APP_SCHEMAS = [APP_SCHEMA, 'urn:ietf:params:scim:schemas:oracle:idcs:extension:OCITags'];

function scimError(status: number, detail: string): Refusal {
  const body = { schemas: [`${MESSAGES}:Error`], status: `${status}`, detail: `Sandbox, invented text: ${detail}` };
  return new Refusal({ status, body });
}

export function createApp(tenancy: Tenancy, fields: JsonObject): JsonObject {
  const template = isObject(fields.basedOnTemplate) ? fields.basedOnTemplate.value : undefined;
  if (!asArray(fields.schemas).includes(APP_SCHEMA) || !fields.displayName || template !== 'CustomWebAppTemplateId') {
    throw scimError(400, 'an app needs its schema, a displayName and a template.');
  }
  if (tenancy.apps.some(({ displayName }) => displayName === fields.displayName)) {
    throw scimError(409, 'an app has this displayName.');
  }
  if (tenancy.apps.length >= tenancy.maxApps) {
    throw scimError(400, 'the domain has no room for another app.');
  }
  const isConfidential = fields.isOAuthClient === true && fields.clientType === 'confidential';
  const app = { active: false, ...fields, ...serverFields(tenancy), schemas: APP_SCHEMAS, name: randomId() };
  const stored = isConfidential ? { ...app, clientSecret: newClientSecret() } : app;
  tenancy.apps.push(stored);
  return stored;
}

export function createTrust(tenancy: Tenancy, fields: JsonObject): JsonObject {
  const trust = { active: false, ...fields, ...serverFields(tenancy) };
  validateTrust(tenancy, trust);
  tenancy.trusts.push(trust);
  return trust;
}

function newClientSecret(): string {
  return `idcscs-${randomId()}`;
}

function serverFields(tenancy: Tenancy): JsonObject {
  return { id: randomId(), domainOcid: tenancy.domainOcid, tenancyOcid: tenancy.ocid };
}

function validateTrust(tenancy: Tenancy, fields: JsonObject): void {
  const { id, name, type, issuer, claimPropagations, claimValidations } = readTrust(fields);
  if (!asArray(fields.schemas).includes(TRUST_SCHEMA) || !name || !type || !issuer) {
    throw scimError(400, 'a trust needs its schema, a name, a type and an issuer.');
  }
  if (claimPropagations.length > MAX_PROPAGATIONS || claimPropagations.some((claim) => !claim.startsWith('ext_'))) {
    throw scimError(400, 'a trust propagates three claims at most, each starting with ext_.');
  }
  const validated = new Set(claimValidations.map((validation) => validation.name));
  if (validated.size > MAX_VALIDATIONS || validated.size !== claimValidations.length) {
    throw scimError(400, 'a trust validates five claims at most, each once.');
  }
  if (tenancy.trusts.some((other) => other.id !== id && (other.issuer === issuer || other.name === name))) {
    throw scimError(409, 'a trust has this issuer or name.');
  }
}

interface Call {
  tenancy: Tenancy;
  request: Incoming;
  id: string | undefined;
  body: JsonObject;
}

const ROUTES: Record<string, (call: Call) => Answer> = {
  'GET DynamicResourceGroups': (call) => list(call, call.tenancy.dynamicGroups.map(describeGroup)),
  'GET Apps': (call) => list(call, call.tenancy.apps.map(withoutSecret)),
  'GET Apps/id': readApp,
  'POST Apps': ({ tenancy, body }) => ({ status: 201, body: createApp(tenancy, body) }),
  'PUT Apps/id': replaceApp,
  'DELETE Apps/id': deleteApp,
  'PUT AppStatusChanger/id': changeAppStatus,
  'POST AppClientSecretRegenerator': regenerateSecret,
  'GET IdentityPropagationTrusts': (call) => list(call, call.tenancy.trusts.map(withVersion)),
  'GET IdentityPropagationTrusts/id': (call) => read(call, withVersion(requireTrust(call))),
  'POST IdentityPropagationTrusts': ({ tenancy, body }) => ({
    status: 201,
    body: withVersion(createTrust(tenancy, body)),
  }),
  'PUT IdentityPropagationTrusts/id': (call) => replaceTrust(call, call.body),
  'PATCH IdentityPropagationTrusts/id': (call) =>
    replaceTrust(call, { ...requireTrust(call), ...patchedFields(call.body) }),
  'DELETE IdentityPropagationTrusts/id': (call) => remove(call.tenancy.trusts, requireTrust(call)),
};

/** Serves the SCIM API for apps and trusts. */
export function handleAdmin(tenancy: Tenancy, request: Incoming): Answer {
  authenticateAdmin(tenancy, request);
  const [, , , collection, id] = request.url.pathname.split('/');
  const route = ROUTES[`${request.method} ${collection}${id ? '/id' : ''}`];
  if (!route) {
    throw scimError(404, 'no such endpoint.');
  }
  return route({ tenancy, request, id, body: parseObject(request.body.toString()) ?? {} });
}

function list({ tenancy, request: { url } }: Call, resources: JsonObject[]): Answer {
  const shown = resources.map((resource) => asRequested(resource, url.searchParams));
  return { status: 200, body: page(shown, url.searchParams, tenancy.pageSize) };
}

function read({ request }: Call, resource: JsonObject): Answer {
  return { status: 200, body: asRequested(resource, request.url.searchParams) };
}

function remove(resources: JsonObject[], resource: JsonObject): Answer {
  resources.splice(resources.indexOf(resource), 1);
  return { status: 204 };
}

function requireResource(resources: JsonObject[], id: string | undefined): JsonObject {
  const found = resources.find((resource) => resource.id === id);
  if (!found) {
    throw scimError(404, 'no such resource.');
  }
  return found;
}

function describeGroup({ id, name, matchingRule }: JsonObject): JsonObject {
  return { ocid: id, displayName: name, matchingRule };
}

function readApp(call: Call): Answer {
  const app = requireResource(call.tenancy.apps, call.id);
  return read(call, call.tenancy.showsSecrets ? app : withoutSecret(app));
}

function replaceApp({ tenancy, id, body }: Call): Answer {
  const app = requireResource(tenancy.apps, id);
  const kept = { ...serverFields(tenancy), id, name: app.name, clientSecret: app.clientSecret, schemas: APP_SCHEMAS };
  return { status: 200, body: withoutSecret(Object.assign(app, body, kept)) };
}

function deleteApp({ tenancy, id }: Call): Answer {
  const app = requireResource(tenancy.apps, id);
  if (app.active) {
    throw scimError(400, 'an active app cannot be deleted.');
  }
  return remove(tenancy.apps, app);
}

function changeAppStatus({ tenancy, id, body }: Call): Answer {
  if (!asArray(body.schemas).includes(`${APP_SCHEMA}StatusChanger`)) {
    throw scimError(400, 'wrong schema.');
  }
  const app = requireResource(tenancy.apps, id);
  app.active = body.active === true;
  return { status: 200, body: withoutSecret(app) };
}

function regenerateSecret({ tenancy, body }: Call): Answer {
  const app = tenancy.apps.find((one) => one.id === body.appId);
  if (!app || !asArray(body.schemas).includes(`${APP_SCHEMA}ClientSecretRegenerator`)) {
    throw scimError(400, 'wrong schema or app.');
  }
  app.clientSecret = newClientSecret();
  return { status: 201, body: { schemas: body.schemas, appId: app.id, clientSecret: app.clientSecret } };
}

/** The version is made from the content, so that it also moves when a test edits a trust directly. */
function versionOf({ meta: _meta, ...trust }: JsonObject): string {
  return createHash('sha256').update(JSON.stringify(trust)).digest('hex');
}

function withVersion(trust: JsonObject): JsonObject {
  return { ...trust, meta: { resourceType: 'IdentityPropagationTrust', version: versionOf(trust) } };
}

function requireTrust({ tenancy, request, id }: Call): JsonObject {
  const trust = requireResource(tenancy.trusts, id);
  const expected = request.headers['if-match'];
  if (expected !== undefined && expected !== versionOf(trust)) {
    throw scimError(412, 'the trust has changed.');
  }
  return trust;
}

function replaceTrust(call: Call, fields: JsonObject): Answer {
  const { tenancy, id } = call;
  const old = requireTrust(call);
  const trust: JsonObject = { ...fields, ...serverFields(tenancy), id };
  if (trust.name !== old.name) {
    throw scimError(400, "a trust's name cannot change.");
  }
  validateTrust(tenancy, trust);
  tenancy.trusts[tenancy.trusts.indexOf(old)] = trust;
  return { status: 200, body: withVersion(trust) };
}

function authenticateAdmin(tenancy: Tenancy, request: Incoming): void {
  const key = tenancy.adminKeys.get(signatureParameters(request).keyId ?? '');
  const bearer = /^Bearer (.+)$/.exec(request.headers.authorization ?? '')?.[1] ?? '';
  if (key) {
    verifySignature(tenancy, request, key);
  } else if (!tenancy.adminTokens.has(bearer)) {
    throw scimError(401, 'not an administrator.');
  }
}

function withoutSecret({ clientSecret: _secret, ...resource }: JsonObject): JsonObject {
  return resource;
}

/** A trust's rules and a group's rule are returned only on request. */
function asRequested(resource: JsonObject, query: URLSearchParams): JsonObject {
  const sets = query.getAll('attributeSets').join().toLowerCase();
  const named = query.get('attributes')?.split(',');
  const isShown = (key: string): boolean =>
    key === 'id' ||
    /all/.test(sets) ||
    named?.includes(key) === true ||
    (['impersonationServiceUsers', 'matchingRule'].includes(key)
      ? /request/.test(sets)
      : /default/.test(sets) || !(sets || named));
  return Object.fromEntries(Object.entries(resource).filter(([key]) => isShown(key)));
}

function patchedFields(body: JsonObject): JsonObject {
  const operations = asArray(body.Operations).filter(isObject);
  if (!asArray(body.schemas).includes(`${MESSAGES}:PatchOp`) || operations.some(({ op }) => op !== 'REPLACE')) {
    throw scimError(400, 'only a PatchOp with replace operations is understood.');
  }
  return Object.fromEntries(operations.map(({ path, value }) => [path, value]));
}

function page(resources: JsonObject[], query: URLSearchParams, pageSize: number): JsonObject {
  const filter = query.get('filter');
  const [, field = '', literal] = /^(\w+) eq ("(?:[^"\\]|\\.)*")$/.exec(filter ?? '') ?? [];
  if (filter !== null && literal === undefined) {
    throw scimError(400, 'the filter is malformed.');
  }
  const matching = literal ? resources.filter((resource) => resource[field] === JSON.parse(literal)) : resources;
  const startIndex = Math.max(1, Number(query.get('startIndex') ?? 1));
  const count = Math.min(pageSize, Number(query.get('count') ?? pageSize));
  const Resources = matching.slice(startIndex - 1, startIndex - 1 + count);
  const schemas = [`${MESSAGES}:ListResponse`];
  return { schemas, totalResults: matching.length, Resources, startIndex, itemsPerPage: count };
}
