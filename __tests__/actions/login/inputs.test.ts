import { expect } from 'vitest';
import { manifestOf } from '../../../src/sandbox/runner.ts';
import { exchanges, failToLogIn, logIn, test } from '../../support/world.ts';

test('pasted input gives the same login as clean input', async ({ sandbox, job, inputs }) => {
  const pasted = {
    'domain-url': `${sandbox.domain.host}/OAUTH2/v1/token?x#y`,
    'client-id': inputs['client-id'],
    'client-secret': inputs['client-secret'],
    'res-type': 'ref_\u00adgithub',
    region: 'FRA',
    'session-duration': '1 Hour, 30 Minutes',
    'token-type': 'RPST',
    'export-env': 'Files',
    timeout: '1.5m',
  };
  const dirty = Object.entries(pasted).map(([name, value]) => [name, `\ufeff \u00a0${value}\u200b\t\r\n`]);
  const { outputs } = await logIn(job, Object.fromEntries(dirty));
  expect(outputs.region).toBe('eu-frankfurt-1');
  expect(exchanges(sandbox)[0]).toMatchObject({ rpst_exp: '90', res_type: 'ref_github' });
});

test("empty inputs, as a composite action passes them, mean action.yml's defaults", async ({
  sandbox,
  job,
  inputs,
}) => {
  const optional = Object.keys(manifestOf('.').inputs).filter((name) => !(name in inputs));
  const declared = await logIn(job, inputs);
  const empty = await logIn(job, { ...inputs, ...Object.fromEntries(optional.map((name) => [name, ''])) });
  expect(Object.keys(empty.exported)).toEqual(Object.keys(declared.exported));
  expect(empty.summary).toContain('Logged in to OCI');
  expect(exchanges(sandbox).map((form) => form.rpst_exp)).toEqual(['60', '60']);
});

test.for([
  [{ 'domain-url': '' }, 'domain-url is empty'],
  [{ 'domain-url': 'ocid1.domain.oc1..aaaa' }, 'is an OCID, not a URL. Copy "Domain URL"'],
  [{ 'domain-url': 'https://cloud.oracle.com/identity/domains/ocid1.domain.oc1..a' }, "the console's address"],
  [{ 'domain-url': 'https://id:pw@idcs.test' }, 'has a user or password'],
  [{ 'domain-url': 'ftp://idcs.test' }, 'not an HTTPS address'],
  [{ 'domain-url': 'https://https://idcs.test' }, 'not an HTTPS address'],
  [{ 'domain-url': '$OCI_DOMAIN_URL' }, 'not an HTTPS address'],
  [{ 'client-id': '' }, 'client-id is empty'],
  [{ 'client-id': 'id:secret' }, 'has a colon'],
  [{ 'client-id': 'ocid1.domainapp.oc1..a' }, 'is an OCID'],
  [{ 'client-secret': 'two\nlines' }, 'has a line break'],
  [{ 'client-secret': 'x'.repeat(65_537) }, 'over 64 KiB'],
  [{ 'res-type': '' }, "the trust's impersonatingResource"],
  [{ region: '' }, 'region is empty'],
  [{ region: 'Ashburn' }, 'id (us-ashburn-1) or its key (iad)'],
  [{ 'session-duration': '3600' }, 'minutes, not seconds, and the most is 720. For 3600 seconds write 60m'],
  [{ 'session-duration': '13h' }, '12 hours at most'],
  [{ 'session-duration': '90s' }, 'whole minutes'],
  [{ 'session-duration': '1:30' }, 'not a clear duration'],
  [{ 'session-duration': '1'.repeat(65) }, 'not a clear duration'],
  [{ summary: 'no' }, 'one of: true, false'],
  [{ timeout: '0' }, 'from 1s to 1h'],
  [{ 'token-type': 'jwt' }, 'one of: rpst, upst'],
  [{ 'export-env': 'yes' }, 'one of: true, files, inline, false'],
  [{ tenancy: 'acme' }, "the tenancy's OCID"],
  [{ profile: 'a]b' }, 'letters, digits'],
  [{ 'config-file': '$HOME/.oci/config' }, 'only "~/" is expanded'],
  [{ 'ocir-login': 'yes' }, 'Write true, false, or hosts'],
  [{ 'ocir-login': '--config=x.test' }, 'Write true, false, or hosts'],
  [{ 'ocir-login': 'http://ocir.test' }, 'Write true, false, or hosts'],
  [{ 'oidc-token': 'Bearer abc' }, 'does not hold a JWT'],
  [{ refresh: 'true', 'export-env': 'inline' }, 'a variable cannot change'],
  [{ refresh: 'true', 'oidc-token': 'e30.e30.c2ln' }, 'each renewal needs a new JWT'],
])('bad input %#: $1', async ([bad, advice], { sandbox, job, inputs }) => {
  expect((await failToLogIn(job, { ...inputs, ...bad }, 'bad-input')).message).toContain(advice);
  expect(exchanges(sandbox)).toEqual([]);
});

test('outside a runner it points to the command', async ({ job, inputs }) => {
  expect((await failToLogIn(job, inputs, 'bad-input', { RUNNER_TEMP: undefined })).message).toContain('oci-rpst exec');
});

test('empty settings are reported together, with their likeliest cause', async ({ job, inputs }) => {
  const { message } = await failToLogIn(job, { 'client-secret': inputs['client-secret'] }, 'bad-input');
  expect(message).toMatch(/^.bad-input. domain-url, client-id, region, res-type are empty.*"vars\.".*"secrets\."/);
  const all = await failToLogIn(job, { 'token-type': 'upst' }, 'secret-empty');
  expect(all.message).toContain('domain-url, client-id, client-secret, region are empty');
});

test.for([
  ['us-ashbrun-1', [expect.stringContaining('Did you mean us-ashburn-1?')]],
  ['eu-frankfort-1', [expect.stringContaining('Did you mean eu-frankfurt-1?')]],
  ['xx-atlantis-1', []],
  ['eu-frankfurt-2', []],
])(
  'the region %s draws a warning only if it is a slip away from a known one',
  async ([region, warnings], { job, inputs }) => {
    expect((await logIn(job, { ...inputs, region })).warnings).toEqual(warnings);
  },
);
