// An inventory records a working install, so that a later job can tell in a moment whether it has changed. Starting the
// CLI takes a second, and even reading the size of each of its 35,000 files is too slow.
import { readdirSync, type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';

interface Folder {
  path: string;
  /** This is the time of the last change of status, which a copy cannot keep. An older record lacks it. */
  changedMs?: number;
  /** The names are joined by slashes, since one string is much quicker to parse than a list. */
  names: string;
}

interface WatchedFile {
  path: string;
  modifiedMs: number;
  size: number;
  mode: number;
}

/** Paths count from the install. */
export interface Inventory {
  folders: Folder[];
  /** Only the files that the CLI's start may need are watched. */
  files: WatchedFile[];
}

/** A damaged install has lost something. Whether a changed one works is known only once it is started. */
export type Condition = 'unchanged' | 'changed' | 'damaged';

/** Python adds to such a folder as it goes, and makes its files again if they are lost. */
const COMPILED = '__pycache__';
const MODULE_OR_HELP = /\.(py|txt)$/;

export function takeInventory(install: string, topFolders: string[]): Inventory {
  const inventory: Inventory = { folders: [], files: [] };
  for (const path of topFolders) {
    addFolder(inventory, install, path);
  }
  return inventory;
}

function addFolder(inventory: Inventory, install: string, path: string): void {
  const folder = join(install, path);
  const changedMs = statSync(folder).ctimeMs;
  const all = readdirSync(folder, { withFileTypes: true });
  const entries = all.filter(({ name }) => name !== COMPILED);
  const wasImportedFrom = entries.length < all.length;
  inventory.folders.push({ path, changedMs, names: entries.map(({ name }) => name).join('/') });
  for (const entry of entries) {
    if (entry.isDirectory()) {
      addFolder(inventory, install, `${path}/${entry.name}`);
    } else if (wasImportedFrom || !MODULE_OR_HELP.test(entry.name)) {
      addFile(inventory, install, `${path}/${entry.name}`);
    }
  }
  for (const name of wasImportedFrom ? readdirSync(join(folder, COMPILED)) : []) {
    addFile(inventory, install, `${path}/${COMPILED}/${name}`);
  }
}

function addFile(inventory: Inventory, install: string, path: string): void {
  const stats = statsOf(install, path);
  // A link to a folder, such as lib64, is known by its name alone.
  if (stats?.isFile()) {
    inventory.files.push({ path, modifiedMs: stats.mtimeMs, size: stats.size, mode: stats.mode });
  }
}

export function conditionOf(install: string, { folders, files }: Inventory): Condition {
  const found = new Set([
    ...folders.map((folder) => conditionOfFolder(install, folder)),
    ...files.map((file) => conditionOfFile(install, file)),
  ]);
  if (found.has('damaged')) {
    return 'damaged';
  }
  return found.has('changed') ? 'changed' : 'unchanged';
}

function conditionOfFolder(install: string, folder: Folder): Condition {
  const stats = statsOf(install, folder.path);
  if (!stats?.isDirectory()) {
    return 'damaged';
  }
  // Adding or deleting a name changes this time, and so does restoring the cache. Other folders need not be read.
  if (stats.ctimeMs === folder.changedMs) {
    return 'unchanged';
  }
  const names = readdirSync(`${install}${sep}${folder.path}`).filter((name) => name !== COMPILED);
  // In a restored cache thousands of folders get this far, and nearly all are as they were.
  if (names.join('/') === folder.names) {
    return 'unchanged';
  }
  const present = new Set(names);
  const expected = folder.names.split('/').filter(Boolean);
  if (expected.some((name) => !present.has(name))) {
    return 'damaged';
  }
  return present.size === expected.length ? 'unchanged' : 'changed';
}

function conditionOfFile(install: string, file: WatchedFile): Condition {
  const stats = statsOf(install, file.path);
  if (stats?.mtimeMs === file.modifiedMs && stats.size === file.size && stats.mode === file.mode) {
    return 'unchanged';
  }
  const isLost = stats === undefined || (stats.size === 0 && file.size > 0);
  return isLost && !file.path.includes(COMPILED) ? 'damaged' : 'changed';
}

/** This runs thousands of times in a warm step, where the cost of `join` would show. */
function statsOf(install: string, path: string): Stats | undefined {
  return statSync(`${install}${sep}${path}`, { throwIfNoEntry: false });
}
