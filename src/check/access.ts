// This works out who gets what.
import { type Condition, formatCondition, requiredParts } from '../iam/condition.ts';
import type { Pin } from '../iam/pins.ts';
import { describeAccess } from '../iam/policy.ts';
import { claimOf, limitsIn } from '../iam/reach.ts';
import type { Place } from './finding.ts';
import { groupBy } from './group-by.ts';
import type { CheckedStatement } from './rules/statement.ts';

export interface Access extends Place {
  who: string;
  /** If `who` is a repository's id, this is its name, where a statement or setup's description of a policy gives it. */
  repository: string | undefined;
  /** These are the other conditions, such as "environment = 'production'". */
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
    const what = describeAccess(grant);
    const limits = limitsIn(grant.where).map(formatCondition);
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

/** An id that the sources give two names gets none. Nor does a description name any of several ids. */
function repositoryNames(checked: CheckedStatement[]): Map<string, string | undefined> {
  const withIds = checked.flatMap((one) => {
    const id = one.holders.length === 1 ? idOf(one.holders[0]) : undefined;
    return id === undefined ? [] : { ...one, id };
  });
  const tested = withIds.flatMap(({ id, grant }) =>
    requiredParts(grant?.where)
      .flatMap(namesIn)
      .map((name) => ({ id, name })),
  );
  const described = [...groupBy(withIds, (one) => one.describedRepository ?? '')].flatMap(([name, all]) =>
    name && all[0] && all.every(({ id }) => id === all[0]?.id) ? { id: all[0].id, name } : [],
  );
  const names = new Map<string, string | undefined>();
  for (const { id, name } of [...tested, ...described]) {
    names.set(id, names.has(id) && names.get(id)?.toLowerCase() !== name.toLowerCase() ? undefined : name);
  }
  return names;
}

function namesIn(part: Condition): string[] {
  const isEquality = part.kind === 'comparison' && part.operator === '=';
  const namesRepository = isEquality && /^(repository|workflow_ref)$/.test(claimOf(part.variable) ?? '');
  return (namesRepository && /^[\w-]+\/[\w.-]+(?=$|\/)/.exec(part.value)) || [];
}
