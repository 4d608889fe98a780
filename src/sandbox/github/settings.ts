import { generateKeyPairSync } from 'node:crypto';
import type { JsonObject } from '../../base/json.ts';
import { randomId } from '../tenancy.ts';
import type { Repository } from './repositories.ts';
import type { Rights } from './tokens.ts';

export type StoreName = 'variables' | 'secrets' | 'dependabotSecrets';

/** Which repositories inherit an organisation's variable or secret. */
export type Visibility = 'all' | 'private' | number[];

/**
 * The variables, secrets and environments, and the tokens that reach them.
 * A scope is an organisation, a repository or an environment: acme, acme/app or acme/app:production.
 */
export class ActionsSettings {
  /** A user's token that may read and write everything. */
  readonly token = randomId();
  readonly tokens = new Map<string, Rights>([[this.token, {}]]);
  /** By scope and name, as acme/app:production/NAME. A secret is a sealed box, in base64. */
  readonly variables = new Map<string, string>();
  readonly secrets = new Map<string, string>();
  readonly dependabotSecrets = new Map<string, string>();
  /** When the API last wrote one, by store, scope and name, as "secrets acme/app/NAME". */
  readonly updatedAt = new Map<string, Date>();
  /** By the same keys as `updatedAt`. One that is not here is visible to all. */
  readonly visibility = new Map<string, Visibility>();
  /** Their protection, by scope, in the API's fields. */
  readonly environments = new Map<string, JsonObject>();
  /** An environment's custom rules, by scope. */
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
