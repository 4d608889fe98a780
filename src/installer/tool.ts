// This starts the programs that an install needs, each with only those of the job's variables that it should see.
import { execFile } from 'node:child_process';
import { messageOf } from '../base/failure.ts';
import { withoutSecrets } from '../base/secrets.ts';

export interface ToolResult {
  ok: boolean;
  stdout: string;
  /** It has both streams, or why the program did not start. It may hold a password, so it is never printed as it is. */
  output: string;
}

export interface CliStart {
  /** It is undefined if the CLI did not work. */
  version: string | undefined;
  output: string;
}

const LIMIT_MS = 15 * 60_000;
const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
const LOGIN_VARIABLES = /^(OCI_|INPUT_)/i;
/** These could stop an install, or send it elsewhere. Those of pip's settings that count are handed on by name. */
const PYTHON_VARIABLES = /^(UV_|PIP_|PYTHON(PATH|HOME|INSPECT|SAFEPATH|WARNINGS)$|VIRTUAL_ENV$)/i;
/** What a program prints is read as UTF-8, whatever the job has chosen for its own steps. */
const OUTPUT_ENCODING = { PYTHONIOENCODING: 'utf-8' };
const VERSION_LINE = /^\d+\.\d+\.\d+\S*$/m;

export class Tools {
  /** It lacks the secrets known at the start. An index's password stays, since pip may need it under any name. */
  readonly jobEnv: NodeJS.ProcessEnv;

  constructor(jobEnv: NodeJS.ProcessEnv) {
    this.jobEnv = withoutSecrets(jobEnv);
  }

  /** Runs Python, pip or uv. */
  run(command: string[], folder: string, variables: NodeJS.ProcessEnv = {}): Promise<ToolResult> {
    const env = this.envWithout(LOGIN_VARIABLES, PYTHON_VARIABLES);
    return runProgram(command, folder, { ...env, ...OUTPUT_ENCODING, ...variables });
  }

  /** Runs one of the job's own programs, which may need the job's variables for Python. */
  runAsStep(command: string[], workspace: string, variables: NodeJS.ProcessEnv): Promise<ToolResult> {
    return runProgram(command, workspace, { ...this.envWithout(LOGIN_VARIABLES), ...OUTPUT_ENCODING, ...variables });
  }

  /** Runs an `oci` as a later step would: in the workspace, with the job's variables. */
  async startCli(oci: string, workspace: string): Promise<CliStart> {
    // A version is ASCII. The variable is dropped and not set, since our launcher would start Python twice for it.
    const env = this.envWithout(LOGIN_VARIABLES, /^PYTHONIOENCODING$/i);
    const { ok, stdout, output } = await runProgram([oci, '--version'], workspace, env);
    return { version: ok ? VERSION_LINE.exec(stdout.trim())?.[0] : undefined, output };
  }

  private envWithout(...withheld: RegExp[]): NodeJS.ProcessEnv {
    const variables = Object.entries(this.jobEnv);
    return Object.fromEntries(variables.filter(([name]) => !withheld.some((pattern) => pattern.test(name))));
  }
}

function runProgram([program = '', ...args]: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<ToolResult> {
  return new Promise<ToolResult>((resolve) => {
    const options = { cwd, env, timeout: LIMIT_MS, maxBuffer: MAX_OUTPUT_BYTES, windowsHide: true };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      resolve({ ok: !error, stdout, output: `${stdout}${stderr}` || (error ? messageOf(error) : '') });
    });
    // A tool that asks a question then fails, and does not wait for an answer.
    child.stdin?.end();
  }).catch((error: unknown) => ({ ok: false, stdout: '', output: messageOf(error) }));
}
