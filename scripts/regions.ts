import { Realm, Region } from 'oci-common';

/** Returns the source of src/federation/region-table.ts, from the pinned oci-common. */
export function renderRegionTable(): string {
  // Only the static members count, since Region.values() would add the regions in this machine's own config.
  const regions = Object.values(Region).filter((value): value is Region => value instanceof Region);
  const realms = Object.values(Realm).filter((value): value is Realm => value instanceof Realm);
  const rows = (pairs: string[][]): string =>
    pairs
      .map(([name = '', value]) => `  ${name.includes('-') ? `'${name}'` : name}: '${value}',\n`)
      .sort()
      .join('');
  return `// Generated from oci-common by \`npm run bundle\`.

export const REGION_KEYS: Record<string, string> = {
${rows(regions.map((region) => [region.regionId, region.regionCode ?? '']))}};

export const REALM_DOMAINS: Record<string, string> = {
${rows(realms.map((realm) => [realm.realmId, realm.secondLevelDomain]))}};
`;
}
