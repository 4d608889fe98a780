import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';

/** A CONNECT proxy that leads only to loopback. `answers` are used up first: a status, or 'hang'. */
export async function startProxy(onTestFinished, { credentials = undefined, answers = [] } = {}) {
  const targets = [];
  const sockets = [];
  const refusePlainHttp = (request, response) => response.writeHead(403).end(`${targets.push(request.url)}`);
  const server = createServer(refusePlainHttp).on('connect', (request, client) => {
    targets.push(request.url);
    sockets.push(client.on('error', () => {}));
    const expected = credentials && `Basic ${Buffer.from(credentials).toString('base64')}`;
    const answer = request.headers['proxy-authorization'] === expected ? answers.shift() : 407;
    if (answer === 'hang') {
      return;
    }
    if (answer) {
      return client.end(`HTTP/1.1 ${answer} No\r\n\r\n`);
    }
    const upstream = connect(Number(request.url.split(':')[1]), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 Connection established\r\n\r\n');
      upstream.pipe(client).pipe(upstream);
    });
    sockets.push(upstream.on('error', () => client.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) {
      socket.destroy();
    }
    server.close();
  });
  return { host: `127.0.0.1:${server.address().port}`, targets };
}
