import { join } from 'node:path';
import { UnsecuredJWT } from 'jose';
import { describe, expect } from 'vitest';
import {
  exchanges,
  failToLogIn,
  logIn,
  makeUpstTrust,
  newJob,
  oidcCalls,
  preload,
  read,
  sdkStep,
  test,
  write,
} from '../../support/world.ts';

const NO_OIDC = { ACTIONS_ID_TOKEN_REQUEST_URL: undefined, ACTIONS_ID_TOKEN_REQUEST_TOKEN: undefined };

describe('a refused exchange', () => {
  test('lays what was sent beside what OCI said, and is sent once', async ({ sandbox, inputs }) => {
    const { message } = await failToLogIn(newJob(sandbox, 'stranger/app'), inputs, 'claims-rejected');
    const workflow = 'stranger/app/.github/workflows/deploy.yml@refs/heads/main';
    expect(
      message.replace(/"[0-9a-f]{32}"/, '<ecid>'),
    ).toBe(`[claims-rejected] The trust's claimValidations do not match the JWT. Compare them with the claims below. The input audience sets the claim aud.
  OCI refused the exchange (HTTP 401, ECID <ecid>): "invalid_request: repository_owner_id is missing or invalid"
  Sent: res_type="ref_github", rpst_exp=60
  JWT iss: "https://token.actions.githubusercontent.com"
  JWT aud: "https://cloud.oracle.com"
  JWT sub: "repo:stranger@2002/app@777777:ref:refs/heads/main"
  JWT repository: "stranger/app"
  JWT repository_id: "777777"
  JWT repository_owner_id: "2002"
  JWT ref: "refs/heads/main"
  JWT workflow_ref: "${workflow}"
  JWT job_workflow_ref: "${workflow}"
  JWT event_name: "push"
See https://github.com/org/oci-rpst-action/blob/v1/docs/troubleshooting.md#claims-rejected`);
    expect(exchanges(sandbox)).toHaveLength(1);
  });

  test.for([
    [{ 'client-secret': 'an-old-secret' }, {}, 'client-rejected', 'was rotated'],
    [{ audience: 'other' }, {}, 'claims-rejected', 'aud is missing or invalid'],
    [{ 'res-type': 'REF_GITHUB' }, {}, 'exchange-refused', 'impersonatingResource'],
    [{ 'session-duration': '10' }, {}, 'exchange-refused', 'under 20m'],
    [{ 'token-type': 'upst' }, {}, 'exchange-refused', 'the trust is for RPSTs'],
    [{}, { active: false }, 'exchange-refused', 'no active trust'],
    [{}, { oauthClients: [] }, 'exchange-refused', 'oauthClients'],
  ])('%j against a trust with %j is %s', async ([more, trust, code, advice], { sandbox, job, inputs }) => {
    Object.assign(sandbox.tenancy.trusts[0], trust);
    expect((await failToLogIn(job, { ...inputs, ...more }, code)).message).toContain(advice);
    expect(exchanges(sandbox)).toHaveLength(1);
  });

  test.for([
    ['repository eq "acme/app"', true, 'Remove any quotes'],
    ['repository eq acme/app', false, 'ordinary user'],
  ])(
    'the UPST rule %s, with a service user %s, is answered with %j',
    async ([rule, isServiceUser, advice], { sandbox, job, inputs }) => {
      makeUpstTrust(sandbox, rule, isServiceUser);
      expect((await failToLogIn(job, { ...inputs, 'token-type': 'upst' }, 'user-not-mapped')).message).toContain(
        advice,
      );
    },
  );

  test('leaves out the claims when the secret is what is wrong', async ({ job, inputs }) => {
    const { message } = await failToLogIn(job, { ...inputs, 'client-secret': 'an-old-secret' }, 'client-rejected');
    expect(message).not.toMatch(/JWT|Sent/);
  });

  test('takes the ECID from the header if the body lacks it', async ({ sandbox, job, inputs }) => {
    sandbox.domain.inject({ status: 404, headers: { 'x-oracle-dms-ecid': 'E1' }, body: { detail: 'gone' } });
    expect((await failToLogIn(job, inputs, 'exchange-refused')).message).toMatch(
      /no token endpoint.*ECID "E1".*"gone"/s,
    );
  });

  test('names an expired oidc-token', async ({ sandbox, job, inputs }) => {
    const jwt = await sandbox.github.mint('acme/app', { exp: Math.floor(Date.now() / 1000) - 100 });
    await failToLogIn(job, { ...inputs, 'oidc-token': jwt }, 'oidc-token-expired');
  });
});

describe.concurrent('a refusal that may pass', () => {
  const mint = (sandbox, claims) => sandbox.github.mint('acme/app', { aud: 'https://cloud.oracle.com', ...claims });
  const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

  test("one failure to fetch the issuer's keys does not fail the login", async ({ sandbox, job, inputs }) => {
    sandbox.github.inject({ status: 503 }, 1, /jwks/);
    expect((await logIn(job, inputs)).log).toContain("could not fetch the issuer's keys. Trying again");
  });

  test('a wrong address of the keys is named, after the whole 15 s', async ({ sandbox, job, inputs }) => {
    sandbox.tenancy.trusts[0].publicKeyEndpoint = 'https://token.actions.githubusercontent.com/.wellknown/jwks';
    expect((await failToLogIn(job, inputs, 'jwks-unreachable')).message).toContain('.well-known');
    const { requests } = sandbox.domain;
    expect(requests.at(-1).receivedAt - requests[0].receivedAt).toBeGreaterThan(14_500);
  });

  test('the keys are named, and not an attempt that the timeout cut short', async ({ sandbox, job, inputs }) => {
    sandbox.github.inject({ status: 503 }, 1, /jwks/);
    sandbox.tenancy.conditions.intercept = ({ method }) =>
      method === 'POST' && exchanges(sandbox).length > 1 ? Promise.resolve('hang') : undefined;
    await failToLogIn(job, { ...inputs, timeout: '9s' }, 'jwks-unreachable');
    expect(exchanges(sandbox)).toHaveLength(2);
  });

  test('the wait for an early JWT does not use up the grace for the keys', async ({ sandbox, job, inputs }) => {
    const jwt = await mint(sandbox, { nbf: inSeconds(25) });
    sandbox.domain.inject({ status: 401, body: { error: 'too early' } });
    sandbox.github.inject({ status: 503 }, 1, /jwks/);
    const { log } = await logIn(job, { ...inputs, 'oidc-token': jwt });
    expect(log).toMatch(/not valid yet.*could not fetch the issuer's keys/s);
  });

  test("a JWT from the domain's near future is waited for", async ({ sandbox, job, inputs }) => {
    const jwt = await mint(sandbox, { nbf: inSeconds(8) });
    expect((await logIn(job, { ...inputs, 'oidc-token': jwt })).log).toContain('not valid yet');
  });

  test('a JWT whose iat alone is in the future is waited for', async ({ sandbox, job, inputs }) => {
    const jwt = await mint(sandbox, { iat: inSeconds(15), nbf: inSeconds(-300) });
    sandbox.domain.inject({ status: 401, body: { error: 'too early' } });
    expect((await logIn(job, { ...inputs, 'oidc-token': jwt })).log).toContain('not valid yet');
  });

  test('a JWT from the far future is named at once, and res-type is not blamed', async ({ sandbox, job, inputs }) => {
    const jwt = await mint(sandbox, { nbf: inSeconds(200) });
    const { message } = await failToLogIn(job, { ...inputs, 'oidc-token': jwt }, 'clock-skew');
    expect(message).toMatch(/valid only in \d+ s/);
    expect(exchanges(sandbox)).toHaveLength(1);
  });

  test('a wrong secret fails at once, also beside an early JWT', async ({ sandbox, job, inputs }) => {
    const jwt = await mint(sandbox, { nbf: inSeconds(20) });
    await failToLogIn(job, { ...inputs, 'oidc-token': jwt, 'client-secret': 'an-old-secret' }, 'client-rejected');
    expect(exchanges(sandbox)).toHaveLength(1);
  });
});

describe.concurrent('a value that was pasted wrongly', () => {
  test.for([
    ['$OCI_CLIENT_SECRET', 'names a variable'],
    ['%OCI_CLIENT_SECRET%', 'names a variable'],
    ['$(cat secret.txt)', 'names a variable or a command'],
    [`\${{ secrets.OCI_CLIENT_SECRET }}`, 'is an expression that was never evaluated'],
    [`\${ secrets.OCI_CLIENT_SECRET }`, 'is an expression that lacks'],
    ['secrets.OCI_CLIENT_SECRET', 'is an expression that lacks'],
    ['OCI_CLIENT_SECRET', 'is the name of a setting'],
    ['"@secret"', 'has quotation marks'],
    ['\u201c@secret\u201d', 'has quotation marks'],
    ['********', 'is the mask'],
    ['<your secret>', 'is a placeholder'],
    ['{"clientSecret":"@secret"}', 'is a whole JSON object'],
    ['OCI_CLIENT_SECRET=@secret', 'starts with its own name'],
    ['Client secret: @secret', 'starts with its own name'],
    ['/run/secrets/oci', 'is the path of a file'],
    ['@secret\\n', 'ends in a backslash'],
    ['null', 'is the word that a program prints'],
    ['@secret,', 'ends in a punctuation mark'],
    ['@secret%', 'ends in a punctuation mark'],
    ['@secret@secret', 'was pasted twice'],
    ['@id', 'is the same as client-id'],
    ['@id:@secret', 'starts with the client ID'],
  ])('as the secret, %s is named and not shown', async ([form, mistake], { job, inputs }) => {
    const typed = form.replace('@id', inputs['client-id']).replaceAll('@secret', inputs['client-secret']);
    const { message } = await failToLogIn(job, { ...inputs, 'client-secret': typed }, 'client-rejected');
    expect(message).toContain(`client-secret ${mistake}`);
    expect(message).not.toMatch(/rotated|\*\*\*/);
  });

  test.for(['@secret\n', '@id:@secret'])('%j in base64 is named', async (form, { job, inputs }) => {
    const plain = form.replace('@id', inputs['client-id']).replace('@secret', inputs['client-secret']);
    const { message } = await failToLogIn(job, { ...inputs, 'client-secret': btoa(plain) }, 'client-rejected');
    expect(message).toContain('client-secret is encoded in base64');
  });

  test('a swap of id and secret is named', async ({ job, inputs }) => {
    const swapped = { 'client-id': inputs['client-secret'], 'client-secret': inputs['client-id'] };
    expect((await failToLogIn(job, { ...inputs, ...swapped }, 'client-rejected')).message).toContain('Swap the two');
  });

  test.for([
    ['client-id', 'client-rejected'],
    ['oidc-token', 'bad-input'],
    ['res-type', 'exchange-refused'],
  ])('a variable as %s is named', async ([name, code], { job, inputs }) => {
    expect((await failToLogIn(job, { ...inputs, [name]: '$VALUE' }, code)).message).toContain('names a variable');
  });
});

describe('a wrong clock', () => {
  test.for([
    [-10, '10 minutes ahead of'],
    [10, '10 minutes behind'],
  ])('%i minutes on the server draws one warning', async ([minutes, text], { sandbox, job, inputs }) => {
    sandbox.tenancy.conditions.clockOffsetMs = minutes * 60_000;
    expect((await logIn(job, inputs)).warnings).toEqual([expect.stringMatching(`^\\[clock-skew\\].*${text}`)]);
  });

  test('4 minutes draws none', async ({ sandbox, job, inputs }) => {
    sandbox.tenancy.conditions.clockOffsetMs = 4 * 60_000;
    expect((await logIn(job, inputs)).warnings).toEqual([]);
  });

  test('is not mistaken for an expired JWT', async ({ sandbox, job, inputs }) => {
    sandbox.tenancy.conditions.clockOffsetMs = -60 * 60_000;
    expect((await failToLogIn(job, { ...inputs, 'res-type': 'x' }, 'exchange-refused')).message).toContain(
      '[clock-skew]',
    );
  });
});

describe('a run without its means', () => {
  const pullRequest = (job, head, name = 'pull_request') => ({
    GITHUB_EVENT_NAME: name,
    GITHUB_EVENT_PATH: write(
      join(job.folder, 'event.json'),
      JSON.stringify({ pull_request: { base: { repo: { full_name: 'acme/app' } }, head: { repo: head } } }),
    ),
  });

  test('a job with no OIDC endpoint is told to add id-token: write', async ({ job, inputs }) => {
    const env = { ...NO_OIDC, ...pullRequest(job, { full_name: 'acme/app' }) };
    expect((await failToLogIn(job, inputs, 'oidc-unavailable', env)).message).toContain('id-token: write');
  });

  test.for([{ full_name: 'stranger/app' }, null])(
    'a fork (%j) is named before its empty inputs',
    async (head, { job }) => {
      const { message } = await failToLogIn(job, {}, 'fork-pull-request', { ...NO_OIDC, ...pullRequest(job, head) });
      expect(message).toContain('head.repo.full_name == github.repository');
    },
  );

  test('pull_request_target is not blamed on the fork', async ({ job }) => {
    await failToLogIn(job, {}, 'secret-empty', pullRequest(job, { full_name: 'stranger/app' }, 'pull_request_target'));
  });

  test.for([NO_OIDC, {}])('Dependabot is named before its empty secret (%#)', async (env, { job }) => {
    await failToLogIn(job, {}, 'dependabot-run', { ...env, GITHUB_ACTOR: 'dependabot[bot]' });
  });

  test('an empty secret is named, even if the event file is damaged', async ({ job, inputs }) => {
    const env = { GITHUB_EVENT_PATH: write(join(job.folder, 'event.json'), '{') };
    const { message } = await failToLogIn(job, { ...inputs, 'client-secret': ' \n' }, 'secret-empty', env);
    expect(message).toMatch(/GitHub environment.*composite action/);
  });

  test("GitHub's refusal is sent once", async ({ sandbox, job, inputs }) => {
    sandbox.github.endJobs();
    await failToLogIn(job, inputs, 'oidc-refused');
    expect(oidcCalls(sandbox)).toHaveLength(1);
    expect(exchanges(sandbox)).toHaveLength(0);
  });
});

describe('a reply that is no session', () => {
  test('an HTML page is named by its title', async ({ sandbox, job, inputs }) => {
    sandbox.domain.inject({ status: 200, body: '\n<html><head><title>Sign in</title>' });
    expect((await failToLogIn(job, inputs, 'unexpected-reply')).message).toContain('an HTML page titled "Sign in"');
  });

  const exp = 4_000_000_000;
  test.for([
    [{ tenant: 'ocid1.tenancy.oc1..a' }, 'no expiry'],
    [{ tenant: 'ocid1.tenancy.oc1..a', exp: 1 }, 'past it'],
    [{ tenant: 'ocid1.tenancy.oc1..a', exp: 1e300 }, 'no expiry'],
    [{ exp }, 'no tenancy'],
    [{ exp, tenant: 'ocid1.tenancy.oc1..a\n[evil]' }, 'no tenancy'],
  ])('a token with %j is refused for %j, and is masked', async ([claims, text], { sandbox, job, inputs }) => {
    const token = `${new UnsecuredJWT(claims).encode()}c2ln`;
    sandbox.domain.inject({ status: 200, body: { token } });
    expect((await failToLogIn(job, inputs, 'unexpected-reply')).message).toContain(text);
    expect(job.masks).toContain(token);
  });
});

describe('a domain that gives no usable answer', () => {
  test.for([
    [500, true],
    [503, false],
  ])('with only %i, the advice names clientClaimName: %s', async ([status, isNamed], { sandbox, job, inputs }) => {
    sandbox.domain.inject({ status }, 100);
    const { message } = await failToLogIn(job, { ...inputs, timeout: '3' }, 'unavailable');
    expect(message.includes('clientClaimName')).toBe(isNamed);
  });

  test.for([
    ['https://domain.sandbox.test:1', 'unavailable'],
    ['https://nowhere.test', 'host-not-found'],
  ])('%s with only http_proxy needs https_proxy', async ([url, code], { job, inputs }) => {
    const fail = (env) => failToLogIn(job, { ...inputs, 'domain-url': url, timeout: '3' }, code, env);
    expect((await fail({ http_proxy: 'http://127.0.0.1:1' })).message).toContain('set https_proxy to it too');
    expect((await fail({})).message).not.toContain('http_proxy');
  });
});

test('a Node without MD5 logs in, with a fingerprint of the usual form', async ({ sandbox, job, inputs }) => {
  const { outputs } = await logIn(job, inputs, { NODE_OPTIONS: preload('no-md5') });
  expect(read(outputs['config-file'])).toMatch(/^fingerprint=([0-9a-f]{2}:){15}[0-9a-f]{2}$/m);
  expect((await job.run(sdkStep(sandbox))).stdout).toBe('sandbox\n');
});

test("a failed write gets its own cause's advice", async ({ job, inputs }) => {
  const full = await failToLogIn(job, inputs, 'write-failed', { GITHUB_OUTPUT: '/dev/full' });
  expect(full.message).toContain('Free some space');
  const file = write(join(job.home, 'file'), '');
  const misplaced = await failToLogIn(job, { ...inputs, 'config-file': join(file, 'config') }, 'write-failed');
  expect(misplaced.message).toContain('is a file, and not a folder');
  const ofRunner = await failToLogIn(job, inputs, 'write-failed', { RUNNER_TEMP: join(file, 'temp') });
  expect(ofRunner.message).toMatch(/RUNNER_TEMP.*is a file, and not a folder/);
});

describe('a Node that cannot do the work', () => {
  const preloading = (job, script) => ({
    NODE_OPTIONS: `${preload()} --require ${JSON.stringify(write(join(job.folder, 'node.cjs'), script))}`,
  });

  test('is named if it is too old', async ({ job, inputs }) => {
    const env = preloading(job, "Object.defineProperty(process.versions, 'node', { value: '18.20.0' });");
    expect((await failToLogIn(job, inputs, 'node-too-old', env)).message).toContain('This is Node 18.20.0');
  });

  test('gives one line and no stack trace if it cannot make the key', async ({ job, inputs }) => {
    const env = preloading(job, "require('node:crypto').generateKeyPair = () => { throw new Error('no RSA'); };");
    expect((await failToLogIn(job, inputs, 'internal-error', env)).message).toContain('no RSA. This is a bug');
  });
});

test('in an unknown realm, ocir-login: true asks for a list of hosts', async ({ sandbox, job, inputs }) => {
  sandbox.tenancy.ocid = 'ocid1.tenancy.oc999..a';
  const { message } = await failToLogIn(job, { ...inputs, 'ocir-login': 'true' }, 'bad-input');
  expect(message).toMatch(/realm "oc999". List the hosts/);
});
