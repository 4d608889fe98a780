import { relative, sep } from 'node:path';

/** Whether a pattern, as in .gitignore, covers a path or a folder above it. Paths count from the working folder. */
export function excludes(glob: string): (path: string) => boolean {
  const plain = (
    /^(\/|[a-z]:)/i.test(glob) && !relative('.', glob).startsWith('..') ? `./${relative('.', glob)}` : glob
  )
    .replaceAll('\\', '/')
    .replace(/\/+$/, '');
  const wildcards: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };
  const source = plain
    .replace(/^\.?\//, '')
    .replace(/\*\*\/?|[^\w/-]/g, (found) => wildcards[found] ?? (found.charCodeAt(0) < 128 ? `\\${found}` : found));
  const pattern = new RegExp(`${plain.includes('/') ? '^' : '(^|/)'}${source}(/|$)`);
  return (path) => pattern.test(relative('.', path).split(sep).join('/'));
}
