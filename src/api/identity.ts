import { forEachAtOnce } from '../base/concurrency.ts';
import { Failure, hasCode } from '../base/failure.ts';
import { asArray, asText, type JsonObject } from '../base/json.ts';
import type { Task } from '../net/http.ts';
import { readJson } from '../net/reply.ts';
import { type ServiceDescription, SignedApi, type Signer } from './signed-api.ts';

export interface Compartment {
  id: string;
  name: string;
  /** The root has none. */
  parentId: string | undefined;
}

export interface Policy {
  id: string;
  name: string;
  description: string;
  compartmentId: string;
  statements: string[];
  /** Only an active policy grants anything. One that is being deleted still holds its name. */
  state: 'active' | 'inactive' | 'deleting';
}

/** This holds the policies of one compartment, or why OCI did not give them. */
export interface CompartmentPolicies {
  compartment: Compartment;
  policies: Policy[];
  refusal?: Failure;
}

const IDENTITY: ServiceDescription = {
  service: 'identity',
  version: '20160918',
  title: "OCI's Identity API",
  remedy: "Correct what OCI names, or check what the profile's user is allowed to do.",
};
/** A page of policies this long stays under the limit on a reply. */
const PAGE_SIZE = '40';
export const CALLS_AT_ONCE = 4;

/** Calls OCI's API for compartments, policies, dynamic groups and domains. */
export class IdentityApi extends SignedApi {
  constructor(signer: Signer, newTask: () => Task) {
    super(IDENTITY, signer, newTask);
  }

  /** OCI takes writes only in the home region, and the other regions learn of them minutes later. */
  async inHomeRegion(newTask = this.newTask): Promise<IdentityApi> {
    const regions = await this.list(`tenancies/${encodeURIComponent(this.signer.tenancy)}/regionSubscriptions`, {});
    const region = regions.find(({ isHomeRegion }) => isHomeRegion === true)?.regionName;
    if (typeof region !== 'string' || !/^[a-z0-9-]+$/.test(region)) {
      throw this.unexpected('names no home region');
    }
    return new IdentityApi({ ...this.signer, region }, newTask);
  }

  async list(path: string, query: Record<string, string>): Promise<JsonObject[]> {
    const items: JsonObject[] = [];
    for await (const page of this.pages(path, query)) {
      items.push(...page);
    }
    return items;
  }

  async get(path: string): Promise<JsonObject> {
    return readJson(await this.request('GET', path), IDENTITY.title);
  }

  get root(): Compartment {
    return { id: this.signer.tenancy, name: '(root)', parentId: undefined };
  }

  /** Returns the root, and every compartment under it that is not deleted. */
  async compartments(): Promise<Compartment[]> {
    const { tenancy } = this.signer;
    const query = { compartmentId: tenancy, compartmentIdInSubtree: 'true', accessLevel: 'ANY', limit: '500' };
    const below = (await this.list('compartments', query)).filter(({ lifecycleState }) => lifecycleState !== 'DELETED');
    return [
      this.root,
      ...below.map(({ id, name, compartmentId }) => ({
        id: asText(id),
        name: asText(name),
        parentId: asText(compartmentId),
      })),
    ];
  }

  async policiesIn(compartmentId: string): Promise<Policy[]> {
    const listed = await this.list('policies', { compartmentId, limit: PAGE_SIZE });
    return listed.filter(({ lifecycleState }) => lifecycleState !== 'DELETED').map(readPolicy);
  }

  async allPolicies(progress?: (done: number, all: number) => void): Promise<CompartmentPolicies[]> {
    return this.policiesOf(await this.compartments(), progress);
  }

  async policiesOf(
    compartments: Compartment[],
    progress?: (done: number, all: number) => void,
  ): Promise<CompartmentPolicies[]> {
    const all = compartments.map((compartment): CompartmentPolicies => ({ compartment, policies: [] }));
    let done = 0;
    await forEachAtOnce(all, CALLS_AT_ONCE, async (entry) => {
      try {
        entry.policies = await this.policiesIn(entry.compartment.id);
      } catch (error) {
        // Only a refusal is about this one compartment. An outage would be met again in each.
        if (!hasCode(error, 'admin-refused')) {
          throw error;
        }
        entry.refusal = error;
      }
      done++;
      progress?.(done, all.length);
    });
    return all;
  }

  /** The retry token makes a second attempt harmless. */
  async createPolicy(fields: Omit<Policy, 'id' | 'state'>): Promise<void> {
    await this.request('POST', 'policies', { body: fields, headers: { 'opc-retry-token': crypto.randomUUID() } });
  }

  /** Deletes a policy that is left empty. If it is no longer as it was read, this changes nothing and returns false. */
  async replaceStatements({ id, statements: before }: Policy, statements: string[]): Promise<boolean> {
    const path = `policies/${encodeURIComponent(id)}`;
    const readNow = async (): Promise<{ text: string; etag: string | undefined }> => {
      const reply = await this.request('GET', path, { expects: [404] });
      const policy = reply.status === 404 ? undefined : readPolicy(readJson(reply, IDENTITY.title));
      const now = policy === undefined || policy.state === 'deleting' ? [] : policy.statements;
      return { text: JSON.stringify(now), etag: reply.headers.etag };
    };
    const { text, etag } = await readNow();
    if (text !== JSON.stringify(before)) {
      // Someone else may have made the very same change.
      return text === JSON.stringify(statements);
    }
    if (etag === undefined) {
      throw this.unexpected('gave a policy without an etag');
    }

    const options = { headers: { 'if-match': etag }, expects: [404, 412] };
    const { status } = await (statements.length === 0
      ? this.request('DELETE', path, options)
      : this.request('PUT', path, { ...options, body: { statements } }));
    // If a reply was lost, the retry has met our own change.
    if (status < 300 || (await readNow()).text === JSON.stringify(statements)) {
      return true;
    }
    if (status === 412) {
      return false;
    }
    throw new Failure(
      'admin-refused',
      `OCI refused to change the policy ${id} (HTTP 404). The profile's user needs "manage policies".`,
    );
  }
}

const POLICY_STATES: Record<string, Policy['state']> = {
  INACTIVE: 'inactive',
  DELETING: 'deleting',
  DELETED: 'deleting',
};

function readPolicy({ id, name, description, compartmentId, statements, lifecycleState }: JsonObject): Policy {
  return {
    id: asText(id),
    name: asText(name),
    description: asText(description ?? ''),
    compartmentId: asText(compartmentId),
    statements: asArray(statements).map(asText),
    state: POLICY_STATES[asText(lifecycleState)] ?? 'active',
  };
}
