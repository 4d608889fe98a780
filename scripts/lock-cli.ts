// `npm run lock-cli [VERSION]`: renews the two locks of setup-cli, to the newest versions unless one is given. Needs uv.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { OLDEST_PYTHON } from '../src/installer/python.ts';

function lock(name: string, oldestPython: string, version?: string): void {
  const everywhere = ['--universal', '--python-version', oldestPython, '--no-python-downloads'];
  const text = execFileSync(
    'uv',
    ['pip', 'compile', '-', ...everywhere, '--generate-hashes', '--no-header', '--no-annotate'],
    {
      input: version ? `${name}==${version}` : name,
      encoding: 'utf8',
      stdio: ['pipe', 'pipe', 'inherit'],
    },
  );
  writeFileSync(`setup-cli/${name}.txt`, `# Written by \`npm run lock-cli\`.\n${text}`);
}

lock('oci-cli', OLDEST_PYTHON, process.argv[2]);
lock('uv', '3.8');
