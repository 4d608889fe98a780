// This makes a virtual environment with Python's own module, and knows where its programs are.
import { join } from 'node:path';
import { executableName } from '../base/programs.ts';
import type { InstallContext } from './context.ts';
import { installFailure } from './diagnosis.ts';

export function programIn(venv: string, name: string): string {
  return join(venv, process.platform === 'win32' ? 'Scripts' : 'bin', executableName(name));
}

export async function makeVenv(venv: string, { python, tools, folder }: InstallContext): Promise<void> {
  const flags = python.hasEnsurepip ? [] : ['--without-pip'];
  const { ok, output } = await tools.run([python.executable, '-m', 'venv', ...flags, venv], folder);
  if (!ok) {
    throw installFailure(output);
  }
}
