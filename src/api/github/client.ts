import { Failure, hasCode } from '../../base/failure.ts';
import { asArray, isObject, type JsonObject, parseObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import type { Reply, Request } from '../../net/attempt.ts';
import { send, type Task } from '../../net/http.ts';
import { apiAddressFor, findToken, hostOf } from './host.ts';
import { formatClockTime, Pacer, type Quota, quotaIn, rateLimitMs } from './rate-limits.ts';
import { adviceOn } from './rights.ts';

interface RequestOptions {
  body?: JsonObject;
  /** The caller handles these refusals itself. */
  expects?: number[];
  isAnonymous?: boolean;
}

export interface Answer {
  status: number;
  json: unknown;
}

const SERVICE = "GitHub's API";
/** A page of 100 repositories is close to a megabyte. */
const LIMITS = { milliseconds: 30_000, bytes: 8 * 1024 * 1024 };
/** GitHub puts at most this many variables on a page. */
const PAGE_SIZE = 30;

/** This is the one client of GitHub's REST API. It takes its token from gh, and keeps to GitHub's rate limits. */
export class GitHubApi {
  /** The latest reply tells it. A server without rate limits has none. */
  quota: Quota | undefined;
  requestCount = 0;
  private readonly issuer: string;
  private readonly env: NodeJS.ProcessEnv;
  private readonly newTask: () => Task;
  private readonly pacer = new Pacer();
  private credentials: { token: string | undefined } | undefined;
  private limitedUntil = 0;

  constructor(issuer: string, env: NodeJS.ProcessEnv, newTask: () => Task) {
    this.issuer = issuer;
    this.env = env;
    this.newTask = newTask;
  }

  /** It is worked out on first use, so that a wrong GITHUB_API_URL stops only a command that needs GitHub. */
  private get address(): string {
    return apiAddressFor(this.issuer, this.env);
  }

  get host(): string {
    return hostOf(this.address);
  }

  get hasToken(): boolean {
    return this.token !== undefined;
  }

  private get token(): string | undefined {
    this.credentials ??= { token: findToken(this.address, this.env) };
    return this.credentials.token;
  }

  requireToken(): void {
    if (!this.hasToken) {
      throw new Failure(
        'gh-failed',
        `There is no token for ${this.host}. Install GitHub's CLI and run "gh auth login --hostname ${this.host}", ` +
          "or set GH_TOKEN; or leave out the flag that changes GitHub's settings.",
      );
    }
  }

  /** Returns undefined for a 404, which GitHub also answers for what the token may not see. */
  async find(path: string): Promise<unknown> {
    const { status, json } = await this.request('GET', path, { expects: [404] });
    return status === 404 ? undefined : json;
  }

  /** Returns the items that each page holds under `key`, or undefined if GitHub answers with one of `expects`. */
  async list(path: string, key: string, expects: number[] = []): Promise<JsonObject[] | undefined> {
    const items: JsonObject[] = [];
    for (let page = 1; ; page++) {
      const { status, json } = await this.request('GET', `${path}?per_page=${PAGE_SIZE}&page=${page}`, { expects });
      if (expects.includes(status)) {
        return undefined;
      }
      if (!isObject(json) || !Array.isArray(json[key])) {
        throw new Failure('unexpected-reply', `${SERVICE} sent no list for ${path}. Check whether a proxy answered.`);
      }
      const found = asArray(json[key]).filter(isObject);
      items.push(...found);
      if (found.length < PAGE_SIZE || items.length >= Number(json.total_count)) {
        return items;
      }
    }
  }

  async request(method: string, path: string, options: RequestOptions = {}): Promise<Answer> {
    let reply = await this.send(method, path, options);
    // The old name of a repository leads to its id.
    const movedTo = reply.status === 301 && method === 'GET' ? reply.headers.location : undefined;
    const movedPath = /\/(repositories\/\d+.*)$/.exec(movedTo ?? '')?.[1];
    if (movedPath !== undefined) {
      reply = await this.send(method, movedPath, options);
    }
    const json = parseObject(`{"value":${reply.body}}`)?.value;
    if (reply.status < 300 || options.expects?.includes(reply.status)) {
      return { status: reply.status, json };
    }
    const message = quote(isObject(json) ? json.message : reply.body.trim(), 160);
    throw new Failure(
      'gh-failed',
      `GitHub answered ${reply.status} to ${method} ${path.split('?')[0]}: ${message}. ${adviceOn(method, path)}`,
    );
  }

  private async send(method: string, path: string, { body, isAnonymous }: RequestOptions): Promise<Reply> {
    if (this.limitedUntil - Date.now() > this.newTask().remainingMs()) {
      throw this.rateLimited();
    }
    const headers: Request['headers'] = { accept: 'application/vnd.github+json', 'content-type': 'application/json' };
    if (!isAnonymous && this.token !== undefined) {
      headers.authorization = `token ${this.token}`;
    }
    const call = {
      service: SERVICE,
      url: new URL(`${this.address}/${path}`),
      prepare: (): Request => ({ method, headers, body: body && JSON.stringify(body) }),
      rateLimitMs: (reply: Reply) => this.noteLimits(reply),
      returnsRedirects: true,
      limits: LIMITS,
    };
    return this.pacer
      .pace(method, path, () => send(call, this.newTask()))
      .catch((error: unknown) => {
        throw hasCode(error, 'rate-limited') ? this.rateLimited() : error;
      });
  }

  private noteLimits(reply: Reply): number | undefined {
    this.requestCount++;
    const quota = quotaIn(reply);
    // Replies to requests that ran at once can overtake each other.
    const isOlder = quota && this.quota && this.quota.resetsAt > Date.now() && quota.remaining > this.quota.remaining;
    this.quota = isOlder ? this.quota : (quota ?? this.quota);
    const waitMs = rateLimitMs(reply);
    if (waitMs !== undefined) {
      this.limitedUntil = Date.now() + waitMs;
    }
    return waitMs;
  }

  private rateLimited(): Failure {
    return new Failure(
      'rate-limited',
      `GitHub's rate limit holds until ${formatClockTime(this.limitedUntil)}. Go on after that, or raise --timeout to wait for it.`,
    );
  }
}
