// This reads and writes the variables and secrets of GitHub Actions and of Dependabot.
import { Failure } from '../../base/failure.ts';
import { asString, asText, isObject, type JsonObject } from '../../base/json.ts';
import { clean } from '../../base/text.ts';
import type { GitHubApi } from './client.ts';
import { sealBox } from './sealed-box.ts';

/** Settings are kept in a repository, in one of its environments, or in its store for Dependabot. */
export interface Place {
  repository: string;
  environment?: string | undefined;
  isDependabot?: boolean;
}

/** The keys of both maps are names in upper case. */
export interface Settings {
  variables: Map<string, string>;
  /** GitHub never shows a secret, only when it was last stored. */
  secrets: Map<string, string>;
}

export interface Inherited extends Settings {
  /** It is true if the token may not list the variables or the secrets. */
  isUnread: boolean;
}

export type SettingKind = 'variable' | 'secret';

interface SealingKey {
  id: string;
  key: string;
}

/** A token may lack the right to these, and a user's own repository has no organisation. */
const NOT_SHOWN = [403, 404, 422];

export class SettingsApi {
  readonly github: GitHubApi;
  private readonly keys = new Map<string, SealingKey>();

  constructor(github: GitHubApi) {
    this.github = github;
  }

  async read(place: Place): Promise<Settings> {
    const variables = await this.github.list(`${pathOf(place)}/variables`, 'variables');
    return settingsOf(variables, await this.github.list(`${pathOf(place)}/secrets`, 'secrets'));
  }

  /** Returns what a repository inherits from its organisation. */
  async readInherited(repository: string): Promise<Inherited> {
    const path = `${pathOf({ repository })}/organization`;
    const variables = await this.github.list(`${path}-variables`, 'variables', NOT_SHOWN);
    const secrets = await this.github.list(`${path}-secrets`, 'secrets', NOT_SHOWN);
    return { ...settingsOf(variables, secrets), isUnread: variables === undefined || secrets === undefined };
  }

  /** Only an organisation's owner may list its secrets. For anyone else this returns undefined. */
  async readOrganisation(organisation: string): Promise<Settings | undefined> {
    const path = `orgs/${organisation}/actions`;
    const secrets = await this.github.list(`${path}/secrets`, 'secrets', NOT_SHOWN);
    return secrets && settingsOf(await this.github.list(`${path}/variables`, 'variables', NOT_SHOWN), secrets);
  }

  /** Returns undefined if the token may not read them. */
  async readOrganisationsDependabots(organisation: string): Promise<Settings | undefined> {
    const secrets = await this.github.list(`orgs/${organisation}/dependabot/secrets`, 'secrets', NOT_SHOWN);
    return secrets && settingsOf([], secrets);
  }

  /** Returns undefined if the token may not read them. */
  async readDependabots(repository: string): Promise<Settings | undefined> {
    const secrets = await this.github.list(
      `${pathOf({ repository, isDependabot: true })}/secrets`,
      'secrets',
      NOT_SHOWN,
    );
    return secrets && settingsOf([], secrets);
  }

  /** On some of GitHub's plans a private repository has no environments, and the list answers 404. */
  async environments(repository: string): Promise<JsonObject[]> {
    return (await this.github.list(`repos/${repository}/environments`, 'environments', [404])) ?? [];
  }

  async storeVariable(place: Place, name: string, value: string): Promise<void> {
    const path = `${pathOf(place)}/variables`;
    const { status } = await this.github.request('POST', path, { body: { name, value }, expects: [409] });
    if (status === 409) {
      await this.github.request('PATCH', `${path}/${name}`, { body: { name, value } });
    }
  }

  async storeSecret(place: Place, name: string, value: string): Promise<void> {
    const { id, key } = await this.sealingKey(place);
    const body = { key_id: id, encrypted_value: sealBox(value, key) };
    await this.github.request('PUT', `${pathOf(place)}/secrets/${name}`, { body });
  }

  async delete(place: Place, kind: SettingKind, name: string): Promise<void> {
    const list = `${pathOf(place)}/${kind}s`;
    const { status } = await this.github.request('DELETE', `${list}/${name}`, { expects: [404] });
    // A 404 is a retry's after a lost reply, or it is a denial.
    const left = status === 404 ? await this.github.list(list, `${kind}s`) : [];
    if (left?.some((setting) => asText(setting.name).toUpperCase() === name)) {
      throw new Failure(
        'gh-failed',
        `GitHub did not delete ${list}/${name}. Check "gh auth status": its token must be able to write there.`,
      );
    }
  }

  private async sealingKey(place: Place): Promise<SealingKey> {
    const path = `${pathOf(place)}/secrets/public-key`;
    const known = this.keys.get(path);
    if (known) {
      return known;
    }
    const { json } = await this.github.request('GET', path);
    const { key_id: id, key } = isObject(json) ? json : {};
    if (Buffer.from(asString(key) ?? '', 'base64').length !== 32) {
      throw new Failure('unexpected-reply', `GitHub sent no usable key for ${path}. Check whether a proxy answered.`);
    }
    const found = { id: asText(id), key: asText(key) };
    this.keys.set(path, found);
    return found;
  }
}

function settingsOf(variables: JsonObject[] = [], secrets: JsonObject[] = []): Settings {
  return {
    variables: new Map(variables.map(({ name, value }) => [asText(name).toUpperCase(), clean(asText(value))])),
    secrets: new Map(secrets.map(({ name, updated_at }) => [asText(name).toUpperCase(), asString(updated_at) ?? ''])),
  };
}

function pathOf({ repository, environment, isDependabot }: Place): string {
  if (environment !== undefined) {
    return `repos/${repository}/environments/${encodeURIComponent(environment)}`;
  }
  return `repos/${repository}/${isDependabot ? 'dependabot' : 'actions'}`;
}
