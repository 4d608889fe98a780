// The variables, secrets and environments of GitHub Actions, as gh reads and writes them.
import { generateKeyPairSync } from 'node:crypto';
import { asText, type JsonObject, parseObject } from '../base/json.ts';
import type { Answer, Incoming } from './server.ts';
import { randomId } from './tenancy.ts';

export const NOT_FOUND = { status: 404, body: { message: 'Not Found' } };

export class ActionsSettings {
  /** The one token that may read and write them. */
  readonly token = randomId();
  /** By scope and name, as acme/app/NAME or acme/app:production/NAME. A secret is a sealed box, in base64. */
  readonly variables = new Map<string, string>();
  readonly secrets = new Map<string, string>();
  /** Their protection, by scope, as acme/app:production. */
  readonly environments = new Map<string, JsonObject>();
  readonly key = generateKeyPairSync('x25519').privateKey.export({ format: 'jwk' });

  admits({ headers }: Incoming): boolean {
    return headers.authorization === `token ${this.token}`;
  }

  /** `path` is what follows the repository in the URL. */
  handle(request: Incoming, repository: string, path: string[]): Answer {
    if (!this.admits(request)) {
      return { status: 401, body: { message: 'Bad credentials' } };
    }
    if (path[0] === 'actions') {
      return this.handleScope(request, repository, path.slice(1));
    }
    if (path[0] !== 'environments') {
      return NOT_FOUND;
    }
    if (path.length === 1) {
      const all = [...this.environments].filter(([scope]) => scope.startsWith(`${repository}:`));
      const unprotected = { protection_rules: [], deployment_branch_policy: null };
      return listOf(
        request,
        'environments',
        all.map(([scope, rules]) => ({ name: scope.split(':')[1], ...unprotected, ...rules })),
      );
    }
    const scope = `${repository}:${decodeURIComponent(path[1] ?? '')}`;
    return this.environments.has(scope) ? this.handleScope(request, scope, path.slice(2)) : NOT_FOUND;
  }

  private handleScope(request: Incoming, scope: string, [kind = '', name]: string[]): Answer {
    const { method, body } = request;
    const fields = parseObject(body.toString()) ?? {};
    const store = kind === 'secrets' ? this.secrets : this.variables;
    const id = `${scope}/${name ?? fields.name}`;
    if (`${method} ${kind}/${name}` === 'GET secrets/public-key') {
      return { status: 200, body: { key_id: '1', key: Buffer.from(this.key.x ?? '', 'base64url').toString('base64') } };
    }
    switch (`${method} ${kind}${name ? '/name' : ''}`) {
      case 'GET variables':
      case 'GET secrets': {
        const own = [...store].filter(([key]) => key.startsWith(`${scope}/`));
        return listOf(
          request,
          kind,
          own.map(([key, value]) => ({ name: key.slice(scope.length + 1), ...(kind === 'variables' && { value }) })),
        );
      }
      case 'POST variables':
      case 'PATCH variables/name':
        if (store.has(id) !== (method === 'PATCH')) {
          return method === 'POST' ? { status: 409, body: {} } : NOT_FOUND;
        }
        store.set(id, asText(fields.value));
        return method === 'POST' ? { status: 201, body: {} } : { status: 204 };
      case 'PUT secrets/name':
        if (fields.key_id !== '1') {
          return { status: 422, body: {} };
        }
        store.set(id, asText(fields.encrypted_value));
        return { status: 201, body: {} };
      case 'DELETE variables/name':
      case 'DELETE secrets/name':
        return store.delete(id) ? { status: 204 } : NOT_FOUND;
      default:
        return NOT_FOUND;
    }
  }
}

function listOf({ url }: Incoming, key: string, items: JsonObject[]): Answer {
  const size = Math.min(30, Number(url.searchParams.get('per_page') ?? 10));
  const start = (Number(url.searchParams.get('page') ?? 1) - 1) * size;
  return { status: 200, body: { total_count: items.length, [key]: items.slice(start, start + size) } };
}
