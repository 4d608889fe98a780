import { generateKeyPairSync } from 'node:crypto';
import type { JsonObject } from '../../base/json.ts';
import { randomId } from '../tenancy.ts';
import type { Repository } from './repositories.ts';
import type { Rights } from './tokens.ts';

export type StoreName = 'variables' | 'secrets' | 'dependabotSecrets';

/** This says which repositories inherit an organisation's variable or secret. */
export type Visibility = 'all' | 'private' | number[];

/**
 * Holds the variables, secrets and environments, and the tokens that reach them. A scope is an organisation, a
 * repository or an environment: acme, acme/app or acme/app:production.
 */
export class ActionsSettings {
  /** This token of a user's may read and write everything. */
  readonly token = randomId();
  readonly tokens = new Map<string, Rights>([[this.token, {}]]);
  /** A key is a scope and a name, as acme/app:production/NAME. A secret is a sealed box, in base64. */
  readonly variables = new Map<string, string>();
  readonly secrets = new Map<string, string>();
  readonly dependabotSecrets = new Map<string, string>();
  /** This says when the API last wrote a setting. A key is a store, a scope and a name, as "secrets acme/app/NAME". */
  readonly updatedAt = new Map<string, Date>();
  /** The keys are those of `updatedAt`. A setting that is not here is visible to all. */
  readonly visibility = new Map<string, Visibility>();
  /** Each environment's scope leads to its protection, in the API's fields. */
  readonly environments = new Map<string, JsonObject>();
  /** Each environment's scope leads to its custom rules. */
  readonly branchPolicies = new Map<string, { name: string; type: 'branch' | 'tag' }[]>();
  /** Every scope shares this key, but names it by an id of its own, so a box that was meant for another is refused. */
  readonly key = generateKeyPairSync('x25519').privateKey.export({ format: 'jwk' });

  addToken(rights: Rights): string {
    const token = randomId();
    this.tokens.set(token, rights);
    return token;
  }

  namesIn(store: StoreName, scope: string): string[] {
    return [...this[store].keys()]
      .filter((key) => key.startsWith(`${scope}/`))
      .map((key) => key.slice(scope.length + 1))
      .filter((name) => !name.includes('/'));
  }

  environmentsOf(repository: string): string[] {
    const scopes = [...this.environments.keys()].filter((scope) => scope.startsWith(`${repository}:`));
    return scopes.map((scope) => scope.slice(repository.length + 1));
  }

  isInherited(store: StoreName, key: string, { id, isPrivate }: Repository): boolean {
    const visibility = this.visibility.get(`${store} ${key}`) ?? 'all';
    return Array.isArray(visibility) ? visibility.includes(id) : visibility === 'all' || isPrivate === true;
  }

  /** Settings follow a repository that is renamed or transferred. Without a new name, they are deleted. */
  move(from: string, to: string | undefined): void {
    const byScope = [this.variables, this.secrets, this.dependabotSecrets, this.environments, this.branchPolicies];
    for (const map of byScope) {
      moveKeys(map, from, to);
    }
    for (const store of ['variables', 'secrets', 'dependabotSecrets']) {
      moveKeys(this.updatedAt, `${store} ${from}`, to && `${store} ${to}`);
    }
  }
}

function moveKeys(map: Map<string, unknown>, from: string, to: string | undefined): void {
  const own = [...map].filter(([key]) => key.startsWith(`${from}/`) || key.startsWith(`${from}:`));
  for (const [key, value] of own) {
    map.delete(key);
    if (to !== undefined) {
      map.set(to + key.slice(from.length), value);
    }
  }
}
