// This reads Audit a page at a time, and goes on past a compartment that cannot be read.
import type { AuditApi, Period } from '../api/audit.ts';
import { forEachAtOnce } from '../base/concurrency.ts';
import { Failure } from '../base/failure.ts';
import type { JsonObject } from '../base/json.ts';
import type { AuditedCompartment } from './scope.ts';

/** This is how the reading of one compartment in one region went. */
export interface Reading {
  compartment: AuditedCompartment;
  region: string;
  events: number;
  failure: Failure | undefined;
}

export interface PageListener {
  onPage(events: JsonObject[], region: string): void;
  onCompartmentDone(): void;
}

const COMPARTMENTS_AT_ONCE = 4;

export function isOutage({ failure }: Reading): boolean {
  return failure !== undefined && failure.code !== 'admin-refused';
}

export async function readRegion(
  api: AuditApi,
  compartments: AuditedCompartment[],
  period: Period,
  listener: PageListener,
): Promise<Reading[]> {
  const { region } = api.signer;
  const readings = compartments.map((compartment): Reading => ({ compartment, region, events: 0, failure: undefined }));
  let outages = 0;
  await forEachAtOnce(readings, COMPARTMENTS_AT_ONCE, async (reading) => {
    // An outage would cost each remaining compartment the whole timeout.
    if (outages >= COMPARTMENTS_AT_ONCE) {
      reading.failure = new Failure('unavailable', 'It was not tried, after several others had failed.');
    } else {
      await readCompartment(api, reading, period, listener);
    }
    if (isOutage(reading)) {
      outages++;
    }
    listener.onCompartmentDone();
  });
  return readings;
}

async function readCompartment(api: AuditApi, reading: Reading, period: Period, listener: PageListener): Promise<void> {
  try {
    for await (const page of api.events(reading.compartment.id, period)) {
      reading.events += page.length;
      listener.onPage(page, reading.region);
    }
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    reading.failure = error;
  }
}
