// The guide's two commands and the example workflow's steps, with real Terraform.
import { join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { admin, loginInputs } from '../support/administrator.ts';
import { logIn, read, write } from '../support/world.ts';
import { test as base, iacJob } from './support.ts';

const test = base.extend({ admin });
const { steps } = parse(read(join(PROJECT, 'examples/workflows/plan-and-apply.yml'))).jobs.terraform;
const [INIT, PLAN, APPLY] = steps.flatMap(({ run }) => (run ? [['sh', '-c', `${run} -no-color`]] : []));

test("a pull request's login can plan and cannot write the state, and main's can", async ({ sandbox, admin }) => {
  const state = ['--compartment', 'builds', '--terraform-state', 'artifacts/app.tfstate'];
  await admin.grant('acme/app', 'read virtual-network-family', ...state);
  await admin.grant(
    'acme/app',
    'manage virtual-network-family',
    ...state,
    '--branch',
    'main',
    '--workflow',
    'apply.yml',
  );
  const { objects } = sandbox.objectStorage;
  objects.set('other.tfstate', Buffer.from('{}'));

  const run = async (ref, value, command, key = 'app.tfstate') => {
    const job = iacJob(sandbox, { ref, workflow_ref: `acme/app/.github/workflows/apply.yml@${ref}` });
    const backend = `backend "oci" {\nnamespace = "sandbox"\nbucket = "artifacts"\nkey = "${key}"\n}`;
    write(join(job.workspace, 'main.tf'), `terraform {\n${backend}\n}\noutput "value" { value = "${value}" }\n`);
    await logIn(job, loginInputs(sandbox));
    const init = await job.run(INIT);
    const { code, stdout, stderr } = init.code === 0 ? await job.run(command) : init;
    return [code, stdout + stderr];
  };
  const [pull, main] = ['refs/pull/1/merge', 'refs/heads/main'];
  const stored = () => JSON.parse(objects.get('app.tfstate')).outputs.value.value;

  expect(await run(pull, 'first', PLAN)).toEqual([0, expect.stringContaining('+ value = "first"')]);
  expect([await run(main, 'first', APPLY), stored()]).toEqual([[0, expect.any(String)], 'first']);
  expect(await run(pull, 'second', PLAN)).toEqual([0, expect.stringContaining('"first" -> "second"')]);
  expect([await run(pull, 'second', APPLY), stored()]).toEqual([
    [1, expect.stringContaining('Failed to save state')],
    'first',
  ]);
  expect(await run(pull, 'second', PLAN, 'other.tfstate')).toEqual([
    1,
    expect.stringContaining('NotAuthorizedOrNotFound'),
  ]);
  expect([...objects.keys()].sort()).toEqual(['app.tfstate', 'other.tfstate']);
});
