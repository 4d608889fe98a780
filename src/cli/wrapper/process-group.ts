import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** Some commands, such as timeout, move to a process group of their own, which a signal to ours does not reach. */
export function hasLeftOurGroup(pid: number): boolean {
  const ours = groupOf(process.pid);
  const its = groupOf(pid);
  return ours !== undefined && its !== undefined && ours !== its;
}

function groupOf(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') {
      return (
        spawnSync('/bin/ps', ['-o', 'pgid=', '-p', String(pid)], { env: {} })
          .stdout.toString()
          .trim() || undefined
      );
    }
    // The program's name comes first, in brackets, and can hold any character.
    const status = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [_state, _parent, group] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return group;
  } catch {
    return undefined;
  }
}
