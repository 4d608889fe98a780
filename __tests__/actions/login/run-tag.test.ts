import { expect } from 'vitest';
import { logIn, ociRpst, test } from '../../support/world.ts';

const TAG = 'github-run/9000000001.1 (acme/app)';
const agentsAt = (server) => [...new Set(server.requests.map(({ headers }) => headers['user-agent']))];

test.for([
  [{}, TAG],
  [{ OCI_SDK_APPEND_USER_AGENT: 'mine/1', TF_APPEND_USER_AGENT: 'hidden already' }, `mine/1 ${TAG}`],
  [{ TF_APPEND_USER_AGENT: 'team/2' }, `team/2 ${TAG}`],
])('after %j, two logins export %s, and post takes it back', async ([env, expected], { sandbox, job, inputs }) => {
  Object.assign(job.env, env);
  const both = { ...inputs, 'ocir-login': sandbox.registry.host };
  const steps = [await logIn(job, both, { PATH: '' }), await logIn(job, both, { PATH: '' })];
  expect(job.env.OCI_SDK_APPEND_USER_AGENT).toBe(expected);
  expect(agentsAt(sandbox.domain)).toEqual([`oci-rpst-action ${TAG}`]);
  expect(agentsAt(sandbox.registry)).toEqual([`oci-rpst-action ${TAG}`]);
  for (const step of steps.reverse()) {
    await job.post(step);
  }
  expect(job.env.OCI_SDK_APPEND_USER_AGENT).toBe(env.OCI_SDK_APPEND_USER_AGENT ?? '');
});

test.for([
  [{ 'audit-tag': 'false' }, {}],
  [{}, { GITHUB_RUN_ID: undefined }],
  [{}, { GITHUB_REPOSITORY: 'a/b\r\nx: y' }],
])('with %j and %j there is no tag', async ([more, env], { sandbox, job, inputs }) => {
  expect((await logIn(job, { ...inputs, ...more }, env)).exported).not.toHaveProperty('OCI_SDK_APPEND_USER_AGENT');
  expect(agentsAt(sandbox.domain)).toEqual(['oci-rpst-action']);
});

test('exec and login tag the run on GitHub', async ({ job, inputs }) => {
  for (const [name, value] of Object.entries(inputs)) {
    job.env[`OCI_RPST_${name.toUpperCase().replace('-', '_')}`] = value;
  }
  expect((await job.run(ociRpst('exec', '--', 'printenv', 'OCI_SDK_APPEND_USER_AGENT'))).stdout).toBe(`${TAG}\n`);
  expect((await job.run(ociRpst('login'))).stdout).toContain(`OCI_SDK_APPEND_USER_AGENT='${TAG}'`);
});
