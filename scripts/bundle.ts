// Builds dist/. The bundles are CommonJS, which Node starts faster, and unminified, for people to read.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { renderRegionTable } from './regions.ts';

const ENTRIES = {
  main: 'src/actions/login/main.ts',
  post: 'src/actions/login/post.ts',
  renew: 'src/actions/login/renew.ts',
  event: 'src/actions/login/event.ts',
  kubeconfig: 'src/actions/kubeconfig/main.ts',
  'kubeconfig-post': 'src/actions/kubeconfig/post.ts',
  'oke-token': 'src/oke/plugin.ts',
  'kube-user': 'src/oke/own-plugin.ts',
  'setup-cli': 'src/actions/setup-cli/main.ts',
  check: 'src/actions/check/main.ts',
  yaml: 'src/check/sources/yaml-library.ts',
  cli: 'src/cli/main.ts',
};

const leaveOutUnused: Plugin = {
  name: 'leave-out-unused',
  setup(bundler): void {
    bundler.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
      // An entry that is imported on demand stays a file of its own.
      const [name] = Object.entries(ENTRIES).find(([, entry]) => resolve(entry) === resolve(resolveDir, path)) ?? [];
      return name && kind === 'dynamic-import' ? { path: `./${name}.cjs`, external: true } : undefined;
    });
    // The YAML library is shipped once. Whoever imports it on demand gets what its entry exports.
    bundler.onResolve({ filter: /^yaml$/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { path: './yaml.cjs', external: true } : undefined,
    );
    // The toolkit does not declare its modules free of side effects, so importing one function would bring
    // them all. Saying it here drops each module that nothing is used from. Main loads node:tls for its effect.
    bundler.onResolve({ filter: /./ }, async ({ path, pluginData, importer, resolveDir, kind }) => {
      if (pluginData === 'resolving' || kind !== 'import-statement') {
        return undefined;
      }
      const found = await bundler.resolve(path, { importer, resolveDir, kind, pluginData: 'resolving' });
      return { path: found.path, external: found.external, errors: found.errors, sideEffects: path === 'node:tls' };
    });
  },
};

async function bundle(name: string, entry: string): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    metafile: true,
    plugins: [leaveOutUnused],
  });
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
