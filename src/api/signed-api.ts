import { Failure } from '../base/failure.ts';
import { asText, isObject, type JsonObject, parseObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import type { Reply, ReplyLimits, Request } from '../net/attempt.ts';
import { type OciService, serviceHost } from '../net/hosts.ts';
import { send, type Task } from '../net/http.ts';
import { clockSkew, readJson } from '../net/reply.ts';
import type { PassingRefusal } from '../net/retry-policy.ts';
import { type SigningKey, signRequest } from '../net/signature.ts';

/** This says who signs, and in which tenancy and region. */
export interface Signer extends SigningKey {
  tenancy: string;
  region: string;
}

export interface ServiceDescription {
  service: OciService;
  version: string;
  /** This names the service in messages. */
  title: string;
  /** This says what to do when the service denies a request. */
  remedy: string;
  limits?: ReplyLimits;
}

interface RequestOptions {
  body?: JsonObject;
  headers?: Record<string, string>;
  /** The caller handles these refusals itself. */
  expects?: number[];
}

/** OCI answers so while another change to the same resource is under way. */
function passingRefusal({ status, body }: Reply): PassingRefusal | undefined {
  const isBusy = status === 409 && parseObject(body)?.code === 'IncorrectState';
  return isBusy ? { reason: 'another change is under way', leastWaitMs: 0, graceMs: 60_000 } : undefined;
}

/** Calls one of OCI's regional APIs. A large tenancy takes many calls, so each has its own time. */
export class SignedApi {
  readonly signer: Signer;
  protected readonly newTask: () => Task;
  private readonly description: ServiceDescription;

  constructor(description: ServiceDescription, signer: Signer, newTask: () => Task) {
    this.description = description;
    this.signer = signer;
    this.newTask = newTask;
  }

  /** Yields a list a page at a time, so that the caller need not keep it all. */
  async *pages(path: string, query: Record<string, string>): AsyncGenerator<JsonObject[]> {
    const seen = new Set<string>();
    for (let page = ''; !seen.has(page);) {
      seen.add(page);
      const search = new URLSearchParams(page === '' ? query : { ...query, page }).toString();
      const reply = await this.request('GET', search ? `${path}?${search}` : path);
      const list = parseObject(`{"list":${reply.body}}`)?.list;
      if (!Array.isArray(list)) {
        throw this.unexpected('answered without a list');
      }
      yield list.filter(isObject);
      page = asText(reply.headers['opc-next-page'] ?? '');
      if (page === '') {
        return;
      }
    }
    throw this.unexpected(`sent a page of ${path} twice`);
  }

  async request(
    method: string,
    path: string,
    { body, headers = {}, expects = [] }: RequestOptions = {},
  ): Promise<Reply> {
    const { service, version, title, remedy, limits } = this.description;
    const url = new URL(`https://${serviceHost(service, this.signer.region, this.signer.tenancy)}/${version}/${path}`);
    const request: Request = { method, headers, body: body && JSON.stringify(body) };
    const prepare = (): Request => ({ ...request, headers: signRequest(url, request, this.signer) });
    const reply = await send({ service: title, url, prepare, limits, passingRefusal }, this.newTask());
    if (reply.status < 300 || expects.includes(reply.status)) {
      return reply;
    }

    const { code, message } = readJson(reply, title);
    const refused = `OCI refused ${method} ${url.pathname} (HTTP ${reply.status}): ${quote(`${code}: ${message}`)}.`;
    const advice = reply.status === 401 ? "Check the profile's key, and that its session has not expired." : remedy;
    throw clockSkew(reply) ?? new Failure('admin-refused', `${refused} ${advice}`);
  }

  protected unexpected(problem: string): Failure {
    const remedy = 'Check whether a proxy answered in its place, and run the command again.';
    return new Failure('unexpected-reply', `${this.description.title} ${problem}. ${remedy}`);
  }
}
