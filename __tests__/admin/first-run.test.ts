import { join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { adminProfile, throughGateway } from '../../src/sandbox/administrator.ts';
import { createPolicy } from '../../src/sandbox/identity-api.ts';
import { grantGetRpst, startInstance } from '../../src/sandbox/instance.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { test as base, logIn, ociRpst, read, sdkStep, write } from '../support/world.ts';

const test = base.extend({
  /** As a profile outside the home region, beside a DEFAULT that is a session. */
  setup: async ({ sandbox, job }, use) => {
    const stale = write(join(job.home, 'token'), 'stale');
    write(
      join(job.home, '.oci/config'),
      `[DEFAULT]\nsecurity_token_file=${stale}\n[admin]\n${adminProfile(sandbox, job.home, 'fra')}`,
    );
    const env = { ...throughGateway(sandbox), GITHUB_API_URL: sandbox.github.url, OCI_RPST_OCI_PROFILE: 'admin' };
    await use(async (...args) => {
      const result = await job.run(ociRpst('setup', '--repository', 'acme/app', '--json', ...args), env);
      return { ...result, ...JSON.parse(result.stdout || '{}') };
    });
  },
});
const CREATE = ['--create-policy', '--allow', 'manage objects'];
const writes = ({ identity, domain }) =>
  [...identity.requests, ...domain.requests].filter(({ method }) => method !== 'GET');

test('--create-policy goes from an empty tenancy to a signed call, once', async ({ sandbox, job, setup }) => {
  expect((await setup(...CREATE, '--dry-run')).changes.at(-1)).toBe(
    'create the policy github-acme-app in us-ashburn-1',
  );
  expect(writes(sandbox)).toEqual([]);
  sandbox.identity.inject('lose-reply', 1, /^POST/);
  const made = await setup(...CREATE);
  expect(made).toMatchObject({
    code: 0,
    domainUrl: sandbox.domain.url,
    region: 'eu-frankfurt-1',
    isPolicyInForce: true,
  });
  expect(sandbox.tenancy.policies).toMatchObject([{ statements: [made.policy] }]);
  const before = writes(sandbox).length;
  expect((await setup(...CREATE)).changes).toEqual([]);
  expect(writes(sandbox).length).toEqual(before);

  const client = { 'client-id': made.clientId, 'client-secret': made.clientSecret };
  await logIn(job, { 'domain-url': made.domainUrl, ...client, 'res-type': made.resType, region: 'iad' });
  expect((await job.run(sdkStep(sandbox, 'a', 'ok'))).stdout).toBe('ok\n');
  const more = await setup('--create-policy');
  expect(more.otherGrants).toEqual([expect.stringContaining('manage objects in tenancy')]);
  expect(sandbox.tenancy.policies).toMatchObject([{ statements: [made.policy, more.policy] }]);
});

test("without it nothing is granted, and the workflow is the README's", async ({ sandbox, setup }) => {
  const { workflowFile, policyCommand } = await setup('--region', 'iad');
  expect(parse(workflowFile)).toEqual(parse(/```yaml\n(.*?)```/s.exec(read(join(PROJECT, 'README.md')))[1]));
  expect(policyCommand).toContain('--profile admin --auth api_key --region us-ashburn-1');
  expect(sandbox.tenancy.policies).toEqual([]);
});

test('a policy that it did not make stops it before anything is made', async ({ sandbox, setup }) => {
  const statements = ['Allow group A to read buckets in tenancy'];
  createPolicy(sandbox.tenancy, {
    compartmentId: sandbox.tenancy.ocid,
    name: 'github-acme-app',
    description: 'Mine',
    statements,
  });
  expect(await setup(...CREATE)).toMatchObject({ code: 1, stderr: expect.stringContaining('policy-conflict') });
  expect(writes(sandbox)).toMatchObject([]);
});

test('a policy that is refused does not lose the secret', async ({ sandbox, setup }) => {
  sandbox.identity.inject({ status: 404, body: { code: 'NotAuthorizedOrNotFound' } }, 1, /^POST/);
  expect(await setup(...CREATE)).toMatchObject({
    code: 1,
    isPolicyInForce: false,
    clientSecret: expect.stringMatching(/^idcscs/),
  });
});

test.for([
  [
    'a second domain',
    (tenancy) =>
      tenancy.otherDomains.push({
        displayName: 'CI',
        url: 'https://ci.test',
        compartmentId: tenancy.compartments[0].id,
      }),
    /"CI": --domain-url https:\/\/ci.test/,
  ],
  [
    'a compartment that could hide one',
    (tenancy) => tenancy.unreadable.push(tenancy.compartments[0].id),
    /"builds" could not be read/,
  ],
])('with %s it lists the domains', async ([, change, text], { sandbox, setup }) => {
  change(sandbox.tenancy);
  const { code, stderr } = await setup();
  expect(code).toBe(2);
  expect(writes(sandbox)).toEqual([]);
  expect(stderr).toContain(`"Default": --domain-url ${sandbox.domain.url}`);
  expect(stderr).toMatch(text);
});

test("--claims keeps the case of a repository's property", async ({ sandbox, setup }) => {
  await setup('--claims', 'Repository_ID, EXT_Repo_Property_CostCentre');
  expect(sandbox.tenancy.trusts[0].claimPropagations).toEqual(['ext_repository_id', 'ext_repo_property_CostCentre']);
});

test('for instances it makes a trust with no app, and what it prints lets one in', async ({
  sandbox,
  job,
  setup,
  onTestFinished,
}) => {
  const instance = await startInstance(sandbox);
  onTestFinished(instance.close);
  const made = await setup('--client-auth', 'instance-principal');
  expect(sandbox.tenancy.apps).toEqual([]);
  expect(made.ghCommands).toEqual([expect.stringContaining('OCI_DOMAIN_URL')]);
  expect((await setup('--client-auth', 'instance-principal')).changes).toEqual([]);
  grantGetRpst(sandbox, made.dynamicGroup.name, made.dynamicGroup.statement);
  const env = { ...throughGateway(sandbox), OCI_METADATA_BASE_URL: instance.metadataUrl };
  await logIn(job, { ...parse(made.workflow).steps[0].with, 'domain-url': made.domainUrl }, env);
  const checked = await job.run(ociRpst('check', '--domain-url', made.domainUrl, '--oci-profile', 'admin'));
  expect(checked).toMatchObject({ code: 0, stdout: expect.stringMatching(/no-client.*GET_RPST/s) });
});
