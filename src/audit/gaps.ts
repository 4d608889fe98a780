// A gap is something that a list of calls may lack.
import { type AuditQuery, arrivalOfLastEvent } from './query.ts';
import type { Reading } from './reading.ts';
import type { Scope } from './scope.ts';
import type { Selection } from './selection.ts';

export interface NamedCompartment {
  id: string;
  name: string;
}

export type Gap =
  | { kind: 'unread-compartments' | 'deleted-compartments'; compartments: NamedCompartment[] }
  | { kind: 'late-events'; completeAt: string }
  | { kind: 'other-regions'; regions: string[] }
  | { kind: 'unknown-regions'; reason: string }
  | { kind: 'other-names'; names: string[] }
  | { kind: 'unattributed' | 'excluded-by-tag' | 'unknown-principals' | 'unended-operations'; count: number }
  | {
      kind:
        | 'other-times'
        | 'earlier-names'
        | 'other-compartments'
        | 'unlisted-compartments'
        | 'untagged-upst'
        | 'objects';
    };

export interface Search {
  query: AuditQuery;
  scope: Scope;
  readings: Reading[];
  /** These readings fail the command. */
  unread: Reading[];
  selection: Selection;
}

/** OCI lists a deleted compartment for about this long, and keeps events for longer. */
export const DELETED_LISTED_DAYS = 90;
const DAY_MS = 24 * 60 * 60_000;

export function findGaps(search: Search): Gap[] {
  return [
    ...gapsInCompartments(search),
    ...gapsInTime(search),
    ...gapsInRegions(search.scope),
    ...gapsInCallers(search.selection),
    { kind: 'untagged-upst' },
    { kind: 'objects' },
  ];
}

function gapsInCompartments({ query, readings, unread }: Search): Gap[] {
  const gaps: Gap[] = [];
  if (unread.length > 0) {
    gaps.push({ kind: 'unread-compartments', compartments: compartmentsOf(unread) });
  }
  const doubtful = doubtfulDeleted(readings);
  if (doubtful.length > 0) {
    gaps.push({ kind: 'deleted-compartments', compartments: compartmentsOf(doubtful) });
  }
  if (query.compartment !== undefined) {
    gaps.push({ kind: 'other-compartments' });
  } else if (query.period.since.getTime() < query.now - DELETED_LISTED_DAYS * DAY_MS) {
    gaps.push({ kind: 'unlisted-compartments' });
  }
  return gaps;
}

/** Whether OCI keeps a deleted compartment's events is unknown, so an empty answer proves nothing. */
function doubtfulDeleted(readings: Reading[]): Reading[] {
  const answered = new Set(readings.filter(({ events }) => events > 0).map(({ compartment }) => compartment));
  return readings.filter(({ compartment, failure }) =>
    failure ? compartment.isDeleted : compartment.isDeleted !== false && !answered.has(compartment),
  );
}

function compartmentsOf(readings: Reading[]): NamedCompartment[] {
  return [...new Set(readings.map(({ compartment }) => compartment))].map(({ id, name }) => ({ id, name }));
}

function gapsInTime({ query, selection: { unended } }: Search): Gap[] {
  const gaps: Gap[] = [];
  const completeAt = arrivalOfLastEvent(query.period);
  if (completeAt.getTime() > query.now) {
    gaps.push({ kind: 'late-events', completeAt: completeAt.toISOString() });
  }
  if (query.filter.runId !== undefined) {
    gaps.push({ kind: 'other-times' });
  }
  if (unended > 0) {
    gaps.push({ kind: 'unended-operations', count: unended });
  }
  return gaps;
}

function gapsInRegions({ regions: { others, whyUnknown } }: Scope): Gap[] {
  if (whyUnknown !== undefined) {
    return [{ kind: 'unknown-regions', reason: whyUnknown }];
  }
  return others.length > 0 ? [{ kind: 'other-regions', regions: others }] : [];
}

function gapsInCallers({ repository, possibleNames, unattributed, excludedByTag, unrecognised }: Selection): Gap[] {
  const renames: Gap[] = possibleNames.length > 0 ? [{ kind: 'other-names', names: possibleNames }] : [];
  if (repository !== undefined && repository.ids.length > 0) {
    renames.push({ kind: 'earlier-names' });
  }
  const counted = [
    { kind: 'unattributed', count: unattributed },
    { kind: 'excluded-by-tag', count: excludedByTag },
    { kind: 'unknown-principals', count: unrecognised },
  ] satisfies Gap[];
  return [...renames, ...counted.filter(({ count }) => count > 0)];
}
