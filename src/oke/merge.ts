// Clients disagree on a list of kubeconfigs. kubectl takes the first file's current context, and the Python and
// JavaScript clients the last one's. The Java clients and Terraform read one file. So all are given one merged file.
import { existsSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { hasCode } from '../base/failure.ts';
import { asString, isObject, type JsonObject } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import { homeFolder } from '../base/paths.ts';
import { type Entries, type Entry, readKubeconfig, settingsOf } from './kubeconfig-file.ts';
import { inlineCredential, serversOf, withoutCredential } from './own-credential.ts';

const PATH_SETTINGS = ['certificate-authority', 'client-certificate', 'client-key', 'tokenFile'];

/** Makes the `exec` setting that runs the plugin for a user's own credential with these arguments. */
type OwnPlugin = (args: string[]) => JsonObject;

export interface Source {
  file: string;
  entries: Entries;
}

/** The kubeconfigs that the job has used so far, the strongest first. */
export async function readSources(env: NodeJS.ProcessEnv, log: Log): Promise<Source[]> {
  const sources: Source[] = [];
  for (const file of listedFiles(env)) {
    try {
      sources.push({ file, entries: await readKubeconfig(file) });
    } catch (error) {
      if (!hasCode(error, 'bad-file')) {
        throw error;
      }
      log.warn(`A kubeconfig's contexts are left out: ${error.message}`);
    }
  }
  return sources.filter(({ entries }) => Object.values(entries).flat().length > 0);
}

function listedFiles(env: NodeJS.ProcessEnv): string[] {
  const listed = (env.KUBECONFIG || '~/.kube/config').split(delimiter).filter(Boolean);
  return [...new Set(listed.map(fullPath))].filter((file) => existsSync(file));
}

/** kubectl leaves a `~` as it is, but the Python client expands it. */
function fullPath(path: string): string {
  const home = homeFolder();
  return home && /^~[/\\]/.test(path) ? join(home, path.slice(1)) : resolve(path);
}

/** As in kubectl, the first entry of a name wins. The JavaScript client refuses a name that it meets twice. */
export function mergeEntries(ours: Entries, sources: Source[], ownPlugin: OwnPlugin): Entries {
  const all = [ours, ...sources.map((source) => movableEntries(source, ownPlugin))];
  const firstOfEachName = (kind: keyof Entries): Entry[] =>
    all
      .flatMap((entries) => entries[kind])
      .filter((entry, index, list) => list.findIndex(({ name }) => name === entry.name) === index);
  return {
    clusters: firstOfEachName('clusters'),
    users: firstOfEachName('users'),
    contexts: firstOfEachName('contexts'),
  };
}

/** A file's entries, written so that they mean the same in another folder. */
function movableEntries(source: Source, ownPlugin: OwnPlugin): Entries {
  const { clusters, users, contexts } = source.entries;
  const folder = dirname(source.file);
  return {
    clusters: clusters.map((entry) => ({ ...entry, cluster: withFullPaths(settingsOf(entry, 'cluster'), folder) })),
    users: users.map((entry) => ({ ...entry, user: movableUser(entry, source, ownPlugin) })),
    contexts,
  };
}

function movableUser(entry: Entry, { file, entries }: Source, ownPlugin: OwnPlugin): JsonObject {
  const user = settingsOf(entry, 'user');
  if (inlineCredential(user)) {
    const exec = ownPlugin([file, String(entry.name), ...serversOf(entries, entry.name)]);
    return { ...withoutCredential(user), exec };
  }
  return withFullPaths(user, dirname(file));
}

function withFullPaths(settings: JsonObject, folder: string): JsonObject {
  const moved = { ...settings };
  for (const key of PATH_SETTINGS) {
    const path = asString(settings[key]);
    if (path) {
      moved[key] = resolve(folder, path);
    }
  }
  const { exec } = settings;
  // A command with no folder in it is looked up on the PATH.
  if (isObject(exec) && typeof exec.command === 'string' && basename(exec.command) !== exec.command) {
    moved.exec = { ...exec, command: resolve(folder, exec.command) };
  }
  return moved;
}
