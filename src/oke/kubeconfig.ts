import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { asWriteFailure } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { quote } from '../base/text.ts';
import type { Variables } from '../handoff/environment.ts';
import { NEW_PRIVATE_FILE } from '../handoff/files.ts';
import type { StoredLogin } from '../handoff/stored-logins.ts';
import type { Cluster } from './cluster.ts';
import { execSetting } from './exec.ts';
import type { Entries } from './kubeconfig-file.ts';
import { mergeEntries, type Source } from './merge.ts';
import { fullPath, ownKubeconfigs } from './own-files.ts';

export const KUBECONFIG_FOLDER = /^oci-rpst-kube-[0-9a-f]{16}$/;
const PLUGIN = 'oke-token.cjs';
/** This file may hold a user's secret, and an artifact upload skips a name that starts with a dot. */
const MERGED_FILE = '.merged';

export interface KubeconfigPlan {
  folder: string;
  cluster: Cluster;
  login: StoredLogin;
  /** The contexts of these kubeconfigs stay reachable through the variables. */
  sources: Source[];
}

export interface Kubeconfig {
  file: string;
  context: string;
  variables: Variables;
}

/** It is not in the login's folder, because after a logout kubectl must fail and not fall back on another cluster. */
export function planKubeconfigFolder(root: string): string {
  return join(root, `oci-rpst-kube-${randomBytes(8).toString('hex')}`);
}

/** Writes the whole folder, or nothing. */
export function writeKubeconfig(plan: KubeconfigPlan, env: NodeJS.ProcessEnv): Kubeconfig {
  try {
    mkdirSync(plan.folder, { mode: 0o700 });
    return fillFolder(plan, env);
  } catch (error) {
    rmSync(plan.folder, { recursive: true, force: true });
    throw asWriteFailure(error);
  }
}

function fillFolder({ folder, cluster, login, sources }: KubeconfigPlan, env: NodeJS.ProcessEnv): Kubeconfig {
  // Kubeconfigs are merged by name, so each has its own: two logins may reach one cluster.
  const name = `oke-${cluster.id.slice(-11).replaceAll('.', '-')}-${folder.slice(-6)}`;
  const exec = execSetting([join(folder, PLUGIN), login.folder, cluster.region, cluster.id], env);
  const ours: Entries = {
    clusters: [{ name, cluster: { server: cluster.server, 'certificate-authority-data': cluster.caData } }],
    users: [{ name, user: { exec } }],
    contexts: [{ name, context: { cluster: name, user: name, namespace: cluster.namespace } }],
  };
  const file = join(folder, 'config');
  writeFileSync(join(folder, PLUGIN), readFileSync(join(__dirname, PLUGIN)), NEW_PRIVATE_FILE);
  writeConfig(file, ours, name);
  if (sources.length === 0) {
    return { file, context: name, variables: variablesFor(file) };
  }

  const mergedFile = join(folder, MERGED_FILE);
  writeConfig(mergedFile, mergeEntries(ours, sources), name);
  return { file, context: name, variables: variablesFor(mergedFile) };
}

function variablesFor(file: string): Variables {
  return { KUBECONFIG: file, KUBE_CONFIG_PATH: file };
}

function writeConfig(file: string, entries: Entries, currentContext: string): void {
  const config = { apiVersion: 'v1', kind: 'Config', ...entries, 'current-context': currentContext };
  writeFileSync(file, JSON.stringify(config, null, 2), NEW_PRIVATE_FILE);
}

/** Terraform's providers read these variables, and not KUBECONFIG. */
export function warnOfConfigPaths(env: NodeJS.ProcessEnv, log: Log): void {
  const remedy = 'To reach another cluster, write config_path in that provider block, or set export-env to false.';
  const replaced = env.KUBE_CONFIG_PATH;
  if (replaced && !isOursOrMerged(fullPath(replaced), env)) {
    log.warn(
      `KUBE_CONFIG_PATH named ${quote(replaced)} and now names this cluster, so Terraform's providers no longer ` +
        `read that file. ${remedy}`,
    );
  }
  if (env.KUBE_CONFIG_PATHS) {
    log.warn(
      "KUBE_CONFIG_PATHS is set, but Terraform's helm provider prefers KUBE_CONFIG_PATH, which now names this " +
        `cluster. ${remedy}`,
    );
  }
}

function isOursOrMerged(file: string, env: NodeJS.ProcessEnv): boolean {
  return KUBECONFIG_FOLDER.test(basename(dirname(file))) || ownKubeconfigs(env).includes(file);
}
