import { generateKeyPairSync } from 'node:crypto';
import { DefaultRequestSigner, Realm, Region } from 'oci-common';
import { expect, test, vi } from 'vitest';
import { serviceHost } from '../../src/net/hosts.ts';
import { signRequest } from '../../src/net/signature.ts';

const privatePem = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
  type: 'pkcs1',
  format: 'pem',
});

test.for([
  ['GET', 'https://a.test/n/?filter=a%20eq%20%22b%22&page=x%2By', undefined, {}],
  ['DELETE', 'https://a.test:8443/x', undefined, {}],
  ['POST', 'https://a.test/x', '{"é":"😀"}', {}],
  ['PUT', 'https://a.test/x', 'a=b', { 'content-type': 'application/x-www-form-urlencoded' }],
  ['PATCH', 'https://a.test/x', '', {}],
])("%s %s is signed byte for byte as by Oracle's signer", async ([method, uri, body, headers], { onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const theirs = new Headers(headers);
  const provider = { getKeyId: async () => 'ST$a.b.c', getPrivateKey: () => privatePem, getPassphrase: () => null };
  await new DefaultRequestSigner(provider).signHttpRequest({ method, uri, headers: theirs, body });
  // That SDK signs the header x-date, which OCI takes as well, and sends date unsigned.
  const request = { method, headers: { ...headers, 'x-date': new Date().toUTCString() }, body };
  const signed = ['x-date', '(request-target)', 'host'];
  const ours = signRequest(new URL(uri), request, { keyId: 'ST$a.b.c', privatePem }, signed);
  expect({ ...ours, host: new URL(uri).host }).toEqual(Object.fromEntries(theirs));
});

test('a host is in the realm that the OCID names, and is never made of other text', () => {
  const { secondLevelDomain } = Region.EU_FRANKFURT_2.realm;
  expect(serviceHost('identity', 'eu-frankfurt-2', `ocid1.tenancy.${Realm.OC19.realmId}..a`)).toBe(
    `identity.eu-frankfurt-2.oci.${secondLevelDomain}`,
  );
  expect(serviceHost('auth', 'us-ashburn-1', 'ocid1.tenancy.oc1..a')).toBe('auth.us-ashburn-1.oraclecloud.com');
  expect(() => serviceHost('auth', 'evil.test/', 'ocid1.tenancy.oc1..a')).toThrow('No auth host');
  expect(() => serviceHost('auth', 'us-ashburn-1', 'ocid1.tenancy.constructor..a')).toThrow('No auth host');
});
