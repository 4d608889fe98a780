import { Failure } from '../base/failure.ts';
import { asArray, asString, asText, isObject, type JsonObject } from '../base/json.ts';
import { protect } from '../base/secrets.ts';
import { quote } from '../base/text.ts';
import type { Authorise, Reply, Request } from '../net/attempt.ts';
import { basicAuthorization } from '../net/authorization.ts';
import { send, type Task } from '../net/http.ts';
import { clockSkew, describeStatus, readJson } from '../net/reply.ts';

export const TRUSTS = 'IdentityPropagationTrusts';
export const APPS = 'Apps';
const SERVICE = "The identity domain's admin API";
const PAGE_SIZE = 50;

interface CallOptions {
  /** A request that must not take effect twice is not retried. */
  once?: boolean;
  /** This is the version that the resource had when it was read. If it has another by now, OCI changes nothing. */
  ifVersion?: string | undefined;
}

export function bearer(token: string): Authorise {
  protect(token);
  return (_url, { headers }) => ({ ...headers, authorization: `Bearer ${token}` });
}

interface Client {
  id: string;
  secret: string;
}

function askForAppToken(domainUrl: string, client: Client, task: Task): Promise<Reply> {
  const request = {
    method: 'POST',
    headers: {
      authorization: basicAuthorization(client.id, client.secret),
      'content-type': 'application/x-www-form-urlencoded',
    },
    body: new URLSearchParams({ grant_type: 'client_credentials', scope: 'urn:opc:idm:__myscopes__' }).toString(),
  };
  const url = new URL('/oauth2/v1/token', domainUrl);
  return send({ service: 'The identity domain', url, prepare: () => request }, task);
}

export async function adminAppBearer(domainUrl: string, client: Client, task: Task): Promise<Authorise> {
  const reply = await askForAppToken(domainUrl, client, task);
  const token = asString(readJson(reply, 'The identity domain').access_token);
  if (reply.status !== 200 || token === undefined) {
    throw refusal("the admin app's id and secret", reply);
  }
  return bearer(token);
}

export function resourcePath(collection: string, id: unknown): string {
  return `${collection}/${encodeURIComponent(asText(id))}`;
}

/** Calls an identity domain's SCIM API. Each call has its own time, since a person may be asked between two. */
export class DomainApi {
  private readonly domainUrl: string;
  private readonly authorise: Authorise;
  private readonly newTask: () => Task;

  constructor(domainUrl: string, authorise: Authorise, newTask: () => Task) {
    this.domainUrl = domainUrl;
    this.authorise = authorise;
    this.newTask = newTask;
  }

  /** Tells whether the domain refuses an app's secret. The token for a right one has no roles, and is dropped. */
  async refusesSecret(client: Client): Promise<boolean> {
    const reply = await askForAppToken(this.domainUrl, client, this.newTask());
    return reply.status === 401 && readJson(reply, 'The identity domain').error === 'invalid_client';
  }

  /** Returns all resources of a collection, or those whose field equals a value, from every page. */
  async list(collection: string, where?: [field: string, value: string]): Promise<JsonObject[]> {
    // A SCIM filter's value is a JSON string.
    const filter = where ? `&filter=${encodeURIComponent(`${where[0]} eq ${JSON.stringify(where[1])}`)}` : '';
    // OCI returns a trust's rules and a dynamic group's only on request.
    const sets = collection === APPS ? '' : '&attributeSets=all';
    const resources: JsonObject[] = [];
    while (true) {
      const page = await this.call(
        'GET',
        `${collection}?startIndex=${resources.length + 1}&count=${PAGE_SIZE}${filter}${sets}`,
      );
      const found = asArray(page.Resources).filter(isObject);
      resources.push(...found);
      if (resources.length >= Number(page.totalResults)) {
        return resources;
      }
      if (found.length === 0 || typeof page.totalResults !== 'number') {
        throw new Failure(
          'unexpected-reply',
          `${SERVICE} did not send a whole list of ${collection}. Run the command again.`,
        );
      }
    }
  }

  async call(
    method: string,
    path: string,
    body?: JsonObject,
    { once = false, ifVersion }: CallOptions = {},
  ): Promise<JsonObject> {
    const url = new URL(`/admin/v1/${path}`, this.domainUrl);
    const headers: Request['headers'] = body ? { 'content-type': 'application/json' } : {};
    if (ifVersion) {
      headers['if-match'] = ifVersion;
    }
    const request: Request = { method, headers, body: body && JSON.stringify(body) };
    const prepare = (): Request => ({ ...request, headers: this.authorise(url, request) });
    const reply = await send({ service: SERVICE, url, prepare, once }, this.newTask());
    // The 404 is a retry's, after a first attempt whose reply was lost.
    if (reply.status === 204 || (method === 'DELETE' && reply.status === 404)) {
      return {};
    }
    if (reply.status === 412) {
      throw new Failure(
        'trust-conflict',
        'Someone changed the trust while this command ran, so it was left as they made it. Run the command again.',
      );
    }
    if (reply.status >= 300) {
      throw refusal(`${method} ${url.pathname}`, reply);
    }
    return readJson(reply, SERVICE);
  }
}

function refusal(what: string, reply: Reply): Failure {
  const body = reply.body === '' ? {} : readJson(reply, SERVICE);
  const remedy =
    reply.status === 401 || reply.status === 403
      ? (clockSkew(reply)?.message ??
        'The credential must be current, belong to this domain, and have the Identity Domain Administrator role.')
      : 'Correct what OCI names. It is safe to run the command again.';
  const text = body.detail ?? body.error_description ?? body.message ?? body.error ?? '';
  return new Failure('admin-refused', `OCI refused ${what} (${describeStatus(reply)}): ${quote(text)}. ${remedy}`);
}
