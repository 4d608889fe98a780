// These tests do what the released recipes told users to do, since a list of names cannot show that it still works.
// The recipes that need a real client are in clients/ and iac/.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { logIn, makeUpstTrust, read, sdkStep, test, write } from '../support/world.ts';

const RESOURCE_PRINCIPAL = ['VERSION', 'RPST', 'PRIVATE_PEM', 'REGION'].map((name) => `OCI_RESOURCE_PRINCIPAL_${name}`);

test.for([{}, { profile: 'named' }, { 'token-type': 'upst' }])(
  "after a login of %j, Terraform's ~ leads to the user's keys, and Packer's file has the login as DEFAULT",
  async (more, { sandbox, job, inputs }) => {
    if (more['token-type']) {
      makeUpstTrust(sandbox);
    }
    for (const key of ['.oci/api.pem', 'keys/api.pem']) {
      write(join(job.home, key), key);
    }
    const { outputs } = await logIn(job, { ...inputs, ...more });
    for (const home of [job.env.TF_HOME_OVERRIDE, job.env.OCI_HOME_OVERRIDE]) {
      for (const key of ['.oci/api.pem', 'keys/api.pem']) {
        expect(read(join(home, key))).toBe(key);
      }
    }
    expect(read(job.env.OCI_CONFIG_FILE).split('[DEFAULT]')[1]).toContain(
      `security_token_file=${outputs['token-file']}`,
    );
  },
);

test('with export-env false, a step with its own API key sees no variable of ours', async ({ job, inputs }) => {
  expect((await logIn(job, { ...inputs, 'export-env': 'false' })).exported).toEqual({});
});

test('your own docker run needs only the inline variables, and none of the files', async ({ sandbox, job, inputs }) => {
  const before = { ...job.env };
  const login = await logIn(job, { ...inputs, 'export-env': 'inline' });
  await job.post(login);
  const passedOn = Object.fromEntries(RESOURCE_PRINCIPAL.map((name) => [name, login.exported[name]]));
  const withheld = Object.fromEntries(Object.keys(job.env).map((name) => [name, before[name]]));
  expect(existsSync(login.outputs['token-file'])).toBe(false);
  Object.assign(job.env, withheld, passedOn);
  expect((await job.run(sdkStep(sandbox, 'a.txt', 'text'))).code).toBe(0);
  expect(sandbox.objectStorage.calls).toContainEqual(
    expect.objectContaining({ operation: 'PutObject', allowed: true }),
  );
});

test('a Docker action gets paths that the runner can translate', async ({ job, inputs }) => {
  const { exported } = await logIn(job, inputs);
  for (const name of ['OCI_RESOURCE_PRINCIPAL_RPST', 'OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM']) {
    expect(exported[name].slice(0, job.temp.length)).toBe(job.temp);
  }
});

test('without Docker, helm gets a host, a user and a password as outputs', async ({ sandbox, job, inputs }) => {
  const { outputs } = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { PATH: '' });
  expect(outputs).toMatchObject({
    registry: sandbox.registry.host,
    'registry-username': 'BEARER_TOKEN',
    'registry-password': expect.stringMatching(/.{16}/),
  });
});
