import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Server } from './server.ts';

/** This proxy serves OCI's own host names from the sandbox, and refuses every other. It dials only loopback. */
export interface Gateway {
  url: string;
  routes: [host: RegExp, server: Server][];
  served: string[];
  refused: string[];
  close(): Promise<void>;
}

export async function startGateway(routes: Gateway['routes']): Promise<Gateway> {
  const served: string[] = [];
  const refused: string[] = [];
  const sockets: Duplex[] = [];
  const server = createServer((request, response) => {
    refused.push(request.url ?? '');
    response.writeHead(403).end();
  });
  server.on('connect', (request, client) => {
    const host = (request.url ?? '').replace(/:443$/, '');
    const target = routes.find(([pattern]) => pattern.test(host))?.[1];
    (target ? served : refused).push(host);
    sockets.push(client.on('error', () => {}));
    if (!target) {
      return void client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    }
    const upstream = connect(Number(new URL(target.url).port), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 Connection established\r\n\r\n');
      upstream.pipe(client).pipe(upstream);
    });
    sockets.push(upstream.on('error', () => client.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = async (): Promise<void> => {
    for (const socket of sockets) {
      socket.destroy();
    }
    server.closeAllConnections();
    await once(server.close(), 'close');
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, routes, served, refused, close };
}
