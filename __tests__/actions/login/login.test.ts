import { createHash, createPrivateKey, createPublicKey } from 'node:crypto';
import { renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeJwt } from 'jose';
import { describe, expect } from 'vitest';
import {
  entriesUnder,
  exchanges,
  failToLogIn,
  filesUnder,
  logIn,
  makeUpstTrust,
  modeOf,
  newJob,
  oidcCalls,
  preload,
  read,
  sdkStep,
  test,
} from '../../support/world.ts';

const terraformHomeOf = (job) => expect.stringMatching(`^${job.systemTemp}/\\.oci-rpst-links-\\w+/terraform$`);

test("Oracle's SDK signs from nothing but what the action exported", async ({ sandbox, job, inputs }) => {
  await logIn(job, inputs);
  expect(await job.run(sdkStep(sandbox, 'a b/é.txt', 'hello'))).toMatchObject({ code: 0, stdout: 'hello\n' });
  expect(sandbox.objectStorage.calls.at(-1).principal.variables.ext_repository).toBe('acme/app');
});

test('policy denies another repository of the same owner', async ({ sandbox, inputs }) => {
  const job = newJob(sandbox, 'acme/website');
  await logIn(job, inputs);
  expect((await job.run(sdkStep(sandbox, 'x', 'y'))).stdout).toMatch(/^404 NotAuthorizedOrNotFound/);
});

test('the log and the summary of a login', async ({ sandbox, job, inputs }) => {
  const step = await logIn(job, inputs);
  const stable = (text) =>
    text.replace(sandbox.tenancy.ocid, '<tenancy>').replace(step.outputs['expires-at'], '<expiry>');
  expect(stable(step.log)).toBe(`Logged in to OCI with an RPST.
  Tenancy: <tenancy>
  Region: us-ashburn-1
  Profile: DEFAULT
  Expires: <expiry>
  request.principal.name: repo:acme@1001/app@123456:ref:refs/heads/main
  request.principal.ext_repository: acme/app
  request.principal.ext_repository_id: 123456
  request.principal.ext_ref: refs/heads/main
`);
  for (const cells of [
    '<td>Tenancy</td><td><code><tenancy></code></td>',
    '<td>Expires</td><td><code><expiry></code></td>',
    '<td>request.principal.ext_repository</td><td><code>acme/app</code></td>',
  ]) {
    expect(stable(step.summary)).toContain(cells);
  }
});

test('the summary names the usual claims that the token lacks, and only those', async ({ sandbox, inputs }) => {
  const job = newJob(sandbox, 'acme/app', { environment: 'production' });
  expect((await logIn(job, inputs)).summary).toContain('This token has no ext_environment, so');
  sandbox.tenancy.trusts[0].claimPropagations = ['ext_repository_id', 'ext_environment', 'ext_ref'];
  expect((await logIn(job, inputs)).summary).not.toContain('This token has no');
});

test('outputs, variables and files', async ({ sandbox, job, inputs }) => {
  const { outputs, exported } = await logIn(job, inputs);
  const folder = dirname(outputs['token-file']);
  const tenancy = sandbox.tenancy.ocid;
  expect(outputs).toEqual({
    token: read(join(folder, 'token')),
    'private-key': read(join(folder, 'key.pem')),
    'token-file': join(folder, 'token'),
    'private-key-file': join(folder, 'key.pem'),
    'config-file': join(folder, '.oci/config'),
    profile: 'DEFAULT',
    'expires-at': new Date(decodeJwt(outputs.token).exp * 1000).toISOString(),
    tenancy,
    region: 'us-ashburn-1',
    claims: '{"ext_repository":"acme/app","ext_repository_id":"123456","ext_ref":"refs/heads/main"}',
  });
  expect(exported).toEqual({
    OCI_SDK_APPEND_USER_AGENT: 'github-run/9000000001.1 (acme/app)',
    TF_HOME_OVERRIDE: terraformHomeOf(job),
    OCI_HOME_OVERRIDE: terraformHomeOf(job),
    OCI_RESOURCE_PRINCIPAL_VERSION: '2.2',
    OCI_RESOURCE_PRINCIPAL_RPST: outputs['token-file'],
    OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM: outputs['private-key-file'],
    OCI_RESOURCE_PRINCIPAL_REGION: 'us-ashburn-1',
    OCI_CLI_AUTH: 'resource_principal',
    OCI_CLI_REGION: 'us-ashburn-1',
    OCI_CONFIG_FILE: outputs['config-file'],
    OCI_AUTH: 'ResourcePrincipal',
    OCI_REGION: 'us-ashburn-1',
    OCI_TENANCY_OCID: tenancy,
    OCI_auth: 'ResourcePrincipal',
    OCI_region: 'us-ashburn-1',
    OCI_tenancy_ocid: tenancy,
    OCI_ANSIBLE_AUTH_TYPE: 'resource_principal',
    OCI_PS_AUTH: 'SessionToken',
    OCI_PS_CONFIG: outputs['config-file'],
    OCI_PS_PROFILE: 'DEFAULT',
  });
  expect(outputs.token).toMatch(/^[\w.-]+$/);
  expect(read(outputs['config-file'])).toMatch(/^fingerprint=([0-9a-f]{2}:){15}[0-9a-f]{2}$/m);
  const publicDer = createPublicKey(outputs['private-key']).export({ type: 'spki', format: 'der' });
  expect(read(outputs['config-file']).replaceAll(':', '')).toContain(createHash('md5').update(publicDer).digest('hex'));
  expect(read(outputs['config-file'])).not.toMatch(/^user/m);
  expect(dirname(folder)).toBe(job.temp);
  expect(modeOf(folder)).toBe('700');
  expect(modeOf(join(folder, '.oci'))).toBe('700');
  expect(filesUnder(folder).map(modeOf)).toEqual(Array(5).fill('600'));
  expect(modeOf(dirname(exported.TF_HOME_OVERRIDE))).toBe('700');
  expect([...entriesUnder(job.home), ...entriesUnder(job.workspace)]).toEqual([]);
});

test('each login has a fresh RSA-2048 key in PKCS#8', async ({ job, inputs }) => {
  const keys = [await logIn(job, inputs), await logIn(job, inputs)].map(({ outputs }) => outputs['private-key']);
  expect(keys[0]).not.toBe(keys[1]);
  expect(keys[0]).toMatch(/^-----BEGIN PRIVATE KEY-----\n/);
  expect(createPrivateKey(keys[0]).asymmetricKeyDetails.modulusLength).toBe(2048);
});

test('the request holds what was asked', async ({ sandbox, job, inputs }) => {
  const audience = 'api://oci?a=b&c d+é';
  sandbox.tenancy.trusts[0].claimValidations = [{ name: 'aud', value: audience }];
  sandbox.tenancy.apps[0].clientSecret = 'a+b/c=%41 :é';
  await logIn(job, { ...inputs, 'client-secret': 'a+b/c=%41 :é', audience, 'session-duration': '1h30m' });
  expect(exchanges(sandbox)).toEqual([expect.objectContaining({ rpst_exp: '90', res_type: 'ref_github' })]);
});

test('oidc-token stands in for GitHub, and its res_type claim for the input', async ({ sandbox, job, inputs }) => {
  const jwt = await sandbox.github.mint('acme/app', { aud: 'https://cloud.oracle.com', res_type: 'ref_github' });
  const wrapped = `${jwt.replace(/.{76}/g, '$&\r\n')}\n`;
  const noGitHub = { ACTIONS_ID_TOKEN_REQUEST_URL: undefined, ACTIONS_ID_TOKEN_REQUEST_TOKEN: undefined };
  await logIn(job, { ...inputs, 'res-type': '', 'oidc-token': wrapped }, noGitHub);
  expect(oidcCalls(sandbox)).toEqual([]);
  expect(exchanges(sandbox)[0]).not.toHaveProperty('res_type');
  expect(job.masks).toContain(jwt);
});

test.for([
  { claimPrefix: 'var_ext_' },
  { tenancyClaims: ['tenant'] },
  { tenancyClaims: ['res_tenant'] },
  { jwk: 'object', hasVarClaims: false },
])('a token of the shape %j gives the same login', async (shape, { sandbox, job, inputs }) => {
  Object.assign(sandbox.tenancy.tokenShape, shape);
  const { outputs } = await logIn(job, inputs);
  expect(outputs.tenancy).toBe(sandbox.tenancy.ocid);
  expect(JSON.parse(outputs.claims).ext_repository).toBe('acme/app');
  expect((await job.run(sdkStep(sandbox, 'x', 'y'))).stdout).toBe('y\n');
});

test('it warns when the life is not what was asked', async ({ sandbox, job, inputs }) => {
  sandbox.tenancy.tokenShape.outOfRange = 'clamp';
  expect((await logIn(job, { ...inputs, 'session-duration': '12h' })).warnings).toEqual([]);
  expect((await logIn(job, { ...inputs, 'session-duration': '5' })).warnings).toEqual([
    expect.stringContaining('asks for 5 minutes, but the token lasts 20'),
  ]);
});

test('tenancy guards the login', async ({ sandbox, job, inputs }) => {
  const wrong = await failToLogIn(job, { ...inputs, tenancy: 'ocid1.tenancy.oc1..other' }, 'tenancy-mismatch');
  expect(wrong.state).toEqual({});
  await logIn(job, { ...inputs, tenancy: ` ${sandbox.tenancy.ocid.toUpperCase()}\n` });
});

test('a missing summary file does not fail the login', async ({ job, inputs }) => {
  expect((await logIn(job, inputs, { GITHUB_STEP_SUMMARY: undefined })).log).toContain('No job summary');
});

describe('export-env', () => {
  test('inline holds the values', async ({ sandbox, job, inputs }) => {
    const { exported, outputs } = await logIn(job, { ...inputs, 'export-env': 'inline' });
    expect(exported.OCI_RESOURCE_PRINCIPAL_RPST).toBe(outputs.token);
    expect(exported.OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM).toBe(outputs['private-key']);
    expect((await job.run(sdkStep(sandbox))).stdout).toBe('sandbox\n');
  });

  test('false exports nothing, in main or in post', async ({ job, inputs }) => {
    const step = await logIn(job, { ...inputs, 'export-env': 'False' });
    expect(step.exported).toEqual({});
    expect(read(step.outputs['token-file'])).toBe(step.outputs.token);
    expect((await job.post(step)).exported).toEqual({});
  });

  test.for([
    [{}, 'token'],
    [{ 'export-env': 'files' }, 'token-file'],
    [{ refresh: 'true' }, 'token-file'],
  ])('on Windows, %j exports the %s', async ([more, output], { job, inputs }) => {
    const step = await logIn(job, { ...inputs, ...more }, { NODE_OPTIONS: preload('as-windows') });
    expect(step.exported.OCI_RESOURCE_PRINCIPAL_RPST).toBe(step.outputs[output]);
  });

  test('a Docker action finds the files under its own prefix', async ({ sandbox, job, inputs }) => {
    const { exported } = await logIn(job, inputs);
    const mounted = join(job.folder, 'runner_temp');
    renameSync(job.temp, mounted);
    const translated = Object.entries(exported).map(([name, value]) => [
      name,
      value.startsWith(job.temp) ? mounted + value.slice(job.temp.length) : value,
    ]);
    Object.assign(job.env, Object.fromEntries(translated));
    expect((await job.run(sdkStep(sandbox))).stdout).toBe('sandbox\n');
  });
});

describe('a UPST', () => {
  test('sends no RPST field, and every tool goes through the profile', async ({ sandbox, job, inputs }) => {
    makeUpstTrust(sandbox);
    const { exported, outputs, warnings } = await logIn(job, { ...inputs, 'token-type': 'UPST' });
    const folder = dirname(outputs['token-file']);
    expect(exchanges(sandbox)[0]).not.toHaveProperty('res_type');
    expect(exchanges(sandbox)[0]).not.toHaveProperty('rpst_exp');
    expect(exported).toMatchObject({
      OCI_CLI_AUTH: 'security_token',
      OCI_CLI_CONFIG_FILE: join(folder, '.oci/config'),
      OCI_CLI_PROFILE: 'DEFAULT',
      OCI_AUTH: 'SecurityToken',
      OCI_auth: 'SecurityToken',
      OCI_CONFIG_FILE_PROFILE: 'DEFAULT',
      OCI_config_file_profile: 'DEFAULT',
      TF_HOME_OVERRIDE: terraformHomeOf(job),
      OCI_HOME_OVERRIDE: terraformHomeOf(job),
      OCI_ANSIBLE_AUTH_TYPE: 'security_token',
    });
    expect(Object.keys(exported).filter((name) => /RESOURCE_PRINCIPAL|CLI_REGION/.test(name))).toEqual([]);
    expect(outputs.claims).toBe('{}');
    expect(warnings).toEqual([]);
  });

  test("after an RPST, it blanks that login's variables", async ({ sandbox, job, inputs }) => {
    await logIn(job, inputs);
    makeUpstTrust(sandbox);
    const { exported, warnings } = await logIn(job, { ...inputs, 'token-type': 'upst', 'session-duration': '2h' });
    expect(exported).toMatchObject({ OCI_RESOURCE_PRINCIPAL_RPST: '', OCI_CLI_REGION: '' });
    expect(warnings).toEqual([
      expect.stringContaining('the life of a UPST cannot be chosen'),
      expect.stringContaining('hides'),
    ]);
  });
});
