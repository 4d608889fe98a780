import { badInput, type Inputs, readLine } from '../base/inputs.ts';
import type { Log } from '../base/log.ts';
import { nearest } from '../base/nearest.ts';
import { quote } from '../base/text.ts';
import { serviceHost } from '../net/hosts.ts';
import { REGION_KEYS } from '../net/region-table.ts';

const REGION_ID = /^[a-z]{2,}(-[a-z0-9]+)+-\d+$/;

/** Returns the region's id: from the input, as an id or a key, or else from a regional domain URL. */
export function readRegion(inputs: Inputs<'region'>, domainUrl = ''): string | undefined {
  const text = readLine(inputs, 'region');
  return text === undefined ? regionInUrl(domainUrl) : parseRegion(text, 'region');
}

/** Returns the id for a region's id or key, in any case. */
export function regionIdOf(text: string): string {
  // Word processors and web pages turn hyphens into dashes.
  const name = text
    .trim()
    .toLowerCase()
    .replace(/[\u2010-\u2015]/g, '-');
  return Object.keys(REGION_KEYS).find((known) => REGION_KEYS[known] === name) ?? name;
}

export function parseRegion(text: string, source: string): string {
  const id = regionIdOf(text);
  if (!REGION_ID.test(id)) {
    throw badInput(source, `is ${quote(text)}. Write a region's id (us-ashburn-1) or its key (iad).`);
  }
  return id;
}

export function regionInUrl(domainUrl: string): string | undefined {
  const named = /\.identity\.([^.]+)\.oci\./.exec(domainUrl)?.[1];
  return named && REGION_ID.test(named) ? named : undefined;
}

/** An unknown id may be a region that is newer than our table, so it is no error. */
export function warnOfMisspeltRegion(region: string | undefined, log: Log): void {
  if (region === undefined || Object.hasOwn(REGION_KEYS, region)) {
    return;
  }
  const meant = nearest(region, Object.keys(REGION_KEYS));
  if (meant) {
    log.warn(`region is ${region}, which is not a known region, so calls to OCI may fail. Did you mean ${meant}?`);
  }
}

/** Returns every name of the region's registry, since Docker keeps logins by host. */
export function registryHosts(region: string, tenancy: string): string[] {
  const aliases = tenancy.startsWith('ocid1.tenancy.oc1.') ? [region, REGION_KEYS[region]].filter(Boolean) : [];
  return [serviceHost('ocir', region, tenancy), ...aliases.map((alias) => `${alias}.ocir.io`)];
}
