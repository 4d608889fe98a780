import { join } from 'node:path';
import { expect } from 'vitest';
import { throughGateway } from '../../src/sandbox/administrator.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { exchanges, logIn, sdkStep, test } from '../support/world.ts';

function probe(sandbox, job, inputs) {
  const settings = Object.entries({ ...inputs, 'ocir-login': sandbox.registry.host });
  const env = settings.map(([name, value]) => [`OCI_RPST_${name.toUpperCase().replaceAll('-', '_')}`, value]);
  return job.run([process.execPath, join(PROJECT, 'scripts/live.ts')], Object.fromEntries(env));
}

test("the live workflow's report holds answers, and no secret or identifier", async ({ sandbox, job, inputs }) => {
  const { code, stdout, stderr } = await probe(sandbox, job, inputs);
  expect(code).toBe(0);
  expect(stderr).toBe('');
  const stable = stdout.replaceAll(sandbox.registry.host, '<host>').replace(/"[0-9a-f]{32}"/g, '<ecid>');
  await expect(stable).toMatchFileSnapshot('live-report.md');
  const hidden = [inputs['client-secret'], exchanges(sandbox)[0].subject_token, ...sandbox.registry.holders.keys()];
  for (const text of [...hidden, sandbox.tenancy.ocid, 'eyJ', '***', 'acme']) {
    expect(stdout).not.toContain(text);
  }
});

test('it tells another domain apart', async ({ sandbox, job, inputs }) => {
  const shape = {
    claimPrefix: 'var_ext_',
    tenancyClaims: ['tenant'],
    jwk: 'object',
    outOfRange: 'clamp',
    minMinutes: 5,
  };
  Object.assign(sandbox.tenancy.tokenShape, shape);
  sandbox.registry.inject({ status: 401, body: 'no RPSTs' });
  const { stdout } = await probe(sandbox, job, inputs);
  for (const answer of [
    '`var_ext_ref, ',
    'tenancy` | `tenant`',
    '`object`',
    '=1` | `a token for 5 ',
    '=721` | `a token for 720 ',
    'registry-refused',
  ]) {
    expect(stdout).toContain(answer);
  }
});

test('it fails if it cannot log in at all', async ({ sandbox, job, inputs }) => {
  const result = await probe(sandbox, job, { ...inputs, 'client-secret': 'an-old-secret' });
  expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('[client-rejected]') });
});

test("the report on Audit names an event's fields, and none of their values", async ({ sandbox, job, inputs }) => {
  sandbox.tenancy.policy.push('Allow any-user to read audit-events in tenancy');
  await logIn(job, inputs);
  await job.run(sdkStep(sandbox, '--create-bucket', 'a'));
  const read = structuredClone(sandbox.tenancy.auditEvents[0]);
  Object.assign(read.data, { eventName: 'ListBuckets', identity: { ...read.data.identity, credentials: null } });
  sandbox.tenancy.auditEvents.push(read);
  const { stdout } = await job.run(
    [process.execPath, join(PROJECT, 'scripts/live-audit.ts'), COMPARTMENT.ocid],
    throughGateway(sandbox),
  );
  expect(stdout.trim().split('\n').slice(2)).toEqual([
    '| CreateBucket | 404 | resource | identityfederateddomainapp | principalId, authType, tenantId, ipAddress, credentials, userAgent | true | true |',
    '| ListBuckets | 404 | resource | identityfederateddomainapp | principalId, authType, tenantId, ipAddress, userAgent | false | true |',
  ]);
});
