import { once } from 'node:events';
import { request } from 'node:http';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { Failure } from '../base/failure.ts';
import { findProxy, type HttpProxy } from './proxy.ts';

/** A connection serves one request. It is verified TLS, unless it leads to an instance's metadata service. */
export interface Connection {
  socket: Promise<Socket>;
  /** Tells whether it still waits for DNS. */
  isResolving(): boolean;
  /** Returns the proxy's host, for as long as not even the proxy has been reached. */
  unreachedProxy(): string | undefined;
  /** Opens another connection by the same route. */
  reopen(): Connection;
  /** Ends it at any stage, so that nothing keeps the process alive. */
  close(): void;
}

/** Node's own 250 ms for each address of a host is less than a round trip to a far region. */
const DIALLING = { autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 2_000 };

/** These are the hosts whose names have resolved in this process, and so are not misspelt. */
export const resolvedHosts = new Set<string>();

type TrackSocket = (socket: Socket) => Socket;

export function openConnection(url: URL, env: NodeJS.ProcessEnv): Connection {
  const sockets: Socket[] = [];
  let isLookedUp = false;
  let isConnected = false;
  const track: TrackSocket = (opened) => {
    sockets.push(opened);
    opened.on('error', ignore);
    opened.once('connect', () => {
      isConnected = true;
    });
    return opened.once('lookup', (error) => {
      isLookedUp = true;
      if (!error) {
        resolvedHosts.add(url.host);
      }
    });
  };
  const socket = establish(url, env, track);
  // Errors surface where the socket is awaited or used, which may be later or never.
  socket.catch(ignore);
  const proxyUrl = (): URL | undefined => findProxy(url, env)?.url;
  return {
    socket,
    isResolving: () => !isLookedUp && sockets[0]?.connecting === true && !isIP(hostOf(proxyUrl() ?? url)),
    unreachedProxy: () => (isConnected ? undefined : proxyUrl()?.host),
    reopen: () => openConnection(url, env),
    close: () => {
      for (const opened of sockets.toReversed()) {
        opened.destroy();
      }
    },
  };
}

function ignore(): void {}

async function establish(url: URL, env: NodeJS.ProcessEnv, track: TrackSocket): Promise<Socket> {
  const proxy = findProxy(url, env);
  const tunnel = proxy && (await openTunnel(proxy, url, track(dial(proxy.url))));
  const socket = track(dial(url, tunnel));
  await once(socket, url.protocol === 'http:' ? 'connect' : 'secureConnect');
  return socket;
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

function dial(url: URL, tunnel?: Socket): Socket {
  const host = hostOf(url);
  if (url.protocol === 'http:') {
    return connectTcp({ ...DIALLING, host, port: Number(url.port || 80) });
  }
  return connectTls({
    ...DIALLING,
    host,
    port: Number(url.port || 443),
    servername: isIP(host) ? undefined : host,
    socket: tunnel,
    // This is spelt out, because the default gives way to NODE_TLS_REJECT_UNAUTHORIZED=0.
    rejectUnauthorized: true,
  }).setNoDelay();
}

async function openTunnel(proxy: HttpProxy, url: URL, socket: Socket): Promise<Socket> {
  const target = `${url.hostname}:${url.port || 443}`;
  const headers: Record<string, string> = { host: target, connection: 'keep-alive' };
  if (proxy.authorization) {
    headers['proxy-authorization'] = proxy.authorization;
  }
  const asked = request({ method: 'CONNECT', path: target, headers, createConnection: () => socket }).end();
  const [{ statusCode }] = (await once(asked, 'connect')) as [{ statusCode: number }];
  if (statusCode >= 200 && statusCode < 300) {
    return socket;
  }

  const refusal = `The proxy ${proxy.url.host} answered ${statusCode} when asked for ${target}`;
  if (isTransientStatus(statusCode)) {
    throw new Error(refusal);
  }
  const remedy =
    statusCode === 407 || statusCode === 401
      ? 'It wants a user and password, or refuses the ones given. Put the right ones in https_proxy.'
      : 'It does not allow that host, or this user. Have it allowed, or list the host in NO_PROXY.';
  throw new Failure('proxy-refused', `${refusal}. ${remedy}`);
}

export function isTransientStatus(status: number): boolean {
  return status === 408 || status === 429 || status >= 500;
}
