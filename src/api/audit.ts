import { setTimeout as sleep } from 'node:timers/promises';
import type { JsonObject } from '../base/json.ts';
import type { Reply } from '../net/attempt.ts';
import type { Task } from '../net/http.ts';
import { type ServiceDescription, SignedApi, type Signer } from './signed-api.ts';

/** The API demands whole minutes. The end is not included. */
export interface Period {
  since: Date;
  until: Date;
}

const AUDIT: ServiceDescription = {
  service: 'audit',
  version: '20190901',
  title: "OCI's Audit API",
  remedy: 'Whoever signs needs "read audit-events" in that compartment.',
  // The size of a page cannot be chosen, and each event holds the headers of its request and of its response.
  limits: { milliseconds: 60_000, bytes: 64 * 1024 * 1024 },
};
/** Ten requests a second leave the rest of the tenancy its share of OCI's rate limit. */
const REQUEST_GAP_MS = 100;

export class AuditApi extends SignedApi {
  private nextRequestAt = 0;

  constructor(signer: Signer, newTask: () => Task) {
    super(AUDIT, signer, newTask);
  }

  /** The API has no other filter than one compartment, without those below it. */
  events(compartmentId: string, { since, until }: Period): AsyncGenerator<JsonObject[]> {
    return this.pages('auditEvents', { compartmentId, startTime: since.toISOString(), endTime: until.toISOString() });
  }

  override async request(method: string, path: string): Promise<Reply> {
    const startAt = Math.max(performance.now(), this.nextRequestAt);
    this.nextRequestAt = startAt + REQUEST_GAP_MS;
    await sleep(Math.max(0, startAt - performance.now()));
    return super.request(method, path);
  }
}
