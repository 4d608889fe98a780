import { generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { parse } from 'yaml';
import { createTrust } from '../../src/sandbox/admin-api.ts';
import { addApp, trustGitHub } from '../../src/sandbox/sandbox.ts';
import { logIn, makeUpstTrust, newJob, ociRpst, sdkStep, test, write } from '../support/world.ts';

function setup(sandbox, args = [], env = {}) {
  return newJob(sandbox).run(ociRpst('setup', '--domain-url', sandbox.domain.url, ...args), {
    GITHUB_API_URL: sandbox.github.url,
    OCI_RPST_REPOSITORY: 'acme/app',
    OCI_RPST_ADMIN_TOKEN: sandbox.adminToken,
    ...env,
  });
}

async function setUp(sandbox, args = [], env = {}) {
  const { code, stdout, stderr } = await setup(sandbox, ['--json', ...args], env);
  expect(code, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

const writes = ({ domain }) =>
  domain.requests.filter(({ method, target }) => method !== 'GET' && /^\/admin/.test(target));
const inputsOf = ({ domainUrl, clientId, clientSecret, resType }) => ({
  'domain-url': domainUrl,
  'client-id': clientId,
  'client-secret': clientSecret,
  'res-type': resType,
  region: 'iad',
});
const addOtherTrusts = ({ tenancy }, count) => {
  const schemas = ['urn:ietf:params:scim:schemas:oracle:idcs:IdentityPropagationTrust'];
  for (let n = 0; n < count; n++) {
    createTrust(tenancy, { schemas, name: `t${n}`, type: 'SAML', issuer: `i${n}` });
  }
};

test('what it prints', async ({ sandbox }) => {
  const { code, stdout, stderr } = await setup(sandbox, ['--region', 'IAD', '--compartment', 'builds']);
  const [app] = sandbox.tenancy.apps;
  const stable = Object.entries({
    '<secret>': app.clientSecret,
    '<client>': app.name,
    '<url>': sandbox.domain.url,
    '<domain>': sandbox.tenancy.domainOcid,
    '<tenancy>': sandbox.tenancy.ocid,
  }).reduce((text, [label, value]) => text.replaceAll(value, label), stdout);
  expect(code).toBe(0);
  expect(stderr).toMatch(/^The compartment was not looked up[^\n]*\n$/);
  expect(stable.match(/<secret>/g)).toHaveLength(1);
  await expect(stable).toMatchFileSnapshot('transcripts/setup.txt');
});

test('its trust and policy admit the repository and environment, and no one else', async ({ sandbox, job }) => {
  const flags = [
    '--environment',
    'production',
    '--compartment',
    'ocid1.compartment.oc1..sandboxbuilds',
    '--allow',
    'manage objects',
  ];
  const made = await setUp(sandbox, flags);
  expect(sandbox.tenancy.policy).toEqual([]);
  sandbox.tenancy.policy.push(made.policy);
  const upload = async (repository, environment) => {
    const other = newJob(sandbox, repository, { environment });
    const step = await other.login(inputsOf(made));
    return step.code === 0 ? (await other.run(sdkStep(sandbox, 'a', 'ok'))).stdout : step.errors[0];
  };
  expect(await upload('acme/app', 'production')).toBe('ok\n');
  expect(await upload('acme/app', 'staging')).toMatch(/^404/);
  expect(await upload('acme/website', 'production')).toMatch(/^404/);
  expect(await upload('stranger/app', 'production')).toMatch(/^\[claims-rejected\]/);

  const check = ociRpst('check', '--policy', write(join(job.folder, 'p'), made.policy), '--domain-url', made.domainUrl);
  expect(await job.run(check, { OCI_RPST_ADMIN_TOKEN: sandbox.adminToken })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /Repository 123456, if environment = 'production': manage objects.*\n0 errors and 0 warnings in 1 trust and 1 statement/s,
    ),
  });
});

test("Oracle's client reads the trust and the app back", async ({ sandbox, job }) => {
  const made = await setUp(sandbox, ['--claims', 'ext_repository_id, Actor', '--audience', 'oci', '--res-type', 'ci']);
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  sandbox.tenancy.adminKeys.set('t/u/f', publicKey);
  const key = write(join(job.folder, 'key'), privateKey.export({ type: 'pkcs1', format: 'pem' }));
  const { stdout, stderr } = await job.run([
    process.execPath,
    join(import.meta.dirname, 'read-back.cjs'),
    made.domainUrl,
    key,
  ]);
  expect(JSON.parse(stdout || stderr)).toMatchObject({
    trust: {
      type: 'JWT',
      subjectType: 'Resource',
      active: true,
      allowImpersonation: true,
      issuer: 'https://token.actions.githubusercontent.com',
      publicKeyEndpoint: 'https://token.actions.githubusercontent.com/.well-known/jwks',
      oauthClients: [made.clientId],
      impersonatingResource: 'ci',
      claimPropagations: ['ext_repository_id', 'ext_actor'],
      claimValidations: [
        { name: 'aud', value: 'oci' },
        { name: 'repository_owner_id', value: '1001' },
      ],
    },
    app: { name: made.clientId, clientType: 'confidential', allowedGrants: ['client_credentials'] },
  });
});

test('what it prints survives YAML and a shell', async ({ sandbox, job }) => {
  const environment = 'prod "$(id)" `id` \\ ! #: é';
  const made = await setUp(sandbox, ['--environment', environment, '--res-type', 'true', '--audience', 'a: #b']);
  expect(parse(made.workflow)).toMatchObject({
    environment,
    steps: [{ with: { 'res-type': 'true', audience: 'a: #b' } }],
  });
  const { stdout } = await job.run([
    'sh',
    '-c',
    `oci() { for last; do :; done; printf %s "$last"; }; ${made.policyCommand}`,
  ]);
  expect(JSON.parse(stdout)).toEqual([made.policy]);
  expect(made.policy).toContain(`ext_environment = '${environment}'`);
  expect(made.ghCommands).toContain('gh variable set OCI_REGION --repo acme/app');
});

describe('running again', () => {
  test('--dry-run shows the plan and writes nothing', async ({ sandbox }) => {
    const { code, stdout } = await setup(sandbox, ['--dry-run']);
    expect(stdout).toMatch(/^This is a dry run.*\n {2}- create the app.*\n {2}- create the trust/);
    expect(code).toBe(0);
    expect(writes(sandbox)).toEqual([]);
  });

  test("changes nothing, also for the owner's next repository, on a later page", async ({ sandbox }) => {
    sandbox.tenancy.pageSize = 2;
    addOtherTrusts(sandbox, 5);
    const first = await setUp(sandbox, ['--res-type', 'ci', '--audience', 'oci']);
    sandbox.tenancy.trusts.at(-1).claimValidations.reverse();
    for (const repository of ['acme/app', 'https://github.com/Acme/Website.git']) {
      const again = await setUp(sandbox, ['--repository', repository]);
      expect(again).toMatchObject({ changes: [], clientId: first.clientId, resType: 'ci', audience: 'oci' });
      expect(again).not.toHaveProperty('clientSecret');
      expect(again.policy).toContain(repository === 'acme/app' ? "'123456'" : "'654321'");
    }
    expect(writes(sandbox)).toHaveLength(2);
  });

  test("mends drift, adds a needed claim, and keeps an administrator's additions", async ({ sandbox, job }) => {
    const first = await setUp(sandbox);
    const trust = sandbox.tenancy.trusts[0];
    Object.assign(trust, { active: false, publicKeyEndpoint: 'https://wrong.test' });
    trust.claimValidations.push({ name: 'event_name', value: 'push' });
    trust.oauthClients.push('theirs');
    sandbox.tenancy.apps[0].active = false;
    const again = await setUp(sandbox, ['--environment', 'production']);
    expect(again.changes).toHaveLength(4);
    expect(sandbox.tenancy.trusts[0]).toMatchObject({
      oauthClients: [first.clientId, 'theirs'],
      claimPropagations: ['ext_repository_id', 'ext_ref', 'ext_environment'],
      claimValidations: { length: 3 },
    });
    await logIn(job, inputsOf(first));
    expect((await setUp(sandbox, ['--res-type', 'other'])).stderr).toContain('warning: The trust serves all');
  });

  test('replaces a deleted app', async ({ sandbox, job }) => {
    await setUp(sandbox);
    sandbox.tenancy.apps.length = 0;
    await logIn(job, inputsOf(await setUp(sandbox)));
  });

  test.for([
    ['the trust was refused', { status: 400, body: { detail: 'no' } }, /^POST .*Trusts/],
    ['the reply with the secret was lost', 'lose-reply', /^POST .*Apps/],
  ])('finishes a run in which %s', async ([, fault, match], { sandbox, job }) => {
    sandbox.domain.inject(fault, 1, match);
    expect(await setup(sandbox)).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/It did not:.*create the trust.*run the same command again/s),
    });
    expect(sandbox.tenancy.apps).toHaveLength(1);
    expect(sandbox.tenancy.trusts).toHaveLength(0);
    expect(writes(sandbox).filter(({ target }) => target.endsWith('/Apps'))).toHaveLength(1);
    await logIn(job, inputsOf(await setUp(sandbox)));
    expect(sandbox.tenancy.apps).toHaveLength(1);
  });

  test('is not needed after a 429, or when the reply to the trust was lost', async ({ sandbox, job }) => {
    sandbox.domain.inject({ status: 429 }, 1, /^POST .*Apps/);
    sandbox.domain.inject('lose-reply', 1, /^POST .*Trusts/);
    await logIn(job, inputsOf(await setUp(sandbox)));
  });
});

describe('what is not ours is left alone', () => {
  const refused = async (sandbox, args, text) => {
    const before = writes(sandbox).length;
    expect(await setup(sandbox, args)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(text) });
    expect(writes(sandbox)).toHaveLength(before);
  };

  test('a UPST trust', async ({ sandbox }) => {
    trustGitHub(sandbox);
    makeUpstTrust(sandbox);
    await refused(
      sandbox,
      [],
      /trust-conflict.*UPST trust "github".*token-type upst.*another identity domain, replicated/,
    );
  });

  test('an app of the same name', async ({ sandbox }) => {
    addApp(sandbox, { displayName: 'oci-rpst-github' });
    await refused(sandbox, [], /An app named "oci-rpst-github"/);
  });

  test("another owner's trust, and the claims that others rely on", async ({ sandbox }) => {
    await setUp(sandbox, ['--claims', 'repository_id,ref,actor']);
    await refused(sandbox, ['--repository', 'stranger/app'], /admits the owner with id "1001"/);
    await refused(sandbox, ['--environment', 'production'], /three is the most/);
  });
});

describe('admin access', () => {
  const without = { OCI_RPST_ADMIN_TOKEN: undefined };

  test.for([
    ['tokens.tok', (token) => JSON.stringify({ app_access_token: token })],
    ['a bare token', (token) => `Bearer ${token}\r\n`],
    ['UTF-16', (token) => Buffer.from(`\ufeff{"app_access_token": "${token}"}\r\n`, 'utf16le')],
  ])('by %s', async ([, content], { sandbox }) => {
    const file = write(join(sandbox.folder, 'tokens.tok'), content(sandbox.adminToken));
    expect((await setUp(sandbox, ['--admin-token-file', file], without)).clientSecret).toMatch(/^idcscs-/);
  });

  test('by an admin app, and not by an app without the role', async ({ sandbox }) => {
    const by = ({ id, secret }) =>
      setup(sandbox, ['--admin-client-id', id], { ...without, OCI_RPST_ADMIN_CLIENT_SECRET: secret });
    expect((await by(addApp(sandbox))).stderr).toMatch(/admin-refused.*HTTP 401.*Administrator role/);
    expect((await by({ id: 'x', secret: 'not-the-secret' })).stderr).toMatch(/admin-refused.*id and secret/);
    expect((await by(addApp(sandbox, { grantedAppRoles: ['Identity Domain Administrator'] }))).code).toBe(0);
  });

  test('by an OCI profile with an encrypted key', async ({ sandbox }) => {
    const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    sandbox.tenancy.adminKeys.set('t/u/f', publicKey);
    const pem = privateKey.export({ type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase: 'open sesame' });
    const key = write(join(sandbox.folder, 'key.pem'), `${pem}OCI_API_KEY`);
    const profile = `\ufeff; mine\r\n[admin]\r\nTenancy: t\r\nuser = "u"\r\nfingerprint=f  # laptop\r\nkey_file=${key}\r\npass_phrase`;
    const config = write(join(sandbox.folder, 'config'), `${profile}=open sesame\r\n`);
    const args = ['--oci-profile', 'admin', '--oci-config-file', config];
    expect((await setUp(sandbox, args, without)).clientSecret).toMatch(/^idcscs-/);

    write(config, `${profile} open sesame`);
    const { code, stderr } = await setup(sandbox, args, without);
    expect(code).toBe(1);
    expect(stderr).not.toContain('sesame');
  });

  test('a token that the server echoes is not printed', async ({ sandbox }) => {
    sandbox.domain.inject(({ headers }) => ({ status: 401, body: { detail: headers.authorization } }));
    const env = { OCI_RPST_ADMIN_TOKEN: JSON.stringify({ app_access_token: sandbox.adminToken }) };
    expect((await setup(sandbox, [], env)).stderr).toContain('"Bearer ***"');
  });

  test('a token given as a path is not printed', async ({ sandbox }) => {
    const { stderr } = await setup(sandbox, ['--admin-token-file', sandbox.adminToken], without);
    expect(stderr).toMatch(/--admin-token-file does not exist/);
    expect(stderr).not.toContain(sandbox.adminToken);
  });
});

describe("the repository's ids", () => {
  test('are asked for with GH_TOKEN, and the call is retried', async ({ sandbox }) => {
    sandbox.github.inject({ status: 502 });
    await setUp(sandbox, [], { GH_TOKEN: 'a-github-token' });
    const [failed, repeated] = sandbox.github.requests;
    expect(repeated.target).toBe(failed.target);
    expect(repeated.headers.authorization).toBe('token a-github-token');
  });

  test('can be given, also for another issuer', async ({ sandbox }) => {
    const issuer = ['--issuer', 'https://GHES.test/_services/token/'];
    expect((await setUp(sandbox, [...issuer, '--repository-id', '5', '--owner-id', '6'])).policy).toContain("= '5'");
    expect(sandbox.tenancy.trusts[0].publicKeyEndpoint).toBe('https://ghes.test/_services/token/.well-known/jwks');
    expect(sandbox.github.requests).toEqual([]);
  });

  test.for([
    [{ status: 404, body: { message: 'Not Found' } }, 'no such repository'],
    [{ status: 301, headers: { location: 'https://api.test/repositories/654321' } }, 'renamed or moved'],
    [{ status: 200, body: '<html>' }, 'not a repository'],
  ])('are not guessed after %j', async ([answer, text], { sandbox }) => {
    sandbox.github.inject(answer);
    expect(await setup(sandbox)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(`repository-not-found.*${text}`),
    });
  });
});

test.for([
  [['--repository', 'app'], 'Write owner/name'],
  [['--claims', 'repository_id,ref,actor,sha'], 'three at most'],
  [['--claims', 'repository_id,owner'], 'Use the claim repository_owner'],
  [['--claims', 'ref'], 'lacks repository_id'],
  [['--environment', "x' }, any {a = 'b"], 'cannot hold quotes'],
  [['--compartment', 'a where'], 'a name, a path'],
  [['--allow', 'manage objects in tenancy'], 'a verb and a resource'],
  [['--issuer', 'https://gitlab.com'], "not GitHub's"],
  [['--owner-id', '1'], 'go together'],
  [['--oci-profile', 'x'], 'given in 2 ways'],
])('%j is wrong usage', async ([args, advice], { sandbox }) => {
  expect(await setup(sandbox, args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(advice) });
  expect(sandbox.domain.requests).toEqual([]);
});
