// This reads the events of a scope, and reports the calls that were asked for and what may be missing.
import type { AuditApi } from '../api/audit.ts';
import type { WantedRepository } from './attribution.ts';
import { type AuditedCall, withoutTokens } from './event.ts';
import { type ExplainedGap, explainGap } from './gap-text.ts';
import { findGaps } from './gaps.ts';
import { CallAssembler } from './operations.ts';
import { type AuditQuery, periodOfArrival } from './query.ts';
import { isOutage, type PageListener, type Reading, readRegion } from './reading.ts';
import type { Scope } from './scope.ts';
import { CallSelector } from './selection.ts';

/** This is also the shape of `audit --json`. */
export interface AuditReport {
  /** This is the region that was asked for. */
  region: string;
  /** These are all the regions that were read. */
  regions: string[];
  since: string;
  until: string;
  repository: WantedRepository | undefined;
  /** These are the calls of federated jobs, oldest first. */
  calls: AuditedCall[];
  /** The tag of these calls fits, but someone else signed them: a user, an instance, or another repository's job. */
  signedByOthers: AuditedCall[];
  /** This many federated calls are not listed, since they name no run or repository. */
  unattributed: number;
  eventsRead: number;
  /** If there are any, the command fails. */
  unreadCompartments: UnreadCompartment[];
  /** These say all that the lists may lack, and how to get it. */
  gaps: ExplainedGap[];
}

interface UnreadCompartment {
  id: string;
  name: string;
  region: string;
  reason: string;
}

export interface Progress {
  /** A compartment counts once for each region. */
  compartmentsDone: number;
  compartments: number;
  events: number;
}

export async function searchAudit(
  query: AuditQuery,
  scope: Scope,
  apiIn: (region: string) => AuditApi,
  showProgress: (progress: Progress) => void,
): Promise<AuditReport> {
  const selector = new CallSelector(query.filter);
  const assembler = new CallAssembler(query.period, (call, state) => selector.add(call, state));
  const listener = listenFor(assembler, scope, showProgress);
  const arrival = periodOfArrival(query);
  const byRegion = scope.regions.toRead.map((region) =>
    readRegion(apiIn(region), scope.compartments, arrival, listener),
  );
  const readings = (await Promise.all(byRegion)).flat();
  assembler.finish();

  const selection = selector.finish();
  const unread = readings.filter((reading) => failsSearch(reading, scope));
  return {
    region: query.region,
    regions: scope.regions.toRead,
    since: query.period.since.toISOString(),
    until: query.period.until.toISOString(),
    repository: selection.repository,
    calls: selection.calls,
    signedByOthers: selection.signedByOthers,
    unattributed: selection.unattributed,
    eventsRead: readings.reduce((sum, { events }) => sum + events, 0),
    unreadCompartments: unread.map(describeUnread),
    gaps: findGaps({ query, scope, readings, unread, selection }).map((gap) => explainGap(gap, query)),
  };
}

function listenFor(assembler: CallAssembler, scope: Scope, showProgress: (progress: Progress) => void): PageListener {
  const compartments = scope.compartments.length * scope.regions.toRead.length;
  const progress = { compartmentsDone: 0, compartments, events: 0 };
  return {
    onPage: (events, region) => {
      for (const event of events) {
        assembler.add(event, region);
      }
      progress.events += events.length;
      showProgress(progress);
    },
    onCompartmentDone: () => {
      progress.compartmentsDone++;
    },
  };
}

/** OCI may refuse every deleted compartment. That must not fail each search of a tenancy that has one. */
function failsSearch(reading: Reading, { compartments }: Scope): boolean {
  const mayBeRefused = reading.compartment.isDeleted && compartments.some(({ isDeleted }) => !isDeleted);
  return mayBeRefused ? isOutage(reading) : reading.failure !== undefined;
}

function describeUnread({ compartment: { id, name }, region, failure }: Reading): UnreadCompartment {
  return { id, name, region, reason: withoutTokens(failure?.message ?? '') };
}
