// A change in words. A plan says it in the future, and a report in the past.
import { printable } from '../base/text.ts';

const PAST_TENSE = {
  activate: 'activated',
  add: 'added',
  change: 'changed',
  create: 'created',
  delete: 'deleted',
  remove: 'removed',
  replace: 'replaced',
  set: 'set',
  store: 'stored',
};

export type Change = `${keyof typeof PAST_TENSE} ${string}`;

/** A change, and the means to make it. */
export interface Step {
  change: Change;
  apply(): void | Promise<void>;
}

export function formatPlan(command: string, changes: Change[], isDryRun: boolean): string {
  if (changes.length === 0) {
    return 'Nothing needs to change.';
  }
  const heading = isDryRun ? `This is a dry run. Without --dry-run, ${command} will:` : `oci-rpst ${command} will:`;
  return `${heading}\n${indented(changes.map((change) => `- ${change}`))}`;
}

export function formatDone(command: string, changes: Change[]): string {
  if (changes.length === 0) {
    return 'Nothing was changed.';
  }
  const past = changes.map((change) =>
    change.replace(/^\w+/, (verb) => `- ${PAST_TENSE[verb as keyof typeof PAST_TENSE]}`),
  );
  return `oci-rpst ${command} has:\n${indented(past)}`;
}

export function indented(lines: string[]): string {
  return lines.map((line) => printable(`  ${line}`)).join('\n');
}
