// What a tenancy and an identity domain hold now. It only reads.

import { type AdminApi, APPS, TRUSTS } from '../../api/admin.ts';
import type { IdentityApi } from '../../api/identity.ts';
import { Failure } from '../../base/failure.ts';
import { asArray, asText, type JsonObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { readTrust } from '../../iam/trust.ts';
import { notRead } from '../finding.ts';
import type { Found } from './found.ts';

const CALLS_AT_ONCE = 4;

export async function readLiveTrusts(api: AdminApi, found: Found): Promise<void> {
  const trusts = (await api.list(TRUSTS)).map(readTrust);
  const clientProblems = new Map<string, string>();
  for (const client of new Set(trusts.flatMap((trust) => trust.oauthClients))) {
    const [app] = await api.list(APPS, ['name', client]);
    const [byId] = app ? [] : await api.list(APPS, ['id', client]);
    if (byId) clientProblems.set(client, `is the id of the app whose client ID is ${quote(asText(byId.name))}`);
    else if (app?.active !== true) clientProblems.set(client, app ? 'is an inactive app' : 'is no app of this domain');
  }
  for (const trust of trusts) {
    const file = `trust ${quote(trust.name)}`;
    found.trusts.push({
      trust,
      clientProblems,
      domain: '',
      placeOf: (field) => ({ file: `${file}, ${field}`, line: undefined, policy: trust.name }),
    });
  }
}

/** The Identity API lists only the default domain's. */
export function readDomainGroups(api: AdminApi, found: Found): Promise<void> {
  return orSayUnread("the domain's dynamic groups", found, async () => {
    for (const group of await api.list('DynamicResourceGroups')) addGroup(group, found);
  });
}

export async function readTenancy(
  api: IdentityApi,
  found: Found,
  progress: (done: number, all: number) => void,
): Promise<void> {
  const compartments = await api.compartments();
  const policies = new Map<string, JsonObject[]>();
  const queue = compartments.values();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const { id, name } of queue) {
      await orSayUnread(`compartment ${quote(name)} (${id})`, found, async () => {
        policies.set(id, await api.list('policies', { compartmentId: id }));
      });
      progress(++done, compartments.length);
    }
  };
  await Promise.all(Array.from({ length: CALLS_AT_ONCE }, work));

  for (const { id, name } of compartments) {
    for (const policy of policies.get(id) ?? []) {
      const place = { file: `compartment ${quote(name)}`, line: 0, policy: asText(policy.name), keepsLines: false };
      for (const text of asArray(policy.statements)) found.statements.push({ ...place, text: asText(text) });
    }
  }
  await orSayUnread('dynamic groups', found, async () => {
    for (const group of await api.list('dynamicGroups', { compartmentId: api.signer.tenancy })) {
      // A list may leave out the rule.
      addGroup(
        group.matchingRule ? group : await api.get(`dynamicGroups/${encodeURIComponent(asText(group.id))}`),
        found,
      );
    }
  });
}

function addGroup({ name, displayName, id, ocid, matchingRule }: JsonObject, found: Found): void {
  found.groups.push({ names: [name ?? displayName, ocid ?? id].map(asText), rule: asText(matchingRule ?? '') });
}

async function orSayUnread(what: string, found: Found, read: () => Promise<void>): Promise<void> {
  try {
    await read();
  } catch (error) {
    // Only a refusal is about this one thing. An outage would be met again for each.
    if (!(error instanceof Failure) || error.code !== 'admin-refused') throw error;
    found.findings.push(notRead(what, `It was not read. ${error.message}`));
  }
}
