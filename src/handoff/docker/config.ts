// Docker's config.json, as far as it says where the password for a host is kept.
import { join } from 'node:path';
import { asString, isObject, type JsonObject, parseObject } from '../../base/json.ts';
import { findOnPath } from '../../base/programs.ts';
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
}

/** Docker looks for these by itself if its config has no login and no helper. */
const MACHINE_KEYCHAINS = ['osxkeychain', 'wincred', 'pass', 'secretservice'];

export function readDockerConfig(folder: string): DockerConfig {
  const settings = parseObject(readIfThere(join(folder, 'config.json'))?.trim() ?? '') ?? {};
  return {
    settings,
    auths: isObject(settings.auths) ? settings.auths : {},
    credHelpers: isObject(settings.credHelpers) ? settings.credHelpers : {},
    credsStore: asString(settings.credsStore),
  };
}

/** The helpers that Docker may give a password to, for a host that has none of its own. */
export function keychainsOf({ auths, credHelpers, credsStore }: DockerConfig): string[] {
  if (credsStore !== undefined) {
    return [credsStore];
  }
  const isBlank = Object.keys({ ...auths, ...credHelpers }).length === 0;
  return isBlank ? MACHINE_KEYCHAINS.filter((name) => findOnPath(`docker-credential-${name}`)) : [];
}

/** Docker takes "https://host/v1/" for the same registry as "host". */
export function hostOf(address: string): string {
  return address.replace(/^https?:\/\//, '').split('/')[0] ?? '';
}

/** The user name in an entry of `auths`, or '' if it holds none. */
export function userOf(entry: unknown): string {
  const auth = isObject(entry) ? asString(entry.auth) : undefined;
  return (
    Buffer.from(auth ?? '', 'base64')
      .toString()
      .split(':')[0] ?? ''
  );
}
