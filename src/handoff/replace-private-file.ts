import { renameSync, writeFileSync } from 'node:fs';
import { retryWhileOpen } from './sharing/open-files.ts';

/** Replaces a file in a login's folder by rename, so that a client never reads half of it. It has one writer. */
export function replacePrivateFile(file: string, content: string): void {
  const draft = `${file}.new`;
  writeFileSync(draft, content, { mode: 0o600 });
  retryWhileOpen(() => renameSync(draft, file));
}
