import { expect } from 'vitest';
import { parse } from 'yaml';
import { createPolicy } from '../../src/sandbox/identity-api.ts';
import { addApp } from '../../src/sandbox/sandbox.ts';
import { COMPARTMENT, rememberPolicies } from '../../src/sandbox/tenancy.ts';
import { admin, grantsIn, loginInputs, writesTo } from '../support/administrator.ts';
import { test as base, logIn, newJob, ociRpst, sdkStep } from '../support/world.ts';

const test = base.extend({ admin });
const APPLY = 'acme/app/.github/workflows/apply.yml@refs/heads/main';
const SETUP = ['setup', '--repository', 'acme/app'];
const claimsOf = ({ tenancy }) => tenancy.trusts[0].claimPropagations.join(' ').replaceAll('ext_', '');

test.for([
  [['--branch', 'refs/heads/release/1'], { ref: 'refs/heads/release/1' }, [{ ref: 'refs/heads/main' }]],
  [
    ['--branch', 'main', '--workflow', '.github/workflows/apply.yml'],
    { workflow_ref: APPLY },
    [{}, { workflow_ref: APPLY.replace('heads/main', 'pull/1/merge') }],
  ],
  [
    ['--actor', '@release-bot', '--environment', 'prod'],
    { environment: 'prod' },
    [{ environment: 'prod', actor_id: '43' }, {}],
  ],
])(
  '%j admits only its own jobs, and check finds only what setup said',
  async ([flags, admitted, denied], { sandbox, admin }) => {
    const made = await admin.grant('acme/app', 'manage objects', ...flags);
    const upload = async (claims) => {
      const job = newJob(sandbox, 'acme/app', claims);
      await logIn(job, loginInputs(sandbox));
      return (await job.run(sdkStep(sandbox, 'a', 'ok'))).stdout.slice(0, 3);
    };
    expect(await upload(admitted)).toBe('ok\n');
    for (const claims of denied) {
      expect(await upload(claims)).toBe('404');
    }

    const { findings, statements } = await admin('check', '--tenancy-policies', '--domain-url', sandbox.domain.url);
    expect(statements.federated).toBe(1);
    expect(findings.map(({ rule }) => `[${rule}]`).sort()).toEqual((made.stderr.match(/\[[\w-]+\]/g) ?? []).sort());
  },
);

test('the printed workflow fits the grant, and its call needs one', async ({ admin }) => {
  const flags = ['--branch', 'v1+', '--workflow', 'apply.yml', '--actor-id', '42', '--compartment', 'BUILDS'];
  const { workflowFile, workflowPath } = await admin.grant('acme/app', 'manage virtual-network-family', ...flags);
  const { on, jobs } = parse(workflowFile);
  expect(workflowPath).toBe('.github/workflows/apply.yml');
  expect(on).toEqual({ push: { branches: ['v1\\+'] } });
  expect(jobs.deploy.if).toEqual("github.actor_id == '42'");
  expect(jobs.deploy.steps.at(-1).run).toEqual(`oci network vcn list --compartment-id ${COMPARTMENT.ocid}`);
  const plan = await admin.grant('acme/app', 'read vcns', '--terraform-state', 'states/app.tfstate');
  expect(parse(plan.workflowFile).on).toBe('pull_request');
  expect(plan.stderr).toContain('every secret in it');
});

test.for([
  [['--allow', 'read vcns', '--allow', 'Inspect  buckets'], 'read'],
  [['--allow', 'read vcns', '--allow', 'use buckets'], 'manage'],
])('with %j, --terraform-state may %s the state', async ([flags, verb], { admin }) => {
  const { statements } = await admin(...SETUP, ...flags, '--terraform-state', 'states/a/b.tfstate');
  expect(statements.slice(2).map((text) => text.replace(/^.*? to (\w+).*'123456', /, '$1 '))).toEqual([
    "inspect target.bucket.name = 'states' }",
    `${verb} target.bucket.name = 'states', target.object.name = 'a/b.tfstate' }`,
    "manage target.bucket.name = 'states', target.object.name = 'a/b.tfstate.lock' }",
  ]);
});

test('check shows each grant with its limits, and the name of its repository', async ({ admin }) => {
  await admin.grant('acme/app', 'read objects');
  await admin.grant('acme/app', 'manage objects', '--environment', 'production');
  expect((await admin.text('check', '--tenancy-policies')).stdout).toContain(`Who gets what:
  Repository 123456 (acme/app): read objects in tenancy
  Repository 123456 (acme/app), if environment = 'production': manage objects in tenancy`);
});

test('a rerun adds, and --replace changes its own grant and no other', async ({ sandbox, admin }) => {
  sandbox.github.repositories.set('acme/app-prod', { id: 5, ownerId: 1001 });
  await admin.grant('acme/app', 'manage objects', '--environment', 'prod');
  await admin.grant('acme/app', 'use buckets', '--environment', 'PROD');
  await admin.grant('acme/app-prod', 'manage objects');
  await admin.grant('acme/app', 'read objects');
  const byHand = 'Allow group Admins to read buckets in tenancy';
  sandbox.tenancy.policies[0].statements.push(byHand);
  expect(sandbox.tenancy.policies.map(({ name }) => name)).toEqual([
    'github-acme-app-prod',
    'github-acme-app-prod-2',
    'github-acme-app',
  ]);

  const replace = (...flags) => admin.grant('acme/app', 'read buckets', '--environment', 'prod', '--replace', ...flags);
  const before = grantsIn(sandbox);
  expect((await replace('--dry-run')).changes).toHaveLength(1);
  expect(grantsIn(sandbox)).toEqual(before);
  const { otherGrants } = await replace();
  expect(grantsIn(sandbox)).toEqual(['123456 read buckets prod', '123456 read objects', '5 manage objects', byHand]);
  expect(otherGrants).toEqual([expect.stringMatching(/read objects.*no limits/)]);
  expect((await replace()).changes).toEqual([]);

  await admin.grant('acme/app', 'manage objects', '--environment', 'prod');
  await replace();
  expect(grantsIn(sandbox)).not.toContain('123456 manage objects prod');
});

test('a grant that was just revoked does not come back from a region that lags', async ({ sandbox, admin }) => {
  await admin.grant('acme/app', 'manage objects', '--allow', 'read objects');
  sandbox.tenancy.policyHistory.length = 0;
  rememberPolicies(sandbox.tenancy);
  sandbox.tenancy.policies[0].statements.shift();
  await admin.grant('acme/app', 'read buckets');
  expect(grantsIn(sandbox)).toEqual(['123456 read buckets', '123456 read objects']);
});

test.for(['before', 'after'])(
  'a policy that someone changes %s its etag is read is left as they made it',
  async (when, { sandbox, admin }) => {
    await admin.grant('acme/app', 'manage objects', '--allow', 'read objects');
    const { requests } = sandbox.identity;
    const { push } = requests;
    requests.push = (request) => {
      const isDue = when === 'before' ? /policies\/ocid/.test(request.target) : request.method === 'PUT';
      if (isDue) {
        sandbox.tenancy.policies[0].statements.splice(0, sandbox.tenancy.policies[0].statements.length - 1);
      }
      return push.call(requests, request);
    };
    expect(await admin(...SETUP, '--create-policy')).toMatchObject({
      code: 1,
      isPolicyInForce: false,
      stderr: expect.stringContaining('[policy-conflict]'),
    });
    expect(grantsIn(sandbox)).toEqual(['123456 read objects']);
  },
);

test('a lost reply to a change is no conflict', async ({ sandbox, admin }) => {
  await admin.grant('acme/app', 'read objects');
  sandbox.identity.inject('lose-reply', 1, /^PUT/);
  await admin.grant('acme/app', 'read buckets');
  expect(grantsIn(sandbox)).toHaveLength(2);
});

test('a claim makes room only if no policy tests it', async ({ sandbox, admin }) => {
  await admin.grant('acme/app', 'read buckets', '--environment', 'prod');
  await admin.grant('acme/app', 'read buckets', '--actor-id', '42');
  expect(claimsOf(sandbox)).toBe('repository_id environment actor_id');

  const before = writesTo(sandbox).length;
  for (const flags of [
    ['--branch', 'main'],
    ['--claims', 'repository_id,ref'],
    ['--claims', 'repository_id', '--drop-unchecked-claims'],
  ]) {
    expect(await admin(...SETUP, '--create-policy', ...flags)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/trust-conflict.*ext_environment is tested by the policy "github-acme-app-prod"/s),
    });
  }
  expect(writesTo(sandbox)).toHaveLength(before);
});

test.for([
  [
    'a policy in a compartment tests it',
    (tenancy) =>
      createPolicy(tenancy, {
        compartmentId: COMPARTMENT.ocid,
        name: 'theirs',
        description: 'x',
        statements: ["Allow any-user to read buckets in tenancy where request.principal.EXT_REF = 'x'"],
      }),
    'the policy "theirs"',
  ],
  [
    'a compartment cannot be read',
    (tenancy) => tenancy.unreadable.push(COMPARTMENT.ocid),
    '"builds" could not be read',
  ],
])('a claim stays if %s', async ([, change, text], { sandbox, admin }) => {
  await admin.grant('acme/app', 'read buckets', '--environment', 'prod');
  change(sandbox.tenancy);
  expect((await admin(...SETUP, '--actor-id', '42', '--domain-url', sandbox.domain.url)).stderr).toContain(text);
  expect(claimsOf(sandbox)).toBe('repository_id ref environment');
});

test('without a profile, a claim is dropped only when the user vouches for it', async ({ sandbox, job, admin }) => {
  await admin(...SETUP);
  const env = {
    ...admin.env,
    OCI_RPST_OCI_PROFILE: '',
    OCI_RPST_ADMIN_TOKEN: sandbox.adminToken,
    OCI_RPST_DOMAIN_URL: sandbox.domain.url,
  };
  const drop = (...flags) => job.run(ociRpst(...SETUP, '--claims', 'repository_id', ...flags), env);
  expect((await drop()).code).toBe(1);
  expect(claimsOf(sandbox)).toBe('repository_id ref');
  expect((await drop('--drop-unchecked-claims')).code).toBe(0);
  expect(claimsOf(sandbox)).toBe('repository_id');
});

test.for([
  ['manage objects', [], /\[any-branch\] Any branch or pull request/],
  ['use objects', ['--actor-id', '42'], /\[any-branch\]/],
  ['manage objects', ['--environment', 'prod'], /GitHub has no such environment/],
  ['read objects', [], /^[^\n]*identity domain[^\n]*\n$/],
])('%s with %j says %s', async ([allow, flags, text], { admin }) => {
  expect((await admin.grant('acme/app', allow, ...flags)).stderr).toMatch(text);
});

test.for([
  ['biulds', 'Did you mean "builds"'],
  ['inner', 'Did you mean "builds:inner"'],
  ['ocid1.compartment.oc1..other', 'no such compartment'],
])('the compartment %s is refused before anything is made', async ([name, advice], { sandbox, admin }) => {
  sandbox.tenancy.compartments.push({
    id: 'ocid1.compartment.oc1..inner',
    name: 'inner',
    compartmentId: COMPARTMENT.ocid,
  });
  for (const flag of ['--dry-run', '--create-policy']) {
    expect(await admin(...SETUP, '--compartment', name, flag)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(advice),
    });
  }
  expect(writesTo(sandbox)).toEqual([]);
  expect((await admin(...SETUP, '--compartment', 'builds:inner', '--dry-run')).code).toBe(0);
});

test('a rerun says what is granted, and shows the secret only when asked', async ({ sandbox, admin }) => {
  const { clientSecret } = await admin.grant('acme/app', 'manage objects');
  const { stdout } = await admin.text(...SETUP);
  expect(stdout).toMatch(/keeps these other statements:\s+"manage objects in tenancy".*--show-secret/s);
  expect(stdout).not.toMatch(/idcscs|do nothing/);
  expect((await admin(...SETUP, '--allow', 'manage objects')).isPolicyInForce).toBe(true);
  expect((await admin('setup', '--repository', 'acme/website', '--show-secret')).clientSecret).toBe(clientSecret);
  sandbox.tenancy.showsSecrets = false;
  expect((await admin(...SETUP, '--show-secret')).stderr).toMatch(/secret-unreadable.*oci-rpst rotate/);
});

test('a Free domain that is full says so', async ({ sandbox, admin }) => {
  for (const _ of [1, 2]) {
    addApp(sandbox);
  }
  sandbox.tenancy.maxApps = 2;
  expect((await admin(...SETUP)).stderr).toContain('only two apps');
});

test('for PowerShell, no printed argument has a double quote or a bare dollar sign', async ({ admin }) => {
  const { policyCommand, statements } = await admin(...SETUP, '--shell', 'PowerShell', '--environment', 'é $x');
  const [region, write, create] = policyCommand.split('\n');
  expect(region).toBe("$region = 'us-ashburn-1'");
  expect(JSON.parse(/json '([ -~]*)'$/.exec(write)[1].replaceAll("''", "'"))).toEqual(statements);
  expect(create).toMatch(
    /^oci iam policy create [^"$]* --region \$region --statements file:\/\/oci-rpst-statements.json$/,
  );
});

test.for([
  [['acme/app'], 'put --repository before it'],
  [['--profile', 'DEFAULT'], 'Did you mean --oci-profile?'],
  [['--allow', 'write objects'], 'write "manage objects"'],
  [['--workflow', 'a.yml'], 'needs --branch'],
  [['--branch', 'refs/tags/v1'], 'one branch'],
  [['--branch', 'release/*'], 'one branch'],
  [['--branch', ''], '--branch is empty'],
  [['--terraform-state', 'states'], 'bucket and key'],
  [['--replace'], 'needs --create-policy'],
  [['--branch', 'main', '--environment', 'prod', '--actor-id', '1'], 'three at most'],
  [['--oci-config-file', 'missing'], 'oci session authenticate'],
])('%j gets its remedy', async ([flags, advice], { sandbox, admin }) => {
  expect((await admin(...SETUP, ...flags)).stderr).toContain(advice);
  expect(writesTo(sandbox)).toEqual([]);
});

test("--replace reaches the grant's statements in each of setup's policies, and none in another's", async ({
  sandbox,
  admin,
}) => {
  const { tenancy } = sandbox;
  const { policy } = await admin.grant('acme/app', 'manage objects');
  const copy = (name, description, access) =>
    createPolicy(tenancy, {
      compartmentId: tenancy.ocid,
      name,
      description,
      statements: [policy.replace('manage objects', access)],
    });
  copy('second', tenancy.policies[0].description, 'manage keys');
  copy('theirs', 'Written by hand', 'manage vaults');
  await admin.grant('acme/app', 'read objects', '--replace');
  expect(grantsIn(sandbox)).toEqual(['123456 manage vaults', '123456 read objects']);
});
