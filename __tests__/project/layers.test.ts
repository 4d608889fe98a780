// The table of folders in the architecture page is the one statement of which may import which.
import { readdirSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { filesUnder, read } from '../support/world.ts';

const SOURCE = join(PROJECT, 'src');
const ROW = /^\| `(?<layer>\w+)\/` \|.*\|(?<imports>.*)\|$/gm;
const IMPORT = /(?:\bfrom |\bimport\(?|\brequire\() ?'(?<path>[^']+)'/g;

const mayImport = new Map(
  [...read(join(PROJECT, 'docs/architecture.md')).matchAll(ROW)].map(({ groups: { layer, imports } }) => [
    layer,
    [layer, 'base', ...(imports.match(/\w+/g) ?? [])],
  ]),
);
const layerOf = (file) => relative(SOURCE, file).split(sep)[0];
const imports = filesUnder(SOURCE).flatMap((file) =>
  [...read(file).matchAll(IMPORT)].map(({ groups: { path } }) => ({ file, path })),
);

test('the table has a row for each folder', () => {
  expect([...mayImport.keys()].sort()).toEqual(readdirSync(SOURCE).sort());
});

test('each folder imports only those that its row names', () => {
  const own = imports.filter(({ path }) => path.startsWith('.') && path.endsWith('.ts'));
  expect(own.length).toBeGreaterThan(1000);
  const isAllowed = ({ file, path }) => mayImport.get(layerOf(file)).includes(layerOf(join(dirname(file), path)));
  expect(own.filter((one) => !isAllowed(one))).toEqual([]);
});

test("only the actions and runner/ use GitHub's toolkit for steps", () => {
  const users = imports.filter(({ path }) => path === '@actions/core').map(({ file }) => layerOf(file));
  expect(['actions', 'runner']).toEqual(expect.arrayContaining(users));
  expect(users).toContain('runner');
});

test('the sandbox does not import the model of access, so that each can test the other', () => {
  const ofSandbox = imports.filter(({ file }) => layerOf(file) === 'sandbox');
  expect(ofSandbox.filter(({ path }) => /iam\/(access|reach|exposure|job-values|pins)\.ts$/.test(path))).toEqual([]);
});
