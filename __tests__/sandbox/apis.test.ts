// What GitHub's API and the domain's admin API refuse in the sandbox.
import { once } from 'node:events';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { certificates } from '../../src/sandbox/certificates.ts';
import { openBox, sealBox } from '../../src/sandbox/github/sealed-box.ts';
import { test as base } from '../support/world.ts';

async function call(url, method, headers, body?) {
  const sent = request(url, { method, headers, ca: certificates().caPem }).end(body && JSON.stringify(body));
  const [reply] = await once(sent, 'response');
  return { status: reply.statusCode, headers: reply.headers, json: JSON.parse((await text(reply)) || '{}') };
}

const test = base.extend({
  ask: ({ sandbox: { github } }, use) =>
    use((path, { method = 'GET', body, token = github.settings.token } = {}) =>
      call(github.url + path, method, { authorization: `Bearer ${token}` }, body),
    ),
});

async function storeSecret({ github: { settings } }, ask, { at, keyFrom = at, token }) {
  const { key_id } = (await ask(`${keyFrom}/secrets/public-key`, { token })).json;
  const body = { key_id, encrypted_value: sealBox(settings, 'text') };
  return (await ask(`${at}/secrets/NAME`, { method: 'PUT', body, token })).status;
}

test('an old name leads to the id until someone takes it, and the settings move', async ({ sandbox, ask }) => {
  const { github } = sandbox;
  github.settings.variables.set('acme/app/NAME', 'value');
  github.moveRepository('acme/app', 'stranger/bought');
  expect(await ask('/repos/acme/app')).toMatchObject({
    status: 301,
    headers: { location: `${github.url}/repositories/123456` },
  });
  expect((await ask('/repositories/123456')).json.owner).toEqual({ id: 2002, login: 'stranger', type: 'Organization' });
  expect([...github.settings.variables.keys()]).toEqual(['stranger/bought/NAME']);
  github.moveRepository('acme/website', 'acme/app');
  expect((await ask('/repos/acme/app')).json.id).toBe(654321);
});

test.for([
  { rights: {}, status: 201, push: true },
  { rights: { isApp: true }, status: 201, push: false },
  { rights: { isReadOnly: true }, status: 403, push: true },
  { rights: { readOnlyIn: [123456] }, status: 403, push: false },
])('a token with $rights gets $status for a write', async ({ rights, status, push }, { sandbox, ask }) => {
  const token = sandbox.github.settings.addToken(rights);
  expect(await storeSecret(sandbox, ask, { at: '/repos/acme/app/actions', token })).toBe(status);
  expect((await ask('/repos/acme/app', { token })).json.permissions.push).toBe(push);
});

test("a secret needs its own scope's key, and an environment's slash must be encoded", async ({ sandbox, ask }) => {
  const { settings } = sandbox.github;
  settings.environments.set('acme/app:eu/prod', {});
  const at = '/repos/acme/app/environments/eu%2Fprod';
  expect(await storeSecret(sandbox, ask, { at, keyFrom: '/repos/acme/app/actions' })).toBe(422);
  expect(await storeSecret(sandbox, ask, { at: decodeURIComponent(at), keyFrom: at })).toBe(404);
  expect(await storeSecret(sandbox, ask, { at })).toBe(201);
  expect(openBox(settings, settings.secrets.get('acme/app:eu/prod/NAME'))).toBe('text');
});

test("a repository inherits only what its organisation's settings allow it", async ({ sandbox, ask }) => {
  const body = { name: 'NAME', value: 'value', visibility: 'selected', selected_repository_ids: [123456] };
  await ask('/orgs/acme/actions/variables', { method: 'POST', body });
  expect(sandbox.github.settings.variables.get('acme/NAME')).toBe('value');
  expect((await ask('/repos/acme/app/actions/organization-variables')).json.total_count).toBe(1);
  expect((await ask('/repos/acme/website/actions/organization-variables')).json.total_count).toBe(0);
});

test.for([
  { limit: 'perHour', headers: { 'x-ratelimit-remaining': '0' }, waitMs: 3_600_000 },
  { limit: 'pointsPerMinute', headers: { 'retry-after': expect.stringMatching(/^\d+$/) }, waitMs: 60_000 },
])('the limit $limit holds until the clock has moved on', async ({ limit, headers, waitMs }, { sandbox, ask }) => {
  sandbox.github.rateLimits[limit] = 1;
  expect((await ask('/repos/acme/app')).status).toBe(200);
  expect(await ask('/repos/acme/website')).toMatchObject({ status: 403, headers });
  sandbox.tenancy.conditions.clockOffsetMs += waitMs;
  expect((await ask('/repos/acme/app')).status).toBe(200);
});

test("an enterprise's keys are where its discovery document says, and not below its issuer", async ({ ask }) => {
  const { jwks_uri } = (await ask('/slug/.well-known/openid-configuration')).json;
  expect((await ask(new URL(jwks_uri).pathname)).json.keys).toHaveLength(1);
  expect((await ask('/slug/.well-known/jwks')).status).toBe(404);
});

test('a trust that has changed is not deleted by its old version', async ({ sandbox, inputs }) => {
  const [trust] = sandbox.tenancy.trusts;
  const url = `${inputs['domain-url']}/admin/v1/IdentityPropagationTrusts/${trust.id}`;
  const headers = { authorization: `Bearer ${sandbox.adminToken}` };
  const version = async () => (await call(url, 'GET', headers)).json.meta.version;
  const old = await version();
  trust.description = 'edited';
  expect((await call(url, 'DELETE', { ...headers, 'if-match': old })).status).toBe(412);
  expect((await call(url, 'DELETE', { ...headers, 'if-match': await version() })).status).toBe(204);
});
