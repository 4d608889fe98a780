import { join } from 'node:path';
import { expect } from 'vitest';
import { adminProfile } from '../../src/sandbox/administrator.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { startSandbox, trustGitHub } from '../../src/sandbox/sandbox.ts';
import { logIn, makeUpstTrust, read, write } from '../support/world.ts';
import { ansiblePlay, ansibleUpload, prepareTerraform, succeed, terraformIn, test } from './support.ts';

const stored = (sandbox) => [...sandbox.objectStorage.objects.keys()].sort();

async function useAll(job, name, profile?, region?) {
  const settings = `${profile ? `config_file_profile = "${profile}"` : ''}\n${region ? `region = "${region}"` : ''}`;
  await succeed(job, await prepareTerraform(job, name, settings));
  await succeed(job, ansibleUpload(job, `${name}.ansible`, { config_profile_name: profile, region }));
  return [name, `${name}.ansible`, `${name}.tfstate`];
}

test.for([
  ['rpst', undefined],
  ['rpst', 'DEFAULT'],
  ['upst', 'DEFAULT'],
])('one %s login serves all three, with the profile %s', async ([type, profile], { sandbox, job, inputs }) => {
  if (type === 'upst') {
    makeUpstTrust(sandbox);
  }
  await logIn(job, { ...inputs, 'token-type': type });
  const written = await useAll(job, 'one', profile);
  expect(stored(sandbox)).toEqual(written);
});

test.for([
  ['production', ''],
  ['production', '~/.oci/config'],
  ['', ''],
])(
  'after staging and %j, in config-file %j, each profile is its own tenancy',
  async ([profile, file], { sandbox, job, inputs, onTestFinished }) => {
    const production = await startSandbox(sandbox.github);
    onTestFinished(production.close);
    sandbox.gateway.routes.unshift([/^objectstorage\.eu-frankfurt-1\./, production.objectStorage]);
    await logIn(job, { ...inputs, profile: 'staging', 'config-file': file });
    const { warnings } = await logIn(job, { ...trustGitHub(production), region: 'fra', profile, 'config-file': file });
    expect(warnings).toEqual([expect.stringContaining('staging (us-ashburn-1)')]);

    // A tenancy's Object Storage takes only its own tokens, so where an object lies shows who signed.
    const inStaging = await useAll(job, 'staging', 'staging', 'us-ashburn-1');
    const inProduction = await useAll(job, 'latest');
    expect(stored(sandbox)).toEqual(inStaging);
    expect(stored(production)).toEqual(inProduction);
    expect((await job.run(ansibleUpload(job, 'x', { config_profile_name: 'stagin' }))).code).not.toBe(0);
  },
);

test("the run's tag reaches OCI from Terraform and Ansible, with Terraform's own text", async ({
  sandbox,
  job,
  inputs,
}) => {
  job.env.TF_APPEND_USER_AGENT = 'team/2';
  await logIn(job, inputs);
  await useAll(job, 'a');
  const agents = new Set(sandbox.objectStorage.requests.map(({ headers }) => headers['user-agent']));
  expect(agents.size).toBeGreaterThan(1);
  expect([...agents].filter((agent) => !agent.includes('team/2 github-run/9000000001.1 (acme/app)'))).toEqual([]);
});

test('in one region, the profile alone chooses, with no warning', async ({ sandbox, job, inputs }) => {
  await logIn(job, { ...inputs, profile: 'staging' });
  const [staging] = sandbox.tenancy.sessions.values();
  expect((await logIn(job, { ...inputs, profile: 'production' })).warnings).toEqual([]);
  await useAll(job, 'a', 'staging');
  const signers = [...new Set(sandbox.objectStorage.calls.map(({ principal }) => principal))];
  expect(signers).toHaveLength(1);
  expect(signers[0]).toBe(staging);
});

test.for(['', 'named'])(
  'an apply outlives its first token, with the profile %j',
  async (profile, { sandbox, job, inputs }) => {
    sandbox.tenancy.tokenShape.lifeSeconds = 24;
    const login = await logIn(job, { ...inputs, refresh: 'true', profile });
    const later = `resource "terraform_data" "wait" {
      depends_on = [oci_objectstorage_object.first]
      provisioner "local-exec" { command = "sleep 26" }
    }
    resource "oci_objectstorage_object" "later" {
      depends_on = [terraform_data.wait]
      namespace  = "sandbox"
      bucket     = "artifacts"
      object     = "later"
      content    = "after the first token"
    }`;
    await succeed(job, await prepareTerraform(job, 'first', '', later));
    await succeed(job, ansibleUpload(job, 'ansible'));
    await job.post(login);
    expect(stored(sandbox)).toEqual(['ansible', 'first', 'first.tfstate', 'later']);
  },
);

/** Plans with a provider that has these settings. The Identity API answers only the administrator's API key. */
async function planAsAdministrator(sandbox, job, settings, env = {}, prefix = '') {
  write(
    join(job.workspace, 'main.tf'),
    `terraform {
      required_providers {
        oci = { source = "oracle/oci" }
      }
    }
    provider "oci" {
      auth                 = "ApiKey"
      disable_auto_retries = true
      ${settings}
    }
    data "oci_identity_compartments" "all" { compartment_id = "${sandbox.tenancy.ocid}" }
    output "names" { value = data.oci_identity_compartments.all.compartments[*].name }`,
  );
  await succeed(job, terraformIn('.', 'init'));
  expect(await succeed(job, ['bash', '-ec', `${prefix}\nterraform plan -no-color`], env)).toContain('"builds"');
}

test.for([
  ['config_file_profile = "admin"', {}],
  ['', { OCI_CONFIG_FILE_PROFILE: 'admin' }],
])(
  "the runner's own profile still works with auth = ApiKey and %j",
  async ([chosen, env], { sandbox, job, inputs }) => {
    write(join(job.home, '.oci/config'), `[admin]\n${adminProfile(sandbox, join(job.home, '.oci'))}`);
    await logIn(job, inputs);
    await planAsAdministrator(sandbox, job, chosen, env);
  },
);

test.for([{}, { profile: 'named' }, { 'token-type': 'upst' }])(
  "after a login of %j to another tenancy, the recipes for a step's own API key hold",
  async (more, { sandbox, job, onTestFinished }) => {
    const other = await startSandbox(sandbox.github);
    onTestFinished(other.close);
    const inputs = trustGitHub(other);
    if (more['token-type']) {
      makeUpstTrust(other);
    }
    const profile = adminProfile(sandbox, join(job.home, 'keys'));
    const { tenancy, user, fingerprint, region } = Object.fromEntries(
      profile.split('\n').map((line) => line.split('=')),
    );
    await logIn(job, { ...inputs, ...more });

    const key = `tenancy_ocid = "${tenancy}"\nuser_ocid = "${user}"\nfingerprint = "${fingerprint}"\nregion = "${region}"`;
    const unset = /^ *(unset .*)/m.exec(read(join(PROJECT, 'docs/recipes.md')))[1];
    // Without its private home, the provider takes "~" from /etc/passwd, which is not this job's.
    const keyPath = 'private_key_path = pathexpand("~/keys/admin.pem")';
    await planAsAdministrator(sandbox, job, `${key}\n${keyPath}`, {}, unset);

    const file = write(join(job.folder, 'config'), `[admin]\n${profile}`);
    const task = { compartment_id: tenancy, config_file_location: file, config_profile_name: 'admin', region };
    const play = ansiblePlay(job, 'own', { 'oracle.oci.oci_identity_policy_facts': task });
    await succeed(job, play, { OCI_ANSIBLE_AUTH_TYPE: 'api_key' });
    const flags = ['--auth', 'api_key', '--config-file', file, '--profile', 'admin', '--region', region];
    expect(await succeed(job, ['oci', 'iam', 'compartment', 'list', ...flags])).toContain('builds');
  },
);

test('a key under ~ works with nothing but its provider block, as it did in 1.0.0', async ({
  sandbox,
  job,
  inputs,
}) => {
  const profile = adminProfile(sandbox, join(job.home, 'keys'));
  const { user, fingerprint } = Object.fromEntries(profile.split('\n').map((line) => line.split('=')));
  await logIn(job, inputs);
  const settings = `user_ocid = "${user}"\nfingerprint = "${fingerprint}"\nprivate_key_path = "~/keys/admin.pem"`;
  await planAsAdministrator(sandbox, job, settings);
});

test('an unnamed login that a later one hides is warned of, since Terraform and Ansible sign as the later', async ({
  sandbox,
  job,
  inputs,
  onTestFinished,
}) => {
  const later = await startSandbox(sandbox.github);
  onTestFinished(later.close);
  await logIn(job, inputs);
  const { warnings } = await logIn(job, { ...trustGitHub(later), profile: 'B' });
  sandbox.gateway.routes.unshift([/^objectstorage\./, later.objectStorage]);
  const written = await useAll(job, 'a', 'DEFAULT');
  expect(stored(later)).toEqual(written);
  expect(warnings).toEqual([expect.stringContaining('hides')]);
});
