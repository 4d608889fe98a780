import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect } from 'vitest';
import { ociRpst, read } from '../support/world.ts';
import { GROUP, OPEN, PIN, save, test } from './support.ts';

const FILES = {
  'iam/a b.json': JSON.stringify(
    [
      { name: 'tags', statements: [OPEN.replace('read', 'inspect')] },
      { name: '<b>[x](y)', statements: [OPEN] },
    ],
    null,
    1,
  ),
  'iam/more.txt': `${OPEN}\n${OPEN.replace('read', 'manage')} where ${PIN}\n${OPEN} where <later>\n${GROUP}\n${OPEN.replace('objects', 'keys')} # oci-rpst accept no-workload: Public keys.\n`,
};

test('errors come first, repeats are folded, and then who gets what', async ({ job }) => {
  save(job, FILES);
  await expect((await job.run(ociRpst('check', '.'))).stdout).toMatchFileSnapshot('report.txt');
});

test('only a terminal gets colour', async ({ job }) => {
  save(job, { ...FILES, 'tty.cjs': 'Object.assign(process.stdout, { isTTY: true, hasColors: () => true });' });
  const { stdout } = await job.run(ociRpst('check', '.'), { NODE_OPTIONS: '--require ./tty.cjs' });
  expect(stdout).toContain('\x1b[1;31miam/a b.json');
});

describe('an acceptance', () => {
  const comment = '# oci-rpst accept no-workload: Public files.';
  test.concurrent.for([
    ['a.txt', `${comment}\n# More.\n${OPEN}\n${OPEN.replace('objects', 'keys')}`, ['no-workload a.txt:4']],
    ['a.txt', `Allow any-user to use keys\n  in tenancy ${comment}`, []],
    ['a.tf', `locals {\n a = [\n  "${OPEN}", ${comment}\n  "${OPEN}",\n ]\n}`, ['no-workload a.tf:4']],
    ['a.md', `<!-- ${comment.slice(2)} -->\n\`\`\`\n${OPEN}\n\`\`\``, []],
    ['a.txt', `${comment}\n${GROUP}\n${OPEN}`, ['no-workload a.txt:3', 'unused-acceptance a.txt:1']],
    [
      'a.txt',
      `${OPEN} ${comment.replace('no-workload', 'whole-owner')}`,
      ['no-workload a.txt:1', 'unused-acceptance a.txt:1'],
    ],
    ['a.txt', `${OPEN} # oci-rpst accept no-workload`, ['no-workload a.txt:1', 'bad-acceptance a.txt:1']],
  ])('in a comment, case %#', async ([name, content, expected], { check }) => {
    expect((await check({ [name]: content })).found).toEqual(expected);
  });

  test.concurrent.for([
    ['iam', 0],
    ['./iam/more.txt', 1],
    ['iam/more.txt:1', 1],
    ['<b>[x](y)', 1],
    ['iam/more', 2],
  ])('in a file, for %s', async ([place, errors], { check }) => {
    const { findings } = await check({ ...FILES, ok: `# Ours\nno-workload ${place}: It is: fine.\n` }, [
      '.',
      '--accept-file',
      'ok',
    ]);
    const count = (name) => findings.filter(({ rule }) => rule === name).length;
    expect(count('no-workload')).toBe(errors);
    expect(count('unused-acceptance')).toBe(errors === 2 ? 1 : 0);
  });

  test('needs a reason, and cannot pass a run that read nothing', async ({ check }) => {
    expect((await check({ a: OPEN, ok: 'no-workload a' }, ['a', '--accept-file', 'ok'])).stderr).toContain(
      'reason at line 1',
    );
    expect((await check({ a: 'x', ok: 'not-read a: Fine.' }, ['a', '--accept-file', 'ok'])).found).toEqual([
      'not-read (all paths)',
    ]);
  });
});

test('SARIF is true to its schema', async ({ job, check }) => {
  await check(FILES, ['.', '--sarif-file', 'out/a.sarif']);
  const sarif = JSON.parse(read(join(job.workspace, 'out/a.sarif')));
  const require = createRequire(import.meta.url);
  const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
  const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
  expect(validate(sarif), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ ...sarif, runs: [{ results: [] }] })).toBe(false);
  const { results } = sarif.runs[0];
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'iam/a%20b.json' },
    region: { startLine: 11 },
  });
  // GitHub would open an alert for an accepted finding.
  expect(results.map(({ ruleId }) => ruleId)).toEqual([
    'no-workload',
    'no-workload',
    'open-inspect',
    'any-branch',
    'not-checked',
  ]);
  const text = { text: expect.stringMatching(/\w/) };
  for (const rule of sarif.runs[0].tool.driver.rules) {
    expect(rule).toMatchObject({ shortDescription: text, fullDescription: text, help: text });
  }
});
