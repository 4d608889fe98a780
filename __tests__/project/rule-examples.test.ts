// Runs the wrong and the right example of each rule in docs/rules.md.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { RULES } from '../../src/check/rule-list.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { save, test } from '../check/support.ts';
import { ociRpst, read } from '../support/world.ts';

const doc = (name) => read(join(PROJECT, 'docs', name));
const block = (text, language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(text)[1];
const TRUST = { ...JSON.parse(block(doc('setup.md'), 'json')), oauthClients: ['client'] };
const STATEMENT = block(doc('concepts.md'), 'text');
const withConditions = (conditions) => STATEMENT.replace(/\S+ext_repository_id.*(?= })/, conditions);
const SECTIONS = doc('rules.md')
  .split(/^### /m)
  .slice(1)
  .map((text) => [text.split('\n')[0], block(text, 'diff')]);

/** The trusts beside a statement, where the rule's text names them. */
const TRUSTS = {
  'not-propagated': [TRUST],
  'no-issuer-pin': [TRUST.issuer, `${TRUST.issuer}/other`].map((issuer) => ({
    ...TRUST,
    issuer,
    claimPropagations: ['ext_repository_id', 'ext_iss'],
  })),
};

function commandFor(job, rule, example) {
  const files = (policy, trusts) => {
    save(job, {
      ...(policy && { 'in/policy.txt': policy }),
      ...(trusts && { 'in/trusts.json': JSON.stringify(trusts) }),
    });
    return ['check', 'in'];
  };
  mkdirSync(join(job.workspace, 'empty-folder'), { recursive: true });
  save(job, { 'gitlab-policy.txt': withConditions("request.principal.ext_project_id = '1'") });
  if (example.startsWith('oci-rpst')) {
    return example.split(' ').slice(1);
  }
  if (example.startsWith('--claims')) {
    return [...files(STATEMENT, [TRUST]), '--claims', example.split("'")[1]];
  }
  if (/^(request|any|all)\b/.test(example)) {
    return files(withConditions(example), TRUSTS[rule]);
  }
  if (!example.startsWith('"')) {
    return files(example);
  }
  return files(undefined, [
    ...(rule === 'duplicate-issuer' ? [TRUST] : []),
    { ...TRUST, ...JSON.parse(`{${example}}`) },
  ]);
}

test('each rule has a section, under the heading of its severity', () => {
  const headings = doc('rules.md').match(/(?<=^###? ).*/gm);
  const severityOf = (rule) => headings.slice(0, headings.indexOf(rule)).findLast((text) => /^[A-Z]/.test(text));
  expect(SECTIONS.map(([rule]) => [rule, severityOf(rule).toLowerCase()])).toEqual(
    Object.entries(RULES).map(([rule, [severity]]) => [rule, `${severity}s`]),
  );
});

test.concurrent.for(SECTIONS)('%s finds its wrong example, and passes its right one', async ([rule, diff], { job }) => {
  const check = async (otherSide) => {
    const lines = diff.split('\n').filter((line) => !line.startsWith(otherSide));
    const example = lines.map((line) => line.slice(2)).join('\n');
    const { code, stdout, stderr } = await job.run(ociRpst(...commandFor(job, rule, example.trim()), '--json'));
    expect(stderr).toBe('');
    return { code, rules: JSON.parse(stdout).findings.map((finding) => finding.rule) };
  };
  expect((await check('+')).rules).toContain(rule);
  expect(await check('-')).toEqual({ code: 0, rules: expect.not.arrayContaining([rule]) });
});
