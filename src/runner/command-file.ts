import { appendFileSync } from 'node:fs';
import { basename } from 'node:path';

/**
 * Hands the runner outputs or variables in one write, so that it gets all of them or none. The toolkit writes
 * each by itself and loads crypto for its delimiters; ours is the login folder's name, which is as random.
 */
export function appendValues(
  file: 'GITHUB_OUTPUT' | 'GITHUB_ENV',
  values: Record<string, string>,
  folder: string,
): void {
  const delimiter = `end-of-${basename(folder)}`;
  const entries = Object.entries(values).map(([name, value]) => `${name}<<${delimiter}\n${value}\n${delimiter}\n`);
  if (entries.length > 0) {
    appendFileSync(process.env[file] ?? '', entries.join(''));
  }
}
