// The instance metadata service is the one address that is asked over plain HTTP, and never through a proxy.
import { errnoOf, Failure, messageOf } from '../base/failure.ts';
import { Retry, retrying } from '../base/retry.ts';
import { quote } from '../base/text.ts';
import { attempt, type Outcome, type ReplyLimits, type Request } from '../net/attempt.ts';
import { openConnection } from '../net/connection.ts';
import { describeRequest } from '../net/debug-line.ts';
import type { Task } from '../net/http.ts';

const REQUEST: Request = { method: 'GET', headers: { accept: '*/*', authorization: 'Bearer Oracle' } };
const LIMITS: ReplyLimits = { milliseconds: 2_000, bytes: 64 * 1024 };
const WITHOUT_PROXY: NodeJS.ProcessEnv = {};
const PAUSE_MS = 1_000;
/** Silence gets few tries, because off OCI nothing will ever answer. */
const TRIES_IN_SILENCE = 2;
/** Errors get more tries. OCI's service gives them just after boot, and another cloud's for ever. */
const TRIES_AFTER_AN_ANSWER = 8;

/** The variable is the one by which Oracle's SDKs move the service. */
export function metadataBaseUrl(env: NodeJS.ProcessEnv): string {
  return (env.OCI_METADATA_BASE_URL?.trim() || 'http://169.254.169.254/opc/v2').replace(/\/+$/, '');
}

/** Reads the files of the metadata service. It grows more patient as the answers show that this is an instance. */
export class MetadataReader {
  private readonly base: string;
  private readonly task: Task;
  private maxTries = TRIES_IN_SILENCE;

  constructor(task: Task) {
    this.base = metadataBaseUrl(task.env);
    this.task = task;
  }

  read<Value>(path: string, parse: (text: string) => Value): Promise<Value> {
    return retrying(async (tries) => {
      const outcome = await this.ask(path, tries);
      if (outcome.kind === 'error') {
        return this.retryOrFail(tries, `does not answer (${errnoOf(outcome.error) || messageOf(outcome.error)})`);
      }
      const { status, body } = outcome.reply;
      this.maxTries = Math.max(this.maxTries, status === 429 ? Infinity : TRIES_AFTER_AN_ANSWER);
      if (status === 200) {
        return this.parseReply(path, () => parse(body));
      }
      const problem = `answered ${status} for ${path}`;
      if (status === 404 || status === 429 || status >= 500) {
        return this.retryOrFail(tries, problem);
      }
      throw this.failure(problem);
    });
  }

  private async ask(path: string, tries: number): Promise<Outcome> {
    if (!/^https?:/i.test(this.base) || !URL.canParse(this.base)) {
      throw this.failure('is not an HTTP address');
    }
    const url = new URL(`${this.base}/${path}`);
    const outcome = await attempt(url, REQUEST, openConnection(url, WITHOUT_PROXY), LIMITS);
    this.task.log.debug(describeRequest(REQUEST.method, url, outcome, tries));
    return outcome;
  }

  private parseReply<Value>(path: string, parse: () => Value): Value {
    try {
      const value = parse();
      // This is an instance, so its service is worth the rest of the timeout.
      this.maxTries = Infinity;
      return value;
    } catch {
      // The reply is not shown, because it may be a key.
      throw this.failure(`sent a reply for ${path} that could not be read`);
    }
  }

  private retryOrFail(tries: number, problem: string): Retry {
    if (tries >= this.maxTries || this.task.remainingMs() < 2 * PAUSE_MS) {
      throw this.failure(problem);
    }
    return new Retry(PAUSE_MS);
  }

  private failure(problem: string): Failure {
    const service = `metadata service at ${quote(this.base)}`;
    if (this.maxTries === Infinity) {
      return new Failure('unavailable', `The instance's ${service} ${problem}. Run the job again, or raise timeout.`);
    }
    return new Failure(
      'not-an-instance',
      `client-auth is instance-principal, but the ${service} ${problem}. The runner must be an OCI instance, and ` +
        'a container on it needs a route to that address. On any other runner, use client-id and client-secret.',
    );
  }
}
