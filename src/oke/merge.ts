// Clients disagree on a list of kubeconfigs. kubectl takes the first file's current context, and the Python and
// JavaScript clients the last one's. The Java clients and Terraform read one file. So all are given one merged file.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { hasCode } from '../base/failure.ts';
import { asString, isObject, type JsonObject } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import { type Entries, type Entry, readKubeconfig, settingsOf } from './kubeconfig-file.ts';

const PATH_SETTINGS = ['certificate-authority', 'client-certificate', 'client-key', 'tokenFile'];

export interface Source {
  file: string;
  entries: Entries;
}

/** Reads those of the files that exist and have an entry. */
export async function readSources(files: string[], log: Log): Promise<Source[]> {
  const sources: Source[] = [];
  for (const file of files.filter(existsSync)) {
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

/** As in kubectl, the first entry of a name wins. The JavaScript client refuses a name that it meets twice. */
export function mergeEntries(ours: Entries, sources: Source[]): Entries {
  const all = [ours, ...sources.map(movableEntries)];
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

/**
 * Rewrites a file's entries so that they mean the same in another folder. Their secrets are copied too, because users
 * save what "kubectl config view --flatten" prints, even over their own file.
 */
function movableEntries({ file, entries }: Source): Entries {
  const folder = dirname(file);
  const moved = (entry: Entry, kind: 'cluster' | 'user'): Entry => ({
    ...entry,
    [kind]: withFullPaths(settingsOf(entry, kind), folder),
  });
  return {
    clusters: entries.clusters.map((entry) => moved(entry, 'cluster')),
    users: entries.users.map((entry) => moved(entry, 'user')),
    contexts: entries.contexts,
  };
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
