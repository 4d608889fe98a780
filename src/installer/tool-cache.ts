// An environment cannot be moved once it is made, so each install gets a folder of its own and is marked when done.
// Two jobs then need no lock, and a killed install is only litter.
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { executableName } from '../base/programs.ts';
import { programIn } from './installers.ts';

const ABANDONED_MS = 24 * 60 * 60_000;

export function partsOf(install: string): Record<'venv' | 'oci' | 'mark', string> {
  return {
    venv: join(install, 'venv'),
    oci: join(install, 'bin', executableName('oci')),
    mark: join(install, 'complete'),
  };
}

export function findFinished(shelf: string): string | undefined {
  return installsOn(shelf).find((install) => {
    const { venv, oci, mark } = partsOf(install);
    return [mark, oci, programIn(venv, 'python')].every((file) => existsSync(file));
  });
}

export function startInstall(shelf: string): string {
  mkdirSync(shelf, { recursive: true });
  for (const install of installsOn(shelf)) {
    const age = Date.now() - (statSync(install, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > ABANDONED_MS && !existsSync(partsOf(install).mark)) rmSync(install, { recursive: true, force: true });
  }
  const install = mkdtempSync(join(shelf, 'install-'));
  // Other users' runners may share the cache.
  chmodSync(install, 0o755);
  return install;
}

export function markFinished(install: string): void {
  writeFileSync(partsOf(install).mark, '');
}

function installsOn(shelf: string): string[] {
  return (existsSync(shelf) ? readdirSync(shelf) : []).sort().map((name) => join(shelf, name));
}
