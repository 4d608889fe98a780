import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { notRead } from '../finding.ts';
import { addTo } from '../group-by.ts';
import type { Inventory } from './inventory.ts';

/** Tools download or cache these folders into a repository. */
const DOWNLOADED = /^(node_modules|site-packages|ansible_collections|__pycache__)$/;
const HIDDEN_CACHE = /^\.(git|terraform|terragrunt-cache|external_modules|cache|tox)$/;
/** Only a tool puts such files into its folder: Python's environment, a cache, or Go's or PHP's vendor folder. */
const MARKERS = ['pyvenv.cfg', 'CACHEDIR.TAG'];
const VENDOR_MARKERS = ['modules.txt', 'autoload.php'];
const PICTURE = /\.(svg|drawio|excalidraw|pdf)$/i;

/** Returns the files below a folder, and tells `found` what it passes over. */
export function walkFolder(root: string, found: Inventory): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesIn(folder, found)) {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) {
        found.links.push(path);
      } else if (entry.isFile() && !PICTURE.test(path)) {
        files.push(path);
      } else if (entry.isDirectory() && isEntered(path, entry.name, found)) {
        folders.push(path);
      }
    }
  }
  return files;
}

function entriesIn(folder: string, found: Inventory): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    found.findings.push(notRead(folder, 'This folder cannot be listed.'));
    return [];
  }
}

function isEntered(path: string, name: string, found: Inventory): boolean {
  if (DOWNLOADED.test(name) || HIDDEN_CACHE.test(name)) {
    return false;
  }
  const isMarked = (name === 'vendor' ? VENDOR_MARKERS : MARKERS).some((file) => existsSync(join(path, file)));
  if (isMarked) {
    addTo(found.leftOut, "as a tool's own folder", path);
  }
  return !isMarked;
}
