// This plays OCI's Identity API: policies, compartments, dynamic groups and domains. A job may only list compartments.
import { createHash } from 'node:crypto';
import { type JsonObject, parseObject } from '../base/json.ts';
import { isAllowed } from './authorise.ts';
import { notFound, pageOf, refusal } from './identity-replies.ts';
import { createPolicy, deletePolicy, requireLocationsBelow, updatePolicy } from './policies.ts';
import type { Answer, Handler, Incoming } from './server.ts';
import { authenticateAnyone } from './signed-request.ts';
import { policiesInOtherRegions, rememberPolicies, statementsOf, type Tenancy } from './tenancy.ts';

export { createPolicy, pageOf };

const LIST_COMPARTMENTS = { operation: 'ListCompartments', verb: 'inspect', resource: 'compartments' } as const;

interface Call {
  tenancy: Tenancy;
  request: Incoming;
  id: string | undefined;
  /** A list is of this compartment. */
  compartmentId: string;
  /** The policies are as the region that was asked shows them. */
  policies: JsonObject[];
}

export function identityApi(tenancy: Tenancy, domainUrl: string): Handler {
  const createdByRetryToken = new Map<unknown, JsonObject>();
  const routes: Record<string, (call: Call) => Answer> = {
    'GET tenancies/id/regionSubscriptions': listRegions,
    'GET compartments': listCompartments,
    'GET dynamicGroups': listDynamicGroups,
    'GET dynamicGroups/id': ({ id }) => ({ status: 200, body: tenancy.dynamicGroups.find((group) => group.id === id) }),
    'GET domains': (call) => listDomains(call, domainUrl),
    'GET policies': listPolicies,
    'POST policies': (call) => postPolicy(call, createdByRetryToken),
    'GET policies/id': (call) => withEtag(requirePolicy(call)),
    'PUT policies/id': putPolicy,
    'DELETE policies/id': (call) => {
      deletePolicy(tenancy, requirePolicy(call));
      return { status: 204 };
    },
  };

  return async (request) => {
    const who = await authenticateAnyone(tenancy, request);
    const { method, url } = request;
    const [, version, collection, id, child] = url.pathname.split('/');
    const route = routes[`${method} ${[collection, id && 'id', child].filter(Boolean).join('/')}`];
    const compartmentId = url.searchParams.get('compartmentId') ?? '';
    const mayAsk =
      who === 'administrator' ||
      (collection === 'compartments' && isAllowed(statementsOf(tenancy), who, LIST_COMPARTMENTS));
    if (version !== '20160918' || !route || !mayAsk || tenancy.unreadable.includes(compartmentId)) {
      throw notFound();
    }
    const isHome = url.hostname.includes(`.${tenancy.homeRegion}.`);
    if (method !== 'GET') {
      if (!isHome) {
        throw refusal(403, 'NotAllowed', 'writes go to the home region.');
      }
      rememberPolicies(tenancy);
    }
    const policies = isHome ? tenancy.policies : policiesInOtherRegions(tenancy);
    return route({ tenancy, request, id, compartmentId, policies });
  };
}

function page({ request, tenancy }: Call, items: JsonObject[]): Answer {
  return pageOf(items, request, tenancy.pageSize);
}

function listRegions({ tenancy, id }: Call): Answer {
  if (id !== tenancy.ocid) {
    throw notFound();
  }
  const regions = [...new Set(['eu-frankfurt-1', 'us-ashburn-1', tenancy.homeRegion])];
  const body = regions.map((regionName) => ({ regionName, isHomeRegion: regionName === tenancy.homeRegion }));
  return { status: 200, body };
}

function listCompartments(call: Call): Answer {
  const { tenancy, request, compartmentId } = call;
  const inSubtree = request.url.searchParams.get('compartmentIdInSubtree') === 'true';
  const all = tenancy.compartments.map((one) => ({ compartmentId: tenancy.ocid, lifecycleState: 'ACTIVE', ...one }));
  const listed = all.filter((one) => inSubtree || one.compartmentId === compartmentId);
  return page(call, listed);
}

/** With identity domains, a list is reported to leave out the rules. */
function listDynamicGroups(call: Call): Answer {
  const groups = call.tenancy.dynamicGroups.map((group) => ({ ...group, matchingRule: null }));
  return page(call, groups);
}

function listDomains(call: Call, domainUrl: string): Answer {
  const { tenancy, compartmentId } = call;
  const own = { id: tenancy.domainOcid, displayName: 'Default', type: 'DEFAULT', url: domainUrl, ...tenancy.ownDomain };
  const all = [own, ...tenancy.otherDomains].map((one) => ({
    compartmentId: tenancy.ocid,
    lifecycleState: 'ACTIVE',
    type: 'SECONDARY',
    homeRegion: tenancy.homeRegion,
    replicaRegions: [],
    ...one,
  }));
  const listed = all.filter((one) => one.compartmentId === compartmentId);
  return page(call, listed);
}

function listPolicies(call: Call): Answer {
  const name = call.request.url.searchParams.get('name');
  const listed = call.policies.filter(
    (one) => one.compartmentId === call.compartmentId && (!name || one.name === name),
  );
  return page(call, listed);
}

function postPolicy({ tenancy, request }: Call, createdByRetryToken: Map<unknown, JsonObject>): Answer {
  const retryToken = request.headers['opc-retry-token'];
  const fields = parseObject(request.body.toString()) ?? {};
  requireLocationsBelow(tenancy, fields);
  const created = createdByRetryToken.get(retryToken) ?? createPolicy(tenancy, fields);
  if (retryToken) {
    createdByRetryToken.set(retryToken, created);
  }
  return withEtag(created);
}

function putPolicy(call: Call): Answer {
  const policy = requirePolicy(call);
  const fields = parseObject(call.request.body.toString()) ?? {};
  requireLocationsBelow(call.tenancy, { ...fields, compartmentId: policy.compartmentId });
  return withEtag(updatePolicy(call.tenancy, policy, fields));
}

function requirePolicy({ policies, id, request }: Call): JsonObject {
  const found = policies.find((candidate) => candidate.id === id);
  if (!found) {
    throw notFound();
  }
  const expected = request.headers['if-match'];
  if (expected && expected !== etagOf(found)) {
    throw refusal(412, 'NoEtagMatch', 'the policy has changed.');
  }
  return found;
}

function withEtag(policy: JsonObject): Answer {
  return { status: 200, headers: { etag: etagOf(policy) }, body: policy };
}

function etagOf(policy: JsonObject): string {
  return createHash('sha256').update(JSON.stringify(policy)).digest('hex');
}
