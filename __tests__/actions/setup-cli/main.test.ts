// What needs no real Python. The installs themselves are among the client tests.
import { join } from 'node:path';
import { expect } from 'vitest';
import { translatePipSettings } from '../../../src/installer/pip-settings.ts';
import { PROJECT } from '../../../src/sandbox/runner.ts';
import { read, test, write } from '../../support/world.ts';

const python = (version, hasPip = true) =>
  `#!/bin/sh\necho '${JSON.stringify({ executable: '/usr/bin/python', version, hasPip, hasEnsurepip: false })}'\n`;

test.for([
  [undefined, {}, 'python-missing', 'no Python on the PATH'],
  [python([3, 12, 0]), { python: '3.11' }, 'python-missing', 'python is "3.11"'],
  [python([3, 12, 0], false), {}, 'python-missing', 'without pip'],
  [python([2, 7, 18]), {}, 'python-too-old', 'is Python 2.7.18'],
  [python([3, 6, 1]), {}, 'python-too-old', '3.6.2 or later'],
  [undefined, { version: '3.95' }, 'bad-input', 'three numbers'],
  [undefined, { version: '3.95.1 --index-url x' }, 'bad-input', 'three numbers'],
])('%#: $2, $3', async ([script, inputs, code, advice], { job }) => {
  if (script) write(join(job.folder, 'bin/python3'), script, 0o755);
  const step = await job.uses('setup-cli', inputs, { PATH: join(job.folder, 'bin') });
  expect(step).toMatchObject({ code: 1, stderr: '', errors: [expect.stringMatching(`^\\[${code}\\] .*${advice}`)] });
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
  for (const entry of entries) expect(entry).toMatch(/^[\w.-]+==[\w.]+ (;[^-]+)?( +--hash=sha256:\w{64})+$/);
});

test("pip's variables beat its install section, which beats its global one", () => {
  const listing = `:env:.index-url='https://env.test/simple'
:env:.no-index='true'
download.cert='/not-for-installs'
global.cert='C:\\\\certs\\\\new.pem'
global.extra-index-url='https://global.test'
global.index-url='https://global.test'
install.extra-index-url='\\nhttps://a.test\\nhttps://b.test'`;
  expect(translatePipSettings(listing, {})).toEqual({
    env: {
      UV_DEFAULT_INDEX: 'https://env.test/simple',
      UV_EXTRA_INDEX_URL: 'https://a.test https://b.test',
      SSL_CERT_FILE: 'C:\\certs\\new.pem',
    },
    flags: expect.arrayContaining(['--no-index']),
  });
});
