// This serves the endpoints for variables and secrets, which are the same in every scope.
import { createHash } from 'node:crypto';
import { asArray, asText, type JsonObject, parseObject } from '../../base/json.ts';
import type { Answer, Incoming } from '../server.ts';
import { failed, NOT_FOUND, pageOf } from './replies.ts';
import type { Routes } from './routes.ts';
import type { ActionsSettings, StoreName } from './settings.ts';

const SEEDED_AT = new Date('2026-01-01T00:00:00Z');
const SETTING_NAME = /^(?!GITHUB_)[A-Z_][A-Z0-9_]*$/;
/** A sealed box adds an ephemeral key and an authentication tag. */
const SEALED_BOX_OVERHEAD = 48;

export interface SettingsCall {
  request: Incoming;
  settings: ActionsSettings;
  now: Date;
}

/** A place is one store of one scope. */
export interface Place extends SettingsCall {
  store: StoreName;
  scope: string;
}

/** Gives the scope that a call is about, or throws the refusal. */
type FindScope<Call> = (call: Call, environment: string | undefined) => string;

export function variableRoutes<Call extends SettingsCall>(path: string, findScope: FindScope<Call>): Routes<Call> {
  const at = placeFinder('variables', findScope);
  return {
    [`GET ${path}`]: (call, { environment }) => list(at(call, environment)),
    [`POST ${path}`]: (call, { environment }) => createVariable(at(call, environment)),
    [`GET ${path}/{name}`]: (call, { environment, name = '' }) => read(at(call, environment), name),
    [`PATCH ${path}/{name}`]: (call, { environment, name = '' }) => updateVariable(at(call, environment), name),
    [`DELETE ${path}/{name}`]: (call, { environment, name = '' }) => remove(at(call, environment), name),
  };
}

export function secretRoutes<Call extends SettingsCall>(
  path: string,
  store: StoreName,
  findScope: FindScope<Call>,
): Routes<Call> {
  const at = placeFinder(store, findScope);
  return {
    [`GET ${path}`]: (call, { environment }) => list(at(call, environment)),
    [`GET ${path}/public-key`]: (call, { environment }) => publicKey(at(call, environment)),
    [`GET ${path}/{name}`]: (call, { environment, name = '' }) => read(at(call, environment), name),
    [`PUT ${path}/{name}`]: (call, { environment, name = '' }) => putSecret(at(call, environment), name),
    [`DELETE ${path}/{name}`]: (call, { environment, name = '' }) => remove(at(call, environment), name),
  };
}

function placeFinder<Call extends SettingsCall>(
  store: StoreName,
  findScope: FindScope<Call>,
): (call: Call, environment: string | undefined) => Place {
  return (call, environment) => ({ ...call, store, scope: findScope(call, environment) });
}

export function list(place: Place, names = place.settings.namesIn(place.store, place.scope)): Answer {
  const items = names.map((name) => describe(place, name));
  const paging =
    place.store === 'variables' ? { key: 'variables', usualSize: 10, largestSize: 30 } : { key: 'secrets' };
  return pageOf(place.request, items, paging);
}

function describe(place: Place, name: string): JsonObject {
  const { settings, store } = place;
  const key = keyOf(place, name);
  const updatedAt = settings.updatedAt.get(`${store} ${key}`) ?? SEEDED_AT;
  const visibility = settings.visibility.get(`${store} ${key}`) ?? 'all';
  const visibilityName = Array.isArray(visibility) ? 'selected' : visibility;
  return {
    name,
    value: store === 'variables' ? settings.variables.get(key) : undefined,
    created_at: inSeconds(SEEDED_AT),
    updated_at: inSeconds(updatedAt),
    visibility: place.request.url.pathname.includes('/orgs/') ? visibilityName : undefined,
  };
}

function read(place: Place, name: string): Answer {
  return exists(place, name) ? { status: 200, body: describe(place, name.toUpperCase()) } : NOT_FOUND;
}

function createVariable(place: Place): Answer {
  const { name = '', value = '' } = fieldsOf(place);
  if (exists(place, asText(name))) {
    return failed(409, 'Already exists - Variable already exists');
  }
  return write(place, asText(name), asText(value));
}

function updateVariable(place: Place, name: string): Answer {
  const { value = place.settings.variables.get(keyOf(place, name)) } = fieldsOf(place);
  return exists(place, name) ? write(place, name, asText(value)) : NOT_FOUND;
}

function publicKey(place: Place): Answer {
  const key = Buffer.from(place.settings.key.x ?? '', 'base64url').toString('base64');
  return { status: 200, body: { key_id: keyIdOf(place), key } };
}

function putSecret(place: Place, name: string): Answer {
  const { key_id: keyId, encrypted_value: box = '' } = fieldsOf(place);
  if (keyId !== keyIdOf(place) || Buffer.from(asText(box), 'base64').length < SEALED_BOX_OVERHEAD) {
    return failed(422, "Sandbox, invented text: the secret was not sealed for this scope's key.");
  }
  return write(place, name, asText(box));
}

function write(place: Place, name: string, value: string): Answer {
  const { settings, store, scope, request, now } = place;
  const { visibility, selected_repository_ids: selected } = fieldsOf(place);
  const needsVisibility = !scope.includes('/') && request.method !== 'PATCH';
  if (!SETTING_NAME.test(name.toUpperCase()) || value === '' || (needsVisibility && visibility === undefined)) {
    return failed(422, 'Sandbox, invented text: the name, the value or the visibility is missing or wrong.');
  }
  const isNew = !exists(place, name);
  const key = keyOf(place, name);
  settings[store].set(key, value);
  settings.updatedAt.set(`${store} ${key}`, now);
  if (visibility === 'all' || visibility === 'private') {
    settings.visibility.set(`${store} ${key}`, visibility);
  } else if (visibility === 'selected') {
    settings.visibility.set(`${store} ${key}`, asArray(selected).map(Number));
  }
  return isNew ? { status: 201, body: {} } : { status: 204 };
}

function remove(place: Place, name: string): Answer {
  return place.settings[place.store].delete(keyOf(place, name)) ? { status: 204 } : NOT_FOUND;
}

function exists(place: Place, name: string): boolean {
  return place.settings[place.store].has(keyOf(place, name));
}

/** GitHub keeps names in upper case. */
function keyOf({ scope }: Place, name: string): string {
  return `${scope}/${name.toUpperCase()}`;
}

function keyIdOf({ store, scope }: Place): string {
  return `${createHash('sha256').update(`${store} ${scope}`).digest().readUIntBE(0, 6)}`;
}

function fieldsOf({ request }: Place): JsonObject {
  return parseObject(request.body.toString()) ?? {};
}

function inSeconds(time: Date): string {
  return time.toISOString().replace(/\.\d+Z$/, 'Z');
}
