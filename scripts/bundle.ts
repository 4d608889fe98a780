// This builds dist/, with the notices of the packages in it.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildOptions, ENTRIES } from './build-options.ts';
import { renderRegionTable } from './regions.ts';

/** Writes one bundle, and returns the folders of the packages in it. */
async function bundle(name: string, entry: string): Promise<string[]> {
  const { metafile } = await build({ ...buildOptions(name, entry), metafile: true });
  return Object.values(metafile.outputs)
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
}

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
  if (file === undefined) {
    throw new Error(`${name} is bundled, but has no licence file`);
  }
  const text = readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim();
  return `${name} ${version} (${license})\n\n${text}\n`;
}

writeFileSync('src/net/region-table.ts', renderRegionTable());
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const packages = await Promise.all(Object.entries(ENTRIES).map(([name, entry]) => bundle(name, entry)));
const notices = [...new Set(packages.flat())].sort().map(notice);
writeFileSync('dist/NOTICES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
