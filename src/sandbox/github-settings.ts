// The variables and secrets of GitHub Actions, as gh writes them.
import { generateKeyPairSync } from 'node:crypto';
import { asText, parseObject } from '../base/json.ts';
import type { Answer, Incoming } from './server.ts';
import { randomId } from './tenancy.ts';

const NOT_FOUND = { status: 404, body: { message: 'Not Found' } };

export class ActionsSettings {
  /** The one token that may read and write them. */
  readonly token = randomId();
  /** By repository and name, as acme/app/NAME. A secret is a sealed box, in base64. */
  readonly variables = new Map<string, string>();
  readonly secrets = new Map<string, string>();
  readonly key = generateKeyPairSync('x25519').privateKey.export({ format: 'jwk' });

  handle({ method, headers, body }: Incoming, repository: string, path: string): Answer {
    if (headers.authorization !== `token ${this.token}`) return { status: 401, body: { message: 'Bad credentials' } };
    const fields = parseObject(body.toString()) ?? {};
    const [kind, name] = path.split('/');
    const id = `${repository}/${name ?? fields.name}`;
    if (`${method} ${path}` === 'GET secrets/public-key') {
      return { status: 200, body: { key_id: '1', key: Buffer.from(this.key.x ?? '', 'base64url').toString('base64') } };
    }
    switch (`${method} ${kind}${name ? '/name' : ''}`) {
      case 'GET variables':
        return { status: 200, body: { total_count: this.variables.size } };
      case 'GET variables/name':
        return this.variables.has(id) ? { status: 200, body: { name, value: this.variables.get(id) } } : NOT_FOUND;
      case 'GET secrets/name':
        return this.secrets.has(id) ? { status: 200, body: { name } } : NOT_FOUND;
      case 'POST variables':
      case 'PATCH variables/name':
        if (this.variables.has(id) !== (method === 'PATCH'))
          return method === 'POST' ? { status: 409, body: {} } : NOT_FOUND;
        this.variables.set(id, asText(fields.value));
        return { status: 201, body: {} };
      case 'PUT secrets/name':
        if (fields.key_id !== '1') return { status: 422, body: {} };
        this.secrets.set(id, asText(fields.encrypted_value));
        return { status: 201, body: {} };
      default:
        return NOT_FOUND;
    }
  }
}
