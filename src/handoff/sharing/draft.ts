// A file's next content is written in full, beside the file, before any other job can see it.
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  mkdirSync,
  openSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

export const DRAFT_INFIX = '.oci-rpst-draft-';

export interface Draft {
  /** This is a private folder on the file's own file system. */
  folder: string;
  path: string;
  content: Buffer;
  /** This is the file whose owner and mode the draft has. */
  original: Stats | undefined;
}

/** Runs `use` once the draft is on the disk, and removes the draft afterwards. */
export function withDraft<Result>(
  file: string,
  { content, original }: Pick<Draft, 'content' | 'original'>,
  use: (draft: Draft) => Result,
): Result {
  const folder = `${file}${DRAFT_INFIX}${process.pid}-${Math.random().toString(36).slice(2)}`;
  const path = join(folder, 'new');
  mkdirSync(folder, { mode: 0o700 });
  try {
    writeNewFile(path, content, original);
    return use({ folder, path, content, original });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Leaves a whole file, or none. */
export function writeNewFile(path: string, content: Buffer, original: Stats | undefined): void {
  const descriptor = openSync(path, 'wx', 0o600);
  try {
    writeFileSync(descriptor, content);
    if (original) {
      copyOwnerAndMode(original, descriptor);
    }
    // Some file systems report a full disk only now.
    fsyncSync(descriptor);
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

function copyOwnerAndMode({ uid, gid, mode }: Stats, descriptor: number): void {
  if (process.getuid?.() === 0) {
    fchownSync(descriptor, uid, gid);
  } else if (process.getgroups?.().includes(gid)) {
    fchownSync(descriptor, -1, gid);
  }
  fchmodSync(descriptor, mode & 0o777);
}
