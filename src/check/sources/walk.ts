import { closeSync, existsSync, openSync, readdirSync, readSync } from 'node:fs';
import { join } from 'node:path';

/** What tools download or cache into a repository. */
const DOWNLOADED =
  /^(\.git|\.terraform|\.terragrunt-cache|\.external_modules|node_modules|site-packages|ansible_collections|__pycache__|\.cache|\.tox)$/;
/** Files that only a tool puts into its folder: Python's environment, a cache, and Go's or PHP's vendor folder. */
const MARKERS = ['pyvenv.cfg', 'CACHEDIR.TAG'];
const VENDOR_MARKERS = ['modules.txt', 'autoload.php'];
const PICTURE = /\.(svg|drawio|excalidraw|pdf)$/i;

/** A file without one of these holds nothing for us, and is not parsed. */
const HINT = new RegExp(
  [
    'any-(user|group)',
    String.raw`\b(allow|deny|endorse|admit)\s[^"]{1,400}?\bto\s+((inspect|read|use|manage)\s|[$%<{])[^"]{0,400}?\bin\s+(tenancy|compartment|any-|[$%<{])`,
    String.raw`\b(allow|deny|endorse|admit)\s+(dynamic-group\s|group\s+[$%{])`,
    String.raw`\bdefine\s+(tenancy|group|dynamic-group|compartment)\s+\S+\s+as\s`,
    'oci_identity_policy|identity_?propagation_?trust|matching[-_]?rule"?\\s*[:=]',
    'allow[-_]?impersonation|impersonating[-_]?resource|claim[-_]?validations|public[-_]?key[-_]?endpoint',
    'oci-rpst accept',
  ].join('|'),
  'i',
);

export interface Walk {
  files: string[];
  links: string[];
  unreadable: string[];
}

export function walkFolder(root: string): Walk {
  const walk: Walk = { files: [], links: [], unreadable: [] };
  const folders = [root];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (entry.isSymbolicLink()) walk.links.push(path);
        else if (entry.isFile() && !PICTURE.test(path)) walk.files.push(path);
        else if (entry.isDirectory() && !isDownloaded(path, entry.name)) folders.push(path);
      }
    } catch {
      walk.unreadable.push(folder);
    }
  }
  return walk;
}

function isDownloaded(path: string, name: string): boolean {
  return (
    DOWNLOADED.test(name) || (name === 'vendor' ? VENDOR_MARKERS : MARKERS).some((file) => existsSync(join(path, file)))
  );
}

const chunk = Buffer.alloc(1024 * 1024);
const OVERLAP = 4_096;

/** Whether a text file of any size and encoding may hold a statement or a trust. One that cannot be opened may. */
export function mayHoldPolicy(path: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let position = 0; ; position += chunk.length - OVERLAP) {
      const length = readSync(descriptor, chunk, 0, chunk.length, position);
      const text = chunk.toString('latin1', 0, length);
      // UTF-16 has zero bytes too, but not three together. UTF-32 does, and is refused aloud.
      if (text.slice(0, OVERLAP).includes('\0\0\0') && !/^(\xff\xfe|\0\0\xfe\xff)/.test(text)) return false;
      if (
        HINT.test(
          text
            .replaceAll('\0', '')
            .replace(/\xc2?\xa0|\\[nt]/g, ' ')
            .replace(/[\x80-\xff]/g, ''),
        )
      )
        return true;
      if (length < chunk.length) return false;
    }
  } catch {
    return true;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
