// What Terraform and Ansible are told. __tests__/iac shows that the real ones then do as intended.

import { join } from 'node:path';
import { expect } from 'vitest';
import { readProfiles } from '../../../src/handoff/profiles/ini.ts';
import { start } from '../../../src/sandbox/process.ts';
import { startSandbox, trustGitHub } from '../../../src/sandbox/sandbox.ts';
import {
  entriesUnder,
  logIn,
  makeUpstTrust,
  newJob,
  ociRpst,
  preload,
  read,
  test,
  write,
} from '../../support/world.ts';

const inTerraformHome = ({ env }, profile) =>
  readProfiles(read(join(env.TF_HOME_OVERRIDE, '.oci/config')))
    .get(profile)
    ?.get('key_file');

test.for([
  [['A', 'B'], ''],
  [['A', ''], ''],
  [['', 'A'], ''],
  [['A', 'B'], '~/.oci/config'],
  [['B', 'A', ''], '~/.oci/config'],
])('in the order %j, with config-file %j, profile A is A', async ([order, file], { job, inputs }) => {
  const keys = {};
  for (const profile of order) {
    const step = await logIn(job, { ...inputs, profile, 'config-file': file });
    expect(step.warnings).toEqual([]);
    keys[profile] = step.outputs['private-key-file'];
  }
  const { OCI_AUTH, OCI_auth, OCI_ANSIBLE_AUTH_TYPE, OCI_CONFIG_FILE_PROFILE, OCI_config_file_profile } = job.env;
  expect(OCI_AUTH).toBe('SecurityToken');
  expect(OCI_auth).toBe('SecurityToken');
  expect(OCI_ANSIBLE_AUTH_TYPE).toBe('security_token');
  expect(job.env.OCI_HOME_OVERRIDE).toBe(job.env.TF_HOME_OVERRIDE);
  expect(inTerraformHome(job, 'A')).toBe(keys.A);
  expect(readProfiles(read(job.env.OCI_CONFIG_FILE)).get('A').get('key_file')).toBe(keys.A);
  for (const name of [OCI_CONFIG_FILE_PROFILE, OCI_config_file_profile]) {
    expect(inTerraformHome(job, name)).toBe(keys[order.at(-1)]);
  }
});

test('a lone RPST stays a resource principal, and has a DEFAULT for Terraform', async ({ job, inputs }) => {
  const { outputs, exported } = await logIn(job, inputs);
  expect(exported).toMatchObject({ OCI_AUTH: 'ResourcePrincipal', OCI_ANSIBLE_AUTH_TYPE: 'resource_principal' });
  expect(inTerraformHome(job, 'DEFAULT')).toBe(outputs['private-key-file']);
});

test("Terraform still sees the runner's profiles and files, and post leaves them", async ({ job, inputs }) => {
  const config = write(join(job.home, '.oci/config'), '\ufeff[DEFAULT]\nkey_file=mine\n[ops]\nkey_file=ops\n');
  const files = ['.oci/key.pem', '.ssh/key.pem'];
  for (const file of files) {
    write(join(job.home, file), file);
  }
  const before = read(config);
  const steps = [await logIn(job, inputs), await logIn(job, { ...inputs, profile: 'A' })];
  expect(steps[0].warnings).toEqual([expect.stringMatching(/Terraform and Ansible may sign as this login/)]);
  expect(inTerraformHome(job, 'DEFAULT')).toBe('mine');
  expect(inTerraformHome(job, 'ops')).toBe('ops');
  expect(inTerraformHome(job, job.env.OCI_CONFIG_FILE_PROFILE)).toBe(steps[1].outputs['private-key-file']);
  expect(files.map((file) => read(join(job.env.TF_HOME_OVERRIDE, file)))).toEqual(files);
  for (const step of steps.reverse()) {
    await job.post(step);
  }
  expect(read(config)).toBe(before);
  expect(files.map((file) => read(join(job.home, file)))).toEqual(files);
});

test("for Terraform, a login's name hides the user's profile, and another job's is not there", async ({
  sandbox,
  job,
  inputs,
}) => {
  write(join(job.home, '.oci/config'), '[A]\nkey_file=mine\n');
  await logIn(newJob(sandbox), { ...inputs, profile: 'theirs', 'config-file': join(job.home, '.oci/config') });
  const { outputs } = await logIn(job, { ...inputs, profile: 'A' });
  expect(inTerraformHome(job, 'A')).toBe(outputs['private-key-file']);
  expect(inTerraformHome(job, 'theirs')).toBeUndefined();
});

test("with a UPST, Terraform's DEFAULT is the login, though the user has one", async ({ sandbox, job, inputs }) => {
  makeUpstTrust(sandbox);
  write(join(job.home, '.oci/config'), '[DEFAULT]\nkey_file=mine\n');
  const { outputs } = await logIn(job, { ...inputs, 'token-type': 'upst' });
  expect(inTerraformHome(job, 'DEFAULT')).toBe(outputs['private-key-file']);
});

test('an RPST after a UPST takes back the profile that Terraform was given', async ({ sandbox, job, inputs }) => {
  makeUpstTrust(sandbox);
  await logIn(job, { ...inputs, 'token-type': 'upst' });
  sandbox.tenancy.trusts[0].subjectType = 'Resource';
  write(join(job.home, '.oci/config'), '[DEFAULT]\nkey_file=mine\n');
  expect((await logIn(job, inputs)).exported).toMatchObject({
    OCI_AUTH: 'ResourcePrincipal',
    OCI_CONFIG_FILE_PROFILE: '',
  });
});

test("profiles in other regions draw a warning, the user's too", async ({ job, inputs }) => {
  await logIn(job, { ...inputs, profile: 'A', region: 'fra' });
  const file = write(join(job.home, 'config'), '[ops]\nregion = uk-london-1\n[near]\nregion=us-ashburn-1\n');
  const { warnings } = await logIn(job, { ...inputs, profile: 'B', 'config-file': file });
  expect(warnings).toEqual([expect.stringContaining('the profile A (eu-frankfurt-1), ops (uk-london-1). ')]);
});

test.for([
  ['the same name', { profile: 'A' }, 1],
  ['another region', { profile: 'B', region: 'fra' }, 1],
  ['a new name', { profile: 'B' }, 0],
])('after A, a login with %s (%j) that exports nothing draws %i warnings', async ([, more, count], { job, inputs }) => {
  await logIn(job, { ...inputs, profile: 'A' });
  expect((await logIn(job, { ...inputs, ...more, 'export-env': 'false' })).warnings).toHaveLength(count);
});

test('a setting that cannot have its effect says so', async ({ sandbox, job, inputs }) => {
  const given = { 'oidc-token': await sandbox.github.mint('acme/app', { aud: 'https://cloud.oracle.com' }) };
  const { warnings } = await logIn(job, { ...inputs, ...given, audience: 'x', profile: 'A', 'export-env': 'inline' });
  expect(warnings).toEqual([
    expect.stringContaining('audience has no effect'),
    expect.stringContaining('still need the files'),
  ]);
});

test('the warning of TF_VAR_region does not advise removing it', async ({ job, inputs }) => {
  const [warning] = (await logIn(job, inputs, { TF_VAR_region: 'uk-london-1' })).warnings;
  expect(warning).toMatch(/us-ashburn-1.*provider block/);
  expect(warning).not.toMatch(/remove/i);
});

test.for(['rpst', 'upst'])(
  "without ~/.oci, Terraform's ~ still leads home after a %s, and post deletes nothing through it",
  async (type, { sandbox, job, inputs }) => {
    if (type === 'upst') {
      makeUpstTrust(sandbox);
    }
    const canaries = ['keys/k.pem', 'k.pem'];
    for (const file of canaries) {
      write(join(job.home, file), file);
    }
    const steps = [await logIn(job, { ...inputs, 'token-type': type })];
    write(join(job.home, 'later/k.pem'), 'later/k.pem');
    canaries.push('later/k.pem');
    steps.unshift(await logIn(job, { ...inputs, 'token-type': type }));
    expect(canaries.map((file) => read(join(job.env.TF_HOME_OVERRIDE, file)))).toEqual(canaries);
    for (const step of steps) {
      expect((await job.post(step)).warnings).toEqual([]);
    }
    expect(canaries.map((file) => read(join(job.home, file)))).toEqual(canaries);
    expect(entriesUnder(job.temp)).toEqual([]);
  },
);

test('a link that cannot be made does not fail the login', async ({ job, inputs }) => {
  write(join(job.home, '.oci/key.pem'), 'mine');
  const { outputs } = await logIn(job, inputs, { NODE_OPTIONS: preload('no-links') });
  expect(inTerraformHome(job, 'DEFAULT')).toBe(outputs['private-key-file']);
});

const QUIET = { 'export-env': 'false' };
test.for([
  [{}, {}, /hides the job's earlier login/],
  [{}, { profile: 'B' }, /hides the job's earlier login/],
  [{ profile: 'DEFAULT' }, { profile: 'B' }, /hides the job's earlier login/],
  [{ profile: 'A' }, { profile: 'A' }, /hides.*the profile A/],
  [QUIET, {}, /hides the job's earlier login/],
  [{}, QUIET, /exports nothing, so the variables/],
  [{ profile: 'A' }, {}, undefined],
  [{ profile: 'A' }, { profile: 'B' }, undefined],
  [QUIET, QUIET, undefined],
])(
  'after %j, %j in another tenancy warns of %s',
  async ([first, second, text], { sandbox, job, inputs, onTestFinished }) => {
    const other = await startSandbox(sandbox.github);
    onTestFinished(other.close);
    await logIn(job, { ...inputs, ...first });
    const { warnings } = await logIn(job, { ...trustGitHub(other), ...second });
    expect(warnings).toEqual(text ? [expect.stringMatching(text)] : []);
    for (const warning of warnings) {
      expect(warning).toContain(sandbox.tenancy.ocid);
    }
  },
);

test('the same login twice draws no warning, and other claims in one tenancy do', async ({ sandbox, job, inputs }) => {
  await logIn(job, inputs);
  expect((await logIn(job, inputs)).warnings).toEqual([]);
  const jwt = await sandbox.github.mint('acme/website', { aud: 'https://cloud.oracle.com' });
  const other = { ...inputs, 'oidc-token': jwt, profile: 'site' };
  expect((await logIn(job, other)).warnings).toEqual([expect.stringContaining('hides')]);
  expect((await logIn(job, other)).warnings).toEqual([]);
});

test('of two logins in parallel, one warns that their variables may mix', async ({ job, inputs }) => {
  const prepared = ['A', 'B'].map((profile) => job.prepareMain({ ...inputs, profile }));
  const finished = await Promise.all(prepared.map(({ command, env }) => start(command, env).finished));
  const warnings = prepared.flatMap(({ finish }, index) => finish(finished[index]).warnings);
  expect(warnings).toContainEqual(expect.stringContaining('ran at the same time'));
});

test.for([
  {
    between: 'a step sets OCI_CONFIG_FILE',
    act: (job) => Object.assign(job.env, { OCI_CONFIG_FILE: join(job.workspace, 'config') }),
  },
  {
    between: 'a login of 1.2.0 runs, which does not record whether it exports',
    act: async (job, inputs) => {
      const file = join((await logIn(job, inputs)).outputs['token-file'], '../footprint.json');
      write(file, JSON.stringify({ ...JSON.parse(read(file)), exports: undefined }));
    },
  },
  {
    between: 'a step logs its own shell in',
    act: async (job, inputs) => {
      const flags = ['domain-url', 'client-id', 'res-type', 'region'].map((name) => `--${name}=${inputs[name]}`);
      const command = ociRpst('login', '--directory', job.temp, ...flags);
      expect((await job.run(command, { OCI_RPST_CLIENT_SECRET: inputs['client-secret'] })).code).toBe(0);
    },
  },
])('two logins in turn draw no warning if between them $between', async ({ act }, { job, inputs }) => {
  await logIn(job, { ...inputs, 'export-env': 'inline' });
  await act(job, inputs);
  expect((await logIn(job, inputs)).warnings).toEqual([]);
});

test("post warns if the state backend's variables were lost, as in a background step", async ({ job, inputs }) => {
  const main = await logIn(job, inputs);
  for (const name of ['OCI_auth', 'OCI_region', 'OCI_tenancy_ocid']) {
    delete job.env[name];
  }
  expect((await job.post(main)).warnings).toEqual([expect.stringContaining('state backend')]);
});

test('the runner refuses a step with two variables that differ only by case', ({ job }) => {
  const env = { OCI_CONFIG_FILE_PROFILE: '', OCI_config_file_profile: '' };
  expect(() => job.run(['true'], env)).toThrow('already defined');
});

test.for([
  { region: '', own: 'fra', warnings: [expect.stringMatching(/OCI_CLI_REGION was "fra".*takes us-ashburn-1/)] },
  { region: '', own: 'IAD', warnings: [] },
  { region: 'iad', own: 'fra', warnings: [] },
])(
  "with the region $region and the job's own $own, it warns only if it replaces that unasked",
  async ({ region, own, warnings }, { sandbox, job, inputs }) => {
    const regional = 'idcs.identity.us-ashburn-1.oci.oraclecloud.com';
    sandbox.gateway.routes.unshift([/^idcs\./, sandbox.domain]);
    job.env.https_proxy = sandbox.gateway.url;
    const step = await logIn(job, { ...inputs, region, 'domain-url': regional }, { OCI_CLI_REGION: own });
    expect(step.warnings).toEqual(warnings);
  },
);

test.for(['mkdir', 'mkfifo'])(
  'a file that is read only for a warning does not fail the login, though %s has made it',
  async (make, { job, inputs }) => {
    const earlier = await logIn(job, inputs);
    await job.run(['rm', earlier.outputs['token-file']]);
    await job.run([make, earlier.outputs['token-file'], 'config']);
    await logIn(job, { ...inputs, profile: 'A', 'export-env': 'false' }, { OCI_CONFIG_FILE: 'config' });
  },
);

test('with summary false, only the log says who the job is', async ({ job, inputs }) => {
  const step = await logIn(job, { ...inputs, summary: 'false' });
  expect(step.summary).toBe('');
  expect(step.log).toContain('Logged in to OCI');
});
