import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { filesUnder, write } from '../support/world.ts';

const MAY_IMPORT = {
  actions: 'base check federation handoff installer net oke runner toolkit',
  admin: 'api base federation iam net',
  api: 'base net',
  audit: 'api base federation iam net',
  base: '',
  check: 'api base federation iam net',
  cli: 'admin api audit base check federation handoff iam net oke runner',
  federation: 'base net',
  handoff: 'base federation net',
  iam: 'base',
  installer: 'base',
  net: 'base',
  oke: 'base federation handoff net',
  runner: 'base toolkit',
  sandbox: 'base iam',
};

test('the linter lets imports run one way only, from every folder that holds source', ({ onTestFinished }) => {
  const copy = mkdtempSync(join(tmpdir(), 'oci-lint-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  cpSync(join(PROJECT, 'biome.json'), join(copy, 'biome.json'));
  const source = join(PROJECT, 'src');
  const layers = readdirSync(source).sort();
  const folders = [...new Set(filesUnder(source).map((file) => relative(source, dirname(file))))];
  const layerOf = (folder) => folder.split('/')[0];
  const targetsOf = (from) => [...layers.filter((to) => to !== layerOf(from)), 'toolkit'];
  for (const from of folders) {
    for (const to of targetsOf(from)) {
      const path = to === 'toolkit' ? '@actions/core' : `${relative(from, to)}/x.ts`;
      write(join(copy, `src/${from}/${to}.ts`), `export { x } from '${path}';\n`);
    }
  }
  const biome = join(PROJECT, 'node_modules/@biomejs/biome/bin/biome');
  const args = [biome, 'lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none', 'src'];
  const { stdout } = spawnSync(process.execPath, args, { cwd: copy, encoding: 'utf8' });
  const passing = (from) => targetsOf(from).filter((to) => !stdout.includes(`src/${from}/${to}.ts`));
  expect(layers).toEqual(Object.keys(MAY_IMPORT));
  for (const from of folders) {
    expect(passing(from).join(' '), from).toBe(MAY_IMPORT[layerOf(from)]);
  }
});
