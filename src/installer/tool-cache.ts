// An environment cannot be moved once it is made, so each install gets a folder of its own and is marked when done.
// Two jobs then need no lock, and a killed install is only litter.
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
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
import { executableName } from '../base/programs.ts';
import type { Python } from './python.ts';

/** It is part of each folder's hash, so releases of different formats never read or delete each other's installs. */
const FORMAT = 'format 4';
const ABANDONED_MS = 24 * 60 * 60_000;

export interface InstallParts {
  venv: string;
  /** The launcher, which goes on the PATH. */
  oci: string;
  /** The Python script that the launcher runs. The CLI takes its own name from this file's. */
  startScript: string;
  /** The file that says that the install is finished. */
  mark: string;
}

export interface CacheKey {
  version: string;
  /** The lock's text, unless the version is installed unlocked. */
  lock: string | undefined;
  python: Python;
}

export function cacheFolderFor(toolCache: string, { version, lock, python }: CacheKey): string {
  // An environment holds absolute paths, and a container job sees the same cache at another.
  const facts = [FORMAT, lock ?? 'unlocked', python.identity, toolCache];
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

/** The finished installs that still have every file. One that has lost some is unmarked, and so goes after a day. */
export function* intactInstalls(cacheFolder: string): Generator<string> {
  for (const install of installsIn(cacheFolder)) {
    const { mark } = partsOf(install);
    try {
      // An empty mark is from format version 2, whose launcher is not isolated. Its own release can still use it.
      const listed = readFileSync(mark, 'utf8').split('\n').filter(Boolean);
      if (listed.length === 0) {
        continue;
      }
      const present = new Set(filesIn(install));
      if (listed.every((file) => present.has(file))) {
        yield install;
      } else {
        rmSync(mark);
      }
    } catch {
      // It is unfinished, or another user's.
    }
  }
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

export function markFinished(install: string): void {
  const { mark } = partsOf(install);
  const files = filesIn(install);
  writeFileSync(`${mark}.part`, files.join('\n'));
  renameSync(`${mark}.part`, mark);
}

/** Without Python's compiled files, which it makes again. */
function filesIn(install: string, folder = ''): string[] {
  return readdirSync(join(install, folder), { withFileTypes: true })
    .filter(({ name }) => name !== '__pycache__')
    .flatMap((entry) => (entry.isDirectory() ? filesIn(install, `${folder}${entry.name}/`) : folder + entry.name));
}

function installsIn(cacheFolder: string): string[] {
  try {
    return readdirSync(cacheFolder)
      .sort()
      .map((name) => join(cacheFolder, name));
  } catch {
    return [];
  }
}
