import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { tableForHelper } from './descriptors.ts';

/**
 * A helper is a few lines of sh that run beside this process. It gets no secret and none of the caller's descriptors.
 */
export interface ShellHelper {
  tell(line: string): void;
  onLine(listener: (line: string) => void): void;
  /** Resolves once it has ended, for whatever reason. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

interface ShellScript {
  script: string;
  args: string[];
  group: 'ours' | 'its-own';
}

/** Returns undefined where there is no /bin/sh, as on Windows and in some containers. */
export function startShellHelper({ script, args, group }: ShellScript): ShellHelper | undefined {
  const shell = process.platform === 'win32' ? undefined : spawnShell({ script, args, group });
  if (shell?.pid === undefined || !shell.stdin || !shell.stdout) {
    return undefined;
  }
  const { stdin, stdout } = shell;
  // Someone else may have killed it, and the work goes on without it.
  stdin.on('error', () => {});
  stdout.on('error', () => {});
  const ended = new Promise<void>((resolve) => shell.once('exit', () => resolve()));
  return {
    tell: (line) => void stdin.write(`${line}\n`),
    onLine: (listener) =>
      void createInterface({ input: stdout })
        .on('line', listener)
        .on('error', () => {}),
    ended,
    stop: () => {
      shell.kill('SIGKILL');
      return ended;
    },
  };
}

function spawnShell({ script, args, group }: ShellScript): ChildProcess | undefined {
  // spawn throws some errors and emits others.
  try {
    return spawn('/bin/sh', ['-c', script, 'sh', ...args], {
      stdio: ['pipe', 'pipe', 'ignore', ...tableForHelper()],
      env: { PATH: '/usr/bin:/bin' },
      detached: group === 'its-own',
    }).on('error', () => {});
  } catch {
    return undefined;
  }
}
