import { basename, join } from 'node:path';
import { decodeJwt } from 'jose';
import { expect, vi } from 'vitest';
import { metadataBaseUrl } from '../../../src/federation/metadata.ts';
import { throughGateway } from '../../../src/sandbox/administrator.ts';
import { grantGetRpst, startInstance } from '../../../src/sandbox/instance.ts';
import { test as base, failToLogIn, filesUnder, logIn, ociRpst, preload, read, sdkStep } from '../../support/world.ts';

const test = base.extend({
  instance: async ({ sandbox, job }, use) => {
    const instance = await startInstance(sandbox);
    Object.assign(job.env, throughGateway(sandbox), { OCI_METADATA_BASE_URL: instance.metadataUrl });
    await use(instance);
    await instance.close();
    expect(sandbox.gateway.refused).toEqual([]);
  },
  secretless: async ({ sandbox, inputs, instance }, use) => {
    expect(instance.asked).toEqual([]);
    sandbox.tenancy.trusts[0].oauthClients = [];
    grantGetRpst(sandbox);
    await use({ ...inputs, 'client-auth': 'instance-principal', 'client-id': '', 'client-secret': '' });
  },
});

test('the instance signs the exchange, and its key and token go nowhere else', async ({
  sandbox,
  job,
  instance,
  secretless,
}) => {
  const record = join(job.folder, 'loaded');
  const step = await logIn(job, secretless, { NODE_OPTIONS: preload('list-loaded'), LOADED: record });
  expect(
    JSON.parse(read(record))
      .filter((file) => file.includes('dist'))
      .map((file) => basename(file)),
  ).toEqual(['main.cjs']);
  expect((await job.run(sdkStep(sandbox, 'a', 'ok'), { https_proxy: undefined })).stdout).toBe('ok\n');
  expect(sandbox.objectStorage.calls.at(-1).principal.variables.type).toBe('identityfederateddomainapp');

  const secrets = [instance.tokens[0], instance.certificates.keyPem.split(/\r?\n/)[2]];
  expect([...job.masks]).toEqual(expect.arrayContaining(secrets));
  const kept = filesUnder(job.folder).map(read).join() + step.log;
  for (const secret of secrets) {
    expect(kept).not.toContain(secret);
  }
  expect(decodeJwt(step.outputs.token).jwk).not.toBe(decodeJwt(instance.tokens[0]).jwk);
});

test('the metadata service is asked by no other login, and never through a proxy', async ({
  job,
  inputs,
  instance,
  secretless,
}) => {
  await failToLogIn(job, inputs, 'exchange-refused');
  expect(instance.asked).toEqual([]);
  const url = instance.metadataUrl.replace('127.0.0.1', 'metadata.sandbox.test');
  const step = await job.login(
    { ...secretless, 'client-id': 'a' },
    { OCI_METADATA_BASE_URL: `${url}/`, NODE_USE_ENV_PROXY: '1' },
  );
  expect(step).toMatchObject({ code: 0, warnings: [expect.stringContaining('no effect')] });
  expect(metadataBaseUrl({})).toBe('http://169.254.169.254/opc/v2');
});

test('a renewal outlives the token and the certificate of the instance', async ({
  sandbox,
  job,
  instance,
  secretless,
}) => {
  sandbox.tenancy.tokenShape.lifeSeconds = 8;
  const step = await logIn(job, { ...secretless, refresh: 'true' });
  instance.rotate();
  const firstExpiry = decodeJwt(instance.tokens[0]).exp;
  await vi.waitUntil(() => decodeJwt(read(step.outputs['token-file'])).iat > firstExpiry, 60_000);
  expect((await job.post(step)).warnings).toEqual([]);
});

test('a rotation between two calls, and a passing fault, are got past', async ({ job, instance, secretless }) => {
  instance.onRequest = () => {
    if (instance.asked.length === 4) {
      instance.rotate();
    }
    return instance.asked.length === 2 ? 503 : undefined;
  };
  await logIn(job, secretless);
  expect(instance.asked.filter((path) => path.endsWith('key.pem'))).toHaveLength(2);
});

test.for([
  ['another cloud answers', () => 404, 'answered 404'],
  ['a broken service answers', () => 500, 'answered 500'],
])('off OCI, where %s, it says why', async ([, onRequest, text], { job, instance, secretless }) => {
  instance.onRequest = onRequest;
  expect((await failToLogIn(job, secretless, 'not-an-instance')).message).toContain(text);
  expect(instance.asked.length).toBe(8);
});

test('a metadata service that refuses is asked once', async ({ job, instance, secretless }) => {
  instance.onRequest = () => 403;
  expect((await failToLogIn(job, secretless, 'not-an-instance')).message).toContain('answered 403');
  expect(instance.asked).toHaveLength(1);
});

test('a key that cannot be read is named, and not shown', async ({ job, instance, secretless }) => {
  instance.certificates = { ...instance.certificates, keyPem: 'half-of-a-key' };
  const { message, log } = await failToLogIn(job, secretless, 'unavailable');
  expect(message).toContain('identity/key.pem that could not be read');
  expect(log).not.toMatch(/half-of-a-key|\*\*\*/);
});

test('a certificate that never fits its key is given up after three readings', async ({
  job,
  instance,
  secretless,
}) => {
  const { keyPem } = instance.certificates;
  instance.rotate();
  instance.certificates = { ...instance.certificates, keyPem };
  expect((await failToLogIn(job, secretless, 'instance-refused')).message).toContain('does not fit its key');
  expect(instance.asked.filter((path) => path.endsWith('key.pem'))).toHaveLength(3);
});

test('a service that answers 404 for a while after boot is waited for', async ({ job, instance, secretless }) => {
  instance.onRequest = () => ([1, 2, 3, 6].includes(instance.asked.length) ? 404 : undefined);
  await logIn(job, secretless);
});

test('an instance whose service breaks down is not told that it is none', async ({ job, instance, secretless }) => {
  instance.onRequest = () => (instance.asked.length > 1 ? 503 : undefined);
  await failToLogIn(job, { ...secretless, timeout: '4' }, 'unavailable');
});

test.for([
  { address: 'http://127.0.0.1:1/opc/v2', problem: 'does not answer (ECONNREFUSED)' },
  { address: 'metadata.sandbox.test:1/opc/v2', problem: 'is not an HTTP address' },
])('a metadata service at $address $problem', async ({ address, problem }, { job, secretless }) => {
  const env = { OCI_METADATA_BASE_URL: address };
  expect((await failToLogIn(job, secretless, 'not-an-instance', env)).message).toContain(problem);
});

test('each refusal names its cause', async ({ sandbox, job, instance, secretless }) => {
  instance.x509.inject({ status: 401, body: { message: 'No.' } });
  await failToLogIn(job, secretless, 'instance-refused');
  sandbox.tenancy.policy.pop();
  expect((await failToLogIn(job, secretless, 'exchange-refused')).message).toContain('{GET_RPST}');
});

test.for([['exec', '--', 'true'], ['login']])(
  'oci-rpst %s needs no secret either',
  async ([name, ...rest], { job, secretless }) => {
    const flags = ['client-auth', 'domain-url', 'res-type', 'region'].map((flag) => `--${flag}=${secretless[flag]}`);
    expect((await job.run(ociRpst(name, ...flags, ...rest))).code).toBe(0);
  },
);
