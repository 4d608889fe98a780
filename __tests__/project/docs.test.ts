// Holds action.yml, the code, the docs and the examples to each other.

import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { FAILURE_CODES } from '../../src/base/failure.ts';
import { REPOSITORY } from '../../src/base/project.ts';
import { readSettings } from '../../src/federation/settings.ts';
import { readHandoffOptions } from '../../src/handoff/options.ts';
import { manifestOf, PROJECT } from '../../src/sandbox/runner.ts';
import { filesUnder, logIn, makeUpstTrust, ociRpst, read, test, write } from '../support/world.ts';

const MANIFEST = manifestOf('.');
const doc = (name) => read(join(PROJECT, 'docs', name));
const section = (text, heading) => text.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`));
const rows = (text) =>
  text.match(/^\| `.*/gm).map((row) => row.split(' | ').map((cell) => cell.replace(/^\| | \|$/g, '').trim()));
const names = (text) => rows(text).flatMap(([cell]) => cell.match(/(?<=`)[\w-]+(?=`)/g));
const sorted = (list) => [...new Set(list)].sort();
const PAGES = [
  ...['README', 'CONTRIBUTING', 'SECURITY'].map((name) => join(PROJECT, `${name}.md`)),
  ...filesUnder(join(PROJECT, 'docs')),
];
const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => ({
      page,
      text,
    })),
  );

test("action.yml's inputs are the ones that the code reads, with the same defaults", () => {
  const asked = new Set(['oidc-token', 'summary']);
  const required = { 'domain-url': 'a.test', 'client-id': 'id', 'client-secret': 'the-secret', region: 'iad' };
  const readAll = (fallback) => {
    const inputs = (name) => asked.add(name) && (required[name] ?? fallback(name) ?? '');
    return [readSettings(inputs, {}, {}), readHandoffOptions(inputs)];
  };
  expect(readAll((name) => MANIFEST.inputs[name]?.default)).toEqual(readAll(() => ''));
  expect(sorted(asked)).toEqual(sorted(Object.keys(MANIFEST.inputs)));
  expect(MANIFEST.runs.using).toBe('node24');
});

test("the reference's inputs and defaults are action.yml's", () => {
  const table = rows(section(doc('reference.md'), 'Inputs'));
  const documented = table.map(([name, cell]) => [
    name.slice(1, -1),
    /^`(.*)`$|^(required)$/.exec(cell)?.slice(1).join(''),
  ]);
  const declared = Object.entries(MANIFEST.inputs).map(([name, input]) => [
    name,
    input.required ? 'required' : input.default,
  ]);
  expect(documented).toEqual(declared);
});

test('outputs and variables are the same in action.yml, the reference and a real login', async ({
  sandbox,
  job,
  inputs,
}) => {
  const rpst = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { PATH: '' });
  makeUpstTrust(sandbox);
  const upst = await logIn(job, { ...inputs, 'token-type': 'upst' });
  const reference = doc('reference.md');
  expect(sorted(Object.keys(MANIFEST.outputs))).toEqual(sorted(Object.keys(rpst.outputs)));
  expect(sorted(names(section(reference, 'Outputs')))).toEqual(sorted(Object.keys(rpst.outputs)));
  const masked = rows(section(reference, 'Outputs'))
    .filter((row) => row[1] === 'yes')
    .map(([name]) => name.slice(1, -1));
  expect(sorted(masked)).toEqual(
    sorted(Object.keys(rpst.outputs).filter((name) => job.masks.has(rpst.outputs[name].trim()))),
  );
  expect(sorted(names(section(reference, 'Environment')))).toEqual(
    sorted(Object.keys({ ...rpst.exported, ...upst.exported })),
  );
});

test('each failure code is raised somewhere and has its section', () => {
  expect(doc('troubleshooting.md').match(/(?<=^### ).*/gm)).toEqual(FAILURE_CODES);
  const source = filesUnder(join(PROJECT, 'src'))
    .filter((file) => !file.endsWith('finding.ts'))
    .map(read)
    .join('');
  expect(FAILURE_CODES.filter((code) => source.split(`'${code}'`).length < 3)).toEqual([]);
});

test('every workflow snippet and example uses inputs and outputs that exist', () => {
  const examples = filesUnder(join(PROJECT, 'examples')).filter((file) => file.endsWith('.yml'));
  const stepsIn = (node) =>
    node && typeof node === 'object' ? [...(node.uses ? [node] : []), ...Object.values(node).flatMap(stepsIn)] : [];
  const manifestFor = ({ uses }) => manifestOf(`.${/^org\/[\w-]+(.*)@v1$/.exec(uses.replace(REPOSITORY, 'org/x'))[1]}`);
  let checked = 0;
  for (const { page, text } of [...blocks('yaml'), ...examples.map((page) => ({ page, text: read(page) }))]) {
    const ours = stepsIn(parse(text)).filter(({ uses }) => uses.includes('oci-rpst'));
    for (const step of ours) {
      const manifest = manifestFor(step);
      const needsClient = (name) => /^client-(id|secret)$/.test(name) && !step.with['client-auth'];
      const required = Object.keys(manifest.inputs).filter(
        (name) => manifest.inputs[name].required || needsClient(name),
      );
      expect(Object.keys(manifest.inputs), page).toEqual(expect.arrayContaining(Object.keys(step.with ?? {})));
      expect(Object.keys(step.with ?? {}), page).toEqual(expect.arrayContaining(required));
      checked++;
    }
    for (const [, id, output] of text.matchAll(/steps\.([\w-]+)\.outputs\.([\w-]+)/g)) {
      expect(manifestFor(ours.find((step) => step.id === id)).outputs, page).toHaveProperty(output);
    }
  }
  expect(checked).toBeGreaterThan(8);
});

test.for(['setup-cli', 'kubeconfig', 'check'])("%s's page has the inputs and outputs of its action.yml", (action) => {
  const listed = (heading) => names(new RegExp(`^\\| ${heading} \\|.*?\n\n`, 'ms').exec(doc(`${action}.md`))[0]);
  const { inputs, outputs } = manifestOf(action);
  expect(listed('Input')).toEqual(Object.keys(inputs));
  expect(listed('Output')).toEqual(Object.keys(outputs));
});

test('the trust and the policy for a set-up by hand pass check', async ({ job }) => {
  const block = (language) =>
    write(join(job.folder, language), blocks(language).find(({ page }) => page.endsWith('setup.md')).text);
  const { stdout } = await job.run(ociRpst('check', '--trust', block('json'), '--policy', block('text')));
  expect(stdout).toContain('\n0 errors and 0 warnings in 1 trust and 1 statement.\n');
});

test('each page and section that the source links to exists', () => {
  const source = ['src', 'examples'].flatMap((folder) => filesUnder(join(PROJECT, folder))).map(read);
  const links = [...source.join('').matchAll(/(?:docsUrl\(['`]|docs\/)([\w-]+\.md)(?:#([\w-]+))?/g)];
  expect(links.length).toBeGreaterThan(5);
  for (const [, page, anchor] of links) {
    expect(doc(page).toLowerCase().replaceAll(' ', '-')).toContain(anchor ? `#-${anchor}\n` : '#-');
  }
});

test('links lead somewhere, and the README lists each page', () => {
  for (const page of PAGES) {
    for (const [, path, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(target), `${page}: ${path}`).toBe(true);
      if (anchor) {
        expect(
          read(target)
            .match(/(?<=^#+ ).*/gm)
            .map((text) =>
              text
                .toLowerCase()
                .replaceAll(' ', '-')
                .replace(/[^\w-]/g, ''),
            ),
        ).toContain(anchor);
      }
    }
    if (page.includes('/docs/')) {
      expect(read(PAGES[0])).toContain(`(${relative(PROJECT, page)})`);
    }
  }
});
