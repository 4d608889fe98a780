import { isAbsolute, relative, sep } from 'node:path';
import ignore from 'ignore';
import { isInside } from '../../base/paths.ts';

/** The result finds the pattern that leaves a path out, as in .gitignore. Paths count from the working folder. */
export function excluder(globs: string[]): (path: string) => string | undefined {
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true });
  for (const glob of globs) {
    patterns.add({ pattern: asPattern(glob), mark: glob });
  }
  return (path) => {
    const { ignored, rule } = patterns.test(relative('.', path).split(sep).join('/'));
    return ignored ? rule?.mark : undefined;
  };
}

/** People also write a path as their shell does: absolute, after "./", with backslashes, or as "docs/**.txt". */
function asPattern(glob: string): string {
  return (isAbsolute(glob) && isInside(glob, '.') ? `/${relative('.', glob)}` : glob)
    .replaceAll('\\', '/')
    .replace(/^(!?)\.\//, '$1/')
    .replace(/\/\*\*(?=[^/])/g, '/**/*');
}
