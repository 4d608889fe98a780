// Reads Audit, a page at a time, and keeps only the calls that were asked for.
import type { AuditApi, Period } from '../api/audit.ts';
import type { Compartment } from '../api/identity.ts';
import { forEachAtOnce } from '../base/concurrency.ts';
import { Failure } from '../base/failure.ts';
import { type CallFilter, isFederated, matchesFilter, tagMatchesFilter } from './attribution.ts';
import { type AuditedCall, readEvent, withoutTokens } from './event.ts';

/** Also the shape of `audit --json`. */
export interface AuditReport {
  region: string;
  since: string;
  until: string;
  /** Of federated jobs, oldest first. */
  calls: AuditedCall[];
  /** Calls whose tag fits, but which someone else signed: a user, an instance, or another repository's job. */
  signedByOthers: AuditedCall[];
  /** Federated calls that are not listed, since they name no run or repository. */
  unattributed: number;
  eventsRead: number;
  /** If there are any, the result is incomplete. */
  unreadCompartments: { id: string; name: string; reason: string }[];
}

const COMPARTMENTS_AT_ONCE = 4;

export async function searchAudit(
  api: AuditApi,
  compartments: Compartment[],
  period: Period,
  filter: CallFilter,
  progress: (compartmentsDone: number, eventsRead: number) => void,
): Promise<AuditReport> {
  const [since, until] = [period.since.toISOString(), period.until.toISOString()];
  const report: AuditReport = {
    region: api.signer.region,
    since,
    until,
    calls: [],
    signedByOthers: [],
    unattributed: 0,
    eventsRead: 0,
    unreadCompartments: [],
  };
  // A read has no token. If its principal's id has a form that we do not know, a write of the same principal tells.
  const federatedIds = new Set<string>();
  const droppedByPrincipal = new Map<string, number>();
  const isJob = (call: AuditedCall): boolean =>
    isFederated(call) || (call.authType === 'resource' && federatedIds.has(call.principalId));
  const take = (call: AuditedCall): void => {
    const { principalId } = call;
    if (isFederated(call) && principalId !== '') {
      federatedIds.add(principalId);
    }
    if (filter.onlyDenied && !call.isDenied) {
      return;
    }
    const matches = matchesFilter(call, filter);
    if (isJob(call) && matches) {
      report.calls.push(call);
    } else if (tagMatchesFilter(call, filter)) {
      report.signedByOthers.push(call);
    } else if (matches !== false && call.authType === 'resource') {
      droppedByPrincipal.set(principalId, (droppedByPrincipal.get(principalId) ?? 0) + 1);
    }
  };

  let [done, outages] = [0, 0];
  await forEachAtOnce(compartments, COMPARTMENTS_AT_ONCE, async ({ id, name }) => {
    try {
      // An outage would cost each remaining compartment the whole timeout.
      if (outages >= COMPARTMENTS_AT_ONCE) {
        throw new Failure('unavailable', 'It was not tried, after several others had failed.');
      }
      for await (const page of api.events(id, period)) {
        for (const event of page) {
          take(readEvent(event));
        }
        report.eventsRead += page.length;
        progress(done, report.eventsRead);
      }
    } catch (error) {
      if (!(error instanceof Failure)) {
        throw error;
      }
      if (error.code !== 'admin-refused') {
        outages++;
      }
      report.unreadCompartments.push({ id, name, reason: withoutTokens(error.message) });
    }
    done++;
  });

  const wasJob = (call: AuditedCall): boolean => isJob(call) && matchesFilter(call, filter) === true;
  const oldestFirst = (calls: AuditedCall[]): AuditedCall[] =>
    calls.sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
  return {
    ...report,
    unattributed: [...federatedIds].reduce((sum, id) => sum + (droppedByPrincipal.get(id) ?? 0), 0),
    calls: oldestFirst([...report.calls, ...report.signedByOthers.filter(wasJob)]),
    signedByOthers: oldestFirst(report.signedByOthers.filter((call) => !wasJob(call))),
  };
}
