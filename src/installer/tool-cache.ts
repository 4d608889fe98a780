// An environment cannot be moved once it is made, so each install gets a folder of its own and is marked when done.
// Two jobs then need no lock, and a killed install is only litter.
import { createHash, randomUUID } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ifPossible } from '../base/if-possible.ts';
import { parseObject } from '../base/json.ts';
import { executableName } from '../base/programs.ts';
import { type Condition, conditionOf, type Inventory, takeInventory } from './inventory.ts';
import type { Python } from './python.ts';

/** It is part of each folder's hash, so releases of different formats never delete each other's installs. */
const FORMAT = 'format 4';
const TOP_FOLDERS = ['venv', 'bin', 'start'];
const ABANDONED_MS = 24 * 60 * 60_000;

export interface InstallParts {
  venv: string;
  /** This launcher goes on the PATH. */
  oci: string;
  /** The launcher runs this Python script, from whose name the CLI takes its own. */
  startScript: string;
  /** This file says that the install is finished. */
  mark: string;
}

export interface UsableInstall {
  install: string;
  condition: Exclude<Condition, 'damaged'>;
}

export interface CacheKey {
  version: string;
  /** This is the lock's text, unless the version is installed unlocked. */
  lock: string | undefined;
  python: Python;
}

export function cacheFolderFor(toolCache: string, key: CacheKey): string {
  return folderOfFormat([FORMAT], toolCache, key);
}

/** Formats 2 and 3 put nothing of their own in the hash. */
export function olderCacheFolderFor(toolCache: string, key: CacheKey): string {
  return folderOfFormat([], toolCache, key);
}

function folderOfFormat(format: string[], toolCache: string, { version, lock, python }: CacheKey): string {
  // An environment holds absolute paths, and a container job sees the same cache at another.
  const facts = [...format, lock ?? 'unlocked', python.identity, toolCache];
  const hash = createHash('sha256').update(facts.join('\n')).digest('hex').slice(0, 12);
  return join(toolCache, 'oci-cli', `${version}-${hash}`);
}

export function partsOf(install: string): InstallParts {
  return {
    venv: join(install, 'venv'),
    oci: join(install, 'bin', executableName('oci')),
    startScript: join(install, 'start', 'oci'),
    mark: join(install, 'complete'),
  };
}

/** Yields the finished installs that have lost nothing, the unchanged ones first. */
export function* usableInstalls(cacheFolder: string): Generator<UsableInstall> {
  const changed: UsableInstall[] = [];
  for (const install of installsIn(cacheFolder)) {
    const condition = inspect(install);
    if (condition === 'unchanged') {
      yield { install, condition };
    } else if (condition === 'changed') {
      changed.push({ install, condition });
    }
  }
  yield* changed;
}

/** A damaged install loses its mark, and so goes after a day. A job may be using it until then. */
function inspect(install: string): Condition | undefined {
  const { mark } = partsOf(install);
  try {
    const inventory = parseObject(readFileSync(mark, 'utf8')) as Inventory | undefined;
    const condition = inventory ? conditionOf(install, inventory) : 'damaged';
    if (condition === 'damaged') {
      rmSync(mark);
    }
    return condition;
  } catch {
    // It is unfinished, or another user's.
    return undefined;
  }
}

/** Finds an install of format 3 in which no file is lost or has been written since it was finished. */
export function findOlderInstall(olderCacheFolder: string): string | undefined {
  return installsIn(olderCacheFolder).find((install) => ifPossible(() => isAsListed(install)));
}

/** Format 3's mark lists the install's files. Format 2's is empty, so nothing shows whether that install is whole. */
function isAsListed(install: string): boolean {
  const { mark } = partsOf(install);
  const finishedMs = statSync(mark).mtimeMs;
  const files = readFileSync(mark, 'utf8').split('\n').filter(Boolean);
  return files.length > 0 && files.every((file) => lstatSync(join(install, file)).mtimeMs <= finishedMs);
}

export function startInstall(cacheFolder: string): string {
  mkdirSync(cacheFolder, { recursive: true });
  for (const install of installsIn(cacheFolder)) {
    const age = Date.now() - (statSync(install, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > ABANDONED_MS && !existsSync(partsOf(install).mark)) {
      rmSync(install, { recursive: true, force: true });
    }
  }
  const install = mkdtempSync(join(cacheFolder, 'install-'));
  // Other users' runners may share the cache.
  chmodSync(install, 0o755);
  return install;
}

/** Records the install as it is now, which must be just after the CLI has started from it. */
export function markFinished(install: string): void {
  const { mark } = partsOf(install);
  const draft = `${mark}.${randomUUID()}`;
  try {
    writeFileSync(draft, JSON.stringify(takeInventory(install, TOP_FOLDERS)));
    renameSync(draft, mark);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Spares later jobs the start of an install that has changed and still works, as after a copy of the cache. */
export function renewMark(install: string): void {
  try {
    markFinished(install);
  } catch {
    // The cache is read-only, or another user's. Each job then starts the CLI to be sure of it.
  }
}

function installsIn(cacheFolder: string): string[] {
  const names = ifPossible(() => readdirSync(cacheFolder)) ?? [];
  return names.sort().map((name) => join(cacheFolder, name));
}
