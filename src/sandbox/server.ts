import { once } from 'node:events';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { certificates } from './certificates.ts';

export interface Incoming {
  method: string;
  /** These are the path and the query exactly as they were sent, which is what a client signs. */
  target: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
  receivedAt: number;
}

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  /** Text and bytes are sent as they are, anything else as JSON. */
  body?: unknown;
}

/** A handler throws this to answer at once. */
export class Refusal extends Error {
  readonly answer: Answer;

  constructor(answer: Answer) {
    super(`HTTP ${answer.status}`);
    this.answer = answer;
  }
}

/**
 * A fault happens to a request in place of its answer. `reset` and `hang` strike before it is handled; `lose-reply`,
 * `stall-body` and `cut-body` after it has taken effect.
 */
export type Fault = 'reset' | 'hang' | 'lose-reply' | 'stall-body' | 'cut-body' | Answer | ((seen: Incoming) => Answer);

/** The servers of one sandbox share these conditions. Each can change while they run. */
export interface Conditions {
  latencyMs: number;
  clockOffsetMs: number;
  /** Sees each request to any server first. The request waits for it, and suffers the fault that it returns. */
  intercept?: ((request: Incoming) => Promise<Fault | undefined> | undefined) | undefined;
}

export interface Server {
  url: string;
  host: string;
  requests: Incoming[];
  /** Applies a fault to the next `times` requests whose method and target match, such as /^POST \/oauth2/. */
  inject(fault: Fault, times?: number, match?: RegExp): void;
  heal(): void;
  dropConnections(): void;
  close(): Promise<void>;
}

export type Handler = (request: Incoming) => Answer | Promise<Answer>;

export function nowOn(conditions: Conditions): Date {
  return new Date(Date.now() + conditions.clockOffsetMs);
}

export async function serve(handler: Handler, conditions: Conditions): Promise<Server> {
  const requests: Incoming[] = [];
  const sockets = new Set<Socket>();
  let faults: { fault: Fault; times: number; match: RegExp }[] = [];

  function takeInjectedFault({ method, target }: Incoming): Fault | undefined {
    const planned = faults.find(({ times, match }) => times > 0 && match.test(`${method} ${target}`));
    if (planned) {
      planned.times--;
    }
    return planned?.fault;
  }

  async function respond(message: IncomingMessage, response: ServerResponse): Promise<void> {
    const request = await readRequest(message);
    requests.push(request);
    const fault = takeInjectedFault(request) ?? (await conditions.intercept?.(request));
    if (fault === 'hang') {
      return;
    }
    if (fault === 'reset') {
      return void message.socket.destroy();
    }

    const unlessFixed = typeof fault === 'function' ? fault : handler;
    const act = typeof fault === 'object' ? (): Answer => fault : unlessFixed;
    const [answer] = await Promise.all([answerOf(act, request), conditions.latencyMs && delay(conditions.latencyMs)]);
    if (fault === 'lose-reply') {
      return void message.socket.destroy();
    }

    const body = encode(answer.body);
    response.writeHead(answer.status, {
      date: nowOn(conditions).toUTCString(),
      'content-type': 'application/json',
      'content-length': body.length,
      ...answer.headers,
    });
    if (fault !== 'stall-body' && fault !== 'cut-body') {
      return void response.end(body);
    }
    response.write(body.subarray(0, 5), () => fault === 'cut-body' && message.socket.destroy());
  }

  function dropConnections(): void {
    for (const socket of sockets) {
      socket.destroy();
    }
  }

  const { certPem: cert, keyPem: key } = certificates();
  const server = createServer({ cert, key }, (message, response) => {
    respond(message, response).catch(() => response.destroy());
  });
  server.on('connection', (socket: Socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: `https://${host}`,
    host,
    requests,
    inject: (fault, times = 1, match = /./) => void faults.push({ fault, times, match }),
    heal: () => {
      faults = [];
    },
    dropConnections,
    close: async () => {
      dropConnections();
      await once(server.close(), 'close');
    },
  };
}

async function readRequest(message: IncomingMessage): Promise<Incoming> {
  const { method = '', url: target = '', headers } = message;
  const url = new URL(`https://${headers.host}${target}`);
  return { method, target, url, headers, receivedAt: Date.now(), body: await buffer(message) };
}

export async function answerOf(handler: Handler, request: Incoming): Promise<Answer> {
  try {
    return await handler(request);
  } catch (error) {
    if (error instanceof Refusal) {
      return error.answer;
    }
    // The status is no 5xx, which clients would retry and so hide.
    return { status: 400, body: { message: `The sandbox could not handle this request: ${error}` } };
  }
}

function encode(body: unknown): Buffer {
  if (Buffer.isBuffer(body)) {
    return body;
  }
  return Buffer.from(typeof body === 'string' ? body : (JSON.stringify(body) ?? ''));
}

/** Returns the user and password of a Basic header, without form-decoding. */
export function basicCredentials({ headers }: Incoming): [user: string, password: string] {
  const encoded = /^Basic (\S+)$/.exec(headers.authorization ?? '')?.[1] ?? '';
  const [user = '', ...password] = Buffer.from(encoded, 'base64').toString().split(':');
  return [user, password.join(':')];
}
