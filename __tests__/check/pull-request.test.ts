// check on a whole repository, in which most files are about something else.
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { ociRpst, read } from '../support/world.ts';
import { GROUP, OPEN, PIN, rules, save, test } from './support.ts';

const notebook = (...source) => JSON.stringify({ cells: [{ cell_type: 'code', source }] }, null, 1);

test.concurrent.for([
  ['a.sh', 'oci identity-domains identity-propagation-trust create --from-json file://t.json', 1],
  ['a.yml', 'steps:\n  - run: |\n      curl "$URL/admin/v1/IdentityPropagationTrusts" -d @t.json', 3],
  ['a.ts', "const who = 'any-user';\nconst all = ['Allow', who, rest].join(' ');", 1],
  ['a.py', 'pass\nrule = "resource.type = \'identityfederateddomainapp\'"', 2],
  ['a.tf', 'locals {\n a = 1\n}\ndata "x" "y" {\n who = "any-group"\n}', 5],
  ['a_test.go', `want := "${OPEN}"`, 1],
  ['a.tftest.hcl', `run "a" {\n assert {\n condition = !contains(x, "${OPEN}")\n }\n}`, 3],
])('a mention in %s that is not judged gets one note', async ([name, content, line], { check }) => {
  expect(await check({ ok: GROUP, [name]: content })).toMatchObject({
    code: 0,
    found: [`not-checked ${name}:${line}`],
  });
});

test.concurrent.for([
  ['a.json', '{"company-user": broken'],
  ['a.sh', '# any-user is not for us\necho company-user many-users'],
  ['a.md', 'A policy for any-user needs a condition.'],
  ['a.ipynb', notebook(`policy = """${OPEN}\n`, `where ${PIN}"""`)],
  ['a.tf', `{% if on %}\nresource "oci_identity_policy" "{{ n }}" {\n statements = ["${GROUP}"]\n}\n{% endif %}`],
])('%s gives no false finding: %s', async ([name, content], { check }) => {
  expect(await check({ ok: GROUP, [name]: content })).toMatchObject({ code: 0, found: [] });
});

test('an open statement in a notebook is an error', async ({ check }) => {
  expect((await check({ 'a.ipynb': notebook('pass\n', `policy = "${OPEN}"`) })).found).toEqual([
    'no-workload a.ipynb:7',
  ]);
});

test.concurrent.for([
  ['docs', ['docs/a.txt', 'iam/docs/b.txt'], 1],
  ['./docs/', ['docs/a.txt'], 2],
  ['iam\\**\\*.txt', ['iam/c.txt', 'iam/docs/b.txt'], 1],
  ['doc', [], 3],
  ['DOCS', [], 3],
  ['[a-b].txt', ['docs/a.txt', 'iam/docs/b.txt'], 1],
  ['[!a].txt', ['iam/c.txt', 'iam/docs/b.txt'], 1],
  ['iam/**.txt', ['iam/c.txt', 'iam/docs/b.txt'], 1],
  ['*.txt\n!c.txt', ['docs/a.txt', 'iam/docs/b.txt'], 1],
])('--exclude %s', async ([glob, files, errors], { check }) => {
  const all = { ok: GROUP, 'docs/a.txt': OPEN, 'iam/docs/b.txt': OPEN, 'iam/c.txt': OPEN };
  const { leftOut, found } = await check(all, ['.', '--exclude', glob]);
  expect(leftOut.flatMap((one) => one.files).sort()).toEqual(files);
  expect(found).toHaveLength(errors);
});

test('--exclude takes an absolute path, and a path outside the working folder', async ({ job, check }) => {
  const files = { ok: GROUP, 'docs/a.txt': OPEN, '../beside/old/a.txt': OPEN, '../beside/a.txt': OPEN };
  const args = ['.', '../beside', '--exclude', join(job.workspace, 'docs'), '--exclude', '../beside/old'];
  expect((await check(files, args)).found).toEqual(['no-workload ../beside/a.txt:1']);
});

test('the report says what was left out, and leaving out everything is no pass', async ({ job }) => {
  save(job, { 'a.txt': OPEN, 'b.policy': OPEN });
  const { code, stdout } = await job.run(ociRpst('check', '.', '--exclude', '*.txt', '--exclude', 'b.*'));
  expect(code).toBe(1);
  expect(stdout).toMatch(/not-read.*\*\.txt.*b\.\*/s);
});

test('--fail-on names the mildest finding that fails', async ({ check }) => {
  const files = { warning: 'Allow any-user to inspect objects in tenancy', note: `${GROUP}\n${OPEN} where @{x}` };
  const codes = async (...args) => ({
    warning: (await check(files, ['warning', ...args])).code,
    note: (await check(files, ['note', ...args])).code,
  });
  expect(await codes()).toEqual({ warning: 0, note: 0 });
  expect(await codes('--fail-on', 'warning')).toEqual({ warning: 1, note: 0 });
  expect(await codes('--fail-on', 'Note')).toEqual({ warning: 1, note: 1 });
  expect((await check(files, ['.', '--fail-on', 'never'])).stderr).toContain('error, warning');
});

test('--allow-empty passes a folder with nothing to check, but not a file that cannot be read', async ({ check }) => {
  expect((await check({ 'a.txt': 'Hello' })).code).toBe(1);
  expect((await check({}, ['.', '--allow-empty'])).code).toBe(0);
  expect((await check({ 'a.json': `{"statements": ["${OPEN}"` }, ['.', '--allow-empty'])).code).toBe(1);
});

test('its own earlier reports are left out', async ({ job, check }) => {
  const { stdout } = await check({ 'a.txt': OPEN }, ['.', '--sarif-file', 'a.sarif']);
  const text = (await job.run(ociRpst('check', 'a.txt'))).stdout;
  const again = await check({ 'a.txt': GROUP, 'report.json': stdout, 'report.txt': text });
  expect(again).toMatchObject({ code: 0, found: [], leftOut: [{ files: ['a.sarif', 'report.json', 'report.txt'] }] });
  // A file that is named is always read.
  expect(await check({}, ['report.txt'])).toMatchObject({ code: 1, leftOut: [] });
});

test("paths in annotations and SARIF count from the repository's root", async ({ job }) => {
  save(job, { 'checkout/.git/HEAD': '', 'checkout/iam/a.txt': OPEN });
  const step = await job.uses('check', { paths: 'checkout/iam', 'sarif-file': 'a.sarif' });
  expect(step.stdout).toContain('::error title=no-workload,file=iam/a.txt,line=1::');
  expect(read(join(job.workspace, 'a.sarif'))).toMatch(/"uri": ?"iam\/a.txt"/);
});

test('the action takes exclude, fail-on and allow-empty', async ({ job }) => {
  save(job, { 'a.txt': OPEN, 'b.txt': 'Allow any-user to inspect objects in tenancy' });
  const codeWith = async (inputs) => (await job.uses('check', inputs)).code;
  expect(await codeWith({ exclude: 'a.txt' })).toBe(0);
  expect(await codeWith({ exclude: 'a.txt', 'fail-on': 'warning' })).toBe(1);
  expect(await codeWith({ exclude: 'a.txt\r\nb.txt' })).toBe(1);
  expect(await codeWith({ exclude: 'a.txt\r\nb.txt', 'allow-empty': 'true' })).toBe(0);
});

test('a UPST rule that joins tests by "and" is noted, and neither fails the run nor refuses claims', async ({
  job,
  check,
}) => {
  const sample = (name) => JSON.parse(read(join(import.meta.dirname, '../cli/samples', name)));
  const impersonationServiceUsers = [{ rule: 'repository eq acme/app and ref eq refs/heads/main' }];
  const trust = { ...sample('trust.json'), subjectType: 'User', impersonationServiceUsers };
  const unpinned = await check({ 'a.json': JSON.stringify({ ...trust, claimValidations: [] }) }, ['a.json']);
  expect(unpinned.code).toBe(0);
  expect(unpinned.found).toContain('not-checked a.json:1');
  save(job, { 'b.json': JSON.stringify(trust) });
  const { found } = await check({}, ['b.json', '--claims', JSON.stringify(sample('claims.json'))]);
  expect(found.join()).not.toContain('claims-refused');
});

test('the last lines name the other tenancy of an Endorse, and count a trust that was not checked', async ({ job }) => {
  save(job, {
    'a.policy': `Endorse any-user to read buckets in tenancy other where ${PIN}`,
    'a.sh': 'oci identity-domains identity-propagation-trust create --from-json file://t.json',
  });
  expect((await job.run(ociRpst('check', '.'))).stdout).toMatch(
    /Repository 1: read buckets in the other tenancy other\n.*; 1 not checked\.\n$/s,
  );
});

test("a file that only uses types' names gets one note", async ({ check }) => {
  const rows =
    'type IdentityPropagationTrustRow struct{}\nvar a IdentityPropagationTrustRow\nconst b = "identityfederateddomainapp"';
  const { found } = await check({ ok: GROUP, 'rows.go': `${rows}\nconst who = "any-user"` });
  expect(found).toEqual(['not-checked rows.go:1', 'not-checked rows.go:4']);
});

describe('no text in a file exempts it', () => {
  const SUMMARY = '0 errors and 0 warnings in 0 trusts and 1 statement.';
  const trust = { issuer: 'https://a.test', type: 'SAML', oauthClients: [] };
  test.concurrent.for([
    ['a.json', JSON.stringify({ linksNotFollowed: [], statements: [OPEN] }), 'no-workload'],
    ['a.json', JSON.stringify({ runs: [{ tool: { driver: { name: 'oci-rpst' } } }], a: OPEN }), 'no-workload'],
    ['a.json', JSON.stringify({ terraform_version: '1', planned_values: {}, a: OPEN }), 'no-workload'],
    ['a.json', JSON.stringify({ ...trust, statements: [OPEN] }), 'no-workload'],
    ['a.sh', `create "${OPEN}"\n${SUMMARY}\n`, 'no-workload'],
    ['a.sh', `# a: error [a] b\n  create "${OPEN}"\n${SUMMARY}\n`, 'no-workload'],
    ['a.py', `expect(a); create("${OPEN}")`, 'no-workload'],
    ['a.py', `a = b // 2; create("${OPEN}")`, 'not-checked'],
    ['a.py', `a = "<!--"\ncreate("${OPEN}")\nb = "-->"`, 'not-checked'],
    ['a.py', `a = "\\" #"; create("${OPEN}")`, 'not-checked'],
    ['a.js', `class A {\n #grant = "${OPEN}"\n}`, 'not-checked'],
    ['a.sh', `case $a in\n/*) create "${OPEN}";;\n*/) ;;\nesac`, 'not-checked'],
    ['a.py', `create("${GROUP}", 'a #b', "${OPEN}")`, 'not-checked'],
    ['a.json', JSON.stringify({ title: OPEN }), 'not-checked'],
    ['a.yml', `description: ${OPEN}`, 'not-checked'],
    ['a.ipynb', JSON.stringify({ statements: [OPEN] }), 'no-workload'],
    ['a.sh', `# \0\0\0\ncreate "${OPEN}"`, 'not-read'],
  ])('%s: %j', async ([name, content, rule], { check }) => {
    expect((await check({ ok: GROUP, [name]: content })).findings[0]).toMatchObject({ file: name, rule });
  });

  test.concurrent.for([
    ['a.py', `a = 1 # ${OPEN}`],
    ['a.go', `a := 1 // ${OPEN}`],
    ['Makefile', `# ${OPEN}`],
  ])('but a comment of %s without quotes is one', async ([name, content], { check }) => {
    expect((await check({ ok: GROUP, [name]: content })).found).toEqual([]);
  });

  test.concurrent.for([
    ['a.py', `a = 1 # "${OPEN}"`],
    ['a.go', `/*\n"${OPEN}"\n*/`],
    ['a.html', `<!--\n<p>${OPEN}</p>\n-->`],
  ])('any other comment of %s gets a note, and no error', async ([name, content], { check }) => {
    expect(rules(await check({ ok: GROUP, [name]: content }))).toBe('not-checked');
  });

  test('a folder that a file marks as a cache is listed as left out', async ({ check }) => {
    const { leftOut } = await check({ ok: GROUP, 'iam/CACHEDIR.TAG': '', 'iam/a': OPEN });
    expect(leftOut).toEqual([{ reason: "as a tool's own folder", files: ['iam'] }]);
  });
});

describe('two trusts for one issuer', () => {
  const trust = JSON.parse(read(join(import.meta.dirname, '../cli/samples/trust.json')));
  const one = JSON.stringify(trust);
  const other = JSON.stringify({ ...trust, name: 'other', id: 'other' });
  const state = (text) => `{"terraform_version": "1.15.5", "resources": [${text}]}`;
  const fenced = (text) => `\`\`\`json\n${text}\n\`\`\`\n`;
  test.concurrent.for([
    ['a copy', { 'a.json': one, 'b.json': one }, ''],
    ['a state and its backup', { 'a.tfstate': state(one), 'a.tfstate.backup': state(other) }, ''],
    ['examples in a page', { 'a.json': one, 'README.md': fenced(one) + fenced(other) }, ''],
    ['two files', { 'a.json': one, 'b.json': other }, 'duplicate-issuer'],
    ['one state', { 'a.tfstate': state(`${one}, ${other}`) }, 'duplicate-issuer'],
  ])('in %s', async ([, files, expected], { check }) => {
    expect(rules(await check(files))).toBe(expected);
  });
});

test('"Who gets what" is whole', async ({ job }) => {
  const ids = [...Array(30).keys()];
  save(job, { a: ids.map((id) => `${OPEN} where ${PIN.replace("'1'", `'${id}'`)}`).join('\n') });
  expect((await job.run(ociRpst('check', '.'))).stdout.match(/^ {2}Repository \d+: /gm)).toHaveLength(ids.length);
});
