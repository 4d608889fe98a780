// The bundles are CommonJS, which Node starts faster, and unminified, for people to read.
import { resolve } from 'node:path';
import type { BuildOptions, Plugin } from 'esbuild';

/** Each bundle's name leads to its source file. */
export const ENTRIES = {
  main: 'src/actions/login/main.ts',
  post: 'src/actions/login/post.ts',
  renew: 'src/actions/login/renew.ts',
  event: 'src/actions/login/event.ts',
  kubeconfig: 'src/actions/kubeconfig/main.ts',
  'kubeconfig-post': 'src/actions/kubeconfig/post.ts',
  'oke-token': 'src/oke/plugin.ts',
  'setup-cli': 'src/actions/setup-cli/main.ts',
  check: 'src/actions/check/main.ts',
  yaml: 'src/check/sources/yaml-library.ts',
  cli: 'src/cli/main.ts',
};

/** Left alone, esbuild requires one of Node's modules anew, under a new name, for each file that imports it. */
const requireBuiltinsOnce: Plugin = {
  name: 'require-builtins-once',
  setup(bundler): void {
    bundler.onResolve({ filter: /^node:/, namespace: 'file' }, ({ path, kind, importer }) => {
      const isOurs = kind === 'import-statement' && importer.startsWith(resolve('src'));
      return isOurs ? { path, namespace: 'builtin', sideEffects: path === 'node:tls' } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter((name) => name !== 'default');
      return { contents: `export { ${names.join(', ')} } from '${path}';` };
    });
  },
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

export function buildOptions(name: string, entry: string): BuildOptions {
  return {
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    plugins: [requireBuiltinsOnce, leaveOutUnused],
  };
}
