import { expect, test } from 'vitest';
import { canUse, repositoriesNamedBy } from '../../src/iam/access.ts';
import { exposureOf } from '../../src/iam/exposure.ts';
import { GITHUB_ISSUER } from '../../src/iam/github.ts';
import { parseStatement } from '../../src/iam/policy.ts';

const JOBS = {
  domainOcid: 'ocid1.domain.oc1..ours',
  issuer: GITHUB_ISSUER,
  propagated: ['ext_repository_id', 'ext_workflow_ref', 'ext_actor_id'],
  ownerId: '1001',
  repository: { id: '123456', name: 'acme/app' },
  limits: {},
  dynamicGroups: new Set(['jobs']),
};
const where = (conditions, start = 'Allow any-user to manage objects in tenancy') =>
  `${start} where all { ${conditions.replaceAll('@.', 'request.principal.')} }`;

test.for([
  ['yes', 'Allow any-user to read buckets in tenancy'],
  ['yes', where("@.ext_repository_id = '123456'", 'Endorse any-user to read buckets in any-tenancy')],
  ['yes', where("@.ext_workflow_ref = 'ACME/app/.github/workflows/a.yml@refs/heads/main'")],
  ['yes', where('@.ext_workflow_ref = /acme/*/')],
  ['yes', where("@.name = 'repo:acme@1001/app@123456:environment:production'")],
  ['yes', where("@.ext_repository_id != '1', target.bucket.name = 'a'")],
  ['yes', where("any { @.ext_repository_id = '1', @.ext_repository_id = '123456' }")],
  ['possibly', 'Allow any-group to read buckets in tenancy'],
  ['possibly', "Allow dynamic-group 'Default'/'Jobs' to read buckets in tenancy"],
  ['possibly', where("@.ext_repository_id = '123*'")],
  ['possibly', where("@.name = 'repository_id:123456'")],
  ['possibly', where("@.id = 'ocid1.identityfederateddomainapp.oc1..a'")],
  ['possibly', 'Allow any-user to frobnicate'],
  ['no', where("@.ext_repository_id = '654321', @.ext_actor_id = '123456'")],
  ['no', where("@.ext_repository_id = '123456', @.domain.id = 'ocid1.domain.oc1..other'")],
  ['no', where("@.ext_repository_id = '123456', @.ext_environment = 'not-propagated'")],
  ['no', where("@.ext_actor_id = '1', @.ext_actor_id = '2'")],
  ['no', where("@.ext_workflow_ref = 'acme/app-2/.github/workflows/a.yml@refs/heads/main'")],
  ['no', where('@.ext_workflow_ref != /acme/*/')],
  ['no', where('@.name = /repo:acme/website:*/')],
  ['no', where("@.name = 'repository_id:654321'")],
  ['no', where("@.type = 'instance'")],
  ['no', where("@.ext_repository_id = '123456'", 'Deny any-user to manage objects in tenancy')],
  ['no', where("@.ext_repository_id = '123456'", 'Admit any-user of tenancy other to read buckets in tenancy')],
  ['no', 'Allow dynamic-group instances to read buckets in tenancy'],
  ['no', 'Allow group Admins to manage all-resources in tenancy'],
])('the answer is %s for %s', ([answer, statement]) => {
  expect(canUse(statement, JOBS)).toBe(answer);
});

test("a statement's repositories are found by id and by name, and so is its reach beyond them", () => {
  const two = where("any { @.ext_repository_id = '1', @.ext_workflow_ref = /acme/app/*/ }");
  expect(repositoriesNamedBy(two)).toEqual({ named: [{ id: '1' }, { name: 'acme/app' }], hasOthers: false });
  expect(repositoriesNamedBy(where("@.ext_repository_owner_id = '1'"))).toEqual({ named: [], hasOthers: true });
});

test.for([
  ['any-branch', "@.ext_repository_id = '1'"],
  ['any-branch', "@.ext_event_name = 'push'"],
  ['any-branch', '@.ext_ref = /refs/heads/*/'],
  ['any-branch', '@.name = /repo:acme/app:*/'],
  ['any-branch', '@.ext_workflow_ref = /acme/app/.github/workflows/a.yml@*/'],
  ['any-event', "@.ext_ref = 'refs/heads/main'"],
  ['any-event', "@.name = 'repo:acme/app:ref:refs/heads/main'"],
  ['any-event', "@.ext_ref = 'refs/heads/main', @.ext_event_name = 'workflow_run'"],
  ['any-event', "@.ext_workflow_ref = 'a/b/.github/workflows/a.yml@refs/heads/main', @.ext_event_name = 'issues'"],
  [undefined, "@.ext_ref = 'refs/heads/main', @.ext_event_name = 'push'"],
  [undefined, "@.ext_workflow_ref = 'a/b/.github/workflows/a.yml@refs/heads/main'"],
  [undefined, '@.ext_ref = /refs/tags/v*/'],
  [undefined, "@.ext_environment = 'production'"],
  [undefined, "target.object.name = 'app.tfstate.lock'"],
])('the exposure is %s for write access where %s', ([exposure, conditions]) => {
  expect(exposureOf(parseStatement({ text: where(conditions), line: 1 }))).toBe(exposure);
  const reading = where(conditions, 'Allow any-user to read objects in tenancy');
  expect(exposureOf(parseStatement({ text: reading, line: 1 }))).toBeUndefined();
});
