import { execFile } from 'node:child_process';
import { messageOf } from '../base/failure.ts';
import { withoutSecrets } from '../base/secrets.ts';

export interface ToolResult {
  ok: boolean;
  stdout: string;
  /** Both streams, and why it did not start. It may hold an index's password, so it is never printed as it is. */
  output: string;
}

const LIMIT_MS = 15 * 60_000;
const LOGIN_VARIABLES = /^(OCI_|INPUT_)/i;
/** These could send an install to another place or Python. Those of pip's settings that count are handed on by name. */
const PYTHON_VARIABLES = /^(UV_|PIP_|PYTHON(PATH|HOME|INSPECT|SAFEPATH)$|VIRTUAL_ENV$)/i;

/** Runs Python, pip or uv. */
export function runTool(command: string[], folder: string, more: NodeJS.ProcessEnv = {}): Promise<ToolResult> {
  return run(command, folder, { ...environmentWithout(LOGIN_VARIABLES, PYTHON_VARIABLES), ...more });
}

/** Runs an `oci` as a later step would: in the workspace, with the job's variables. */
export async function tryCli(oci: string, workspace: string): Promise<{ version: string | undefined; output: string }> {
  const { ok, stdout, output } = await run([oci, '--version'], workspace, environmentWithout(LOGIN_VARIABLES));
  return { version: ok ? /^\d+\.\d+\.\d+\S*$/m.exec(stdout.trim())?.[0] : undefined, output };
}

function environmentWithout(...withheld: RegExp[]): NodeJS.ProcessEnv {
  const variables = Object.entries(withoutSecrets(process.env));
  return Object.fromEntries(variables.filter(([name]) => !withheld.some((pattern) => pattern.test(name))));
}

function run([program = '', ...args]: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<ToolResult> {
  return new Promise<ToolResult>((resolve) => {
    const options = { cwd, env, timeout: LIMIT_MS, maxBuffer: 64 * 1024 * 1024, windowsHide: true };
    execFile(program, args, options, (error, stdout, stderr) => {
      resolve({ ok: !error, stdout, output: `${stdout}${stderr}` || (error ? messageOf(error) : '') });
    }).stdin?.end();
  }).catch((error: unknown) => ({ ok: false, stdout: '', output: messageOf(error) }));
}
