// What the rules share.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';

/** Fails with the rule's sentence and the first few things that break it. */
export function forbid(rule, offenders) {
  const names = offenders.map(({ key, statement }) => [key, statement?.text].filter(Boolean).join(' through '));
  expect(names.slice(0, 3), rule).toEqual([]);
}

/** Like `forbid`, but one of the moments at which the command may have ended is enough. */
export function forbidAtEnd({ endings }, rule, findOffenders) {
  const [fewest] = endings.map(findOffenders).sort((a, b) => a.length - b.length);
  forbid(rule, fewest);
}

export function linesOf({ report }, ...changes) {
  return (report?.access ?? []).filter(({ change }) => changes.includes(change));
}

export function isListed(lines, { text, policy }) {
  // A plan cannot know the domain's OCID before the domain has a trust.
  const withoutDomain = (statement) => statement.replace(/domain\.id = '[^']*'/, '');
  return lines.some((line) => line.policy === policy && withoutDomain(line.statement) === withoutDomain(text));
}

/** The statements that are as setup wrote them, for the repository and the limits that a command names. */
export function statementsNamedBy({ command, ledger }, { statements }) {
  return statements.filter((statement) => {
    const grant = ledger.grantOf(statement);
    return (
      grant !== undefined &&
      grant.repositoryId === (command.repositoryId ?? grant.repositoryId) &&
      isDeepStrictEqual(grant.limits, command.limits ?? grant.limits)
    );
  });
}

export function errorsOf({ stderr }) {
  return stderr.match(/^error: .*(\n {2}.*)*/gm) ?? [];
}
