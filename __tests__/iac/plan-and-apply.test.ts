// The guide's commands, and the workflow and the configuration that it links, as they stand, with real Terraform.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { admin, secretsIn } from '../support/administrator.ts';
import { administratorsShell, commandsIn } from '../support/manual.ts';
import { logIn, read } from '../support/world.ts';
import { test as base, iacJob } from './support.ts';

const WORKFLOW = parse(read(join(PROJECT, 'examples/workflows/plan-and-apply.yml')));
const REFS = { pull_request: 'refs/pull/1/merge', push: 'refs/heads/main' };

const test = base.extend({
  admin,
  /** Follows the guide, and then runs a job of the workflow for an event. */
  runJob: async ({ sandbox, job, admin }, use) => {
    const { variables } = sandbox.github.settings;
    const shell = administratorsShell({ sandbox, job, admin });
    sandbox.objectStorage.buckets.set('states', new Map());
    for (const { command } of commandsIn('docs/plan-and-apply.md')) {
      expect(await shell(command)).toMatchObject({ code: 0 });
    }
    expect(secretsIn(sandbox)).toEqual({ 'acme/app': 'current' });

    const settingFor = (_, context, name) =>
      context === 'vars' ? variables.get(`acme/app/${name}`) : sandbox.tenancy.apps[0].clientSecret;
    const evaluated = (values) =>
      JSON.parse(
        JSON.stringify(values, (_, value) => (value === true ? 'true' : value)).replace(
          /\$\{\{ (\w+)\.(\w+) \}\}/g,
          settingFor,
        ),
      );
    await use(async (name, event_name) => {
      const { environment, steps } = WORKFLOW.jobs[name];
      const ref = REFS[event_name];
      const runner = iacJob(sandbox, {
        event_name,
        ref,
        environment,
        workflow_ref: `acme/app/.github/workflows/apply.yml@${ref}`,
      });
      cpSync(join(PROJECT, 'examples/terraform-state'), runner.workspace, { recursive: true });
      const login = await logIn(runner, evaluated(steps.find(({ uses }) => uses?.includes('oci-rpst')).with));
      const script = steps.flatMap(({ run }) => run ?? []).join('\n');
      const result = await runner.run(['bash', '-e', '-c', script], {
        ...evaluated(WORKFLOW.env),
        TF_CLI_ARGS: '-no-color',
      });
      await runner.post(login);
      return result;
    });
  },
});

test('a pull request can plan and cannot apply, and main can apply', async ({ sandbox, runJob }) => {
  const { buckets } = sandbox.objectStorage;
  expect(await runJob('plan', 'pull_request')).toMatchObject({ code: 0, stdout: expect.stringContaining('1 to add') });

  // This pull request has edited the workflow to run the job that applies, and a reviewer has let it through.
  expect(await runJob('apply', 'pull_request')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('NotAuthorizedOrNotFound'),
  });
  expect(buckets.has('releases')).toBe(false);
  expect([...buckets.get('states').keys()]).toEqual([]);

  expect(await runJob('apply', 'push')).toMatchObject({ code: 0 });
  expect(buckets.has('releases')).toBe(true);
  expect([...buckets.get('states').keys()]).toEqual(['app.tfstate']);
  expect(await runJob('plan', 'pull_request')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('No changes'),
  });
});

test('with a grant that is too narrow, the provider takes a bucket for deleted', async ({ sandbox, admin, runJob }) => {
  await runJob('apply', 'push');
  const state = ['--compartment', 'builds', '--terraform-state', 'states/app.tfstate'];
  const { stdout } = await admin.text(
    'setup',
    '--repository',
    'acme/app',
    '--create-policy',
    '--allow',
    'inspect buckets',
    ...state,
    '--replace',
  );
  expect(stdout).toContain("Terraform's provider takes a denial for a deletion");
  expect(await runJob('plan', 'pull_request')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('oci_objectstorage_bucket.releases will be created'),
  });
  expect(sandbox.objectStorage.buckets.has('releases')).toBe(true);
});
