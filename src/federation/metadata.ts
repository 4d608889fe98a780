// The instance metadata service: the one address that is asked over plain HTTP, and never through a proxy.
import { once } from 'node:events';
import { Agent, get, type IncomingMessage } from 'node:http';
import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import { sleep, type Task } from '../net/http.ts';

const ATTEMPT_MS = 2_000;
const PAUSE_MS = 1_000;
const MAX_REPLY_BYTES = 64 * 1024;
/** While nothing answers. Off OCI, nothing ever will. */
const TRIES_IN_SILENCE = 2;
/** While something answers with errors: OCI's service just after boot, or another cloud's for ever. */
const TRIES_AFTER_AN_ANSWER = 8;

/** The variable is the one by which Oracle's SDKs move the service. */
export function metadataBaseUrl(env: NodeJS.ProcessEnv): string {
  return (env.OCI_METADATA_BASE_URL?.trim() || 'http://169.254.169.254/opc/v2').replace(/\/+$/, '');
}

export function metadataReader(task: Task): <Value>(path: string, parse: (text: string) => Value) => Promise<Value> {
  const base = metadataBaseUrl(process.env);
  const service = `metadata service at ${quote(base)}`;
  let maxTries = TRIES_IN_SILENCE;
  const fail = (problem: string): Failure =>
    maxTries === Infinity
      ? new Failure('unavailable', `The instance's ${service} ${problem}. Run the job again, or raise timeout.`)
      : new Failure(
          'not-an-instance',
          `client-auth is instance-principal, but the ${service} ${problem}. The runner must be an OCI instance, and ` +
            'a container on it needs a route to that address. On any other runner, use client-id and client-secret.',
        );

  return async (path, parse) => {
    for (let tries = 1; ; tries++) {
      const { status, text } = await fetchText(`${base}/${path}`).catch((error: NodeJS.ErrnoException) => ({
        status: 0,
        text: error.code ?? error.name,
      }));
      if (status !== 0) {
        maxTries = Math.max(maxTries, status === 429 ? Infinity : TRIES_AFTER_AN_ANSWER);
      }
      try {
        if (status === 200) {
          const value = parse(text);
          // This is an instance, so its service is worth the rest of the timeout.
          maxTries = Infinity;
          return value;
        }
      } catch {
        // The reply is not shown: it may be a key.
        throw fail(`sent a reply for ${path} that could not be read`);
      }
      const mayPass = [0, 404, 429].includes(status) || status >= 500;
      if (!mayPass || tries >= maxTries || task.remainingMs() < 2 * PAUSE_MS) {
        throw fail(status === 0 ? `does not answer (${text})` : `answered ${status} for ${path}`);
      }
      await sleep(PAUSE_MS);
    }
  };
}

async function fetchText(url: string): Promise<{ status: number; text: string }> {
  // An agent of its own, since Node's global one can be told to use a proxy.
  const options = {
    agent: new Agent(),
    headers: { authorization: 'Bearer Oracle' },
    signal: AbortSignal.timeout(ATTEMPT_MS),
  };
  const request = get(url, options).on('error', () => {});
  const [reply] = (await once(request, 'response')) as [IncomingMessage];
  let text = '';
  for await (const chunk of reply) {
    text += chunk;
    if (text.length > MAX_REPLY_BYTES) {
      return { status: 413, text: '' };
    }
  }
  return { status: reply.statusCode ?? 0, text };
}
