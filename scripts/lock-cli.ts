// `npm run lock-cli [VERSION]` renews the locks of setup-cli, to the newest versions unless one is given. Then it finds
// by dry runs which Pythons have every wheel on each hosted platform, and writes that into the manual too. It needs uv.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OLDEST_PYTHON } from '../src/installer/python.ts';
import { PLATFORMS, wheelsTable } from './wheels-table.ts';

const PYTHONS = ['3.8', '3.9', '3.10', '3.11', '3.12', '3.13', '3.14', '3.15'];
/** From version 49, cryptography has no wheel for Intel Macs. The second line lets other platforms have it. */
const CRYPTOGRAPHY = [
  "cryptography<49 ; sys_platform == 'darwin' and platform_machine == 'x86_64'",
  "cryptography>=49 ; (sys_platform != 'darwin' or platform_machine != 'x86_64') and python_full_version >= '3.9.2'",
];

function lock(name: string, oldestPython: string, requirements: string[]): void {
  const everywhere = ['--universal', '--python-version', oldestPython, '--no-python-downloads'];
  const text = execFileSync(
    'uv',
    ['pip', 'compile', '-', ...everywhere, '--generate-hashes', '--no-header', '--no-annotate'],
    { input: requirements.join('\n'), encoding: 'utf8', stdio: ['pipe', 'pipe', 'inherit'] },
  );
  writeFileSync(`setup-cli/${name}.txt`, `# Written by \`npm run lock-cli\`.\n${text}`);
}

function hasAllWheels(target: string, python: string): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'lock-cli-'));
  const { status, stderr } = spawnSync(
    'uv',
    [
      ...['pip', 'install', '--dry-run', '--no-python-downloads', '--no-deps', '--only-binary', ':all:'],
      ...['--target', folder, '--python-platform', target, '--python-version', python],
      ...['--requirement', 'setup-cli/oci-cli.txt', '--requirement', 'setup-cli/uv.txt'],
    ],
    { encoding: 'utf8', env: { ...process.env, MACOSX_DEPLOYMENT_TARGET: '14.0' } },
  );
  rmSync(folder, { recursive: true });
  if (status !== 0 && !/No solution found/.test(stderr)) {
    throw new Error(`The dry run for ${target} failed: ${stderr}`);
  }
  return status === 0;
}

lock('oci-cli', OLDEST_PYTHON, [process.argv[2] ? `oci-cli==${process.argv[2]}` : 'oci-cli', ...CRYPTOGRAPHY]);
lock('uv', '3.8', ['uv']);

const wheels: Record<string, string[]> = {};
for (const { name, target, hostedPython } of PLATFORMS) {
  wheels[name] = PYTHONS.filter((python) => hasAllWheels(target, python));
  if (hostedPython && !wheels[name].includes(hostedPython)) {
    throw new Error(`The lock lacks a wheel for Python ${hostedPython} on ${name}. Constrain that package here.`);
  }
}
const lines = Object.entries(wheels).map(
  ([name, pythons]) => `  "${name}": ${JSON.stringify(pythons).replaceAll(',', ', ')}`,
);
writeFileSync('setup-cli/wheels.json', `{\n${lines.join(',\n')}\n}\n`);
const manual = readFileSync('docs/setup-cli.md', 'utf8');
writeFileSync('docs/setup-cli.md', manual.replace(/^\| Platform \|.*\n(\|.*\n)+/m, wheelsTable(wheels)));
