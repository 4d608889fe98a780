import { Failure } from '../base/failure.ts';
import { asArray, asText, isObject, type JsonObject, parseObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import type { Reply, Request } from '../net/attempt.ts';
import { serviceHost } from '../net/hosts.ts';
import { send, type Task } from '../net/http.ts';
import { clockSkew, readJson } from '../net/reply.ts';
import { type SigningKey, signRequest } from '../net/signature.ts';

/** Who signs, and where. */
export interface Signer extends SigningKey {
  tenancy: string;
  region: string;
}

const SERVICE = "OCI's Identity API";
/** A page of policies this long stays under the limit on a reply. */
const PAGE_SIZE = '40';

/** Compartments, policies, dynamic groups and domains. A large tenancy takes many calls, so each has its own time. */
export class IdentityApi {
  readonly signer: Signer;
  private readonly newTask: () => Task;

  constructor(signer: Signer, newTask: () => Task) {
    this.signer = signer;
    this.newTask = newTask;
  }

  async list(path: string, query: Record<string, string>): Promise<JsonObject[]> {
    const items: JsonObject[] = [];
    const pages = new Set<string>();
    for (let page = ''; !pages.has(page); ) {
      pages.add(page);
      const reply = await this.request(
        'GET',
        `${path}?${new URLSearchParams({ limit: PAGE_SIZE, ...query, ...(page && { page }) })}`,
      );
      items.push(...listIn(reply));
      page = asText(reply.headers['opc-next-page'] ?? '');
      if (page === '') return items;
    }
    throw new Failure('unexpected-reply', `${SERVICE} sent a page of ${path} twice. Run again.`);
  }

  async get(path: string): Promise<JsonObject> {
    return readJson(await this.request('GET', path), SERVICE);
  }

  /** OCI takes writes only in the home region. The retry token makes a second attempt harmless. */
  async write(method: 'POST' | 'PUT', path: string, body: JsonObject, homeRegion: string): Promise<void> {
    await this.request(method, path, body, homeRegion);
  }

  async homeRegion(): Promise<string> {
    const path = `tenancies/${encodeURIComponent(this.signer.tenancy)}/regionSubscriptions`;
    const home = listIn(await this.request('GET', path)).find(({ isHomeRegion }) => isHomeRegion === true);
    if (typeof home?.regionName === 'string' && /^[a-z0-9-]+$/.test(home.regionName)) return home.regionName;
    throw new Failure('unexpected-reply', `${SERVICE} names no home region. Run again.`);
  }

  /** The root, and every compartment under it that is not deleted. */
  async compartments(): Promise<{ id: string; name: string }[]> {
    const query = {
      compartmentId: this.signer.tenancy,
      compartmentIdInSubtree: 'true',
      accessLevel: 'ANY',
      limit: '500',
    };
    const below = (await this.list('compartments', query)).filter(({ lifecycleState }) => lifecycleState !== 'DELETED');
    return [
      { id: this.signer.tenancy, name: '(root)' },
      ...below.map(({ id, name }) => ({ id: asText(id), name: asText(name) })),
    ];
  }

  private async request(method: string, path: string, body?: JsonObject, region = this.signer.region): Promise<Reply> {
    const url = new URL(`https://${serviceHost('identity', region, this.signer.tenancy)}/20160918/${path}`);
    const headers = body ? { 'opc-retry-token': crypto.randomUUID() } : {};
    const request: Request = { method, headers, body: body && JSON.stringify(body) };
    const prepare = (): Request => ({ ...request, headers: signRequest(url, request, this.signer) });
    const reply = await send({ service: SERVICE, url, prepare }, this.newTask());
    if (reply.status < 300) return reply;
    const { code, message } = readJson(reply, SERVICE);
    const remedy =
      reply.status === 401
        ? "Check the profile's key, and that its session has not expired."
        : "Mend what it names, or check what the profile's user is allowed.";
    const refused = `OCI refused ${method} ${url.pathname} (HTTP ${reply.status}): ${quote(`${code}: ${message}`)}.`;
    throw clockSkew(reply) ?? new Failure('admin-refused', `${refused} ${remedy}`);
  }
}

function listIn(reply: Reply): JsonObject[] {
  const list = parseObject(`{"list":${reply.body}}`)?.list;
  if (Array.isArray(list)) return asArray(list).filter(isObject);
  throw new Failure(
    'unexpected-reply',
    `${SERVICE} answered without a list. Check for a proxy on the way, and run again.`,
  );
}
