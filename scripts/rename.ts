// `npm run rename OWNER/NAME` gives the project its address, in every file that git tracks.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { REPOSITORY } from '../src/base/project.ts';

const [address = ''] = process.argv.slice(2);
if (/^[\w-]+\/[\w.-]+$/.test(address)) {
  const files = execFileSync('git', ['grep', '-lzIF', REPOSITORY], { encoding: 'utf8' }).split('\0').filter(Boolean);
  for (const file of files) {
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll(REPOSITORY, address));
  }
  console.log(`Changed ${files.length} files. Delete what the README says of "org", run "npm run format", and commit.`);
} else {
  console.error('Usage: npm run rename OWNER/NAME');
  process.exitCode = 2;
}
