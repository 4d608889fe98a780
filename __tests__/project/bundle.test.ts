import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { logIn, preload, read, test } from '../support/world.ts';

const DIST = join(PROJECT, 'dist');

test('a good login with every feature on loads one file, of under 160 KB', async ({ sandbox, job, inputs }) => {
  const everything = { profile: 'a', 'config-file': '~/config', refresh: 'true', 'ocir-login': sandbox.registry.host };
  const record = join(job.folder, 'loaded');
  await logIn(job, { ...inputs, ...everything }, { NODE_OPTIONS: preload('list-loaded'), LOADED: record, PATH: '' });
  const loaded = JSON.parse(read(record)).filter((file) => !file.includes('__tests__'));
  expect(loaded.map((file) => basename(file))).toEqual(['main.cjs']);
  expect(statSync(loaded[0]).size).toBeLessThan(160_000);
  expect(read(loaded[0])).toContain('\nasync function exchange(');
  expect(read(loaded[0])).not.toMatch(/undici|@actions\/github|oci-common|node-forge/);
});

test("an action runs on the runner's Node, and all else on the newest", async ({ job, inputs }) => {
  const [node] = job.prepareMain(inputs).command;
  expect((await job.run([node, '--version'])).stdout).toMatch(/^v24\./);
  expect((await job.run([join(PROJECT, 'node_modules/.bin/node'), '--version'])).stdout).toMatch(/^v26\./);
});

test('main loads node:tls before anything else, which its speed depends on', () => {
  expect(/require\("(.*?)"\)/.exec(read(join(DIST, 'main.cjs')))[1]).toBe('node:tls');
});

test.for(['post.cjs', 'kubeconfig-post.cjs'])('%s does not load crypto, which takes longer than its work', (name) => {
  expect(read(join(DIST, name))).not.toMatch(/require\("(node:)?crypto"\)/);
});

test('every file that an action names or a bundle loads is in dist/, which the package ships with no dependency', () => {
  const manifests = ['.', 'setup-cli', 'kubeconfig', 'check'].map((action) =>
    read(join(PROJECT, action, 'action.yml')),
  );
  const bundles = readdirSync(DIST)
    .filter((name) => name.endsWith('.cjs'))
    .map((name) => read(join(DIST, name)));
  const named = [...manifests, ...bundles].flatMap(
    (text) => text.match(/(?<=dist\/|"\.\/|")[\w-]+\.cjs(?="|$)/gm) ?? [],
  );
  const shipped = readdirSync(DIST).filter((name) => !['NOTICES.txt', 'cli.cjs'].includes(name));
  expect([...new Set(named)].sort()).toEqual(shipped.sort());
  const { files, dependencies } = JSON.parse(read(join(PROJECT, 'package.json')));
  expect(files).toContain('dist');
  expect(dependencies).toBeUndefined();
});

test('no bundle holds the sandbox, and each bundled package has its notice', () => {
  const bundles = readdirSync(DIST)
    .filter((name) => name.endsWith('.cjs'))
    .map((name) => read(join(DIST, name)))
    .join('\n');
  expect(bundles).not.toContain('src/sandbox');
  const packages = new Set(
    [...bundles.matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)].map(([, name]) => name),
  );
  const noticed = new Set(read(join(DIST, 'NOTICES.txt')).match(/^\S+(?= \d+\.\d+\.\d+ \()/gm));
  expect(packages.size).toBeGreaterThan(2);
  expect(noticed).toEqual(packages);
});
