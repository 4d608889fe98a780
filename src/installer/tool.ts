import { execFile } from 'node:child_process';
import { messageOf } from '../base/failure.ts';
import { withoutSecrets } from '../base/secrets.ts';

export interface Ran {
  ok: boolean;
  stdout: string;
  /** Both streams, and why it did not start. It may hold an index's password, so it is never printed as it is. */
  output: string;
}

const LIMIT_MS = 15 * 60_000;
/** An earlier login, and what would send an install to another place or Python. */
const WITHHELD = /^(OCI_|UV_|INPUT_|PYTHON(PATH|HOME)$|VIRTUAL_ENV$|PIP_(TARGET|PREFIX|ROOT|CONSTRAINT)$)/i;

/** `folder` is an empty one of ours, so that no file of the workspace is taken for a module or a config. */
export function runTool([program = '', ...args]: string[], folder: string, more: NodeJS.ProcessEnv = {}): Promise<Ran> {
  const inherited = Object.entries(withoutSecrets(process.env)).filter(([name]) => !WITHHELD.test(name));
  const env = { ...Object.fromEntries(inherited), ...more };
  return new Promise<Ran>((resolve) => {
    const options = { cwd: folder, env, timeout: LIMIT_MS, maxBuffer: 64 * 1024 * 1024, windowsHide: true };
    execFile(program, args, options, (error, stdout, stderr) => {
      resolve({ ok: !error, stdout, output: `${stdout}${stderr}` || (error ? messageOf(error) : '') });
    }).stdin?.end();
  }).catch((error: unknown) => ({ ok: false, stdout: '', output: messageOf(error) }));
}

/** The version that an `oci` reports, or undefined if it does not work. */
export async function versionOf(oci: string, folder: string): Promise<string | undefined> {
  const { ok, stdout } = await runTool([oci, '--version'], folder);
  return ok ? /^\d+\.\d+\.\d+\S*$/m.exec(stdout.trim())?.[0] : undefined;
}
