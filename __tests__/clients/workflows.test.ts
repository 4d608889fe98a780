import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { startSandbox, trustGitHub } from '../../src/sandbox/sandbox.ts';
import { exchanges, read, write } from '../support/world.ts';
import { quietly, test, withoutCli } from './support.ts';

/** The examples as a user's repository would have them. */
async function checkOutExamples(job) {
  for (const folder of ['workflows', 'actions']) {
    cpSync(join(PROJECT, 'examples', folder), join(job.workspace, '.github', folder), { recursive: true });
  }
  await commit(job);
}

function commit(job) {
  const script = `git init -q -b main && git remote add origin https://github.com/acme/app && git add -A &&
    git -c user.name=test -c user.email=test@example.test commit -qm test`;
  return quietly(job, ['sh', '-c', script]);
}

function copyAction(folder) {
  for (const name of ['action.yml', 'dist', 'setup-cli', 'kubeconfig', 'check']) {
    cpSync(join(PROJECT, name), join(folder, name), { recursive: true });
  }
  return folder;
}

/** act in host mode: no engine, no servers of its own, no downloads, no version check. */
async function act(job, workflow, values = {}, more = []) {
  const file = (name, keep) =>
    write(
      join(job.folder, name),
      Object.entries(values)
        .filter(([key]) => keep(key))
        .map((pair) => pair.join('='))
        .join('\n'),
    );
  const { code, stdout, stderr } = await job.run(
    [
      ...['act', 'push', '--workflows', `.github/workflows/${workflow}`, '--platform', 'ubuntu-latest=-self-hosted'],
      ...['--local-repository', `org/oci-rpst-action@v1=${copyAction(join(job.folder, 'action'))}`],
      ...['--action-offline-mode', '--no-cache-server', '--container-daemon-socket', '-', '--pull=false'],
      ...[
        '--var-file',
        file('vars', (key) => !/SECRET/.test(key)),
        '--secret-file',
        file('secrets', (key) => /SECRET/.test(key)),
      ],
      ...more,
    ],
    {
      ACT_DISABLE_VERSION_CHECK: '1',
      DOCKER_HOST: `unix://${job.folder}/no-engine.sock`,
      GITHUB_WORKSPACE: undefined,
      RUNNER_TEMP: undefined,
    },
  );
  expect(code, stdout + stderr).toBe(0);
  return stdout + stderr;
}

const settingsOf = (inputs, prefix = 'OCI') => ({
  [`${prefix}_DOMAIN_URL`]: inputs['domain-url'],
  [`${prefix}_CLIENT_ID`]: inputs['client-id'],
  [`${prefix}_CLIENT_SECRET`]: inputs['client-secret'],
});
const posts = (log) => log.match(/Removed the OCI token/g)?.length;

test("act runs the README's workflow as pasted, with no oci on the PATH", async ({
  sandbox,
  job,
  inputs,
  onTestFinished,
}) => {
  await withoutCli(sandbox, job, onTestFinished);
  write(
    join(job.workspace, '.github/workflows/readme.yml'),
    /```yaml\n(.*?)```/s.exec(read(join(PROJECT, 'README.md')))[1],
  );
  await commit(job);
  sandbox.tenancy.policy.push(
    "Allow any-user to read buckets in tenancy where request.principal.ext_repository_id = '123456'",
  );
  const log = await act(job, 'readme.yml', settingsOf(inputs));
  expect(log).toMatch(/Installing the packages with uv.*Installed in.*Job succeeded/s);
  expect(sandbox.objectStorage.calls).toMatchObject([{ operation: 'GetNamespace' }]);
  expect(JSON.stringify(sandbox.tenancy.auditEvents)).toContain('ListBuckets');
});

test('act runs the plain example: outputs arrive, secrets are masked, post runs', async ({ sandbox, job, inputs }) => {
  await checkOutExamples(job);
  const file = join(job.workspace, '.github/workflows/plain.yml');
  const workflow = parse(read(file));
  const output = (name) => `$\{{ steps.oci.outputs.${name} }}`;
  workflow.jobs.upload.steps.push({
    env: { TOKEN: output('token'), KEY: output('private-key'), FILE: output('token-file') },
    run: 'echo "careless: $TOKEN in $FILE"; echo "$KEY"; test "$TOKEN" = "$(cat "$FILE")"',
  });
  write(file, stringify(workflow));

  const log = await act(job, 'plain.yml', settingsOf(inputs));
  expect(sandbox.objectStorage.objects.get('build.txt').toString()).toMatch(/^Built by run/);
  expect(log).toMatch(/Repository 123456 is logged in until 20\d\d-/);
  expect(log).not.toMatch(/eyJ|MII/);
  for (const secret of [inputs['client-secret'], exchanges(sandbox)[0].subject_token]) {
    expect(log).not.toContain(secret);
  }
  expect(posts(log)).toBe(1);
  expect(existsSync(/careless: \*\*\* in (\S+)/.exec(log)[1])).toBe(false);
});

test('act runs the composite example, with each post, the nested one too', async ({ sandbox, job, inputs }) => {
  await checkOutExamples(job);
  const log = await act(job, 'composite.yml', settingsOf(inputs));
  expect([...sandbox.objectStorage.objects.keys()]).toEqual(['notes.txt', 'index.html']);
  expect(posts(log), log).toBe(3);
  const latestLogin = [...sandbox.tenancy.sessions.values()].at(-1);
  const download = sandbox.objectStorage.calls.findLast(({ operation }) => operation === 'GetObject');
  expect(download.principal).toBe(latestLogin);
});

test('act runs the composite action that exports nothing, by itself', async ({ sandbox, job, inputs }) => {
  sandbox.objectStorage.objects.set('notes.txt', Buffer.from('the notes'));
  await checkOutExamples(job);
  const file = join(job.workspace, '.github/workflows/composite.yml');
  const workflow = parse(read(file));
  const { steps } = workflow.jobs.publish;
  workflow.jobs.publish.steps = [steps[0], steps.at(-1), { run: 'echo "got $(cat notes.txt), auth=$OCI_CLI_AUTH."' }];
  write(file, stringify(workflow));
  expect(await act(job, 'composite.yml', settingsOf(inputs))).toContain('got the notes, auth=.');
});

test('act runs the example with two tenancies', async ({ sandbox, job, inputs, onTestFinished }) => {
  const production = await startSandbox(sandbox.github);
  onTestFinished(production.close);
  sandbox.objectStorage.objects.set('app.tar', Buffer.from('the build'));
  await checkOutExamples(job);
  // Each sandbox has its own address, where real regions have theirs.
  delete job.env.OCI_CLI_ENDPOINT;
  const file = join(job.workspace, '.github/workflows/two-tenancies.yml');
  write(
    file,
    read(file)
      .replace('--profile staging', `$& --endpoint ${sandbox.objectStorage.url}`)
      .replace('--profile production', `$& --endpoint ${production.objectStorage.url}`),
  );
  await act(job, 'two-tenancies.yml', {
    ...settingsOf(inputs, 'STAGING'),
    ...settingsOf(trustGitHub(production), 'PRODUCTION'),
    STAGING_TENANCY_OCID: sandbox.tenancy.ocid,
    PRODUCTION_TENANCY_OCID: production.tenancy.ocid,
  });
  expect(production.objectStorage.objects.get('app.tar').toString()).toBe('the build');
});

test("act runs our own CI's job for the action", async ({ job, onTestFinished }) => {
  const workflow = parse(read(join(PROJECT, '.github/workflows/ci.yml')));
  const { strategy, steps, ...rest } = workflow.jobs.action;
  // Node and the packages are here already, and fetching them would need the network.
  const link = { run: `ln -s '${join(PROJECT, 'node_modules')}' node_modules` };
  const pidFile = join(tmpdir(), `oci-sandbox-${crypto.randomUUID()}.pid`);
  const offline = steps
    .filter(({ uses }) => !uses?.includes('setup-node'))
    .map((step) => (step.run?.startsWith('npm ci') ? link : step));
  offline.push({ if: 'always()', run: `echo "$SANDBOX_PID" > '${pidFile}'` });
  onTestFinished(() => {
    process.kill(Number(read(pidFile)));
    rmSync(pidFile);
  });
  workflow.jobs = { action: { ...rest, 'runs-on': 'ubuntu-latest', steps: offline } };

  copyAction(job.workspace);
  for (const name of ['src', 'examples', 'package.json']) {
    cpSync(join(PROJECT, name), join(job.workspace, name), { recursive: true });
  }
  write(join(job.workspace, '.github/workflows/ci.yml'), stringify(workflow));
  await commit(job);
  const log = await act(job, 'ci.yml');
  expect(log).toMatch(/\| Signed as the first login.*\| Signed as the second login/s);
  expect(log).toMatch(
    /"data": "sandbox".*Kubernetes knows repo:acme.*0 errors and 0 warnings.*Removed the kubeconfig/s,
  );
  expect(posts(log)).toBe(2);
});

test.for(['the examples', 'our own workflows'])('actionlint and zizmor pass on %s', async (what, { job }) => {
  if (what === 'the examples') {
    await checkOutExamples(job);
  } else {
    cpSync(join(PROJECT, '.github'), join(copyAction(job.workspace), '.github'), { recursive: true });
    await commit(job);
  }
  const count = readdirSync(join(job.workspace, '.github/workflows')).length;
  expect(await job.run(['actionlint', '-verbose'])).toMatchObject({
    code: 0,
    stdout: '',
    stderr: expect.stringContaining(`Found 0 errors in ${count} files`),
  });
  const zizmor = await job.run([
    'zizmor',
    '--offline',
    '--strict-collection',
    '--config',
    join(PROJECT, '.github/zizmor.yml'),
    '.',
  ]);
  expect(zizmor.code, zizmor.stdout + zizmor.stderr).toBe(0);
  expect(zizmor.stdout).toContain('No findings');
});

test.for([
  ['v1.10.0', true],
  ['v1.9.1', false],
])('releasing %s moves v1 only if it is the latest v1: %s', async ([GITHUB_REF_NAME, moves], { job }) => {
  const { run } = parse(read(join(PROJECT, '.github/workflows/release.yml'))).jobs['move-tag'].steps[0];
  const gh = 'case "$*" in */releases*) printf "%s\\n" v2.0.0 v1.9.1 v1.10.0 v1.2.0;; *PATCH*) echo moved;; esac';
  write(join(job.folder, 'bin/gh'), `#!/bin/sh\n${gh}\n`, 0o755);
  const env = { GITHUB_REF_NAME, PATH: `${join(job.folder, 'bin')}:${job.env.PATH}` };
  const { code, stdout } = await job.run(['bash', '-eo', 'pipefail', '-c', run], env);
  expect(code).toBe(0);
  expect(stdout.includes('moved')).toEqual(moves);
});
