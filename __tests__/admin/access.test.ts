// A grant is never wider than asked, a removal leaves nothing unsaid, and exit 0 means that the plan came true.
import { describe, expect } from 'vitest';
import { createPolicy } from '../../src/sandbox/identity-api.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { grantsIn, loginInputs, writesTo } from '../support/administrator.ts';
import { beforeRequest, runPrinted, test } from '../support/github-settings.ts';
import { logIn, newJob, sdkStep } from '../support/world.ts';

const SETUP = ['setup', '--repository', 'acme/app', '--create-policy'];
const REMOVE = ['remove', '--repository', 'acme/app', '--yes'];
const FEDERATED = "request.principal.type = 'identityfederateddomainapp'";

const writeByHand = ({ tenancy }, ...statements) =>
  createPolicy(tenancy, { compartmentId: tenancy.ocid, name: 'by-hand', description: 'Mine', statements });

describe('wider than asked', () => {
  test.for(['compartment', 'environment', 'branch', 'workflow', 'actor', 'event', 'allow'])(
    'an empty %s is refused as a flag and as a variable',
    async (name, { sandbox, admin }) => {
      const refusal = { code: 2, stderr: expect.stringMatching(/empty.*to ask for none/) };
      expect(await admin(...SETUP, `--${name}`, ' ')).toMatchObject(refusal);
      admin.env[`OCI_RPST_${name.toUpperCase()}`] = '';
      expect(await admin(...SETUP)).toMatchObject(refusal);
      expect(writesTo(sandbox)).toEqual([]);
    },
  );

  test('--replace without --compartment warns, and shows access before and after', async ({ sandbox, admin }) => {
    const { policy } = await admin.grant('acme/app', 'manage objects', '--branch', 'main', '--compartment', 'builds');
    writeByHand(sandbox, policy.replace(/objects in compartment \w+/, 'buckets in tenancy'));
    const { stdout, stderr } = await admin.text(...SETUP, '--branch', 'main', '--allow', 'read objects', '--replace');
    expect(stderr).toContain('This grant was limited to the compartment builds, and will cover the whole tenancy.');
    expect(stdout).toContain(`Jobs of acme/app on the branch main:
  + read objects in the tenancy
  - manage objects in compartment builds
    manage buckets in the tenancy stays. It comes from the policy "by-hand", which setup did not make.`);
  });

  test('a statement for the whole tenancy does not excuse widening the others', async ({ admin }) => {
    await admin.grant('acme/app', 'read buckets');
    await admin.grant('acme/app', 'manage objects', '--compartment', 'builds');
    const { stderr } = await admin.grant('acme/app', 'manage objects', '--replace');
    expect(stderr).toContain('A part of this grant was limited to the compartment builds');
  });

  test("--branch alone warns of strangers' events, and --event shuts them out", async ({ sandbox, admin }) => {
    const open = await admin.grant('acme/app', 'manage objects', '--branch', 'main', '--dry-run');
    expect(open.stderr).toMatch(/\[any-event\].*pull_request_target/);
    const closed = await admin.grant('acme/app', 'manage objects', '--branch', 'main', '--event', 'push');
    expect(closed.stderr).not.toContain('[any-event]');
    const upload = async (event_name) => {
      const job = newJob(sandbox, 'acme/app', { event_name });
      await logIn(job, loginInputs(sandbox));
      return (await job.run(sdkStep(sandbox, 'a', 'ok'))).stdout;
    };
    expect(await upload('push')).toBe('ok\n');
    expect(await upload('pull_request_target')).toMatch(/^404/);
    await admin(...REMOVE, '--branch', 'main', '--event', 'push');
    expect(grantsIn(sandbox)).toEqual([]);
  });

  test('a state that becomes writable unasked draws a warning, and --state-access decides', async ({ admin }) => {
    const plan = (...flags) =>
      admin.grant('acme/app', 'use clusters', '--terraform-state', 's/a', '--dry-run', ...flags);
    const verbOnState = ({ statements }) => /to (\w+)/.exec(statements.find((text) => text.includes("name = 'a'")))[1];
    const unasked = await plan();
    expect(verbOnState(unasked)).toBe('manage');
    expect(unasked.stderr).toContain('The Terraform state will be writable');
    expect(verbOnState(await plan('--state-access', 'read'))).toBe('read');
  });

  test.for([
    [['--allow', 'use clusters'], 'The Terraform state will be writable'],
    [['--allow', 'manage objects', '--state-access', 'read'], 'may still be able to write the Terraform state'],
  ])('without a profile, %j draws the warning on the state too', async ([flags, text], { sandbox, admin }) => {
    Object.assign(admin.env, { OCI_RPST_OCI_PROFILE: undefined, OCI_RPST_ADMIN_TOKEN: sandbox.adminToken });
    const setup = ['setup', '--repository', 'acme/app', '--domain-url', sandbox.domain.url, '--dry-run'];
    expect((await admin(...setup, '--terraform-state', 's/a', ...flags)).stderr).toContain(text);
  });

  const PROTECTED_ONLY = { deployment_branch_policy: { protected_branches: true } };
  test.for([
    [undefined, false, 'has no such environment'],
    [{ protection_rules: [{ type: 'wait_timer' }] }, false, 'does not protect it'],
    [PROTECTED_ONLY, false, 'every branch while the repository protects none'],
    [PROTECTED_ONLY, true, '[any-event]'],
    [{ protection_rules: [{ type: 'required_reviewers' }] }, false, undefined],
  ])(
    'write access in an environment with %j, where main is protected: %s, warns: %s',
    async ([rules, isProtected, text], { sandbox, admin, github }) => {
      sandbox.github.repositories.get('acme/app').branches = { main: { isProtected } };
      if (rules) {
        github.environments.set('acme/app:prod', rules);
      }
      const { warnings } = await admin.grant('acme/app', 'manage objects', '--environment', 'prod');
      expect(warnings).toEqual(text ? [expect.stringContaining(text)] : []);
    },
  );

  test('a state that only a protected environment may read draws no warning', async ({ admin, github }) => {
    const grant = () => admin.grant('acme/app', 'read buckets', '--environment', 'prod', '--terraform-state', 's/a');
    expect((await grant()).stderr).toContain('any branch or pull request of acme/app read the Terraform state');
    github.environments.set('acme/app:prod', { protection_rules: [{ type: 'required_reviewers' }] });
    expect((await grant()).warnings).toEqual([]);
  });

  test('an environment that takes any tag is not protected', async ({ admin, github }) => {
    github.environments.set('acme/app:prod', { deployment_branch_policy: { custom_branch_policies: true } });
    github.branchPolicies.set('acme/app:prod', [{ name: '*', type: 'tag' }]);
    expect((await admin.grant('acme/app', 'manage objects', '--environment', 'prod')).stderr).toContain(
      'does not protect it',
    );
  });

  test('a narrowing by hand that the new statement lacks draws a warning, also for another verb', async ({
    sandbox,
    admin,
  }) => {
    await admin.grant('acme/app', 'manage objects');
    const { statements } = sandbox.tenancy.policies[0];
    statements[0] = statements[0].replace(' }', ", target.bucket.name = 'logs' }");
    expect((await admin.grant('acme/app', 'read objects', '--replace')).stderr).toContain(
      "by hand, to target.bucket.name = 'logs'",
    );
  });

  test("a narrowing by hand of the state's statements draws that warning too", async ({ sandbox, admin }) => {
    const grant = () => admin.grant('acme/app', 'read buckets', '--terraform-state', 's/a', '--replace');
    await grant();
    const [policy] = sandbox.tenancy.policies;
    const narrow = (text) => text.replace(/target.*(?= \})/, "$&, request.networkSource.name = 'runners'");
    policy.statements = policy.statements.map(narrow);
    expect((await grant()).stderr).toContain("by hand, to request.networksource.name = 'runners'");
  });

  test('a trust that was switched off is switched on with a warning', async ({ sandbox, admin }) => {
    await admin.grant('acme/app', 'read buckets');
    sandbox.tenancy.trusts[0].active = false;
    expect((await admin.grant('acme/app', 'read buckets')).stderr).toContain('Someone has switched the trust off');
  });

  test("putting the owner's validation back says whom that shuts out", async ({ sandbox, admin }) => {
    await admin.grant('acme/app', 'read buckets');
    const [trust] = sandbox.tenancy.trusts;
    trust.claimValidations = trust.claimValidations.filter(({ name }) => name !== 'repository_owner_id');
    expect((await admin.grant('acme/app', 'read buckets')).stderr).toContain("no other owner's jobs can log in");
  });

  test('check warns of what setup warns of, and still passes', async ({ admin }) => {
    expect((await admin.grant('acme/app', 'manage all-resources')).stderr).toContain('[any-branch]');
    const { code, findings } = await admin('check', '--tenancy-policies');
    expect(code).toBe(0);
    expect(findings).toContainEqual(expect.objectContaining({ rule: 'any-branch', severity: 'warning' }));
  });

  test("an enterprise host's ids do not go into github.com's trust", async ({ sandbox, admin }) => {
    admin.env.GITHUB_API_URL = 'https://ghes.test/api/v3';
    expect(await admin(...SETUP)).toMatchObject({ code: 2, stderr: expect.stringContaining("that GitHub's --issuer") });
    expect(writesTo(sandbox)).toEqual([]);
  });
});

describe('left behind', () => {
  test('remove names each statement that can still serve the repository, and no other', async ({ sandbox, admin }) => {
    await admin.grant('acme/app', 'read buckets', '--branch', 'main', '--workflow', 'a.yml');
    const where = (condition) => `in tenancy where all { ${FEDERATED}, request.principal.${condition} }`;
    const serving = [
      `Allow any-user to read keys ${where("ext_workflow_ref = 'acme/app/.github/workflows/b.yml@refs/heads/main'")}`,
      `Allow any-user to read vaults in tenancy where ${FEDERATED}`,
      `Endorse any-user to read objects in any-tenancy where request.principal.ext_repository_id = '123456'`,
    ];
    const others = [
      `Allow any-user to read keys ${where("ext_workflow_ref = 'acme/website/.github/workflows/b.yml@refs/heads/main'")}`,
      `Allow any-user to read keys ${where("ext_repository_id = '654321'")}`,
      "Allow any-user to read keys in tenancy where request.principal.type = 'instance'",
      'Allow group Admins to manage all-resources in tenancy',
    ];
    writeByHand(sandbox, ...serving, ...others);
    const { warnings } = await admin(...REMOVE);
    expect(warnings).toEqual(serving.map((text) => expect.stringContaining(text)));
  });

  test('--replace names a statement of its own policy that was edited by hand', async ({ sandbox, admin }) => {
    await admin.grant('acme/app', 'manage objects');
    const { statements } = sandbox.tenancy.policies[0];
    statements[0] = statements[0].replace(' }', ", request.principal.ext_ref != 'x' }");
    expect((await admin.text(...SETUP, '--replace')).stdout).toMatch(/manage objects .* stays\. .*edited by hand/);
  });

  test('--replace names such a statement also if it now serves other branches', async ({ sandbox, admin }) => {
    await admin.grant('acme/app', 'manage objects', '--branch', 'main');
    const { statements } = sandbox.tenancy.policies[0];
    const edited = statements[0].replace('ext_ref =', 'ext_ref !=');
    statements.push(edited);
    const { warnings } = await admin(...SETUP, '--branch', 'main', '--replace');
    expect(warnings).toContainEqual(expect.stringContaining(`because it was edited by hand: ${edited}`));
  });

  test('remove by id says when it cannot confirm the name, and takes a new one', async ({ sandbox, admin }) => {
    await admin.grant('acme/app', 'read buckets', '--branch', 'main', '--workflow', 'a.yml');
    const workflow = 'acme/shop/.github/workflows/a.yml@refs/heads/main';
    writeByHand(
      sandbox,
      `Allow any-user to read keys in tenancy where request.principal.ext_workflow_ref = '${workflow}'`,
    );
    sandbox.github.repositories.delete('acme/app');
    const remove = (...flags) => admin('remove', '--repository-id', '123456', '--dry-run', ...flags);
    expect((await remove()).stderr).toContain('If it was renamed, give --repository too');
    const named = await remove('--repository', 'acme/shop');
    expect(named.code).toBe(0);
    expect(named.stderr).toContain('Unless it was renamed to acme/shop');
    expect(named.warnings).toContainEqual(expect.stringContaining('to read keys'));
  });

  test("a name's earlier holder is named, with a command that takes its grants away", async ({
    sandbox,
    job,
    admin,
  }) => {
    await admin.grant('acme/app', 'read buckets');
    sandbox.github.moveRepository('acme/app', 'acme/old');
    sandbox.github.repositories.set('acme/app', { id: 5, ownerId: 1001 });
    const { warnings } = await admin(...REMOVE);
    expect(warnings).toEqual([expect.stringContaining('once belonged to the repository with id 123456')]);
    await runPrinted({ job, admin }, warnings[0], '--yes');
    expect(grantsIn(sandbox)).toEqual([]);
  });

  test.for([
    ['was edited by hand', 'acme/app', (text) => text.replace('ext_workflow_ref =', 'ext_workflow_ref !=')],
    ['has another name than its policy', 'acme/shop', (text) => text.replace('acme/app/', 'acme/shop/')],
  ])('an earlier holder is named also if its statement %s', async ([, name, edit], { sandbox, admin }) => {
    await admin.grant('acme/app', 'read buckets', '--branch', 'main', '--workflow', 'a.yml');
    const [policy] = sandbox.tenancy.policies;
    policy.statements = policy.statements.map(edit);
    sandbox.github.moveRepository('acme/app', 'acme/old');
    sandbox.github.repositories.set(name, { id: 5, ownerId: 1001 });
    const { warnings } = await admin('remove', '--repository', name, '--yes');
    expect(warnings).toEqual([expect.stringContaining('once belonged to the repository with id 123456')]);
  });
});

describe('not what was printed', () => {
  test('of two set-ups at once, the overtaken one fails, and the trust keeps the claim of the other', async ({
    sandbox,
    admin,
  }) => {
    await admin.grant('acme/app', 'read buckets');
    beforeRequest(sandbox, /^(PATCH|PUT) .*Trusts/, () =>
      admin.grant('acme/website', 'read buckets', '--actor-id', '42'),
    );
    expect(await admin(...SETUP, '--environment', 'prod')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('[trust-conflict]'),
    });
    expect(sandbox.tenancy.trusts[0].claimPropagations).toContain('ext_actor_id');
  });

  test("a second run that cannot ask GitHub still prints the variables' commands", async ({ admin }) => {
    await admin(...SETUP);
    const { ghCommands } = await admin(...SETUP);
    expect(ghCommands).toContainEqual(expect.stringContaining('gh variable set OCI_CLIENT_ID'));
    expect(ghCommands).not.toContainEqual(expect.stringContaining('gh secret set'));
  });

  test('the printed workflow runs on the default branch', async ({ sandbox, admin }) => {
    sandbox.github.repositories.get('acme/app').defaultBranch = 'master';
    expect((await admin(...SETUP, '--dry-run')).workflowFile).toContain('branches: [master]');
  });

  test('a policy that OCI refuses is reported as not made', async ({ sandbox, admin }) => {
    await admin.grant('acme/website', 'read buckets');
    sandbox.identity.inject({ status: 400, body: { message: 'No' } }, 1, /^POST/);
    const { code, stdout } = await admin.text(...SETUP);
    expect(code).toBe(1);
    expect(stdout).toMatch(/It did not:\n {2}- create the policy/);
    expect(stdout).not.toContain('Nothing needs to change');
  });

  test('a policy that cannot be read back is not said to be taken away', async ({ sandbox, admin }) => {
    beforeRequest(sandbox, /^POST .*policies/, () =>
      sandbox.identity.inject({ status: 404, body: {} }, 9, /^GET .*policies.*sandboxbuilds/),
    );
    const { stderr } = await admin(...SETUP, '--compartment', 'builds', '--policy-compartment', 'builds');
    expect(stderr).toContain('could not be read back');
  });

  test('a policy that is being deleted does not count as the grant', async ({ sandbox, admin }) => {
    await admin.grant('acme/app', 'read buckets');
    sandbox.tenancy.policies[0].lifecycleState = 'DELETING';
    await admin.grant('acme/app', 'read buckets');
    expect(grantsIn(sandbox)).toEqual(['123456 read buckets']);
  });

  test.for([
    [['--branch', 'mian'], 'has no branch "mian"'],
    [['--branch', 'main', '--workflow', 'aply.yml'], 'Did you mean "apply.yml"?'],
    [['--branch', 'main', '--workflow', 'shared.yml'], 'is a reusable workflow'],
    [['--branch', 'main', '--event', 'pull_request'], 'has another ref'],
    [['--branch', 'dev', '--event', 'schedule'], 'always on the default branch'],
    [['--environment', 'prodution'], 'has no environment "prodution"'],
  ])('%j can never match, and draws a warning', async ([flags, text], { sandbox, admin }) => {
    sandbox.github.repositories.get('acme/app').workflows = {
      'apply.yml': 'on: push',
      'shared.yml': 'on:\n  workflow_call:',
    };
    expect((await admin(...SETUP, ...flags, '--dry-run')).stderr).toContain(text);
  });

  test("the keys' address comes from the issuer's discovery document, and one mended by hand stays", async ({
    sandbox,
    admin,
  }) => {
    const issuer = ['--issuer', 'https://token.actions.githubusercontent.com/acme'];
    await admin.grant('acme/app', 'read buckets', ...issuer);
    const addressNow = () => sandbox.tenancy.trusts[0].publicKeyEndpoint;
    expect(addressNow()).toBe('https://token.actions.githubusercontent.com/.well-known/jwks');
    sandbox.tenancy.trusts[0].publicKeyEndpoint = 'https://keys.test/jwks';
    await admin.grant('acme/app', 'read buckets', ...issuer);
    expect(addressNow()).toBe('https://keys.test/jwks');
  });
});

describe("OCI's limits", () => {
  const fillRoot = ({ tenancy }, count) => {
    const statements = Array.from({ length: count }, (_, n) => `Allow group G${n} to read buckets in tenancy`);
    while (statements.length > 0) {
      const name = `full-${statements.length}`;
      createPolicy(tenancy, {
        compartmentId: tenancy.ocid,
        name,
        description: name,
        statements: statements.splice(0, 50),
      });
    }
  };

  test('setup warns near 500 statements, and refuses to pass them before it makes anything', async ({
    sandbox,
    admin,
  }) => {
    fillRoot(sandbox, 499);
    expect((await admin(...SETUP, '--allow', 'read buckets', '--allow', 'read objects')).stderr).toContain(
      '[policy-limit]',
    );
    expect(writesTo(sandbox)).toEqual([]);
    expect((await admin.grant('acme/app', 'read buckets')).stderr).toContain('500 of the 500 statements');
  });

  test('a policy that is kept in a compartment is found by every command', async ({ sandbox, admin, github }) => {
    const place = ['--compartment', 'builds', '--policy-compartment', 'builds'];
    await admin.grant('acme/app', 'read buckets', ...place, '--store-in-github');
    expect(sandbox.tenancy.policies).toMatchObject([{ compartmentId: COMPARTMENT.ocid }]);
    expect((await admin.grant('acme/app', 'read buckets', '--compartment', 'builds')).changes).toEqual([]);
    expect((await admin('check', '--tenancy-policies')).statements.federated).toBe(1);
    expect((await admin('rotate', '--store-in-github', '--dry-run')).changes.join()).toContain('acme/app');
    await admin(...REMOVE, '--from-github');
    expect([...sandbox.tenancy.policies, ...github.secrets]).toEqual([]);
  });
});
