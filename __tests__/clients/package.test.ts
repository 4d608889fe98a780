import { generateKeyPairSync } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { REPOSITORY } from '../../src/base/project.ts';
import { start } from '../../src/sandbox/process.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { copyProject } from '../support/checkout.ts';
import { logIn, read, write } from '../support/world.ts';
import { CACHE, quietly, test } from './support.ts';

const NODE_20 = join(CACHE, 'node20/node_modules/.bin');
const NPM_12 = join(CACHE, 'npm12/node_modules/npm/bin/npm-cli.js');

/** Offline: the package has no dependency. */
async function run(command, cwd) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|cafile|cache|userconfig))/i.test(name),
  );
  const { code, stdout, stderr } = await start(
    command,
    { ...Object.fromEntries(own), PATH: `${command[1] === NPM_12 ? '' : `${NODE_20}:`}${process.env.PATH}` },
    cwd,
  ).finished;
  expect(code, stderr).toBe(0);
  return stdout.trim();
}

const installLineIn = (page) => /npm install .*?(?= +#|`)/.exec(read(join(PROJECT, page)))[0];

/** The manual's own line, with a local repository in place of GitHub's. */
const fromGit = (clone) =>
  installLineIn('docs/cli.md').replace(`github:${REPOSITORY}`, `git+file://${clone}`).split(' ');
const inClone = () => installLineIn('README.md').split(' ');
const underNpm12 = ([, ...args]) => [process.execPath, NPM_12, ...args];

/** Each gives the command that installs, which is run in a clone. */
const INSTALLS = {
  'npm pack': async (clone) => ['npm', 'install', '--global', await run(['npm', 'pack', '--silent'], clone)],
  "the README's line": inClone,
  "the README's line under npm 12": () => underNpm12(inClone()),
  'the line for Git': fromGit,
  'the line for Git under npm 12': (clone) => underNpm12(fromGit(clone)),
};

test.for(Object.keys(INSTALLS))(
  'installed by %s, the command sets up and logs in on Node 20',
  async (way, { sandbox, job }) => {
    const prefix = join(job.folder, 'prefix');
    mkdirSync(prefix);
    const clone = copyProject(join(job.folder, 'repository'));
    await run([...(await INSTALLS[way](clone)), '--prefix', prefix, '--engine-strict', '--offline'], clone);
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
    write(join(job.workspace, 'a.yml'), `- ${made.policy}`);
    expect(
      await quietly(job, ['oci-rpst', 'check', 'a.yml', join(PROJECT, 'examples/terraform')], {
        OCI_RPST_DOMAIN_URL: undefined,
      }),
    ).toContain('3 statements');
  },
);

test("the manual's line logs a job out, under npm 12", async ({ job, inputs }) => {
  const { outputs } = await logIn(job, inputs);
  const [, ...args] = /npx .*/.exec(read(join(PROJECT, 'docs/cli.md')))[0].split(' ');
  const local = `git+file://${copyProject(join(job.folder, 'repository'))}`;
  const npx = [
    process.execPath,
    NPM_12.replace('npm-cli', 'npx-cli'),
    ...args.map((arg) => arg.replace(`github:${REPOSITORY}`, local)),
  ];
  const { stderr } = await job.run(npx, { npm_config_offline: 'true', npm_config_update_notifier: 'false' });
  expect(stderr).toContain('Removed 1 login.');
  expect(existsSync(outputs['token-file'])).toBe(false);
});
