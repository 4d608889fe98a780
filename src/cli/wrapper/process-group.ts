import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { ifPossible } from '../../base/if-possible.ts';

/** Some commands, such as timeout, move to a process group of their own, which a signal to ours does not reach. */
export function hasLeftOurGroup(pid: number): boolean {
  const ours = groupOf(process.pid);
  const its = groupOf(pid);
  return ours !== undefined && its !== undefined && ours !== its;
}

function groupOf(pid: number): string | undefined {
  return ifPossible(() => (process.platform === 'linux' ? groupByProc(pid) : groupByPs(pid)));
}

function groupByProc(pid: number): string | undefined {
  const status = readFileSync(`/proc/${pid}/stat`, 'utf8');
  // The program's name comes first, in brackets, and can hold any character.
  const afterName = status.slice(status.lastIndexOf(')') + 1);
  return /^ (?<state>\S+) (?<parent>\S+) (?<group>\S+)/.exec(afterName)?.groups?.group;
}

function groupByPs(pid: number): string | undefined {
  const { stdout } = spawnSync('/bin/ps', ['-o', 'pgid=', '-p', String(pid)], { env: {}, encoding: 'utf8' });
  return stdout.trim() || undefined;
}
