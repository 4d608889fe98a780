import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { test as base, logIn, ociRpst, read, write } from '../support/world.ts';

const test = base.extend({
  /** Runs `check` beside the samples, of which `files` replaces some. */
  check: async ({ job }, use) => {
    cpSync(join(import.meta.dirname, 'samples'), job.workspace, { recursive: true });
    await use((args, files = {}, env = {}) => {
      for (const [name, content] of Object.entries(files)) {
        write(join(job.workspace, name), content);
      }
      return job.run(ociRpst('check', ...args), env);
    });
  },
});
const sample = (name) => read(join(import.meta.dirname, 'samples', name));
const ALL = ['--policy', 'policy.txt', '--trust', 'trust.json', '--claims', 'claims.json'];
const TRUST = JSON.parse(sample('trust.json'));
const CLAIMS = JSON.parse(sample('claims.json'));
const GOOD = sample('policy.txt').split('\n\n')[1];
const located = ({ stdout }) => JSON.parse(stdout).findings.map(({ rule, line }) => `${rule}:${line}`);

test('what it prints', async ({ check }) => {
  const { code, stdout, stderr } = await check(ALL);
  expect(code).toBe(1);
  expect(stderr).toBe('');
  await expect(stdout).toMatchFileSnapshot('transcripts/check.txt');
});

test('warnings alone exit 0', async ({ check }) => {
  const policy = "Allow any-user to read buckets in tenancy where request.principal.ext_repository = 'acme/app'";
  const result = await check(['--policy', 'p', '--json'], { p: policy });
  expect(result.code).toBe(0);
  expect(located(result)).toEqual(['name-not-id:1', 'no-domain-pin:1']);
});

describe('claims', () => {
  const simulate = async (check, claims, policy = GOOD) => {
    const result = await check([...ALL, '--json'], { 'claims.json': claims, 'policy.txt': policy });
    return { code: result.code, found: located(result), ...JSON.parse(result.stdout).claims };
  };

  test('that pass, as a JWT', async ({ sandbox, check }) => {
    const jwt = await sandbox.github.mint('acme/app', { aud: CLAIMS.aud, environment: 'Production' });
    for (const text of [`${jwt}\n`, JSON.stringify({ value: jwt })]) {
      expect(await simulate(check, text)).toMatchObject({
        code: 0,
        trust: { accepts: true },
        statements: [{ result: 'passes' }],
      });
    }
  });

  test('that the trust refuses and no statement grants', async ({ check }) => {
    expect(
      await simulate(check, JSON.stringify({ ...CLAIMS, aud: undefined, repository_owner_id: '7' })),
    ).toMatchObject({
      code: 1,
      found: ['claims-refused:12', 'claims-denied:undefined'],
      trust: {
        reasons: [
          'aud is missing, and must be "https://cloud.oracle.com"',
          'repository_owner_id is "7", and must be "1001"',
        ],
      },
    });
  });

  test("meet the trust's issuer, its state and its propagations", async ({ job, check }) => {
    write(
      join(job.workspace, 'trust.json'),
      JSON.stringify({ ...TRUST, active: false, claimPropagations: ['ext_repository_id'] }),
    );
    expect(
      await simulate(check, JSON.stringify({ ...CLAIMS, iss: 'https://other.test', environment: 'production' })),
    ).toMatchObject({
      trust: { accepts: false, reasons: ['the trust is not active', expect.stringMatching(/^iss is/)] },
      statements: [{ result: 'fails', reasons: [expect.stringContaining('the job has no such variable')] }],
    });
  });

  test("meet a UPST trust's rules", async ({ job, check }) => {
    for (const [rule, accepts] of [
      ['sub eq repo:acme@1001/*', true],
      ['sub eq repo:other/*', false],
      ['actor eq *', false],
    ]) {
      write(
        join(job.workspace, 'trust.json'),
        JSON.stringify({ ...TRUST, subjectType: 'User', impersonationServiceUsers: [{ rule }] }),
      );
      expect((await simulate(check, JSON.stringify(CLAIMS))).trust.accepts, rule).toBe(accepts);
    }
  });

  test('of a login, as its output or its token, meet the policies alone', async ({ sandbox, job, inputs, check }) => {
    const { outputs } = await logIn(job, inputs);
    const main = sandbox.tenancy.policy[0];
    const policy = `${main}\n${main.replace('123456', '7')}`;
    const results = async (claims) => {
      const report = JSON.parse(
        (await check(['--policy', 'p', '--trust', 'trust.json', '--claims', claims, '--json'], { p: policy })).stdout,
      );
      expect(report.claims.trust).toBeUndefined();
      return report.claims.statements.map(({ result }) => result);
    };
    expect(await results(outputs['token-file'])).toEqual(['passes', 'fails']);
    // That output does not name the domain.
    expect(await results(outputs.claims)).toEqual(['depends', 'fails']);
    const { code, stderr } = await check(['.', '--claims', outputs.token]);
    expect(code).toBe(2);
    expect(stderr).not.toContain('eyJ');
  });

  test('whose fate depends on the request', async ({ check }) => {
    const policy = GOOD.replace("request.principal.ext_environment = 'production'", "target.bucket.name = 'a'");
    expect(await simulate(check, JSON.stringify(CLAIMS), policy)).toMatchObject({
      code: 0,
      statements: [{ result: 'depends', reasons: ["target.bucket.name = 'a'"] }],
    });
  });
});

describe('files as people have them', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.for([
    ['a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['CR alone', (text) => text.replaceAll('\n', '\r')],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE without a BOM', (text) => utf16(text).swap16()],
    ['no-break and zero-width spaces', (text) => text.replace(/^ +/gm, '\u00a0\u200b')],
  ])('%s changes nothing', async ([, save], { check }) => {
    const clean = await check(ALL);
    const files = ['policy.txt', 'trust.json', 'claims.json'].map((name) => [name, save(sample(name))]);
    expect(await check(ALL, Object.fromEntries(files))).toEqual(clean);
  });

  test("the OCI CLI's JSON, with kebab-case keys", async ({ check }) => {
    const kebab = (object) =>
      Object.fromEntries(
        Object.entries(object).map(([key, value]) => [key.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`), value]),
      );
    const open = 'allow any-user to read buckets in tenancy';
    const files = {
      p: JSON.stringify({ data: [{ statements: [GOOD] }, { statements: [] }, { statements: [open, open] }] }, null, 2),
      t: JSON.stringify({ data: { resources: [kebab({ ...TRUST, active: false })], 'total-results': 1 } }, null, 2),
    };
    const lineOf = (text, part) => text.split('\n').findIndex((line) => line.includes(part)) + 1;
    expect(located(await check(['--policy', 'p', '--trust', 't', '--json'], files))).toEqual([
      `trust-setting:${lineOf(files.t, '"active"')}`,
      `no-workload:${lineOf(files.p, open)}`,
      `no-workload:${lineOf(files.p, open) + 1}`,
    ]);
  });

  test('a code fence and a comment around JSON change nothing', async ({ check }) => {
    const fence = '```';
    const clean = await check(ALL);
    expect(await check(ALL, { 'claims.json': `${fence}json\n// mine\n${sample('claims.json')}${fence}\n` })).toEqual(
      clean,
    );
  });

  test('curly quotes are named, on their line', async ({ check }) => {
    expect(located(await check(['--policy', 'p', '--json'], { p: GOOD.replace("'123456'", '‘123456’') }))).toEqual([
      'not-read:undefined',
      'curly-quotes:4',
    ]);
  });

  test.for([
    ['--policy', '', 'holds no statement'],
    ['--policy', Buffer.from('a\n\x91b\x92', 'latin1'), 'line 2 is ambiguous. Save it as UTF-8, and retype any curly'],
    ['--policy', '{"data": [{"name": "x"}]}', 'holds no statement'],
    ['--policy', 'x'.repeat(8 * 1024 * 1024 + 1), 'over the limit'],
    ['--policy', 'Allow\n'.repeat(50_001), 'over 50000 statements'],
    ['--policy', '['.repeat(100_000), 'nested over 200 deep'],
    ['--trust', '{\n“issuer”: 1}', 'line 2 (InvalidSymbol). It has curly quotes'],
    ['--trust', '', 'is not JSON'],
    ['--trust', '{"Resources": []}', 'is not a trust'],
    ['--claims', 'hello', 'neither a token nor a JSON object'],
    ['--claims', '{"ptype": "user"}', 'is a UPST'],
  ])('refusal %#: $0', async ([flag, content, text], { check }) => {
    const result = await check([flag, 'file'], { file: content }, { OCI_RPST_POLICY: 'policy.txt' });
    expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(text) });
    expect(result.stderr).toMatch(/^error: \[bad-file\] [^\n]*\n$/);
  });

  test("a file's text stays text", async ({ check }) => {
    const policy = GOOD.replace('production', '##[error]\u001b[2J');
    for (const args of [ALL, [...ALL, '--json']]) {
      const { stdout } = await check(args, { 'policy.txt': policy });
      expect(stdout).toContain('[error]');
      expect(stdout).not.toMatch(/##\[|[^\P{Cc}\n]/u);
    }
  });
});

describe('a live domain', () => {
  const live = (sandbox, check, args = []) =>
    check(['--domain-url', sandbox.domain.url, ...args], {}, { OCI_RPST_ADMIN_TOKEN: sandbox.adminToken });

  test("its clients are looked up, with the filter's value escaped", async ({ sandbox, inputs, check }) => {
    sandbox.tenancy.trusts[0].oauthClients.push(sandbox.tenancy.apps[0].id, 'a" or name pr &x=\\');
    const { code, stdout } = await live(sandbox, check);
    expect(code).toBe(1);
    expect(stdout).toContain(`is the id of the app whose client ID is "${inputs['client-id']}"`);
    expect(stdout).toMatch(/is no app of this domain.*\n2 errors/s);
    expect(sandbox.domain.requests.every(({ method }) => method === 'GET')).toBe(true);
  });

  test('without a trust it fails', async ({ sandbox, check }) => {
    expect(await live(sandbox, check)).toMatchObject({ code: 1, stderr: expect.stringContaining('[trust-not-found]') });
  });

  test('a list that ends early is not taken for whole', async ({ sandbox, check }) => {
    sandbox.domain.inject({ status: 200, body: { totalResults: 3, Resources: [] } });
    expect((await live(sandbox, check)).stderr).toContain('did not send a whole list');
  });

  test('without admin access it says that it was not read', async ({ sandbox, check }) => {
    const { stderr } = await check(['--policy', 'policy.txt'], {}, { OCI_RPST_DOMAIN_URL: sandbox.domain.url });
    expect(stderr).toContain('The identity domain was not read');
  });
});
