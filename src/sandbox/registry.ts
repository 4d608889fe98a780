import { type Answer, basicCredentials, type Incoming, type Server, serve } from './server.ts';
import { authenticateSession } from './signed-request.ts';
import { type Principal, randomId, type Tenancy } from './tenancy.ts';

export interface Registry extends Server {
  /** Who each password was given to. */
  holders: Map<string, Principal>;
}

/** OCIR's token endpoint, and the check that `docker login` makes. */
export async function startRegistry(tenancy: Tenancy): Promise<Registry> {
  const holders = new Map<string, Principal>();

  async function handle(request: Incoming): Promise<Answer> {
    if (request.method === 'GET' && request.target === '/20180419/docker/token') {
      const principal = await authenticateSession(tenancy, request);
      const token = randomId();
      holders.set(token, principal);
      return { status: 200, body: { token, expires_in: 3600 } };
    }
    if (request.target !== '/v2/') return { status: 404, body: {} };
    const [user, password] = basicCredentials(request);
    if (user === 'BEARER_TOKEN' && holders.has(password)) return { status: 200, body: {} };
    return { status: 401, headers: { 'www-authenticate': 'Basic realm="sandbox"' }, body: {} };
  }

  return { ...(await serve(handle, tenancy.conditions)), holders };
}
