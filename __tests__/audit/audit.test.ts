import { expect } from 'vitest';
import { throughGateway } from '../../src/sandbox/administrator.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { ociRpst } from '../support/world.ts';
import { addEvent, buckets, TAG, test } from './support.ts';

test('the text has a table that fits the terminal, its callers, and the gaps', async ({ sandbox, admin, create }) => {
  await create('releases', 'acme/app', '11');
  await create('site', 'acme/website', '12');
  addEvent(
    sandbox,
    'a-bucket-with-a-very-long-name-that-does-not-fit-into-a-narrow-terminal',
    {},
    { eventName: 'GetBucket' },
  );
  addEvent(sandbox, 'untagged', { userAgent: 'curl' });
  addEvent(sandbox, 'by-a-user', { authType: 'natv', principalName: 'deployer' });
  Object.assign(admin.env, { COLUMNS: '80' });
  const { code, stdout, stderr } = await admin.text('audit', '--region', 'iad');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout.match(/^\d\d-.*/gm).filter((row) => row.length > 80)).toEqual([]);
  await expect(
    stdout.replace(/^\d\d-\d\d [\d:]{8}/gm, 'MM-DD hh:mm:ss').replace(/\d{4}-\S+Z/g, '<time>'),
  ).toMatchFileSnapshot('transcript.txt');
});

test('each filter keeps its own calls, oldest first, over several pages', async ({ sandbox, admin, create }) => {
  await create('a', 'acme/app', '11');
  await create('b', 'acme/website', '12');
  await create('c', 'acme/app', '111');
  await create('d', 'acme/app', '13', { 'audit-tag': 'false' });
  sandbox.tenancy.pageSize = 1;
  for (const { flags, listed, unattributed = 0 } of [
    { flags: [], listed: 'a b c d' },
    { flags: ['--run', '11'], listed: 'a', unattributed: 1 },
    { flags: ['--run', 'https://github.com/Acme/App/actions/runs/111/job/5?pr=1'], listed: 'c', unattributed: 1 },
    { flags: ['--run', 'https://github.com/acme/app/actions/runs/11/attempts/2'], listed: '', unattributed: 1 },
    { flags: ['--run', 'https://github.com/acme/website/actions/runs/11'], listed: '' },
    { flags: ['--repository', 'acme/app'], listed: 'a c d' },
    { flags: ['--denied', '--compartment', 'builds'], listed: 'b' },
    { flags: ['--compartment', sandbox.tenancy.ocid], listed: '' },
    { flags: ['--since', '3h', '--until', '2 hours ago'], listed: '' },
  ]) {
    const report = await admin('audit', '--region', 'iad', ...flags);
    expect(report, flags.join(' ')).toMatchObject({ code: 0, unattributed });
    expect(buckets(report.calls), flags.join(' ')).toBe(listed);
  }
});

test("a call that another principal signed never passes for the job's", async ({ sandbox, admin, create }) => {
  await create('own', 'acme/app', '11');
  await create('forged', 'acme/website', '12', {}, { OCI_SDK_APPEND_USER_AGENT: TAG });
  addEvent(sandbox, 'function', { principalId: 'ocid1.fnfunc.oc1..a' });
  addEvent(sandbox, 'copied-token', {
    authType: 'natv',
    credentials: sandbox.tenancy.auditEvents[0].data.identity.credentials,
  });
  for (const flags of [
    ['--run', '11'],
    ['--repository', 'acme/app'],
  ]) {
    const { calls, signedByOthers } = await admin('audit', '--region', 'iad', ...flags);
    expect(buckets(calls)).toBe('own');
    expect(buckets(signedByOthers)).toBe('forged function copied-token');
  }
  expect((await admin.text('audit', '--region', 'iad')).stdout).toMatch(
    / - +2 +CreateBucket +forged.*Its tag is false/s,
  );
});

test('a propagated run_id beats the tag, and a principal of another type is known by its write', async ({
  sandbox,
  admin,
  create,
}) => {
  sandbox.tenancy.trusts[0].claimPropagations[2] = 'ext_run_id';
  sandbox.tenancy.tokenShape.claimPrefix = 'var_ext_';
  await create('own', 'acme/app', '11');
  await create('forged', 'acme/app', '12', {}, { OCI_SDK_APPEND_USER_AGENT: TAG });
  addEvent(sandbox, 'read');
  for (const { data } of sandbox.tenancy.auditEvents) {
    data.identity.principalId = 'ocid1.other.oc1..a';
  }
  const { calls, signedByOthers } = await admin('audit', '--region', 'iad', '--run', '11');
  expect(buckets(calls)).toBe('own read');
  expect(buckets(signedByOthers)).toBe('forged');
});

test('no token is printed, and text stays text, wherever an event or an error has them', async ({
  sandbox,
  admin,
  create,
}) => {
  const { token } = (await create('a', 'acme/app', '11')).outputs;
  addEvent(
    sandbox,
    `\x1b[2J##[error]${token}`,
    { principalName: token, principalId: token, authType: 'natv' },
    { eventName: token, compartmentName: token },
  );
  const outputs = [await admin('audit', '--region', 'iad'), await admin.text('audit', '--region', 'iad')];
  for (const { code } of outputs) {
    expect(code).toBe(0);
  }
  for (const answer of [
    { status: 400, body: { message: token } },
    { status: 400, body: token },
    { status: 200, body: `[{"a":"${token}"` },
  ]) {
    sandbox.audit.inject(answer);
    const failed = await admin('audit', '--region', 'iad');
    expect(failed.code).toBe(1);
    outputs.push(failed);
  }
  for (const { stdout, stderr } of outputs) {
    for (const part of [...token.split('.').map((piece) => piece.slice(0, 20)), '\x1b', '##[']) {
      expect(stdout + stderr).not.toContain(part);
    }
  }
});

test("a token's own claims stay text too, and prove nothing in a user's event", async ({ sandbox, admin, create }) => {
  const { token } = (await create('a', 'acme/app', '11')).outputs;
  const payload = { var_name: `repo:${token}`, ext_ref: `\x1b[2J${token}` };
  const credentials = `eyJhbGciOiJ9.${Buffer.from(JSON.stringify(payload)).toString('base64url')}.signature`;
  addEvent(sandbox, 'nested', { credentials });
  addEvent(sandbox, 'by-a-user', { authType: 'natv', credentials: token });
  const json = await admin('audit', '--region', 'iad');
  const text = await admin.text('audit', '--region', 'iad');
  expect(buckets(json.calls)).toBe('a nested');
  expect(buckets(json.signedByOthers)).toBe('by-a-user');
  expect(json.signedByOthers[0]).not.toHaveProperty('token');
  for (const part of [token.slice(0, 20), '\x1b']) {
    expect(json.stdout + text.stdout).not.toContain(part);
  }
});

test('an unread compartment is named and fails the run; a large page and a 429 do not', async ({
  sandbox,
  admin,
  create,
}) => {
  await create('a', 'acme/app', '11');
  sandbox.tenancy.auditEvents[0].data.additionalDetails = { padding: 'x'.repeat(3_000_000) };
  sandbox.tenancy.compartments.push({ id: 'ocid1.compartment.oc1..secret', name: 'secret' });
  sandbox.tenancy.unreadable.push('ocid1.compartment.oc1..secret');
  sandbox.audit.inject({ status: 429 });
  const { code, calls, unreadCompartments, stderr } = await admin('audit', '--region', 'iad');
  expect(code).toBe(1);
  expect(buckets(calls)).toBe('a');
  expect(unreadCompartments).toMatchObject([{ name: 'secret' }]);
  expect(stderr).toMatch(/audit-incomplete.*\n {2}"secret".*read audit-events.*\nSee/);
});

test('an empty result says where it looked, and what may be missing', async ({ admin }) => {
  expect((await admin.text('audit')).stdout).toMatch(
    /in eu-frankfurt-1 and us-ashburn-1 .*--since and --until.*15 minutes.*objects, which OCI never audits/s,
  );
});

test("the summary's two commands work with the reader's own profile", async ({ sandbox, job, admin, create }) => {
  const { summary } = await create('a', 'acme/app', '11');
  expect(summary).toContain('has no ext_environment, so');
  const [audit, check] = [...summary.matchAll(/<pre><code>(.*?)<\/code>/g)].map(([, html]) =>
    html.replace(/&#(\d+);/g, (_all, code) => String.fromCharCode(code)).replace('DEFAULT', 'admin'),
  );
  const paste = (line) => job.run(['sh', '-c', line.replace('oci-rpst', ociRpst().join(' '))], admin.env);
  expect((await paste(audit)).stdout).toContain('1 call by federated jobs');

  const statements = [
    sandbox.tenancy.policy[0],
    sandbox.tenancy.policy[0]
      .replace('objects', 'vcns')
      .replace(' }', ", request.principal.ext_environment = 'prod' }"),
  ];
  sandbox.tenancy.policies.push({ compartmentId: sandbox.tenancy.ocid, name: 'p', statements });
  expect((await paste(check)).stdout).toMatch(
    /p: grants "manage objects in compartment builds"\n.*p: "manage vcns in compartment builds" fails on request.principal.ext_environment = 'prod' \(the job has no such/,
  );
});

test("in a job it signs as the job's login", async ({ sandbox, create }) => {
  const { job } = await create('a', 'acme/app', '11');
  const audit = (...flags) => job.run(ociRpst('audit', ...flags), throughGateway(sandbox));
  expect((await audit()).stderr).toContain('give an OCID as --compartment');
  expect((await audit('--compartment', COMPARTMENT.ocid)).code).toBe(1);
  sandbox.tenancy.policy.push(
    'Allow any-user to read audit-events in tenancy',
    'Allow any-user to inspect compartments in tenancy',
  );
  expect((await audit('--run', '11')).stdout).toContain('1 call by federated jobs');
  expect(sandbox.audit.requests.at(-1).headers['user-agent']).toBe(`oci-rpst-action ${TAG}`);
});

test.for([
  { flags: ['--since', '2'], advice: 'with a unit' },
  { flags: ['--since', '2026-12-21 14:30'], advice: 'names no time zone' },
  { flags: ['--since', '2026-02-30'], advice: 'or a time such as' },
  { flags: ['--since', '400d'], advice: 'for a year' },
  { flags: ['--until', '2h'], advice: 'is not before --until' },
  { flags: ['--run', 'latest'], advice: '/actions/runs/' },
  { flags: ['--run', ''], advice: 'is empty' },
  { flags: [], advice: 'nobody to sign as' },
])('$flags is wrong usage, and says what to give', async ({ flags, advice }, { job }) => {
  expect(await job.run(ociRpst('audit', ...flags))).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(advice),
  });
});
