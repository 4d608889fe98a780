import { expect } from 'vitest';
import { exchanges, failToLogIn, filesUnder, logIn, newJob, read, test } from '../../support/world.ts';

const base64 = (text) => Buffer.from(text).toString('base64');
const unmasked = (step) => step.stdout.replace(/^::add-mask::.*$/gm, '');

test('every secret is masked and never printed; no identifier is masked', async ({ sandbox, job, inputs }) => {
  const step = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { RUNNER_DEBUG: '1', PATH: '' });
  const { token, 'private-key': key, 'registry-password': password, ...identifiers } = step.outputs;
  const secrets = [
    token,
    ...key.trim().split('\n'),
    password,
    exchanges(sandbox)[0].subject_token,
    inputs['client-secret'],
    base64(`${inputs['client-id']}:${inputs['client-secret']}`),
    job.env.ACTIONS_ID_TOKEN_REQUEST_TOKEN,
  ];
  for (const secret of secrets) {
    expect(step.stdout).toContain(`::add-mask::${secret}\n`);
    expect(unmasked(step) + step.summary + JSON.stringify(step.state)).not.toContain(secret);
  }
  for (const value of [...Object.values(identifiers), inputs['client-id']]) {
    expect([...job.masks].filter((mask) => value.includes(mask))).toEqual([]);
  }
});

test('the client secret, the request token and the JWT never reach the disk', async ({ sandbox, job, inputs }) => {
  await logIn(job, { ...inputs, refresh: 'true', profile: 'a', 'config-file': '~/.oci/config' });
  const disk = filesUnder(job.folder)
    .filter((file) => !file.endsWith('-lock'))
    .map(read)
    .join('\n');
  expect(disk).toContain('security_token_file');
  expect(disk).not.toContain(inputs['client-secret']);
  expect(disk).not.toContain(job.env.ACTIONS_ID_TOKEN_REQUEST_TOKEN);
  expect(disk).not.toContain(exchanges(sandbox)[0].subject_token);
});

test('secrets are masked before the first input is judged, as given and as cleaned', async ({ job, inputs }) => {
  const given = { 'client-secret': 'top\u200bsecret', 'oidc-token': 'not-\u200ba-jwt' };
  const step = await failToLogIn(job, { ...inputs, ...given }, 'bad-input');
  expect([...job.masks]).toEqual(
    expect.arrayContaining(['top\u200bsecret', 'topsecret', 'not-\u200ba-jwt', 'not-a-jwt']),
  );
  expect(step.message).not.toContain('not-a-jwt');
});

test('a secret that a server echoes stays out of the error, in any encoding', async ({ sandbox, job, inputs }) => {
  const secret = 'se/cret+"quoted"=value';
  const forms = [secret, encodeURIComponent(secret), base64(secret), JSON.stringify(secret).slice(1, -1)];
  // A retry prints a line before the JWT is known.
  sandbox.github.inject({ status: 500 });
  sandbox.domain.inject(({ headers, body }) => {
    const jwt = new URLSearchParams(body.toString()).get('subject_token');
    return {
      status: 400,
      body: { error: 'echo', error_description: [...forms, headers.authorization, jwt].join(' ') },
    };
  });
  const step = await failToLogIn(job, { ...inputs, 'client-secret': secret }, 'exchange-refused');
  expect(step.message).toContain('"echo: *** *** ***== *** Basic *** ***"');
});

test('a secret is hidden before a long text is cut', async ({ sandbox, job, inputs }) => {
  const error = `${'x'.repeat(285)}${inputs['client-secret']}${'y'.repeat(100)}`;
  sandbox.domain.inject({ status: 400, body: { error } });
  const { message } = await failToLogIn(job, inputs, 'exchange-refused');
  expect(message).toMatch(/x\*\*\*y{12}\.\.\."/);
});

test('a token in a reply that cannot be used is not printed', async ({ sandbox, job, inputs }) => {
  sandbox.domain.inject({ status: 200, body: '{"token": "eyJunfinished' });
  expect((await failToLogIn(job, inputs, 'unexpected-reply')).stdout).not.toContain('eyJunfinished');
});

const HOSTILE = 'a\n::set-output name=x::y\r::error::z\u2028##[error]q \u001b[2J</code><img src=x>\n\n[l](u) | `c`';

test("a server's text cannot start a workflow command", async ({ sandbox, job, inputs }) => {
  sandbox.domain.inject({ status: 503, headers: { 'x-oracle-dms-ecid': '##[error]x' } });
  sandbox.domain.inject({ status: 401, body: { error: HOSTILE, ecid: HOSTILE } });
  const step = await failToLogIn(job, inputs, 'exchange-refused');
  expect(step.log).not.toMatch(/##\[|%0A(?! {2}OCI refused| {2}Sent| {2}JWT|See )|%0D|\p{Zl}|[^\P{Cc}\n]/u);
  expect(step.log.match(/^\s*::/gm)).toHaveLength(1);
});

test('a claim stays text in the log and the summary, and exact in the output', async ({ sandbox, inputs }) => {
  const step = await logIn(newJob(sandbox, 'acme/app', { ref: HOSTILE }), inputs);
  expect(step.log).not.toMatch(/^\s*::|##\[/m);
  expect(step.summary).not.toMatch(/<img|\[l\]|`|\n\n./);
  expect(step.summary).toContain('&#60;/code&#62;&#60;img src=x&#62;');
  expect(JSON.parse(step.outputs.claims).ext_ref).toBe(HOSTILE);
});

test("a warning's text stays text", async ({ job }) => {
  const { warnings } = await job.post({ state: { footprint: JSON.stringify({ folder: HOSTILE }) } });
  expect(warnings).toEqual([expect.stringContaining('a ::set-output name=x::y ::error::z ## [error]q')]);
});
