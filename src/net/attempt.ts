import { type IncomingHttpHeaders, type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { Failure } from '../base/failure.ts';
import { startStopwatch } from '../base/stopwatch.ts';
import type { Connection } from './connection.ts';

export interface Request {
  method: string;
  headers: Record<string, string>;
  body?: string | undefined;
}

/** Gives a request's headers with the caller's credentials added. */
export type Authorise = (url: URL, request: Request) => Request['headers'];

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface ReplyLimits {
  milliseconds: number;
  bytes: number;
}

export type Outcome = { elapsedMs: number } & (
  | { kind: 'reply'; reply: Reply }
  | { kind: 'error'; error: unknown; unreachedProxy?: string | undefined }
);

/**
 * Makes one request and reads its whole reply within the limits, on a connection that may have been opened a while
 * ago.
 */
export async function attempt(url: URL, outgoing: Request, early: Connection, limits: ReplyLimits): Promise<Outcome> {
  const elapsedMs = startStopwatch();
  let connection = early;
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(timeoutError(connection, url, limits.milliseconds)), limits.milliseconds);
  });
  const converse = async (): Promise<Reply> => {
    // Servers close a connection that stays idle.
    if (!(await connection.socket).writable) {
      connection = early.reopen();
    }
    return exchangeOn(await connection.socket, url, outgoing, limits.bytes);
  };
  try {
    const reply = await Promise.race([converse(), timeout]);
    return { kind: 'reply', reply, elapsedMs: elapsedMs() };
  } catch (error) {
    const unreachedProxy = error instanceof Failure ? undefined : connection.unreachedProxy();
    return { kind: 'error', error, unreachedProxy, elapsedMs: elapsedMs() };
  } finally {
    clearTimeout(timer);
    connection.close();
  }
}

function timeoutError(connection: Connection, url: URL, limitMs: number): Error {
  const within = `within ${Math.round(limitMs / 1000)} s`;
  if (!connection.isResolving()) {
    return new Error(`no complete reply ${within}`);
  }
  return Object.assign(new Error(`no answer from DNS ${within}, on the way to ${url.host}`), { code: 'DNS_SILENT' });
}

function exchangeOn(socket: Socket, url: URL, { method, headers, body }: Request, maxBytes: number): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const options = {
      method,
      path: `${url.pathname}${url.search}`,
      headers: { host: url.host, accept: 'application/json', ...headers },
      createConnection: () => asPlainStream(socket),
    };
    const collect = (reply: IncomingMessage): void => {
      const chunks: Buffer[] = [];
      let size = 0;
      reply.on('error', reject);
      reply.on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > maxBytes) {
          reject(tooLarge(url, maxBytes));
        } else {
          chunks.push(chunk);
        }
      });
      reply.on('end', () => {
        resolve({ status: reply.statusCode ?? 0, headers: reply.headers, body: Buffer.concat(chunks).toString() });
      });
    };
    request(options, collect).on('error', reject).end(body);
  });
}

/**
 * Node takes an open socket with unread bytes for a spoilt one from its pool, and hangs up. On our new socket, those
 * bytes are the server's TLS session tickets. Node makes no such check on a plain stream.
 */
function asPlainStream(socket: Socket): Duplex {
  // The request reports errors until its reply has ended, and closing the socket afterwards is none.
  return Duplex.from({ readable: socket, writable: socket }).on('error', () => {});
}

function tooLarge(url: URL, maxBytes: number): Failure {
  const remedy = 'Check the address, and any proxy on the way.';
  return new Failure(
    'reply-too-large',
    `${url.host} sent over ${maxBytes / 2 ** 20} MiB, far more than any real reply. ${remedy}`,
  );
}
