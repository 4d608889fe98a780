// This turns events into calls. A long operation has an event for its beginning and one for its end, in any order.
import type { Period } from '../api/audit.ts';
import { asText, type JsonObject } from '../base/json.ts';
import { mayConcernJobs } from './attribution.ts';
import { type AuditedCall, oldestFirst, readEvent, readPhase, UNKNOWN_TIME } from './event.ts';

type Operation = Record<'begin' | 'end', AuditedCall[]>;

/** A call is unended if it began an operation for which no end was read. */
type TakeCall = (call: AuditedCall, state?: { isUnended: boolean }) => void;

export class CallAssembler {
  private readonly period: Period;
  private readonly take: TakeCall;
  private readonly operations = new Map<string, Operation>();
  private readonly seen = new Set<string>();

  /** `take` gets each call of the period once, unless it cannot be a job's. */
  constructor(period: Period, take: TakeCall) {
    this.period = period;
    this.take = take;
  }

  add(event: JsonObject, region: string): void {
    const call = readEvent(event, region);
    const phase = readPhase(event);
    // The end of a job's operation need not name the job.
    const isWanted = mayConcernJobs(call) || phase?.name === 'end';
    if (!isWanted || this.isRepeat(event, call)) {
      return;
    }
    if (phase !== undefined) {
      const operation = this.operations.get(phase.operation) ?? { begin: [], end: [] };
      operation[phase.name].push(call);
      this.operations.set(phase.operation, operation);
    } else if (this.isInPeriod(call)) {
      this.take(call);
    }
  }

  /** Each beginning takes one end at most, so that a grouping id that is used twice hides no call. */
  finish(): void {
    for (const operation of this.operations.values()) {
      const ends = oldestFirst(operation.end);
      for (const begin of oldestFirst(operation.begin)) {
        this.takeOperation(begin, ends.shift());
      }
      for (const end of ends.filter((one) => mayConcernJobs(one) && this.isInPeriod(one))) {
        this.take(end);
      }
    }
  }

  private takeOperation(begin: AuditedCall, end: AuditedCall | undefined): void {
    if (this.isInPeriod(begin) || this.isInPeriod(end ?? begin)) {
      this.take(end ? withResultOf(end, begin) : begin, { isUnended: end === undefined && !begin.isDenied });
    }
  }

  /** Pages can overlap while events arrive, and two regions may both give one event. */
  private isRepeat({ eventId }: JsonObject, { time, action, resource }: AuditedCall): boolean {
    if (!eventId) {
      return false;
    }
    const key = [asText(eventId), time, action, resource].join(' ');
    const isRepeat = this.seen.has(key);
    this.seen.add(key);
    return isRepeat;
  }

  private isInPeriod({ time }: AuditedCall): boolean {
    const { since, until } = this.period;
    return time === UNKNOWN_TIME || (Date.parse(time) >= since.getTime() && Date.parse(time) < until.getTime());
  }
}

function withResultOf({ status, isDenied }: AuditedCall, begin: AuditedCall): AuditedCall {
  return status === '' || begin.isDenied ? begin : { ...begin, status, isDenied };
}
