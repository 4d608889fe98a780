import { forEachAtOnce } from '../base/concurrency.ts';
import { asText, type JsonObject } from '../base/json.ts';
import type { DomainApi } from './domain.ts';
import { CALLS_AT_ONCE, type IdentityApi } from './identity.ts';

export interface DynamicGroup {
  name: string;
  ids: string[];
  rule: string;
}

/** The Identity API lists only the default domain's groups. */
export async function listDefaultGroups(api: IdentityApi): Promise<DynamicGroup[]> {
  const listed = await api.list('dynamicGroups', { compartmentId: api.signer.tenancy });
  // A list may leave out the rule.
  const withoutRule = listed.filter(({ matchingRule }) => !matchingRule);
  await forEachAtOnce(withoutRule, CALLS_AT_ONCE, async (group) => {
    Object.assign(group, await api.get(`dynamicGroups/${encodeURIComponent(asText(group.id))}`));
  });
  return listed.map(readGroup);
}

export async function listDomainGroups(api: DomainApi): Promise<DynamicGroup[]> {
  return (await api.list('DynamicResourceGroups')).map(readGroup);
}

function readGroup({ name, displayName, id, ocid, matchingRule }: JsonObject): DynamicGroup {
  return { name: asText(name ?? displayName), ids: [asText(ocid ?? id)], rule: asText(matchingRule ?? '') };
}
