import { join } from 'node:path';
import { UnsecuredJWT } from 'jose';
import { describe, expect } from 'vitest';
import { exchanges, failToLogIn, logIn, makeUpstTrust, newJob, oidcCalls, test, write } from '../../support/world.ts';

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
    [
      {},
      { publicKeyEndpoint: 'https://token.actions.githubusercontent.com/.wellknown/jwks' },
      'jwks-unreachable',
      '.well-known',
    ],
  ])('%j against a trust with %j is %s', async ([more, trust, code, advice], { sandbox, job, inputs }) => {
    Object.assign(sandbox.tenancy.trusts[0], trust);
    expect((await failToLogIn(job, { ...inputs, ...more }, code)).message).toContain(advice);
    expect(exchanges(sandbox)).toHaveLength(1);
  });

  test.for([
    ['repository eq "acme/app"', true, 'Remove any quotes'],
    ['repository eq acme/app', false, 'ordinary user'],
  ])('the UPST rule %s, service user %s', async ([rule, isServiceUser, advice], { sandbox, job, inputs }) => {
    makeUpstTrust(sandbox, rule, isServiceUser);
    expect((await failToLogIn(job, { ...inputs, 'token-type': 'upst' }, 'user-not-mapped')).message).toContain(advice);
  });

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

  test('no id-token: write', async ({ job, inputs }) => {
    const env = { ...NO_OIDC, ...pullRequest(job, { full_name: 'acme/app' }) };
    expect((await failToLogIn(job, inputs, 'oidc-unavailable', env)).message).toContain('id-token: write');
  });

  test.for([{ full_name: 'stranger/app' }, null])('a fork (%j), before its empty inputs', async (head, { job }) => {
    await failToLogIn(job, {}, 'fork-pull-request', { ...NO_OIDC, ...pullRequest(job, head) });
  });

  test('pull_request_target is not blamed on the fork', async ({ job }) => {
    await failToLogIn(job, {}, 'secret-empty', pullRequest(job, { full_name: 'stranger/app' }, 'pull_request_target'));
  });

  test.for([NO_OIDC, {}])('Dependabot, before its empty secret', async (env, { job }) => {
    await failToLogIn(job, {}, 'dependabot-run', { ...env, GITHUB_ACTOR: 'dependabot[bot]' });
  });

  test('an empty secret, even if the event file is damaged', async ({ job, inputs }) => {
    const env = { GITHUB_EVENT_PATH: write(join(job.folder, 'event.json'), '{') };
    const { message } = await failToLogIn(job, { ...inputs, 'client-secret': ' \n' }, 'secret-empty', env);
    expect(message).toMatch(/GitHub environment.*composite action/);
  });

  test("GitHub's refusal is sent once", async ({ sandbox, job, inputs }) => {
    sandbox.github.endJobs();
    await failToLogIn(job, inputs, 'oidc-refused');
    expect([oidcCalls(sandbox).length, exchanges(sandbox).length]).toEqual([1, 0]);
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
  ])('a token with %j', async ([claims, text], { sandbox, job, inputs }) => {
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
