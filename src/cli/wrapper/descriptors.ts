// Node passes on only stdin, stdout and stderr by itself, and does not say which other descriptors it was given.

import { closeSync, constants, fstatSync, lstatSync, openSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { devNull } from 'node:os';
import { isatty } from 'node:tty';
import { ifPossible } from '../../base/if-possible.ts';

/** A table says what a child gets under each number. */
export type DescriptorTable = (number | 'ignore')[];

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

/** These are the caller's descriptors above stderr. */
let inherited: number[] = [];
let nullDevice: number | undefined;

/** Call this first of all, while the only other descriptors are those of Node's event loops. */
export function noteInheritedDescriptors(): void {
  if (process.platform !== 'win32') {
    const found = process.platform === 'linux' ? inheritedOnLinux() : inheritedElsewhere();
    inherited = found.filter((fd) => fd > STDERR);
  }
}

/**
 * Node's own descriptors are event queues, and pipes that it holds both ends of. The pipes of make look the same, but
 * our parent has those too.
 */
function inheritedOnLinux(): number[] {
  const own = targetsOf('self');
  const parents = new Set(targetsOf(process.ppid).values());
  const holdsBothEnds = (pipe: string): boolean => {
    const ends = [...own.keys()].filter((fd) => own.get(fd) === pipe);
    return new Set(ends.map((fd) => lstatSync(`/proc/self/fd/${fd}`).mode & constants.S_IWUSR)).size > 1;
  };
  const isNodes = (target: string): boolean =>
    target.startsWith('anon_inode:') || (target.startsWith('pipe:') && !parents.has(target) && holdsBothEnds(target));
  return [...own].filter(([, target]) => !isNodes(target)).map(([fd]) => fd);
}

/**
 * Off Linux, Node's own descriptors all look like pipes. Only their numbers tell, because it took the lowest that were
 * free.
 */
function inheritedElsewhere(): number[] {
  const open = numbersIn('/dev/fd').filter((fd) => ifPossible(() => fstatSync(fd)) !== undefined);
  const isAfterGap = (fd: number, index: number): boolean => fd > index;
  return open.filter((fd, index) => isAfterGap(fd, index) || !fstatSync(fd).isFIFO());
}

/** A descriptor may be closed by now, and another user's process may not be looked at. */
function targetsOf(pid: number | 'self'): Map<number, string> {
  const targets = new Map<number, string>();
  for (const fd of numbersIn(`/proc/${pid}/fd`)) {
    const target = ifPossible(() => readlinkSync(`/proc/${pid}/fd/${fd}`));
    if (target !== undefined) {
      targets.set(fd, target);
    }
  }
  return targets;
}

function numbersIn(folder: string): number[] {
  return (ifPossible(() => readdirSync(folder)) ?? []).map(Number).sort((a, b) => a - b);
}

/** Returns the caller's descriptors through which one of these files can be read, such as 3 for /dev/fd/3. */
export function descriptorsOn(paths: string[]): number[] {
  // Windows has no such paths, and its numbers do not tell pipes apart.
  if (process.platform === 'win32') {
    return [];
  }
  const files = paths.flatMap((path) => ifPossible(() => statSync(path)) ?? []);
  return [STDIN, ...inherited].filter((fd) => {
    const { dev, ino } = fstatSync(fd);
    return !isatty(fd) && files.some((file) => file.dev === dev && file.ino === ino);
  });
}

/**
 * Returns each of the caller's descriptors under its own number, and the null device in place of those that are
 * withheld.
 */
export function tableForCommand(withheld: number[]): DescriptorTable {
  const given = [STDIN, STDOUT, STDERR, ...inherited];
  const table: DescriptorTable = Array(Math.max(...given) + 1).fill('ignore');
  for (const fd of given) {
    table[fd] = withheld.includes(fd) ? openNullDevice() : fd;
  }
  return table;
}

/** Returns the table from 3 on for a process of our own. A high number would reach it unasked, and keep a pipe open. */
export function tableForHelper(): DescriptorTable {
  return tableForCommand(inherited).slice(STDERR + 1);
}

function openNullDevice(): number {
  nullDevice ??= openSync(devNull, 'r');
  return nullDevice;
}

/** Closes our copies, so that the other end sees it when the command closes a pipe. We still need stderr. */
export function leaveToCommand(withheld: number[]): void {
  if (process.platform === 'win32') {
    return;
  }
  for (const fd of [STDIN, STDOUT, ...inherited].filter((given) => !withheld.includes(given))) {
    closeSync(fd);
    if (fd < STDERR) {
      // This takes the number that was just freed, which no socket or file of ours may get.
      openSync(devNull, 'r+');
    }
  }
}

/** At its exit Node resets each terminal that it still has open, which would undo a command such as stty. */
export function leaveTerminalAsItIs(): void {
  if (process.platform !== 'win32' && isatty(STDERR)) {
    process.once('exit', () => closeSync(STDERR));
  }
}
