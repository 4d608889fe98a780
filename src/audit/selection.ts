// This chooses the calls that were asked for, and counts those that may be. Any event can tell who a caller is, so the
// choice waits for the last one, and does not depend on their order.
import {
  hasFederatedType,
  isFederated,
  matchJob,
  provenRepository,
  provesRun,
  tagMatches,
  tokenExcludes,
  type WantedJobs,
  type WantedRepository,
} from './attribution.ts';
import { type AuditedCall, type Caller, oldestFirst } from './event.ts';
import type { CallFilter } from './query.ts';
import { RepositoryNames } from './renames.ts';

export interface Selection {
  repository: WantedRepository | undefined;
  calls: AuditedCall[];
  signedByOthers: AuditedCall[];
  /** This many wanted operations have no result yet. --denied does not list them, though they may end in a denial. */
  unended: number;
  /** This many calls of jobs name no run or repository. */
  unattributed: number;
  /** This many calls of jobs were left out on the word of their tag. */
  excludedByTag: number;
  /** This many calls are of a principal that may or may not be a job. */
  unrecognised: number;
  /** These repositories were left out, and may be the wanted one under another name. */
  possibleNames: string[];
}

interface CallsOfCaller {
  caller: Caller;
  count: number;
  unended: number;
  /** Another run has no list, since its calls are only counted. */
  calls: AuditedCall[] | undefined;
}

type Verdict = 'wanted' | 'signed-by-other' | 'unattributed' | 'excluded-by-tag' | 'unrecognised' | 'unwanted';

export class CallSelector {
  private readonly filter: CallFilter;
  private readonly wantedRun: WantedJobs;
  private readonly byCaller = new Map<string, CallsOfCaller>();
  private readonly names = new RepositoryNames();
  /** A read has no token. If its principal's id has a form that we do not know, a write of the same principal tells. */
  private readonly federatedIds = new Set<string>();
  private isFederatedTypeSeen = false;

  constructor(filter: CallFilter) {
    this.filter = filter;
    this.wantedRun = { runId: filter.runId, attempt: filter.attempt, repository: undefined, namesInRun: [] };
  }

  add(call: AuditedCall, { isUnended } = { isUnended: false }): void {
    const group = this.groupOf(call);
    group.unended += Number(isUnended);
    if (call.isDenied || !this.filter.onlyDenied) {
      group.count++;
      group.calls?.push(call);
    }
  }

  finish(): Selection {
    const repository = this.filter.repository === undefined ? undefined : this.names.resolve(this.filter.repository);
    const wanted = { ...this.wantedRun, repository, namesInRun: this.namesInRun({ ...this.wantedRun, repository }) };
    const groups = [...this.byCaller.values()].map((group) => ({
      ...group,
      verdict: this.classify(group.caller, wanted),
    }));
    const having = (verdict: Verdict): CallsOfCaller[] => groups.filter((group) => group.verdict === verdict);
    const callsOf = (verdict: Verdict): AuditedCall[] =>
      oldestFirst(having(verdict).flatMap(({ calls }) => calls ?? []));
    const countOf = (verdict: Verdict): number => having(verdict).reduce((sum, { count }) => sum + count, 0);
    const leftOut = [...having('excluded-by-tag'), ...having('unwanted')].filter(({ count }) => count > 0);
    return {
      repository,
      calls: callsOf('wanted'),
      signedByOthers: callsOf('signed-by-other'),
      unended: having('wanted').reduce((sum, { unended }) => sum + unended, 0),
      unattributed: countOf('unattributed'),
      excludedByTag: countOf('excluded-by-tag'),
      unrecognised: countOf('unrecognised'),
      possibleNames: repository ? this.possibleNames(leftOut, repository) : [],
    };
  }

  private namesInRun(wanted: WantedJobs): string[] {
    return [...this.byCaller.values()]
      .filter(({ caller }) => provesRun(caller, wanted) && !tokenExcludes(caller, wanted))
      .flatMap(({ caller }) => provenRepository(caller) ?? []);
  }

  private groupOf({ authType, principalId, token, tag }: Caller): CallsOfCaller {
    const caller = { authType, principalId, token, tag };
    const key = JSON.stringify(caller);
    const known = this.byCaller.get(key);
    if (known) {
      return known;
    }
    this.learnFrom(caller);
    const mayBeListed = matchJob(caller, this.wantedRun) === 'yes' || tagMatches(caller, this.wantedRun);
    const group = { caller, count: 0, unended: 0, calls: mayBeListed ? [] : undefined };
    this.byCaller.set(key, group);
    return group;
  }

  private learnFrom(caller: Caller): void {
    this.names.learnFrom(caller);
    this.isFederatedTypeSeen ||= hasFederatedType(caller);
    if (isFederated(caller) && caller.principalId !== '') {
      this.federatedIds.add(caller.principalId);
    }
  }

  private classify(caller: Caller, wanted: WantedJobs): Verdict {
    const isJob = isFederated(caller) || (caller.authType === 'resource' && this.federatedIds.has(caller.principalId));
    const match = matchJob(caller, wanted);
    if (isJob && match === 'yes') {
      return 'wanted';
    }
    if (tagMatches(caller, wanted)) {
      return 'signed-by-other';
    }
    if (!isJob) {
      // Once a job has shown the expected type, a principal of another type is no job.
      return caller.tag === undefined && !this.isFederatedTypeSeen ? 'unrecognised' : 'unwanted';
    }
    if (match === 'unknown') {
      return 'unattributed';
    }
    return tokenExcludes(caller, wanted) ? 'unwanted' : 'excluded-by-tag';
  }

  private possibleNames(leftOut: CallsOfCaller[], repository: WantedRepository): string[] {
    const names = leftOut
      .filter(({ caller }) => matchJob(caller, this.wantedRun) !== 'no')
      .map(({ caller }) => this.names.possibleOtherName(caller, repository))
      .filter((name) => name !== undefined);
    return [...new Set(names)].sort();
  }
}
