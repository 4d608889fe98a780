import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

export interface Finished {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Started {
  child: ChildProcess;
  finished: Promise<Finished>;
}

export type Environment = Record<string, string | undefined>;

/** It is never synchronous, since the sandbox's servers run in this process and must answer meanwhile. */
export function start([command = '', ...args]: string[], env: Environment, cwd?: string): Started {
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'pipe'], cwd });
  const finished = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]).then(
    ([[code], stdout, stderr]) => ({ code, stdout, stderr }),
  );
  return { child, finished };
}
