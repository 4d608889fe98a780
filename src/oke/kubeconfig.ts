import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Log } from '../base/log.ts';
import { homeFolder } from '../base/paths.ts';
import type { Variables } from '../handoff/environment.ts';
import { NEW_PRIVATE_FILE } from '../handoff/files.ts';
import type { StoredLogin } from '../handoff/stored-logins.ts';
import type { Cluster } from './cluster.ts';
import { CREDENTIAL_VERSION } from './token.ts';

export const KUBECONFIG_FOLDER = /^oci-rpst-kube-[0-9a-f]{16}$/;
const PLUGIN = 'oke-token.cjs';

/** The plugin runs in each later step's environment. These would change what Node loads or prints there. */
const NODE_SETTINGS = ['NODE_OPTIONS', 'NODE_DEBUG', 'NODE_EXTRA_CA_CERTS', 'NODE_ICU_DATA', 'NODE_V8_COVERAGE'];
/** These keep the values with which this very Node has started. */
const SYSTEM_SETTINGS = ['LD_LIBRARY_PATH', 'LD_PRELOAD', 'OPENSSL_CONF'];

export interface Kubeconfig {
  file: string;
  context: string;
  variables: Variables;
}

/** Not inside the login's folder: after a logout, kubectl must fail and not fall back on another cluster's context. */
export function planKubeconfigFolder(root: string): string {
  return join(root, `oci-rpst-kube-${randomBytes(8).toString('hex')}`);
}

/** A kubeconfig with no secret in it, and beside it the plugin that signs as `login`. */
export function writeKubeconfig(folder: string, cluster: Cluster, login: StoredLogin): Kubeconfig {
  const [file, choiceFile, plugin] = [join(folder, 'config'), join(folder, 'current-context'), join(folder, PLUGIN)];
  // kubectl merges files by name, so each has its own: two logins may reach one cluster.
  const name = `oke-${cluster.id.slice(-11).replaceAll('.', '-')}-${folder.slice(-6)}`;
  const args = [plugin, login.folder, cluster.region, cluster.id];
  const env = [
    ...NODE_SETTINGS.map((variable) => ({ name: variable, value: '' })),
    ...SYSTEM_SETTINGS.map((variable) => ({ name: variable, value: process.env[variable] ?? '' })),
  ];
  const choice = { apiVersion: 'v1', kind: 'Config', clusters: [], users: [], contexts: [], 'current-context': name };
  const config = {
    ...choice,
    clusters: [{ name, cluster: { server: cluster.server, 'certificate-authority-data': cluster.caData } }],
    users: [{ name, user: { exec: { apiVersion: CREDENTIAL_VERSION, command: process.execPath, args, env } } }],
    contexts: [{ name, context: { cluster: name, user: name, namespace: cluster.namespace } }],
  };
  mkdirSync(folder, { mode: 0o700 });
  try {
    writeFileSync(plugin, readFileSync(join(__dirname, PLUGIN)), NEW_PRIVATE_FILE);
    writeFileSync(file, JSON.stringify(config, null, 2), NEW_PRIVATE_FILE);
    writeFileSync(choiceFile, JSON.stringify(choice, null, 2), NEW_PRIVATE_FILE);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
  // kubectl takes the current context from the first file of a list, and writes a new choice there. Kubernetes'
  // Python and JavaScript clients take it from the last. So one file, with nothing but that choice, is at both ends.
  const others = otherKubeconfigs();
  const list = others.length === 0 ? [file] : [choiceFile, file, ...others, choiceFile];
  return { file, context: name, variables: { KUBECONFIG: list.join(delimiter), KUBE_CONFIG_PATH: file } };
}

export function warnOfConfigPaths(log: Log): void {
  if (!process.env.KUBE_CONFIG_PATHS) {
    return;
  }
  log.warn(
    "KUBE_CONFIG_PATHS is set, but Terraform's helm provider prefers KUBE_CONFIG_PATH, which now names this cluster. " +
      'To reach another cluster, write config_path in that provider block, or set export-env to false.',
  );
}

function otherKubeconfigs(): string[] {
  if (process.env.KUBECONFIG) {
    return [...new Set(process.env.KUBECONFIG.split(delimiter).filter(Boolean))];
  }
  const home = homeFolder();
  return home ? [join(home, '.kube', 'config')].filter((file) => existsSync(file)) : [];
}
