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
  const stored = { ...app, ...(isConfidential && { clientSecret: `idcscs-${randomId()}` }) };
  tenancy.apps.push(stored);
  return stored;
}

export function createTrust(tenancy: Tenancy, fields: JsonObject): JsonObject {
  const trust = { active: false, ...fields, ...serverFields(tenancy) };
  validateTrust(tenancy, trust);
  tenancy.trusts.push(trust);
  return trust;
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

/** SCIM for apps and trusts. */
export function handleAdmin(tenancy: Tenancy, request: Incoming): Answer {
  authenticateAdmin(tenancy, request);
  const [, , , collection, id] = request.url.pathname.split('/');
  const isTrust = collection === 'IdentityPropagationTrusts';
  const resources = isTrust ? tenancy.trusts : tenancy.apps;
  const body = parseObject(request.body.toString()) ?? {};
  const route = `${request.method} ${isTrust ? 'Trusts' : collection}${id ? '/id' : ''}`;
  const existing = (): JsonObject => {
    const found = resources.find((resource) => resource.id === id);
    if (!found) {
      throw scimError(404, 'no such resource.');
    }
    return found;
  };

  const shown = (resource: JsonObject): JsonObject =>
    asRequested(id && tenancy.showsSecrets ? resource : withoutSecret(resource), request.url.searchParams);

  switch (route) {
    case 'GET DynamicResourceGroups': {
      const groups = tenancy.dynamicGroups.map(({ id: ocid, name: displayName, matchingRule }) => ({
        ocid,
        displayName,
        matchingRule,
      }));
      return { status: 200, body: page(groups.map(shown), request.url.searchParams, tenancy.pageSize) };
    }
    case 'GET Apps':
    case 'GET Trusts':
      return { status: 200, body: page(resources.map(shown), request.url.searchParams, tenancy.pageSize) };
    case 'GET Apps/id':
    case 'GET Trusts/id':
      return { status: 200, body: shown(existing()) };
    case 'POST Apps':
      return { status: 201, body: createApp(tenancy, body) };
    case 'POST AppClientSecretRegenerator': {
      const app = tenancy.apps.find((one) => one.id === body.appId);
      if (!app || !asArray(body.schemas).includes(`${APP_SCHEMA}ClientSecretRegenerator`)) {
        throw scimError(400, 'wrong schema or app.');
      }
      app.clientSecret = `idcscs-${randomId()}`;
      return { status: 201, body: { schemas: body.schemas, appId: app.id, clientSecret: app.clientSecret } };
    }
    case 'POST Trusts':
      return { status: 201, body: createTrust(tenancy, body) };
    case 'PUT Trusts/id':
    case 'PATCH Trusts/id': {
      const old = existing();
      const fields = request.method === 'PUT' ? body : { ...old, ...patchedFields(body) };
      const trust: JsonObject = { ...fields, ...serverFields(tenancy), id };
      if (trust.name !== old.name) {
        throw scimError(400, "a trust's name cannot change.");
      }
      validateTrust(tenancy, trust);
      resources[resources.indexOf(old)] = trust;
      return { status: 200, body: trust };
    }
    case 'PUT Apps/id': {
      const { name, clientSecret } = existing();
      const kept = { ...serverFields(tenancy), id, name, clientSecret, schemas: APP_SCHEMAS };
      return { status: 200, body: withoutSecret(Object.assign(existing(), body, kept)) };
    }
    case 'PUT AppStatusChanger/id':
      if (!asArray(body.schemas).includes(`${APP_SCHEMA}StatusChanger`)) {
        throw scimError(400, 'wrong schema.');
      }
      return { status: 200, body: withoutSecret(Object.assign(existing(), { active: body.active === true })) };
    case 'DELETE Apps/id':
    case 'DELETE Trusts/id':
      if (!isTrust && existing().active) {
        throw scimError(400, 'an active app cannot be deleted.');
      }
      resources.splice(resources.indexOf(existing()), 1);
      return { status: 204 };
    default:
      throw scimError(404, 'no such endpoint.');
  }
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
