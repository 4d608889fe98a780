import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { ociRpst, preload, read } from '../support/world.ts';
import { GROUP, OPEN, PIN, policy, save, test } from './support.ts';

const FENCE = '```';
const TRUST = JSON.parse(read(join(import.meta.dirname, '../cli/samples/trust.json')));

test.concurrent.for([
  ['a.yaml', `statements:\n  - ${GROUP}\n  - ${OPEN}\n  # - ${OPEN}\n  - >-\n    ${OPEN}\n    where ${PIN}\n`, [3]],
  ['b.yml', `a: &a\n  statements: ["${OPEN}"]\nb: { <<: *a }\n---\npolicy: |\n  ${GROUP}\n  ${OPEN}\n`, [2, 7]],
  ['c.yml', `steps:\n  - run: |\n      echo hi\n      oci iam policy create --statements '["${OPEN}"]'\n`, [4]],
  ['helm.yaml', `{{- if .Values.on }}\nstatements:\n  - ${OPEN}\n{{- end }}\n`, [3]],
  ['a.json', `{"data": [{"statements": ["${GROUP}"]}]}\n{"data": [{"statements":\n["${OPEN}"]}]}`, [3]],
  ['b.json', `{"a": {"b": [{"description": "${OPEN}",\n"c": "${OPEN}"}]}}`, [2]],
  ['c.json', JSON.stringify({ body: JSON.stringify({ statements: [`${OPEN} where ${PIN}`, OPEN] }) }), [1]],
  [
    'a.md',
    `Never allow any-user to manage objects in tenancy.\n\n${FENCE}\n${OPEN}\n${OPEN}\n  where ${PIN}\n${FENCE}\nThen wait.\n`,
    [4],
  ],
  [
    'b.md',
    `- \`${OPEN}\`\n\n| a | ${OPEN} |\n\n<!--\n${OPEN}\n-->\n${OPEN} is what not to write.\n\n1. ${OPEN}\n`,
    [1, 3, 10],
  ],
  ['quoted.txt', `"${GROUP}",\n"${OPEN}",\n"${OPEN} where ${PIN}"\n`, [2]],
  [
    'a.sh',
    `# ${OPEN}\noci x --statements "[\\"${OPEN}\\"]"\nY="${OPEN} where ${PIN}" # "${OPEN}"\ncat <<E\n${OPEN}\nE\n`,
    [2, 5],
  ],
  ['a.py', `x = ("${OPEN} "\n  "where ${PIN}")\ny = '${OPEN}'\n`, [3]],
  ['heading.txt', `Our policies:\n\n${OPEN}\n`, [3]],
])('%s', async ([name, content, lines], { check }) => {
  for (const args of [['.'], [name], ['--policy', name]]) {
    const { code, found } = await check({ [name]: content }, args);
    expect(code).toBe(1);
    expect(found.filter((one) => !one.startsWith('not-checked'))).toEqual(
      lines.map((line) => `no-workload ${name}:${line}`),
    );
  }
});

test.concurrent.for([
  [`${GROUP}\n${OPEN}`],
  [`statements:\n- ${OPEN}`],
  [`{\n"a": "${OPEN}"}`],
  [`locals {\n  a = "${OPEN}"\n}`],
  [`${FENCE}\n${OPEN}\n${FENCE}\nAllow any-user to wait.`],
])('stdin is read by its content: %j', async ([content], { job }) => {
  save(job, { input: content });
  const { stdout } = await job.run(['sh', '-c', 'cat input | "$@"', 'sh', ...ociRpst('check', '-')]);
  expect(stdout.match(/^\S+ \w+ \[.*?\]/gm)).toEqual(['(stdin):2: error [no-workload]']);
});

test('a trust is found in YAML and in Markdown, and --policy and --trust repeat', async ({ check }) => {
  const off = { ...TRUST, active: false };
  const yaml = Object.entries(off)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
    .join('');
  const files = {
    't.yml': yaml,
    't.md': `Text\n${FENCE}json\n${JSON.stringify({ ...off, domainOcid: undefined }, null, 1)}\n${FENCE}\n`,
    a: OPEN,
    b: OPEN,
  };
  const { found } = await check(files, ['--trust', 't.yml', '--trust', 't.md', '--policy', 'a', '--policy', 'b', 'a']);
  expect(found).toEqual(['trust-setting t.yml:5', 'trust-setting t.md:8', 'no-workload a:1', 'no-workload b:1']);
});

describe('what was not read never passes', () => {
  test.concurrent.for([
    ['an empty folder', {}, ['.']],
    ['a folder of other things', { 'a.md': 'Allow users to log in.', 'b.json': '{"allow": 1}' }, ['.']],
    ['a named file beside a good one', { a: GROUP, 'b.yml': 'a: 1' }, ['a', 'b.yml']],
    ['a named file of nothing but slips', { a: GROUP, b: 'Allow anyuser manage it' }, ['a', 'b']],
    ['broken JSON in a folder', { a: GROUP, 'b.json': `{"a": ["${OPEN}" "b"]}` }, ['.']],
    ['broken YAML in a folder', { a: GROUP, 'b.yml': `a: [\n- ${OPEN}` }, ['.']],
    ['broken HCL in a folder', { a: GROUP, 'b.tf': `locals {\n a = ["${OPEN}"\n` }, ['.']],
    ['a legacy code page', { a: GROUP, b: Buffer.from(`# caf\xe9\n${OPEN}`, 'latin1') }, ['.']],
    ['a file over the limit', { a: GROUP, b: `${'\n'.repeat(9 * 1024 * 1024)}${OPEN}` }, ['.']],
  ])('%s', async ([, files, args], { check }) => {
    const { code, found } = await check(files, args);
    expect(code).toBe(1);
    expect(found[0]).toMatch(/^not-read /);
  });

  test.concurrent.for([
    [
      'a.yml',
      Array.from({ length: 40 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, *a${n - 1}` : OPEN}]`).join('\n'),
      'limit on size',
    ],
    [
      'a.yml',
      Array.from({ length: 300 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}` : OPEN}]`).join('\n'),
      'nested over',
    ],
    ['a.yml', 'a: &a [*a]', 'alias'],
    ['a.yml', `a: ${'['.repeat(50_000)}`, 'nested over'],
    ['a.tf', `locals {\n a = ${'['.repeat(5_000)}${']'.repeat(5_000)}\n}`, 'nested over'],
    [
      'a.tf',
      `locals {\n a0 = "xx"\n${Array.from({ length: 60 }, (_, n) => `a${n + 1} = "@{local.a${n}}@{local.a${n}}"`).join('\n')}\n}\n${policy('[local.a60]')}`,
      'limit on size',
    ],
    [
      'a.tf',
      `locals {\n a0 = [1]\n${Array.from({ length: 60 }, (_, n) => `a${n + 1} = concat(local.a${n}, local.a${n})`).join('\n')}\n}\n${policy('[local.a60]')}`,
      'limit on size',
    ],
    [
      'a.tf',
      `locals {\n${Array.from({ length: 5_000 }, (_, n) => `a${n} = local.a${n + 1}`).join('\n')}\n}\n${policy('[local.a0]')}`,
      'nested over',
    ],
    ['a.tf.json', '['.repeat(50_000), 'nested over'],
  ])('limit %#, in $0', async ([name, content, text], { check }) => {
    const { code, stderr } = await check({ [name]: content }, [name]);
    expect(code).toBe(1);
    expect(stderr).toMatch(new RegExp(`^error: \\[bad-file\\] .*${text}.*\\n$`));
  });

  test('a statement that YAML takes for a key is noted', async ({ check }) => {
    expect((await check({ 'a.yml': `- ${OPEN} where target.bucket.name = 'a: b'` })).found[0]).toMatch(/^not-/);
    expect((await check({ 'a.yml': `- ${GROUP}\n- ${OPEN}: b` })).found).toEqual(['not-checked a.yml:2']);
  });

  test('a misspelt keyword, and a misspelt item of a policy, are noted', async ({ check }) => {
    const { found } = await check({
      a: `Notes\nAlow ${OPEN.slice(6)}`,
      'b.json': JSON.stringify({ statements: [GROUP, 'Alow x'] }),
    });
    expect(found).toEqual(['not-checked a:2', 'not-checked b.json:1']);
  });
});

test('a folder is walked without downloads and links, whatever its files are saved as', async ({ job, check }) => {
  const downloads = ['.terraform/modules/a', 'x/node_modules/a', '.git/a', 'env/a', 'vendor/a'].map((name) => [
    name,
    OPEN,
  ]);
  save(job, { ...Object.fromEntries(downloads), 'env/pyvenv.cfg': '', 'vendor/modules.txt': '', '../outside/a': OPEN });
  symlinkSync(join(job.folder, 'outside'), join(job.workspace, 'link'));
  const files = {
    '.github/a': OPEN,
    'iam/vendor/wide': Buffer.from(`\ufeff${OPEN}`, 'utf16le'),
    pasted: OPEN.replace('any-user', 'any-\u200buser').replaceAll(' ', '\u00a0'),
    'picture.png': Buffer.from(`\x89PNG\0\0\0\r${OPEN}`, 'latin1'),
  };
  const { found, linksNotFollowed } = await check(files);
  expect(found.sort()).toEqual(['no-workload .github/a:1', 'no-workload iam/vendor/wide:1', 'no-workload pasted:1']);
  expect(linksNotFollowed).toEqual(['link']);
});

test('a file or folder that may not be read is an error', async ({ job, check }) => {
  save(job, { open: GROUP, shut: OPEN, 'locked/a': OPEN });
  const modes = { '.': 0o755, open: 0o644, shut: 0, locked: 0 };
  for (const [name, mode] of Object.entries(modes)) {
    chmodSync(join(job.workspace, name), mode);
  }
  const { code, found } = await check({}, ['.'], { NODE_OPTIONS: preload('as-nobody') });
  chmodSync(join(job.workspace, 'locked'), 0o700);
  expect(code).toBe(1);
  expect(found.sort()).toEqual(['not-read locked', 'not-read shut']);
});
