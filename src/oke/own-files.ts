// This finds the kubeconfigs that a job has used before ours, and tells whether they change afterwards.
import { statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { ifPossible } from '../base/if-possible.ts';
import { homeFolder } from '../base/paths.ts';

const DEFAULT_FILE = '~/.kube/config';

/** Each path has a text that changes when the file is written, and is empty for a missing file. */
export type Stamps = Record<string, string>;

/** The strongest comes first. A file need not exist, since a later step may write it. */
export function ownKubeconfigs(env: NodeJS.ProcessEnv): string[] {
  const listed = (env.KUBECONFIG || DEFAULT_FILE).split(delimiter).filter(Boolean);
  return [...new Set(listed.map(fullPath))];
}

/** kubectl leaves a `~` as it is, but the Python client expands it. */
export function fullPath(path: string): string {
  const home = homeFolder();
  return home && /^~[/\\]/.test(path) ? join(home, path.slice(1)) : resolve(path);
}

export function stampsOf(files: string[]): Stamps {
  return Object.fromEntries(files.map((file) => [file, stampOf(file)]));
}

/** A file that is gone does not count, since a job may well delete its own kubeconfig as it ends. */
export function writtenSince(stamps: Stamps): string[] {
  return Object.keys(stamps).filter((file) => !['', stamps[file]].includes(stampOf(file)));
}

function stampOf(file: string): string {
  const stats = ifPossible(() => statSync(file));
  return stats?.isFile() ? `${stats.mtimeMs} ${stats.size}` : '';
}
