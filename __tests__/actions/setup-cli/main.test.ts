// These tests need no real Python. The installs themselves are among the client tests.
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { wheelsTable } from '../../../scripts/wheels-table.ts';
import { translateForUv } from '../../../src/installer/uv-settings.ts';
import { PROJECT } from '../../../src/sandbox/runner.ts';
import { read, test, write } from '../../support/world.ts';

/** It answers the probe, and fails at anything else with its own version, which shows that it was chosen. */
function python(version, more = {}) {
  const facts = {
    version,
    platform: 'linux-x64',
    hasPip: true,
    hasEnsurepip: false,
    executable: '@',
    prefix: '/none',
    ...more,
  };
  const [start, end] = JSON.stringify(facts).split('@');
  return `#!/bin/sh\ncase "$2" in *sysconfig*) echo '${start}'"$0"'${end}';; *) echo chose ${version}; exit 1;; esac\n`;
}

test.for([
  [undefined, {}, 'python-missing', 'no Python on the PATH'],
  [python('3.12.0'), { python: '3.11' }, 'python-missing', 'python is "3.11".*This runner has 3.12.0'],
  [python('3.10.4'), { python: '3.1' }, 'python-missing', 'Write python: "3.10"'],
  [python('3.12.0', { hasPip: false }), {}, 'python-missing', 'without pip'],
  [python('3.12.0', { platform: 'win32-arm64' }), {}, 'python-missing', 'Windows on Arm.*architecture: x64'],
  [python('2.7.18'), {}, 'python-too-old', 'is Python 2.7.18'],
  [python('3.6.8'), {}, 'python-too-old', '3.7 or later.*Oracle Linux'],
  [undefined, { version: '3.95' }, 'bad-input', 'three numbers'],
  [undefined, { version: '3.95.1 --index-url x' }, 'bad-input', 'three numbers'],
])('%#: $2, $3', async ([script, inputs, code, advice], { job }) => {
  if (script) {
    write(join(job.folder, 'bin/python3'), script, 0o755);
  }
  const step = await job.uses('setup-cli', inputs, { PATH: join(job.folder, 'bin') });
  expect(step).toMatchObject({ code: 1, stderr: '', errors: [expect.stringMatching(`^\\[${code}\\] .*${advice}`)] });
});

test.for([
  [undefined, '3.13.2'],
  ['3.14', '3.14.0'],
  ['3.11', '3.11.9'],
  ['3.11.2', '3.11.2'],
  ['python3.9', '3.9.20'],
  ['3.x', '3.13.2'],
])('beside a Python 3.14 on the PATH, python: %s chooses %s', async ([asked, expected], { job }) => {
  write(join(job.folder, 'bin/python3'), python('3.14.0'), 0o755);
  const RUNNER_TOOL_CACHE = join(job.folder, 'tools');
  for (const version of ['3.9.20', '3.11.2', '3.11.9', '3.13.2', '3.13.3', '3.14.1']) {
    const folder = join(RUNNER_TOOL_CACHE, 'Python', version, 'x64');
    write(join(folder, 'bin/python3'), python(version), 0o755);
    if (version !== '3.13.3') {
      write(`${folder}.complete`, '');
    }
  }
  const env = { PATH: join(job.folder, 'bin'), RUNNER_TOOL_CACHE };
  const step = await job.uses('setup-cli', asked ? { python: asked } : {}, env);
  expect(step.errors[0]).toContain(`chose ${expected}`);
  expect(step.warnings).toHaveLength(expected === '3.14.0' ? 1 : 0);
});

test('a name means the first usable Python of that name, also if a later one has more wheels', async ({ job }) => {
  const scripts = [python('3.12.1', { hasPip: false }), python('3.14.0'), python('3.12.2')];
  const folders = scripts.map((script, position) =>
    dirname(write(join(job.folder, `${position}/python3`), script, 0o755)),
  );
  const step = await job.uses('setup-cli', { python: 'python3' }, { PATH: folders.join(':') });
  expect(step.errors[0]).toContain('chose 3.14.0');
});

test.for([
  ['only outside the workspace', '[ ! -e .python-version ]'],
  ["only without the job's PYTHONPATH", '[ -z "$PYTHONPATH" ]'],
])('an oci that works %s is passed over', async ([, condition], { job }) => {
  write(join(job.workspace, '.python-version'), '3.9');
  write(join(job.folder, 'bin/oci'), `#!/bin/sh\n${condition} && echo 3.1.4\n`, 0o755);
  const step = await job.uses('setup-cli', {}, { PATH: join(job.folder, 'bin'), PYTHONPATH: job.workspace });
  expect(step.outputs).toEqual({});
  expect(step.log).toContain('does not work');
});

test("the manual's table of platforms is what the dry runs found", () => {
  const wheels = JSON.parse(read(join(PROJECT, 'setup-cli/wheels.json')));
  expect(read(join(PROJECT, 'docs/setup-cli.md'))).toContain(wheelsTable(wheels));
});

test('an oci on the PATH is used only if no version is asked for, and sees no login', async ({ job }) => {
  const oci = write(
    join(job.folder, 'bin/oci'),
    '#!/bin/sh\n[ -z "$OCI_CLI_AUTH$ACTIONS_ID_TOKEN_REQUEST_TOKEN" ] && echo 3.1.4\n',
    0o755,
  );
  const env = { PATH: join(job.folder, 'bin'), OCI_CLI_AUTH: 'resource_principal' };
  expect((await job.uses('setup-cli', {}, env)).outputs).toEqual({ version: '3.1.4', path: oci });
  expect((await job.uses('setup-cli', { version: '3.1.4' }, env)).errors[0]).toContain('python-missing');
});

test.for(['oci-cli', 'uv'])('every package in the lock of %s is pinned by hash', (name) => {
  const entries = read(join(PROJECT, `setup-cli/${name}.txt`))
    .replaceAll('\\\n', '')
    .trim()
    .split('\n')
    .slice(1);
  expect(entries.length).toBeGreaterThan(0);
  for (const entry of entries) {
    expect(entry).toMatch(/^[\w.-]+==[\w.]+ (;[^-]+)?( +--hash=sha256:\w{64})+$/);
  }
});

test("pip's settings are translated for uv", () => {
  const settings = {
    'index-url': 'https://env.test/simple',
    'no-index': 'True',
    cert: 'C:\\certs\\new.pem',
    'trusted-host': 'a.test\nb.test:8443',
    'keyring-provider': 'disabled',
    'extra-index-url': 'https://a.test\nhttps://b.test',
  };
  expect(translateForUv(new Map(Object.entries(settings)), {})).toEqual({
    env: {
      UV_DEFAULT_INDEX: 'https://env.test/simple',
      UV_EXTRA_INDEX_URL: 'https://a.test https://b.test',
      UV_INSECURE_HOST: 'a.test b.test:8443',
      SSL_CERT_FILE: 'C:\\certs\\new.pem',
    },
    flags: expect.arrayContaining(['--no-index']),
  });
});
