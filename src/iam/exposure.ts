// This finds which of a repository's runs can use a statement that changes resources. Setup and check warn from it.
import { type Comparison, comparisonsIn, type Leaf, requiredParts } from './condition.ts';
import { matches } from './evaluate.ts';
import { STRANGERS_EVENTS } from './github.ts';
import type { PolicyStatement } from './policy.ts';
import { claimOf, requires, shutsJobsOut } from './reach.ts';
import { hasPlaceholder } from './statement-reader.ts';

export const EXPOSURES = {
  'any-branch': 'Any branch or pull request of the repository can use this to change resources.',
  'any-event':
    'Strangers can start events such as pull_request_target, workflow_run and issue_comment, which run on the default ' +
    'branch. A workflow for one of them can use this to change resources.',
};

export type Exposure = keyof typeof EXPOSURES;

const READING_PERMISSION = /_(inspect|read)$|^[{,}]$/;

export function exposureOf(statement: PolicyStatement): Exposure | undefined {
  const always = (...tests: ((leaf: Comparison) => boolean)[]): boolean =>
    requires(statement.where, (leaf) => mayHideTest(leaf) || (isEquality(leaf) && tests.some((test) => test(leaf))));
  if (!changesResources(statement)) {
    return undefined;
  }
  if (!always(fixesRef, fixesWorkflow, fixesEnvironment)) {
    return 'any-branch';
  }
  const namesStrangersEvent = comparisonsIn(statement.where).some(
    (leaf) => isEquality(leaf) && claimOf(leaf.variable) === 'event_name' && !isOwnEvent(leaf),
  );
  // A workflow's own file says which events start it, unless the statement asks for a stranger's.
  const byFile = namesStrangersEvent ? [] : [fixesWorkflow];
  return always(fixesEnvironment, fixesActor, fixesOwnEvent, fixesTag, ...byFile) ? undefined : 'any-event';
}

/** Terraform's lock is written by every plan, and is no change to what it manages. */
export function changesResources({ effect, access, where }: PolicyStatement): boolean {
  const isLock = requiredParts(where).some(
    (part) => isEquality(part) && part.variable === 'target.object.name' && part.value.endsWith('.lock'),
  );
  const [verb = ''] = access;
  const writes =
    verb === '{' ? !access.every((word) => READING_PERMISSION.test(word)) : ['use', 'manage'].includes(verb);
  return effect !== 'deny' && writes && !isLock;
}

function mayHideTest(leaf: Leaf): boolean {
  return shutsJobsOut(leaf) || leaf.kind === 'hidden' || leaf.kind === 'unreadable';
}

function isEquality(leaf: { kind: string }): leaf is Comparison {
  return leaf.kind === 'comparison' && (leaf as Comparison).operator === '=';
}

/** Returns the value that a test requires of a claim, directly or as a part of the subject. */
function requiredOf({ variable, value }: Comparison, claim: string): string | undefined {
  if (claimOf(variable) !== 'sub') {
    return claimOf(variable) === claim ? value : undefined;
  }
  const isEndUnknown = /\}$/.test(value) && hasPlaceholder(value);
  return new RegExp(`(?:^|:)${claim}:([^:]+)`, 'i').exec(value)?.[1] ?? (isEndUnknown ? value : undefined);
}

/** A pattern that every branch fits narrows nothing. */
function isNarrow(ref: string | undefined): boolean {
  return ref !== undefined && !matches({ value: ref, isPattern: true }, 'refs/heads/any-branch-at-all');
}

function fixesRef(leaf: Comparison): boolean {
  return isNarrow(requiredOf(leaf, 'ref')) || requiredOf(leaf, 'ref_protected') === 'true' || fixesTag(leaf);
}

function fixesTag(leaf: Comparison): boolean {
  return /^refs\/tags\//i.test(requiredOf(leaf, 'ref') ?? '') || requiredOf(leaf, 'ref_type') === 'tag';
}

function fixesWorkflow(leaf: Comparison): boolean {
  const file = requiredOf(leaf, 'workflow_ref') ?? requiredOf(leaf, 'job_workflow_ref');
  return file !== undefined && (file.includes('@') ? isNarrow(file.split('@').at(-1)) : hasPlaceholder(file));
}

function fixesEnvironment(leaf: Comparison): boolean {
  return ![undefined, '*'].includes(requiredOf(leaf, 'environment'));
}

function fixesActor(leaf: Comparison): boolean {
  return (requiredOf(leaf, 'actor_id') ?? requiredOf(leaf, 'actor')) !== undefined;
}

function fixesOwnEvent(leaf: Comparison): boolean {
  return claimOf(leaf.variable) === 'event_name' && isOwnEvent(leaf);
}

function isOwnEvent({ value }: Comparison): boolean {
  return !STRANGERS_EVENTS.some((event) => matches({ value, isPattern: true }, event));
}
