import { join } from 'node:path';
import { expect } from 'vitest';
import { adminProfile, throughGateway } from '../../src/sandbox/administrator.ts';
import { createPolicy } from '../../src/sandbox/identity-api.ts';
import { makeUpstTrust, write } from '../support/world.ts';
import { test as base, GROUP, OPEN } from './support.ts';

const test = base.extend({
  live: async ({ sandbox, job, check }, use) => {
    write(join(job.home, '.oci/config'), `[me]\n${adminProfile(sandbox, job.home, 'fra')}`);
    await use((...args) => check({}, ['--oci-profile', 'me', ...args], throughGateway(sandbox)));
    expect(sandbox.identity.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  },
});

test('every page of every compartment is read, and one that cannot be is named', async ({ sandbox, live }) => {
  const { tenancy } = sandbox;
  tenancy.pageSize = 2;
  for (const name of ['a', 'b', 'c', 'd']) {
    tenancy.compartments.push({
      id: `ocid1.compartment.oc1..${name}`,
      name,
      compartmentId: tenancy.compartments.at(-1).id,
    });
  }
  tenancy.unreadable.push('ocid1.compartment.oc1..b');
  tenancy.dynamicGroups.push({
    id: 'ocid1.dynamicgroup.oc1..a',
    name: 'ci',
    matchingRule: "resource.type = 'identityfederateddomainapp'",
  });
  for (const [n, text] of [GROUP, GROUP, OPEN, 'Allow dynamic-group ci to use keys in tenancy'].entries()) {
    createPolicy(tenancy, {
      compartmentId: n < 3 ? 'ocid1.compartment.oc1..d' : tenancy.ocid,
      name: `p${n}`,
      description: 'x',
      statements: [text],
    });
  }
  const { code, findings } = await live('--tenancy-policies');
  expect(code).toBe(1);
  expect(findings.map(({ rule, file, policy }) => ({ rule, file, policy }))).toEqual([
    { rule: 'not-read', file: 'compartment "b" (ocid1.compartment.oc1..b)', policy: undefined },
    { rule: 'no-workload', file: 'compartment "(root)"', policy: 'p3' },
    { rule: 'no-workload', file: 'compartment "d"', policy: 'p2' },
  ]);
  expect(new Set(sandbox.gateway.served)).toEqual(
    new Set(['identity.eu-frankfurt-1.oci.oraclecloud.com', 'identity.us-ashburn-1.oci.oraclecloud.com']),
  );
});

test.for([
  ['a page that is no list', { status: 200, body: {} }, 'unexpected-reply'],
  ['pages without end', { status: 200, headers: { 'opc-next-page': 'a' }, body: [] }, 'unexpected-reply'],
])('%s fails the run', async ([, answer, code], { sandbox, live }) => {
  sandbox.identity.inject(answer, 9, /policies/);
  expect(await live('--tenancy-policies')).toMatchObject({ code: 1, stderr: expect.stringContaining(code) });
});

test("a live check asks for a UPST trust's rules", async ({ sandbox, inputs, live }) => {
  makeUpstTrust(sandbox);
  sandbox.tenancy.trusts[0].claimValidations.pop();
  const { findings } = await live('--domain-url', inputs['domain-url'], '--tenancy-policies');
  expect(findings.map(({ rule }) => rule)).toEqual(['no-owner-pin', 'upst-trust']);
});
