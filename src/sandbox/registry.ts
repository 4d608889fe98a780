import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { type Answer, basicCredentials, type Incoming, type Server, serve } from './server.ts';
import { authenticateSession } from './signed-request.ts';
import { type Principal, randomId, type Tenancy } from './tenancy.ts';

export interface Registry extends Server {
  /** Each password leads to the principal that it was given to. */
  holders: Map<string, Principal>;
  /** Puts a real registry, on a loopback port, behind the check of the password. */
  forwardTo(port: number): void;
}

/** Starts OCIR's token endpoint, and the check that `docker login` makes. */
export async function startRegistry(tenancy: Tenancy): Promise<Registry> {
  const holders = new Map<string, Principal>();
  let storePort: number | undefined;

  async function handle(request: Incoming): Promise<Answer> {
    if (request.method === 'GET' && request.target === '/20180419/docker/token') {
      const principal = await authenticateSession(tenancy, request);
      const token = randomId();
      holders.set(token, principal);
      return { status: 200, body: { token, expires_in: 3600 } };
    }
    if (!request.target.startsWith('/v2/')) {
      return { status: 404, body: {} };
    }
    const [user, password] = basicCredentials(request);
    if (user !== 'BEARER_TOKEN' || !holders.has(password)) {
      const errors = [{ code: 'UNAUTHORIZED', message: 'authentication required' }];
      return { status: 401, headers: { 'www-authenticate': 'Basic realm="sandbox"' }, body: { errors } };
    }
    return storePort ? forward(request, storePort) : { status: request.target === '/v2/' ? 200 : 404, body: {} };
  }

  const forwardTo = (port: number): void => {
    storePort = port;
  };
  return { ...(await serve(handle, tenancy.conditions)), holders, forwardTo };
}

async function forward({ method, target, headers, body }: Incoming, port: number): Promise<Answer> {
  const options = {
    host: '127.0.0.1',
    port,
    method,
    path: target,
    headers: { ...headers, 'x-forwarded-proto': 'https' },
  };
  const [reply] = (await once(request(options).end(body), 'response')) as [IncomingMessage];
  const { 'transfer-encoding': _chunked, ...kept } = reply.headers as Record<string, string>;
  return { status: reply.statusCode ?? 502, headers: kept, body: await buffer(reply) };
}
