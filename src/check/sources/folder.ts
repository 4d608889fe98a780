import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** What tools download or cache into a repository. */
const DOWNLOADED = /^(node_modules|site-packages|ansible_collections|__pycache__)$/;
const HIDDEN_CACHE = /^\.(git|terraform|terragrunt-cache|external_modules|cache|tox)$/;
/** Files that only a tool puts into its folder: Python's environment, a cache, and Go's or PHP's vendor folder. */
const MARKERS = ['pyvenv.cfg', 'CACHEDIR.TAG'];
const VENDOR_MARKERS = ['modules.txt', 'autoload.php'];
const PICTURE = /\.(svg|drawio|excalidraw|pdf)$/i;

export interface Walk {
  files: string[];
  links: string[];
  unreadable: string[];
  /** The folders that were left out for a file in them. */
  marked: string[];
}

export function walkFolder(root: string): Walk {
  const walk: Walk = { files: [], links: [], unreadable: [], marked: [] };
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesIn(folder, walk)) {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) {
        walk.links.push(path);
      } else if (entry.isFile() && !PICTURE.test(path)) {
        walk.files.push(path);
      } else if (entry.isDirectory() && isEntered(path, entry.name, walk)) {
        folders.push(path);
      }
    }
  }
  return walk;
}

function entriesIn(folder: string, walk: Walk): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    walk.unreadable.push(folder);
    return [];
  }
}

function isEntered(path: string, name: string, walk: Walk): boolean {
  if (DOWNLOADED.test(name) || HIDDEN_CACHE.test(name)) {
    return false;
  }
  const isMarked = (name === 'vendor' ? VENDOR_MARKERS : MARKERS).some((file) => existsSync(join(path, file)));
  if (isMarked) {
    walk.marked.push(path);
  }
  return !isMarked;
}
