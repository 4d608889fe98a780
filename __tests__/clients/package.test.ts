import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { write } from '../support/world.ts';
import { CACHE, quietly, test } from './support.ts';

const NODE_20 = join(CACHE, 'node20/node_modules/.bin');

/** Installing is the one thing here that uses this machine's own settings: it fetches oci-common. */
async function run(command, cwd) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|cafile|cache|userconfig))/i.test(name),
  );
  const { code, stdout, stderr } = await start(
    command,
    { ...Object.fromEntries(own), PATH: `${NODE_20}:${process.env.PATH}` },
    cwd,
  ).finished;
  expect(code, stderr).toBe(0);
  return stdout.trim();
}

const SOURCES = {
  'npm pack': async (folder) =>
    join(folder, await run(['npm', 'pack', '--silent', '--pack-destination', folder], PROJECT)),
  'a git URL': async (folder) => {
    const repository = join(folder, 'repository');
    const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
      cwd: PROJECT,
      encoding: 'utf8',
    });
    for (const file of files.split('\0').filter((name) => name && existsSync(join(PROJECT, name))))
      cpSync(join(PROJECT, file), join(repository, file));
    await run(
      [
        'sh',
        '-c',
        'git init -q && git add -A && git -c user.name=test -c user.email=test@example.test commit -qm test',
      ],
      repository,
    );
    return `git+file://${repository}`;
  },
};

test.for(Object.keys(SOURCES))(
  'installed from %s, the command sets up and logs in on Node 20',
  async (source, { sandbox, job }) => {
    const prefix = join(job.folder, 'prefix');
    mkdirSync(prefix);
    await run(
      [
        'npm',
        'install',
        '--global',
        '--prefix',
        prefix,
        '--engine-strict',
        '--prefer-offline',
        await SOURCES[source](job.folder),
      ],
      prefix,
    );
    job.env.PATH = [join(prefix, 'bin'), NODE_20, job.env.PATH].join(':');
    expect(await quietly(job, ['node', '--version'])).toMatch(/^v20\./);

    const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    sandbox.tenancy.adminKeys.set('t/u/f', publicKey);
    write(join(job.home, '.oci/key.pem'), privateKey.export({ type: 'pkcs8', format: 'pem' }));
    write(join(job.home, '.oci/admin'), '[DEFAULT]\ntenancy=t\nuser=u\nfingerprint=f\nkey_file=~/.oci/key.pem\n');
    Object.assign(job.env, {
      OCI_RPST_DOMAIN_URL: sandbox.domain.url,
      OCI_RPST_REGION: 'iad',
      GITHUB_API_URL: sandbox.github.url,
    });
    const setup = 'oci-rpst setup --repository acme/app --oci-profile DEFAULT --oci-config-file ~/.oci/admin --json';
    const made = JSON.parse(await quietly(job, setup.split(' ')));

    const env = { OCI_RPST_CLIENT_ID: made.clientId, OCI_RPST_CLIENT_SECRET: made.clientSecret };
    const namespace = await quietly(job, 'oci-rpst exec --res-type ref_github -- oci os ns get'.split(' '), env);
    expect(JSON.parse(namespace).data).toBe('sandbox');
  },
);
