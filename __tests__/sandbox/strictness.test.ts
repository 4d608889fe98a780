// The sandbox stands in for OCI, so what it refuses matters as much as what it allows.
import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { decodeJwt, SignJWT } from 'jose';
import { describe, expect } from 'vitest';
import { certificates } from '../../src/sandbox/certificates.ts';
import { FREE_DOMAIN_LIMIT } from '../../src/sandbox/tenancy.ts';
import { test } from '../support/world.ts';

const newKey = (modulusLength = 2048) => generateKeyPairSync('rsa', { modulusLength });
const spki = ({ publicKey }) => publicKey.export({ type: 'spki', format: 'der' }).toString('base64');
const KEY = newKey();
const OTHER_KEY = newKey();
const aud = 'https://cloud.oracle.com';

async function call(url, method, headers, body?) {
  const [reply] = await once(request(url, { method, headers, ca: certificates().caPem }).end(body), 'response');
  return { status: reply.statusCode, text: await text(reply) };
}

async function exchange(sandbox, inputs, fields = {}, claims = {}) {
  const form = Object.entries({
    grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
    requested_token_type: 'urn:oci:token-type:oci-rpst',
    subject_token: await sandbox.github.mint('acme/app', { aud, ...claims }),
    subject_token_type: 'jwt',
    public_key: spki(KEY),
    res_type: 'ref_github',
    ...fields,
  }).filter(([, value]) => value !== undefined);
  const headers = {
    authorization: `Basic ${btoa(`${inputs['client-id']}:${inputs['client-secret']}`)}`,
    'content-type': 'application/x-www-form-urlencoded',
  };
  return call(`${sandbox.domain.url}/oauth2/v1/token`, 'POST', headers, new URLSearchParams(form).toString());
}

const tokenFor = async (...args) => JSON.parse((await exchange(...args)).text).token;

function put(sandbox, token, { key = KEY, sentBody = 'text', sentName = 'a', date = new Date(), leaveOut = '' } = {}) {
  const path = '/n/sandbox/b/artifacts/o/';
  const headers = {
    date: date.toUTCString(),
    host: sandbox.objectStorage.host,
    'x-content-sha256': createHash('sha256').update('text').digest('base64'),
  };
  const signed = Object.entries({ ...headers, '(request-target)': `put ${path}a` }).filter(
    ([name]) => name !== leaveOut,
  );
  const signature = sign('sha256', Buffer.from(signed.map((pair) => pair.join(': ')).join('\n')), key.privateKey);
  const authorization = `Signature version="1",keyId="ST$${token}",algorithm="rsa-sha256",headers="${signed.map(([name]) => name).join(' ')}",signature="${signature.toString('base64')}"`;
  return call(sandbox.objectStorage.url + path + sentName, 'PUT', { ...headers, authorization }, sentBody);
}

describe('the identity domain', () => {
  test('gives 20 minutes without rpst_exp, and only the propagated claims', async ({ sandbox, inputs }) => {
    const claims = decodeJwt(await tokenFor(sandbox, inputs));
    expect(claims.exp - claims.iat).toBe(1200);
    expect(Object.keys(claims).filter((name) => name.startsWith('ext_'))).toEqual([
      'ext_repository',
      'ext_repository_id',
      'ext_ref',
    ]);
  });

  test.for([
    ['a foreign issuer', {}, { iss: 'https://elsewhere.test' }, {}, 'no active trust'],
    ['an expired JWT', {}, { exp: 1 }, {}, 'exp'],
    ['a JWT that is not yet valid', {}, { nbf: 4e9 }, {}, 'nbf'],
    ['a wrong res_type', { res_type: 'Ref_github' }, {}, {}, 'res_type'],
    ['a wrong res_type claim', { res_type: undefined }, { res_type: 'x' }, {}, 'res_type'],
    ['no res_type', { res_type: undefined }, {}, {}, 'res_type'],
    ['a claim in another case', {}, { aud: aud.toUpperCase() }, {}, 'aud is missing'],
    ['a claim off the allow-list', {}, {}, { clientClaimName: 'actor', clientClaimValues: ['x'] }, 'actor is missing'],
    ['an inactive trust', {}, {}, { active: false }, 'no active trust'],
    ['an unlisted client', {}, {}, { oauthClients: ['x'] }, 'does not list'],
    ['no impersonation', {}, {}, { allowImpersonation: false }, 'impersonation'],
    ['four propagations', {}, {}, { claimPropagations: ['ext_a', 'ext_b', 'ext_c', 'ext_d'] }, 'too many'],
    ['keys that are out of reach', {}, {}, { publicKeyEndpoint: 'https://keys.test/jwks' }, 'Error fetching'],
    ['rpst_exp in seconds', { rpst_exp: '3600' }, {}, {}, 'rpst_exp'],
    ['a fraction as rpst_exp', { rpst_exp: '30.5' }, {}, {}, 'rpst_exp'],
    ['a PEM key', { public_key: KEY.publicKey.export({ type: 'spki', format: 'pem' }) }, {}, {}, 'invalid or missing'],
    ['a small key', { public_key: spki(newKey(1024)) }, {}, {}, '2048'],
    [
      'a URN as subject_token_type',
      { subject_token_type: 'urn:ietf:params:oauth:token-type:jwt' },
      {},
      {},
      'invalid or missing',
    ],
  ])('refuses %s', async ([, fields, claims, trust, reason], { sandbox, inputs }) => {
    Object.assign(sandbox.tenancy.trusts[0], trust);
    const reply = await exchange(sandbox, inputs, fields, claims);
    expect([400, 401]).toContain(reply.status);
    expect(reply.text).toContain(reason);
  });

  test('refuses a JWT that GitHub did not sign', async ({ sandbox, inputs }) => {
    const claims = decodeJwt(await sandbox.github.mint('acme/app', { aud }));
    const forged = await new SignJWT(claims).setProtectedHeader({ alg: 'RS256' }).sign(OTHER_KEY.privateKey);
    expect((await exchange(sandbox, inputs, { subject_token: forged })).text).toContain(
      'signature verification failed',
    );
  });

  test("refuses the app's id in place of its name", async ({ sandbox, inputs }) => {
    expect((await exchange(sandbox, { ...inputs, 'client-id': sandbox.tenancy.apps[0].id })).text).toContain(
      'invalid_client',
    );
  });

  test('answers 429 past its limit', async ({ sandbox, inputs }) => {
    sandbox.tenancy.rateLimit = { ...FREE_DOMAIN_LIMIT, perMinute: 2 };
    const replies = await Promise.all([1, 2, 3].map(() => exchange(sandbox, inputs)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
  });
});

describe('Object Storage', () => {
  test('stores what is rightly signed, and audits it', async ({ sandbox, inputs }) => {
    expect((await put(sandbox, await tokenFor(sandbox, inputs))).status).toBe(200);
    expect(sandbox.objectStorage.calls).toMatchObject([{ operation: 'PutObject', allowed: true }]);
  });

  test.for([
    ['a wrong key', { key: OTHER_KEY }, 'signature does not verify'],
    ['an altered body', { sentBody: 'TEXT' }, 'not the one that was signed'],
    ['an altered path', { sentName: 'b' }, 'signature does not verify'],
    ['an old date', { date: new Date(Date.now() - 6 * 60_000) }, 'more than 5 minutes'],
    ['an unsigned host', { leaveOut: 'host' }, 'host is not signed'],
  ])('refuses %s', async ([, change, reason], { sandbox, inputs }) => {
    const reply = await put(sandbox, await tokenFor(sandbox, inputs), change);
    expect(reply).toEqual({ status: 401, text: expect.stringContaining(reason) });
    expect(sandbox.objectStorage.objects.size).toBe(0);
  });

  test('refuses an expired token, and one that the domain did not sign', async ({ sandbox, inputs }) => {
    const token = await tokenFor(sandbox, inputs);
    const forged = await new SignJWT(decodeJwt(token)).setProtectedHeader({ alg: 'RS256' }).sign(KEY.privateKey);
    expect((await put(sandbox, forged)).text).toContain('token does not verify');
    sandbox.tenancy.conditions.clockOffsetMs = 21 * 60_000;
    expect((await put(sandbox, token, { date: new Date(Date.now() + 21 * 60_000) })).text).toContain('exp');
  });

  test.for([
    ['read objects in tenancy', 404],
    ['manage buckets in tenancy', 404],
    ['manage objects in compartment other', 404],
    ["manage objects in tenancy where request.principal.ext_actor = 'release-bot'", 404],
    ["manage objects in tenancy where request.principal.ext_actor != 'x'", 404],
    ["manage objects in tenancy where request.principal.type = 'ref_github'", 404],
    ["manage objects in tenancy where request.principal.var_ext_repository = 'acme/app'", 404],
    ["manage object-family in compartment builds where request.principal.ext_ref = 'refs/heads/MAIN'", 200],
    ['manage all-resources in tenancy where request.principal.ext_repository = /acme/*/', 200],
  ])('"Allow any-user to %s" gives %i', async ([grant, status], { sandbox, inputs }) => {
    sandbox.tenancy.policy = [`Allow any-user to ${grant}`, 'Allow group Admins to manage all-resources in tenancy'];
    expect((await put(sandbox, await tokenFor(sandbox, inputs))).status).toBe(status);
  });
});

test('the admin API wants an administrator, and one trust for an issuer', async ({ sandbox, inputs }) => {
  const url = `${sandbox.domain.url}/admin/v1/IdentityPropagationTrusts`;
  const admin = { authorization: `Bearer ${sandbox.adminToken}` };
  expect((await call(url, 'GET', { authorization: `Bearer ${inputs['client-secret']}` })).status).toBe(401);
  expect((await call(url, 'POST', admin, JSON.stringify({ ...sandbox.tenancy.trusts[0], name: 'b' }))).status).toBe(
    409,
  );
  expect(
    (await call(`${sandbox.domain.url}/admin/v1/Apps/${sandbox.tenancy.apps[0].id}`, 'DELETE', admin)).status,
  ).toBe(400);
});
