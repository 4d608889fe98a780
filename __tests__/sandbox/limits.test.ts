// OCI's limits on policies, and where a policy may grant.
import { expect } from 'vitest';
import { isAllowed } from '../../src/sandbox/authorise.ts';
import { addCompartment } from '../../src/sandbox/compartments.ts';
import { createPolicy, requireLocationsBelow } from '../../src/sandbox/policies.ts';
import { COMPARTMENT, randomId, statementsOf } from '../../src/sandbox/tenancy.ts';
import { test } from '../support/world.ts';

const ANYONE = { name: 'anyone', groups: [], variables: {} };

function keep(tenancy, compartmentId, count, location = 'tenancy') {
  const statements = Array(count).fill(`Allow any-user to read buckets in ${location}`);
  return createPolicy(tenancy, { compartmentId, name: randomId(), description: 'x', statements });
}

function mayRead(tenancy, compartmentId) {
  const access = { operation: 'GetBucket', verb: 'read', resource: 'buckets', compartmentId };
  return isAllowed(statementsOf(tenancy), ANYONE, access);
}

test('a path from the root holds 500 statements, and each other path its own', ({ sandbox: { tenancy } }) => {
  const inner = addCompartment(tenancy, 'inner', COMPARTMENT.ocid);
  for (let number = 0; number < 10; number++) {
    keep(tenancy, number < 5 ? tenancy.ocid : inner, 50);
  }
  for (const onPath of [tenancy.ocid, COMPARTMENT.ocid, inner]) {
    expect(() => keep(tenancy, onPath, 1)).toThrow('HTTP 400');
  }
  expect(keep(tenancy, addCompartment(tenancy, 'beside'), 50).statements).toHaveLength(50);
});

test('a policy holds 50 statements, and a tenancy 100 policies until that is raised', ({ sandbox: { tenancy } }) => {
  expect(() => keep(tenancy, tenancy.ocid, 51)).toThrow('HTTP 400');
  for (let number = 0; number < 100; number++) {
    keep(tenancy, tenancy.ocid, 1);
  }
  expect(() => keep(tenancy, tenancy.ocid, 1)).toThrow('HTTP 400');
  tenancy.maxPolicies = 101;
  keep(tenancy, tenancy.ocid, 1);
  expect(tenancy.policies).toHaveLength(101);
});

test.for([
  { location: 'compartment builds', inBuilds: true, inInner: true },
  { location: 'compartment inner', inBuilds: false, inInner: true },
  { location: `compartment id ${COMPARTMENT.ocid}`, inBuilds: true, inInner: true },
  { location: 'compartment beside', inBuilds: false, inInner: false },
  { location: 'tenancy', inBuilds: false, inInner: false },
])('a policy in builds that grants in $location', ({ location, inBuilds, inInner }, { sandbox: { tenancy } }) => {
  const inner = addCompartment(tenancy, 'inner', COMPARTMENT.ocid);
  const beside = addCompartment(tenancy, 'beside');
  keep(tenancy, COMPARTMENT.ocid, 1, location);
  expect({
    inRoot: mayRead(tenancy, tenancy.ocid),
    inBeside: mayRead(tenancy, beside),
    inBuilds: mayRead(tenancy, COMPARTMENT.ocid),
    inInner: mayRead(tenancy, inner),
  }).toEqual({ inRoot: false, inBeside: false, inBuilds, inInner });
});

test('the API refuses a policy that grants above itself', ({ sandbox: { tenancy } }) => {
  expect(() => requireLocationsBelow(tenancy, keep(tenancy, COMPARTMENT.ocid, 1))).toThrow('HTTP 400');
});

test.for(['INACTIVE', 'DELETING'])('a policy that is %s grants nothing', (state, { sandbox: { tenancy } }) => {
  const policy = keep(tenancy, tenancy.ocid, 1);
  expect(mayRead(tenancy, tenancy.ocid)).toBe(true);
  policy.lifecycleState = state;
  expect(mayRead(tenancy, tenancy.ocid)).toBe(false);
});
