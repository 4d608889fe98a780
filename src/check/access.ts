// Who gets what.
import { formatCondition, requiredParts } from '../iam/condition.ts';
import type { Pin } from '../iam/pins.ts';
import { describeAccess } from '../iam/policy.ts';
import { claimOf, limitsIn } from '../iam/reach.ts';
import type { Place } from './finding.ts';
import type { CheckedStatement } from './rules/statement.ts';

export interface Access extends Place {
  who: string;
  /** The name of a repository that `who` has by id, where a statement or setup's description of a policy gives it. */
  repository: string | undefined;
  /** The other conditions, such as "environment = 'production'". */
  limits: string[];
  what: string;
}

export const EVERY_JOB = 'Every job that a trust admits';

export function listAccess(checked: CheckedStatement[]): Access[] {
  const names = repositoryNames(checked);
  return checked.flatMap(({ grant, holders, place: { file, line, policy } }) => {
    if (grant === undefined) {
      return [];
    }
    const [what, limits] = [describeAccess(grant), limitsIn(grant.where).map(formatCondition)];
    const elsewhere = grant.effect === 'admit' ? ', of another tenancy' : '';
    const byName = new Map(holders.map((holder) => [`${describeHolder(holder)}${elsewhere}`, holder]));
    return [...byName].map(([who, holder]) => ({
      who,
      repository: names.get(idOf(holder) ?? ''),
      limits,
      what,
      file,
      line,
      policy,
    }));
  });
}

function describeHolder(holder: Pin | undefined): string {
  if (holder === undefined) {
    return EVERY_JOB;
  }
  return `${{ repository: 'Repository', owner: 'Every repository of', callee: 'Every caller of' }[holder.scope]} ${holder.who}`;
}

function idOf(holder: Pin | undefined): string | undefined {
  return holder?.scope === 'repository' && /^\d+$/.test(holder.who) ? holder.who : undefined;
}

/** An id that the sources give two names gets none. */
function repositoryNames(checked: CheckedStatement[]): Map<string, string | undefined> {
  const names = new Map<string, string | undefined>();
  const idsByDescription = new Map<string, Set<string>>();
  const learn = (id: string, name: string): void =>
    void names.set(id, names.has(id) && names.get(id)?.toLowerCase() !== name.toLowerCase() ? undefined : name);
  for (const { grant, holders, describedRepository } of checked) {
    const id = holders.length === 1 ? idOf(holders[0]) : undefined;
    if (id === undefined) {
      continue;
    }
    if (describedRepository) {
      idsByDescription.set(describedRepository, (idsByDescription.get(describedRepository) ?? new Set()).add(id));
    }
    for (const part of requiredParts(grant?.where)) {
      const namesRepository =
        part.kind === 'comparison' &&
        part.operator === '=' &&
        /^(repository|workflow_ref)$/.test(claimOf(part.variable) ?? '');
      const name = namesRepository ? /^[\w-]+\/[\w.-]+(?=$|\/)/.exec(part.value)?.[0] : undefined;
      if (name) {
        learn(id, name);
      }
    }
  }
  for (const [name, [id, second]] of idsByDescription) {
    if (id !== undefined && second === undefined) {
      learn(id, name);
    }
  }
  return names;
}
