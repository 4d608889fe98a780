import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { adminProfile } from '../../src/sandbox/administrator.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { logIn, newJob, ociRpst, sdkStep, write } from '../support/world.ts';
import { succeed, terraformIn, test } from './support.ts';

test.for(['with', 'without'])(
  'the module serves two repositories, plans no change, and is destroyed %s the CLI',
  async (cli, { sandbox, job }) => {
    const { tenancy } = sandbox;
    cpSync(join(PROJECT, 'examples/terraform'), job.workspace, { recursive: true });
    write(join(job.home, '.oci/config'), `[DEFAULT]\n${adminProfile(sandbox, job.home)}`);
    Object.assign(job.env, { TF_HOME_OVERRIDE: job.home, OCI_CONFIG_FILE_PROFILE: 'DEFAULT' });
    const other = { allow: 'manage objects', compartment_ocid: COMPARTMENT.ocid };
    const variables = {
      domain_url: `${sandbox.domain.url}/`,
      tenancy_ocid: tenancy.ocid,
      repository_id: 123456,
      owner_id: 1001,
      limits: { actor_id: 42 },
    };
    write(
      join(job.workspace, 'terraform.tfvars.json'),
      JSON.stringify({
        ...variables,
        ...other,
        more_repositories: { 777: { ...other, limits: { environment: 'prod' } } },
      }),
    );
    const terraform = (...args) => succeed(job, terraformIn('.', ...args));
    await terraform('init');
    await terraform('apply', '-auto-approve');
    await terraform('plan', '-detailed-exitcode');

    const { client_id, client_secret } = JSON.parse(await terraform('output', '-json'));
    const client = { 'client-id': client_id.value, 'client-secret': client_secret.value };
    for (const [repository_id, claims, code] of [
      ['123456', {}, 0],
      ['123456', { actor_id: '43' }, 1],
      ['777', { environment: 'prod' }, 0],
      ['777', {}, 1],
      ['778', { environment: 'prod' }, 1],
    ]) {
      const user = newJob(sandbox, 'acme/app', { repository_id, ...claims });
      await logIn(user, { 'domain-url': sandbox.domain.url, ...client, 'res-type': 'ref_github', region: 'iad' });
      expect((await user.run(sdkStep(sandbox, 'a', 'ok'))).code, repository_id).toBe(code);
    }
    const state = write(join(job.folder, 'state.json'), await terraform('show', '-json'));
    expect(await succeed(job, ociRpst('check', state))).toMatch(
      /\[any-branch\].*0 errors and 1 warning in 1 trust and 2 statements/s,
    );

    const plan = (limits) => job.run(terraformIn('.', 'plan', '-var', `limits=${limits}`));
    expect((await plan('{ branch = "main", workflow = "a.yml", repository = "acme/app" }')).stdout).toContain(
      "ext_workflow_ref = 'acme/app/.github/workflows/a.yml@refs/heads/main'",
    );
    expect((await plan('{ branch = "main", actor_id = 42 }')).stderr).toContain('three claims at most');
    expect((await plan('{ event = "push" }')).stdout).toContain("ext_event_name = 'push'");
    expect((await plan('{ enviroment = "prod" }')).stderr).toContain('There is no limit enviroment');
    expect((await plan('{ branch = "" }')).stderr).toContain('A limit cannot be empty');
    const planOther = (keys) =>
      job.run(terraformIn('.', 'plan', '-var', `more_repositories=${JSON.stringify({ 777: { ...other, ...keys } })}`));
    expect((await planOther({ limits: { brnch: 'main' } })).stderr).toContain('There is no limit brnch');
    expect((await planOther({ limit: { branch: 'main' } })).stderr).toContain('has only the keys');

    if (cli === 'without') {
      job.env.OCI_CLI_CONFIG_FILE = join(job.folder, 'missing');
      await terraform('apply', '-auto-approve', '-var', 'active=false');
    }
    await terraform('destroy', '-auto-approve');
    expect(tenancy.apps).toEqual([]);
    expect(tenancy.trusts).toEqual([]);
    expect(tenancy.policies).toEqual([]);
  },
);
