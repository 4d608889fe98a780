import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { describe, expect } from 'vitest';
import { logIn, makeUpstTrust } from '../support/world.ts';
import { CACHE, lastSigner, lastUserAgent, PROGRAMS, quietly, RUN_TAG, test } from './support.ts';

const SDKS = {
  Python: ['python', join(PROGRAMS, 'client.py')],
  Go: [join(CACHE, 'bin/client')],
  TypeScript: [process.execPath, join(PROGRAMS, 'client.cjs')],
};
const client = (sandbox, sdk, route, seconds = 0) => [...SDKS[sdk], sandbox.objectStorage.url, route, `${seconds}`];
const SHAPES = [{}, { claimPrefix: 'var_ext_', jwk: 'object' }, { tenancyClaims: ['tenant'] }];

describe.for(SHAPES)('an RPST shaped %j', (shape) => {
  test.for([
    ['Python', 'resource-principal'],
    ['Python', 'profile'],
    ['TypeScript', 'resource-principal'],
    ['TypeScript', 'profile'],
    ['Go', 'resource-principal'],
    ['Go', 'profile'],
    ['Go', 'terraform'],
  ])('%s by %s', async ([sdk, route], { sandbox, job, inputs }) => {
    Object.assign(sandbox.tenancy.tokenShape, shape);
    await logIn(job, inputs);
    if (shape.tenancyClaims && sdk === 'Go' && route === 'resource-principal') {
      // The one route that needs res_tenant, as docs/recipes.md says.
      expect(await job.run(client(sandbox, sdk, route))).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('claim'),
      });
    } else {
      expect(await quietly(job, client(sandbox, sdk, route))).toBe('ok');
      expect(lastSigner(sandbox).variables.ext_repository).toBe('acme/app');
      expect(lastUserAgent(sandbox)).toContain(RUN_TAG);
    }
  });

  test('Java by resource-principal', async ({ sandbox, job, inputs }) => {
    Object.assign(sandbox.tenancy.tokenShape, shape);
    await logIn(job, inputs);
    const store = ['-keystore', 'trust.p12', '-storepass', 'public'];
    await job.run(['keytool', '-importcert', '-noprompt', '-file', sandbox.caFile, ...store]);
    const options = [
      '-Djavax.net.ssl.trustStore=trust.p12',
      '-Djavax.net.ssl.trustStorePassword=public',
      `-Duser.home=${job.home}`,
    ];
    const java = [
      'java',
      ...options,
      '-cp',
      join(CACHE, 'java/*'),
      join(PROGRAMS, 'Client.java'),
      sandbox.objectStorage.url,
    ];
    expect(await job.run(java)).toMatchObject({ code: 0, stdout: 'ok\n' });
    expect(lastSigner(sandbox).variables.ext_repository).toBe('acme/app');
    expect(lastUserAgent(sandbox)).toContain(RUN_TAG);
  });
});

test.for(Object.keys(SDKS))('%s takes inline values, as on Windows', async (sdk, { sandbox, job, inputs }) => {
  await logIn(job, { ...inputs, 'export-env': 'inline' });
  expect(await quietly(job, client(sandbox, sdk, 'resource-principal'))).toBe('ok');
});

test.for([
  ['Python', 'profile'],
  ['TypeScript', 'profile'],
  ['Go', 'profile'],
  ['Go', 'terraform'],
])('a UPST after an RPST: %s by %s', async ([sdk, route], { sandbox, job, inputs }) => {
  await logIn(job, inputs);
  makeUpstTrust(sandbox);
  await logIn(job, { ...inputs, 'token-type': 'upst', profile: 'user' });
  await quietly(job, client(sandbox, sdk, route));
  expect(lastSigner(sandbox).name).toBe('deployer');
  // Not as the earlier login.
  expect((await job.run(client(sandbox, sdk, 'resource-principal'))).code).toBe(1);
});

test.concurrent.for(Object.keys(SDKS))(
  'one %s client outlives several tokens',
  async (sdk, { sandbox, job, inputs }) => {
    sandbox.tenancy.tokenShape.lifeSeconds = 12;
    const step = await logIn(job, { ...inputs, refresh: 'true' });
    expect(await quietly(job, client(sandbox, sdk, 'resource-principal', 38))).toBe('ok');
    const tokens = new Set(
      sandbox.objectStorage.requests.map(({ headers }) => /ST\$([^"]+)/.exec(headers.authorization)[1]),
    );
    expect([...tokens].filter((token) => decodeJwt(token).exp < Date.now() / 1000).length).toBeGreaterThanOrEqual(3);
    expect((await job.post(step)).warnings).toEqual([]);
  },
);

test("Go's own instance-principal exchange works against the sandbox's metadata and x509 services", async ({ job }) => {
  const fenced = ['unshare', '--map-root-user', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  const program = [process.execPath, join(PROGRAMS, 'instance-exchange.ts'), join(CACHE, 'bin/client')];
  const result = JSON.parse(await quietly(job, [...fenced, ...program]));
  expect(result).toEqual({ code: 0, stdout: 'ok\n', stderr: '', signers: ['acme/app'], refused: [] });
});
