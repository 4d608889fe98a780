import { printable, quote } from '../../base/text.ts';
import type { AccessLine } from '../grants/access.ts';
import type { Limits } from '../grants/grant.ts';
import { indented } from './changes.ts';

const MARKS = { gained: '+', lost: '-', kept: ' ' };

/** An example is "Jobs of acme/app on the branch main". */
export function describeJobs(
  repository: string,
  { environment, branch, workflow, actorId, event }: Partial<Limits> = {},
): string {
  const parts = [
    `Jobs of ${repository}`,
    environment && `in the environment ${environment}`,
    workflow && `in the workflow ${workflow}`,
    branch && `on the branch ${branch}`,
    event && `for the event ${event}`,
    actorId && `that the user with id ${actorId} starts`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** There is no text for jobs that had nothing, and have nothing. */
export function formatAccess(jobs: string, lines: AccessLine[]): string | undefined {
  return lines.length === 0 ? undefined : `${printable(jobs)}:\n${indented(lines.map(formatLine))}`;
}

function formatLine(line: AccessLine): string {
  const { change, answer, access, conditions, isSetups } = line;
  const what = `${answer === 'possibly' ? 'possibly ' : ''}${access}${conditions.length > 0 ? ` (where ${conditions.join(', ')})` : ''}`;
  const stays = change === 'kept' ? ' stays' : '';
  return `${MARKS[change]} ${what}${stays}${isSetups ? stays && '.' : `. ${originOf(line)}`}`;
}

function originOf({ policy, isEdited }: AccessLine): string {
  return isEdited
    ? `It is in setup's policy ${quote(policy)}, but was edited by hand.`
    : `It comes from the policy ${quote(policy)}, which setup did not make.`;
}
