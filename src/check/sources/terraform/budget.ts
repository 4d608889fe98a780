// Bounds the memory that goes to files which are read only for what they define.
import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { MAX_DOCUMENT_BYTES } from '../../../base/text-file.ts';
import type { FileHints } from '../hints.ts';
import { OVERRIDE_FILE } from './configuration.ts';

/** Says whether to read a file. What one that is not read defines stays unknown. */
export function budgetFor(hintsByFile: Map<string, FileHints>): (name: string) => boolean {
  const needed = new Set(
    [...hintsByFile]
      .filter(([, { mayHoldPolicy, localSources }]) => mayHoldPolicy || localSources.length > 0)
      .map(([name]) => resolve(name)),
  );
  let bytesLeft = MAX_DOCUMENT_BYTES;
  return (name) => {
    if (needed.has(resolve(name)) || OVERRIDE_FILE.test(basename(name))) {
      return true;
    }
    const bytes = statSync(name, { throwIfNoEntry: false })?.size ?? 0;
    if (bytes > bytesLeft) {
      return false;
    }
    bytesLeft -= bytes;
    return true;
  };
}
