// What a list of calls may lack, as data.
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
  | { kind: 'unattributed' | 'excluded-by-tag' | 'unknown-principals'; count: number }
  | { kind: 'other-compartments' | 'unlisted-compartments' | 'untagged-upst' | 'objects' };

export interface Search {
  query: AuditQuery;
  scope: Scope;
  readings: Reading[];
  /** The readings that fail the command. */
  unread: Reading[];
  selection: Selection;
}

/** OCI lists a deleted compartment for about this long, and keeps events for longer. */
export const DELETED_LISTED_DAYS = 90;
const DAY_MS = 24 * 60 * 60_000;

export function findGaps(search: Search): Gap[] {
  return [
    ...gapsInCompartments(search),
    ...gapsInTime(search.query),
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
  return readings.filter(
    ({ compartment, failure }) => compartment.isDeleted && (failure || !answered.has(compartment)),
  );
}

function compartmentsOf(readings: Reading[]): NamedCompartment[] {
  return [...new Set(readings.map(({ compartment }) => compartment))].map(({ id, name }) => ({ id, name }));
}

function gapsInTime(query: AuditQuery): Gap[] {
  const completeAt = arrivalOfLastEvent(query.period);
  return completeAt.getTime() > query.now ? [{ kind: 'late-events', completeAt: completeAt.toISOString() }] : [];
}

function gapsInRegions({ regions: { others, whyUnknown } }: Scope): Gap[] {
  if (whyUnknown !== undefined) {
    return [{ kind: 'unknown-regions', reason: whyUnknown }];
  }
  return others.length > 0 ? [{ kind: 'other-regions', regions: others }] : [];
}

function gapsInCallers({ possibleNames, unattributed, excludedByTag, unrecognised }: Selection): Gap[] {
  const renames: Gap[] = possibleNames.length > 0 ? [{ kind: 'other-names', names: possibleNames }] : [];
  const counted = [
    { kind: 'unattributed', count: unattributed },
    { kind: 'excluded-by-tag', count: excludedByTag },
    { kind: 'unknown-principals', count: unrecognised },
  ] satisfies Gap[];
  return [...renames, ...counted.filter(({ count }) => count > 0)];
}
