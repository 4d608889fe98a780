// OCI's Identity API: policies, compartments, dynamic groups and domains. A job may at most list the compartments.
import { createHash } from 'node:crypto';
import { asArray, asText, type JsonObject, parseObject } from '../base/json.ts';
import { isAllowed, requireGrant } from './authorise.ts';
import { type Answer, type Handler, type Incoming, Refusal } from './server.ts';
import { authenticateAnyone } from './signed-request.ts';
import { policiesInOtherRegions, randomId, rememberPolicies, statementsOf, type Tenancy } from './tenancy.ts';

function refusal(status: number, code: string, message: string): Refusal {
  return new Refusal({ status, body: { code, message: `Sandbox, invented text: ${message}` } });
}

const notFound = (): Refusal => refusal(404, 'NotAuthorizedOrNotFound', 'not found, or not allowed.');

export function identityApi(tenancy: Tenancy, domainUrl: string): Handler {
  const retried = new Map<unknown, JsonObject>();

  return async (request) => {
    const who = await authenticateAnyone(tenancy, request);
    const { method, url, headers } = request;
    const [, version, collection, id, child] = url.pathname.split('/');
    const compartmentId = url.searchParams.get('compartmentId') ?? '';
    if (version !== '20160918' || tenancy.unreadable.includes(compartmentId)) {
      throw notFound();
    }
    const access = { operation: 'ListCompartments', verb: 'inspect', resource: 'compartments' } as const;
    if (who !== 'administrator' && !(collection === 'compartments' && isAllowed(statementsOf(tenancy), who, access))) {
      throw notFound();
    }
    const isHome = url.hostname.includes(`.${tenancy.homeRegion}.`);
    if (method !== 'GET' && !isHome) {
      throw refusal(403, 'NotAllowed', 'writes go to the home region.');
    }
    if (method !== 'GET') {
      rememberPolicies(tenancy);
    }
    const policies = isHome ? tenancy.policies : policiesInOtherRegions(tenancy);
    const body = parseObject(request.body.toString()) ?? {};
    const page = (items: JsonObject[]): Answer => pageOf(items, request, tenancy.pageSize);
    const policy = (): JsonObject => {
      const found = policies.find((candidate) => candidate.id === id);
      if (!found) {
        throw notFound();
      }
      if (headers['if-match'] && headers['if-match'] !== etagOf(found)) {
        throw refusal(412, 'NoEtagMatch', 'the policy has changed.');
      }
      return found;
    };

    switch (`${method} ${collection}${id ? '/id' : ''}${child ? `/${child}` : ''}`) {
      case 'GET tenancies/id/regionSubscriptions': {
        if (id !== tenancy.ocid) {
          throw notFound();
        }
        const regions = [...new Set(['eu-frankfurt-1', 'us-ashburn-1', tenancy.homeRegion])];
        const subscriptions = regions.map((regionName) => ({
          regionName,
          isHomeRegion: regionName === tenancy.homeRegion,
        }));
        return { status: 200, body: subscriptions };
      }
      case 'GET compartments': {
        const inSubtree = url.searchParams.get('compartmentIdInSubtree') === 'true';
        const all = tenancy.compartments.map((one) => ({
          compartmentId: tenancy.ocid,
          lifecycleState: 'ACTIVE',
          ...one,
        }));
        return page(all.filter((one) => inSubtree || one.compartmentId === compartmentId));
      }
      case 'GET dynamicGroups':
        // With identity domains, a list is reported to leave out the rules.
        return page(tenancy.dynamicGroups.map((group) => ({ ...group, matchingRule: null })));
      case 'GET dynamicGroups/id':
        return { status: 200, body: tenancy.dynamicGroups.find((group) => group.id === id) };
      case 'GET domains': {
        const own = { id: tenancy.domainOcid, displayName: 'Default', url: domainUrl };
        const all = [own, ...tenancy.otherDomains].map((one) => ({
          compartmentId: tenancy.ocid,
          lifecycleState: 'ACTIVE',
          ...one,
        }));
        return page(all.filter((one) => one.compartmentId === compartmentId));
      }
      case 'GET policies': {
        const name = url.searchParams.get('name');
        return page(policies.filter((one) => one.compartmentId === compartmentId && (!name || one.name === name)));
      }
      case 'POST policies': {
        const created = retried.get(headers['opc-retry-token']) ?? createPolicy(tenancy, body);
        if (headers['opc-retry-token']) {
          retried.set(headers['opc-retry-token'], created);
        }
        return { status: 200, body: created };
      }
      case 'GET policies/id':
        return { status: 200, headers: { etag: etagOf(policy()) }, body: policy() };
      case 'PUT policies/id':
        validateStatements(body.statements ?? policy().statements);
        return { status: 200, body: Object.assign(policy(), body) };
      case 'DELETE policies/id':
        tenancy.policies.splice(tenancy.policies.indexOf(policy()), 1);
        return { status: 204 };
      default:
        throw notFound();
    }
  };
}

export function createPolicy(tenancy: Tenancy, fields: JsonObject): JsonObject {
  const { name, description, compartmentId, statements } = fields;
  if (![tenancy.ocid, ...tenancy.compartments.map(({ id }) => id)].includes(compartmentId)) {
    throw notFound();
  }
  if (!/^[\w.-]{1,100}$/.test(asText(name ?? '')) || !description) {
    throw refusal(400, 'InvalidParameter', 'a policy needs a plain name and a description.');
  }
  validateStatements(statements);
  if (tenancy.policies.some((other) => other.name === name)) {
    throw refusal(409, 'PolicyAlreadyExists', 'the name is taken.');
  }
  const id = `ocid1.policy.oc1..${randomId()}`;
  const policy = {
    freeformTags: {},
    definedTags: {},
    ...fields,
    id,
    lifecycleState: 'ACTIVE',
    timeCreated: new Date(),
  };
  tenancy.policies.push(policy);
  return policy;
}

function etagOf(policy: JsonObject): string {
  return createHash('sha256').update(JSON.stringify(policy)).digest('hex');
}

function validateStatements(statements: unknown): void {
  if (asArray(statements).map(asText).map(requireGrant).length === 0) {
    throw refusal(400, 'InvalidParameter', 'no statement.');
  }
}

export function pageOf(items: JsonObject[], { url }: Incoming, pageSize: number): Answer {
  const start = Number(url.searchParams.get('page')?.replace('from+', '') ?? 0);
  const end = start + Math.min(pageSize, Number(url.searchParams.get('limit') ?? pageSize));
  if (Number.isNaN(end)) {
    throw refusal(400, 'InvalidParameter', 'the page is not one that was given.');
  }
  const headers = end < items.length ? { 'opc-next-page': `from+${end}` } : {};
  return { status: 200, headers, body: items.slice(start, end) };
}
