import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { parse } from 'yaml';
import { adminProfile, throughGateway } from '../../src/sandbox/administrator.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { logIn, makeUpstTrust, read, write } from '../support/world.ts';
import { clientJob, lastSigner, quietly, test } from './support.ts';

const oci = (line) => ['oci', ...line.split(' ')];
const LIST = 'os object list --bucket-name artifacts';
const THEIR_CONFIG = `[DEFAULT]
user=ocid1.user.oc1..old
tenancy=ocid1.tenancy.oc1..old
fingerprint=00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:00
key_file=~/.oci/old.pem
pass_phrase=old
region=ap-tokyo-1
`;

/** The address that `generate-token` signs: the one way to see offline which region the CLI would call. */
async function signedUrl(job, flags = '') {
  const command = oci(`${flags}ce cluster generate-token --cluster-id ocid1.cluster.oc1..a`);
  const { status } = JSON.parse(await quietly(job, command, { OCI_CLI_ENDPOINT: undefined }));
  return new URL(Buffer.from(status.token, 'base64').toString());
}

test.for(['files', 'inline'])('with %s: namespace, upload and download', async (mode, { sandbox, job, inputs }) => {
  await logIn(job, { ...inputs, 'export-env': mode });
  write(join(job.workspace, 'up.txt'), 'content');
  expect(JSON.parse(await quietly(job, oci('os ns get'))).data).toBe('sandbox');
  // The CLI shows its progress on stderr.
  const put = await job.run(oci('os object put --bucket-name artifacts --file up.txt --force'));
  expect(put.code).toBe(0);
  expect(put.stderr.replace(/^Uploading object\n/, '')).toBe('');
  expect(await quietly(job, oci('os object get --bucket-name artifacts --name up.txt --file -'))).toBe('content');
  expect(lastSigner(sandbox).variables.ext_repository).toBe('acme/app');
});

test('the CLI is denied as a repository that no policy names', async ({ sandbox, inputs }) => {
  const job = clientJob(sandbox, 'acme/website');
  await logIn(job, inputs);
  expect(await job.run(oci(LIST))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('NotAuthorizedOrNotFound'),
  });
});

test('with a UPST, the CLI signs as the service user', async ({ sandbox, job, inputs }) => {
  makeUpstTrust(sandbox);
  await logIn(job, { ...inputs, 'token-type': 'upst' });
  await quietly(job, oci(LIST));
  expect(lastSigner(sandbox).name).toBe('deployer');
});

test.for([{ claimPrefix: 'var_ext_' }, { tenancyClaims: ['tenant'] }])(
  'a token shaped %j, by both routes',
  async (shape, { sandbox, job, inputs }) => {
    Object.assign(sandbox.tenancy.tokenShape, shape);
    for (const profile of ['', 'named']) {
      await logIn(job, { ...inputs, profile });
      await quietly(job, oci(LIST));
    }
    expect(sandbox.objectStorage.calls.filter(({ operation }) => operation === 'ListObjects')).toHaveLength(2);
  },
);

test('generate-token, which kubectl calls, signs as the job in its region', async ({ job, inputs }) => {
  const { outputs } = await logIn(job, inputs);
  const url = await signedUrl(job);
  expect(url.hostname).toBe('containerengine.us-ashburn-1.oraclecloud.com');
  expect(url.searchParams.get('authorization')).toContain(`ST$${outputs.token}`);
});

describe('several logins', () => {
  const REGIONS = { A: 'eu-frankfurt-1', B: 'uk-london-1', '': 'us-ashburn-1' };

  test.for([
    ['A', 'B'],
    ['', 'A'],
    ['A', ''],
  ])('in the order %j, %j, each is itself in its own region, also after a post', async (order, { job, inputs }) => {
    const steps = [];
    for (const profile of order) {
      steps.push(await logIn(job, { ...inputs, profile, region: REGIONS[profile] }));
    }
    const expectToBe = async (index, flags) => {
      const url = await signedUrl(job, flags);
      expect(url.hostname).toContain(REGIONS[order[index]]);
      expect(url.searchParams.get('authorization')).toContain(steps[index].outputs.token);
    };
    await expectToBe(order.indexOf('A'), '--profile A ');
    await expectToBe(1, '');
    expect((await job.run(oci('--profile C os ns get'))).code).toBe(1);
    await job.post(steps[1]);
    await expectToBe(0, '');
  });
});

describe("a runner's own ~/.oci/config", () => {
  test('that is stale changes nothing', async ({ job, inputs }) => {
    write(join(job.home, '.oci/config'), THEIR_CONFIG, 0o644);
    write(join(job.home, '.oci/old.pem'), 'old');
    await logIn(job, inputs);
    await quietly(job, oci(LIST));
    expect((await signedUrl(job)).hostname).toContain('us-ashburn-1');
  });

  test('can take our profile, and works again after post', async ({ sandbox, job, inputs }) => {
    const file = write(join(job.home, '.oci/config'), THEIR_CONFIG);
    const step = await logIn(job, { ...inputs, profile: 'ci', 'config-file': '~/.oci/config' });
    write(join(job.home, '.oci/old.pem'), `${step.outputs['private-key']}OCI_API_KEY`);
    await quietly(job, oci(LIST));
    expect(lastSigner(sandbox).variables.ext_repository).toBe('acme/app');

    await job.post(step);
    const url = await signedUrl(job);
    expect(url.hostname).toContain('ap-tokyo-1');
    expect(read(file)).toEqual(THEIR_CONFIG);
    expect(url.searchParams.get('authorization')).toContain('ocid1.user.oc1..old');
  });
});

test('a step with its own API key can opt out', async ({ sandbox, job, inputs }) => {
  const config = write(join(job.folder, 'own'), `[admin]\n${adminProfile(sandbox, job.folder)}`);
  await logIn(job, inputs);
  const own = ['--auth', 'api_key', '--config-file', config, '--profile', 'admin', '--region', 'us-ashburn-1'];
  const env = { ...throughGateway(sandbox), OCI_CLI_ENDPOINT: undefined, SUPPRESS_LABEL_WARNING: 'True' };
  // The Identity API takes no session token.
  expect(await quietly(job, ['oci', 'iam', 'compartment', 'list', '--all', ...own], env)).toContain('"builds"');
});

test("after Python's configparser has rewritten the config, post removes the profile", async ({ job, inputs }) => {
  const file = write(join(job.home, '.oci/config'), THEIR_CONFIG);
  const named = { ...inputs, profile: 'ci', 'config-file': file };
  const main = await logIn(job, named);
  const script = `import configparser, sys
config = configparser.ConfigParser(); config.read(sys.argv[1]); config.write(open(sys.argv[1], 'w'))
print(config.sections(), dict(config.defaults()))`;
  const rewrite = () => quietly(job, ['python3', '-c', script, file]);
  const during = await rewrite();
  expect((await job.post(main)).warnings).toEqual([]);
  expect(await rewrite()).toBe(during.replace("['ci']", '[]'));
  await logIn(job, named);
});

describe('the composite action that exports nothing', () => {
  const { run } = parse(read(join(PROJECT, 'examples/actions/oci-download/action.yml'))).runs.steps.at(-1);

  /** A caller hands the CLI an identity of its own in these variables. */
  const CALLERS = {
    'an API key': (other) => ({
      OCI_CLI_USER: 'ocid1.user.oc1..theirs',
      OCI_CLI_TENANCY: 'ocid1.tenancy.oc1..theirs',
      OCI_CLI_FINGERPRINT: Array(16).fill('00').join(':'),
      OCI_CLI_KEY_CONTENT: other['private-key'],
    }),
    'a session token': (other) => ({
      OCI_CLI_KEY_FILE: other['private-key-file'],
      OCI_CLI_SECURITY_TOKEN_FILE: other['token-file'],
    }),
  };

  test.for(Object.keys(CALLERS))(
    'signs as its own login, though the caller has %s',
    async (kind, { sandbox, job, inputs }) => {
      const other = await logIn(clientJob(sandbox, 'acme/website'), inputs);
      const { outputs } = await logIn(job, { ...inputs, 'export-env': 'false' });
      const ofStep = { CONFIG_FILE: outputs['config-file'], PROFILE: outputs.profile, REGION: outputs.region };
      const env = { ...CALLERS[kind](other.outputs), ...ofStep, BUCKET: 'artifacts', OBJECT: 'notes.txt' };
      await job.run(['bash', '-ec', run], env);
      expect(sandbox.objectStorage.calls).not.toEqual([]);
      expect(lastSigner(sandbox).variables.ext_repository).toBe('acme/app');
    },
  );
});
