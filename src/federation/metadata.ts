// The instance metadata service: the one address that is asked over plain HTTP, and never through a proxy.
import { once } from 'node:events';
import { Agent, get, type IncomingMessage } from 'node:http';
import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import { sleep, type Task } from '../net/http.ts';

const ATTEMPT_MS = 2_000;
const PAUSE_MS = 500;
const MAX_REPLY_BYTES = 64 * 1024;
/** Before the service has answered at all. Off OCI it never will. */
const FIRST_TRIES = 2;

/** The variable is the one by which Oracle's SDKs move the service. */
export function metadataBaseUrl(env: NodeJS.ProcessEnv): string {
  return (env.OCI_METADATA_BASE_URL?.trim() || 'http://169.254.169.254/opc/v2').replace(/\/+$/, '');
}

export function metadataReader(task: Task): <Value>(path: string, parse: (text: string) => Value) => Promise<Value> {
  const base = metadataBaseUrl(process.env);
  const fail = (why: string): Error =>
    new Failure(
      'not-an-instance',
      `client-auth is instance-principal, but the metadata service at ${quote(base)} ${why}. That takes a runner on ` +
        'an OCI instance, with a route to that address from any container. Elsewhere, use client-id and client-secret.',
    );
  let hasAnswered = false;

  return async (path, parse) => {
    for (let tries = 1; ; tries++) {
      const { status, text } = await fetchText(`${base}/${path}`).catch((error: NodeJS.ErrnoException) => ({
        status: 0,
        text: error.code ?? error.name,
      }));
      hasAnswered ||= status === 200 || status === 429;
      try {
        if (status === 200) return parse(text);
      } catch {
        // The reply is not shown: it may be a key.
        throw fail(`sent something else for ${path}`);
      }
      const mayPass = status === 0 || status === 429 || status >= 500;
      const hasTime = (hasAnswered || tries < FIRST_TRIES) && task.remainingMs() > 2 * PAUSE_MS;
      if (!mayPass || !hasTime)
        throw fail(status === 0 ? `does not answer (${text})` : `answered ${status} for ${path}`);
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
    if (text.length > MAX_REPLY_BYTES) return { status: 413, text: '' };
  }
  return { status: reply.statusCode ?? 0, text };
}
