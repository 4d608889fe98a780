import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../../src/sandbox/runner.ts';

/** The work tree as a new repository, tagged v1. */
export function copyProject(folder) {
  const git = (cwd, line) => execFileSync('git', line.split(' '), { cwd, encoding: 'utf8' });
  for (const file of git(PROJECT, 'ls-files -z --cached --others --exclude-standard').split('\0')) {
    if (file && existsSync(join(PROJECT, file))) {
      cpSync(join(PROJECT, file), join(folder, file));
    }
  }
  for (const line of [
    'init -q',
    'add -A',
    '-c user.name=test -c user.email=test@example.test commit -qm test',
    'tag v1',
  ]) {
    git(folder, line);
  }
  return folder;
}
