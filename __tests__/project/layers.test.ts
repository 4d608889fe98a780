import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { write } from '../support/world.ts';

const MAY_IMPORT = {
  action: ['base', 'federation', 'handoff', 'net', 'runner'],
  base: [],
  cli: ['base', 'federation', 'handoff', 'iam', 'net'],
  federation: ['base', 'net'],
  handoff: ['base', 'federation', 'net'],
  iam: ['base', 'net'],
  net: ['base'],
  sandbox: ['base', 'iam'],
};

test('the linter lets imports run one way only', ({ onTestFinished }) => {
  const copy = mkdtempSync(join(tmpdir(), 'oci-lint-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  cpSync(join(PROJECT, 'biome.json'), join(copy, 'biome.json'));
  const folders = readdirSync(join(PROJECT, 'src')).sort();
  const targetsOf = (from) => [...folders.filter((to) => to !== from), 'runner'];
  for (const from of folders) {
    for (const to of targetsOf(from)) {
      write(
        join(copy, `src/${from}/${to}.ts`),
        `export { x } from '${to === 'runner' ? '@actions/core' : `../${to}/x.ts`}';\n`,
      );
    }
  }
  const biome = join(PROJECT, 'node_modules/@biomejs/biome/bin/biome');
  const args = [biome, 'lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none', 'src'];
  const { stdout } = spawnSync(process.execPath, args, { cwd: copy, encoding: 'utf8' });
  const passing = (from) => targetsOf(from).filter((to) => !stdout.includes(`src/${from}/${to}.ts`));
  expect(Object.fromEntries(folders.map((from) => [from, passing(from)]))).toEqual(MAY_IMPORT);
});
