// This reads Docker's config.json, as far as it says where the password for a host is kept.
import { join } from 'node:path';
import { ifPossible } from '../../base/if-possible.ts';
import { asString, isObject, type JsonObject, parseObject } from '../../base/json.ts';
import { readIfThere } from '../files.ts';

export interface DockerConfig {
  /** The whole file. */
  settings: JsonObject;
  /** Logins by address. With a keychain, an entry is empty and only marks that there is one. */
  auths: JsonObject;
  /** The credential helpers of single hosts. */
  credHelpers: JsonObject;
  /** The credential helper of all other hosts. */
  credsStore: string | undefined;
  /** Docker takes a file that it cannot read for an empty one, and a login then replaces it. */
  isBroken: boolean;
}

export function readDockerConfig(folder: string): DockerConfig {
  const parsed = ifPossible(() => parseConfig(readIfThere(join(folder, 'config.json')) ?? ''));
  const settings = parsed ?? {};
  return {
    settings,
    auths: isObject(settings.auths) ? settings.auths : {},
    credHelpers: isObject(settings.credHelpers) ? settings.credHelpers : {},
    credsStore: asString(settings.credsStore),
    isBroken: parsed === undefined,
  };
}

function parseConfig(text: string): JsonObject | undefined {
  return text.trim() === '' ? {} : parseObject(text);
}

/** Docker takes "https://host/v1/" for the same registry as "host". */
export function hostOf(address: string): string {
  return address.replace(/^https?:\/\//, '').split('/')[0] ?? '';
}
