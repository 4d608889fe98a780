// This reads what a tenancy and an identity domain hold now. It writes nothing.

import { APPS, type DomainApi, TRUSTS } from '../../api/domain.ts';
import { listDefaultGroups, listDomainGroups } from '../../api/dynamic-groups.ts';
import type { IdentityApi } from '../../api/identity.ts';
import { hasCode } from '../../base/failure.ts';
import { asText } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { describedRepository } from '../../iam/setup-mark.ts';
import { readTrust, type Trust } from '../../iam/trust.ts';
import { notRead } from '../finding.ts';
import type { DynamicGroup, Inventory, PlacedTrust } from './inventory.ts';

export async function readLiveTrusts(api: DomainApi, found: Inventory): Promise<void> {
  const trusts = (await api.list(TRUSTS)).map(readTrust);
  const clientProblems = new Map<string, string>();
  for (const client of new Set(trusts.flatMap((trust) => trust.oauthClients))) {
    const [app] = await api.list(APPS, ['name', client]);
    const [byId] = app ? [] : await api.list(APPS, ['id', client]);
    if (byId) {
      clientProblems.set(client, `is the id of the app whose client ID is ${quote(asText(byId.name))}`);
    } else if (app?.active !== true) {
      clientProblems.set(client, app ? 'is an inactive app' : 'is no app of this domain');
    }
  }
  for (const trust of trusts) {
    found.trusts.push({ ...placeLiveTrust(trust), clientProblems });
  }
}

export function placeLiveTrust(trust: Trust): PlacedTrust {
  const file = `trust ${quote(trust.name)}`;
  return {
    trust,
    domain: '',
    placeOf: (field) => ({ file: `${file}, ${field}`, line: undefined, policy: trust.name }),
  };
}

/** The Identity API lists only the default domain's groups. */
export function readDomainGroups(api: DomainApi, found: Inventory): Promise<void> {
  return addGroups("the domain's dynamic groups", listDomainGroups(api), found);
}

export async function readTenancy(
  api: IdentityApi,
  found: Inventory,
  progress: (done: number, all: number) => void,
): Promise<void> {
  for (const { compartment, policies, refusal } of await api.allPolicies(progress)) {
    const file = `compartment ${quote(compartment.name)}`;
    if (refusal) {
      found.findings.push(notRead(`${file} (${compartment.id})`, `It was not read. ${refusal.message}`));
    }
    for (const policy of policies.filter(({ state }) => state !== 'deleting')) {
      const place = {
        file,
        line: 0,
        policy: policy.name,
        describedRepository: describedRepository(policy),
        keepsLines: false,
      };
      for (const text of policy.statements) {
        found.statements.push({ ...place, text });
      }
    }
  }
  await addGroups('dynamic groups', listDefaultGroups(api), found);
}

async function addGroups(what: string, listing: Promise<DynamicGroup[]>, found: Inventory): Promise<void> {
  try {
    found.groups.push(...(await listing));
  } catch (error) {
    // Only a refusal is about this one thing. An outage would be met again for each.
    if (!hasCode(error, 'admin-refused')) {
      throw error;
    }
    found.findings.push(notRead(what, `It was not read. ${error.message}`));
  }
}
