// 500 repositories with 8 statements each would be eight times what a path from the root holds, so ten teams share them.
import { expect } from 'vitest';
import { addCompartment } from '../../src/sandbox/compartments.ts';
import { addRepository, copyRepository } from '../../src/sandbox/many-repositories.ts';
import { grantsIn, secretsIn } from '../support/administrator.ts';
import { STORE, test } from '../support/github-settings.ts';

const REPOSITORIES = 500;
const TEAMS = 10;
const POLICIES_EACH = 2;
const STATEMENTS_EACH = 8;
const TIMEOUT_MS = 300_000;

const inTeam = (team) => ['--compartment', `team-${team}`, '--policy-compartment', `team-${team}`];
const withState = (access) => ['--terraform-state', 'states/app.tfstate', '--state-access', access];

/** Gives a repository a grant for plans and one for applies. */
async function grantBoth(admin, repository, team) {
  return [
    await admin.grant(repository, 'read buckets', ...inTeam(team), ...withState('read'), STORE),
    await admin.grant(repository, 'manage buckets', ...inTeam(team), ...withState('write'), '--branch', 'main'),
  ];
}

/** Setup makes the first repository's grants. All the others but the last get copies, each in its team's compartment. */
async function seed(sandbox, admin) {
  const { tenancy } = sandbox;
  const teams = Array.from({ length: TEAMS }, (_, team) => addCompartment(tenancy, `team-${team}`));
  tenancy.maxPolicies = REPOSITORIES * POLICIES_EACH;
  await grantBoth(admin, 'acme/app', 0);
  const copiesByTeam = teams.map((compartmentId) =>
    tenancy.policies.map((policy) => ({
      ...policy,
      compartmentId,
      statements: policy.statements.map((text) => text.replace(teams[0], compartmentId)),
    })),
  );
  for (let number = 1; number < REPOSITORIES - 1; number++) {
    copyRepository(sandbox, number, copiesByTeam[number % TEAMS]);
  }
}

test('setup, check, rotate and remove find all of 500 repositories', { timeout: TIMEOUT_MS }, async ({
  sandbox,
  admin,
  github,
}) => {
  const { tenancy, domain } = sandbox;
  await seed(sandbox, admin);
  const last = addRepository(sandbox, REPOSITORIES - 1);
  const [, { warnings }] = await grantBoth(admin, last.name, TEAMS - 1);
  expect(warnings).toContainEqual(expect.stringContaining('400 of the 500 statements'));
  expect(grantsIn(sandbox)).toHaveLength(REPOSITORIES * STATEMENTS_EACH);
  expect(tenancy.policies.filter(({ compartmentId }) => compartmentId === tenancy.ocid)).toEqual([]);

  // Setup finds a grant again without being told where its policy is kept.
  const again = await admin.grant('acme/service-253', 'read buckets', '--compartment', 'team-3', ...withState('read'));
  expect(again).toMatchObject({ changes: [], isPolicyInForce: true });

  const checked = await admin('check', '--tenancy-policies', '--domain-url', domain.url);
  expect(checked.code).toBe(0);
  expect(checked.statements).toEqual({ federated: REPOSITORIES * STATEMENTS_EACH, other: 0, notChecked: 0 });
  expect(new Set(checked.access.map(({ repository }) => repository))).toEqual(new Set(Object.keys(secretsIn(sandbox))));

  const oldSecret = tenancy.apps[0].clientSecret;
  expect(await admin('rotate', STORE, '--yes')).toMatchObject({ code: 0, otherCopies: [] });
  expect(tenancy.apps[0].clientSecret).not.toBe(oldSecret);
  expect(Object.values(secretsIn(sandbox))).toEqual(Array(REPOSITORIES).fill('current'));
  expect(sandbox.github.rateLimits.refusals).toBe(0);

  expect(await admin('remove', '--repository', last.name, '--from-github', '--yes')).toMatchObject({ code: 0 });
  expect(grantsIn(sandbox)).toHaveLength((REPOSITORIES - 1) * STATEMENTS_EACH);
  expect(grantsIn(sandbox).filter((grant) => grant.startsWith(`${last.id} `))).toEqual([]);
  expect([...github.variables.keys(), ...github.secrets.keys()].filter((key) => key.startsWith(last.name))).toEqual([]);

  const { plan, access } = await admin('remove', '--all', '--dry-run');
  const deleted = plan.filter(({ kind }) => kind === 'delete-policy').map(({ policy }) => policy.id);
  expect(deleted.sort()).toEqual(tenancy.policies.map(({ id }) => id).sort());
  expect(access.map(({ change }) => change)).toEqual(Array((REPOSITORIES - 1) * STATEMENTS_EACH).fill('lost'));
});
