import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { homeFolder } from '../base/paths.ts';
import type { Variables } from '../handoff/environment.ts';
import { NEW_PRIVATE_FILE } from '../handoff/files.ts';
import type { StoredLogin } from '../handoff/stored-logins.ts';
import type { Cluster } from './cluster.ts';
import { CREDENTIAL_VERSION } from './token.ts';

export const KUBECONFIG_FOLDER = /^oci-rpst-kube-[0-9a-f]{16}$/;
const PLUGIN = 'oke-token.cjs';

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
  const [file, plugin] = [join(folder, 'config'), join(folder, PLUGIN)];
  // kubectl merges files by name, so each has its own: two logins may reach one cluster.
  const name = `oke-${cluster.id.slice(-11).replaceAll('.', '-')}-${folder.slice(-6)}`;
  const args = [plugin, login.folder, cluster.region, cluster.id];
  const config = {
    apiVersion: 'v1',
    kind: 'Config',
    clusters: [{ name, cluster: { server: cluster.server, 'certificate-authority-data': cluster.caData } }],
    users: [{ name, user: { exec: { apiVersion: CREDENTIAL_VERSION, command: process.execPath, args } } }],
    contexts: [{ name, context: { cluster: name, user: name } }],
    'current-context': name,
  };
  mkdirSync(folder, { mode: 0o700 });
  try {
    writeFileSync(plugin, readFileSync(join(__dirname, PLUGIN)), NEW_PRIVATE_FILE);
    writeFileSync(file, JSON.stringify(config, null, 2), NEW_PRIVATE_FILE);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
  return {
    file,
    context: name,
    variables: { KUBECONFIG: [file, ...theirKubeconfigs()].join(delimiter), KUBE_CONFIG_PATH: file },
  };
}

function theirKubeconfigs(): string[] {
  if (process.env.KUBECONFIG) return [process.env.KUBECONFIG];
  const home = homeFolder();
  return home ? [join(home, '.kube', 'config')].filter((file) => existsSync(file)) : [];
}
