import { readFileSync } from 'node:fs';
import type { Line } from './measure.ts';

/** This comment excuses the statement below it. It must give its reason as a whole sentence. */
const REASON = /^\s*\/\/ Not covered: [A-Z].* .*\.$/;

/** Returns the login's lines that no test ran, and that have no reason beside them. */
export function findGaps(lines: Line[]): Line[] {
  return lines.filter((line) => line.isOfLogin && !line.hasRun && !hasReason(sourceOf(line), line.number));
}

function sourceOf({ file }: Line): string[] {
  return readFileSync(file, 'utf8').split('\n');
}

/** A reason holds for the line below it, and for the lines after that one which are indented further. */
export function hasReason(source: string[], number: number): boolean {
  let outermost = Number.POSITIVE_INFINITY;
  for (let index = number - 1; index > 0; index--) {
    const indent = source[index]?.search(/\S/) ?? -1;
    if (indent >= 0 && indent < outermost) {
      outermost = indent;
      if (REASON.test(source[index - 1] ?? '')) {
        return true;
      }
    }
  }
  return false;
}

export function renderReport(lines: Line[]): string {
  const folders = [...new Set(lines.map(folderOf))];
  const ofLogin = lines.filter(({ isOfLogin }) => isOfLogin);
  const gaps = findGaps(lines);
  const excused = ofLogin.filter(({ hasRun }) => !hasRun).length - gaps.length;
  return [
    'Lines that ran in a bundle:',
    ...folders.map((folder) =>
      renderRow(
        folder,
        lines.filter((line) => folderOf(line) === folder),
      ),
    ),
    renderRow('All', lines),
    renderRow('The login', ofLogin),
    '',
    `Of the login's lines that did not run, ${excused} have a reason and ${gaps.length} have none.`,
    ...gaps.map((gap) => `  ${gap.file}:${gap.number}: ${sourceOf(gap)[gap.number - 1]?.trim()}`),
    gaps.length === 0 ? '' : 'Add a test for each, or write "// Not covered: A sentence that says why." above it.',
  ].join('\n');
}

function folderOf({ file }: Line): string {
  return file.split('/').slice(0, 2).join('/');
}

function renderRow(label: string, lines: Line[]): string {
  const run = lines.filter(({ hasRun }) => hasRun).length;
  const share = `${((100 * run) / lines.length).toFixed(1)}%`;
  return `  ${label.padEnd(16)}${`${run} of ${lines.length}`.padStart(14)}${share.padStart(8)}`;
}
