// This finds out as whom Docker is logged in, by its config and its keychains.
import { asString, isObject, type JsonObject } from '../../base/json.ts';
import { findOnPath } from '../../base/programs.ts';
import { listKeychain, REGISTRY_USERNAME } from './command.ts';
import { type DockerConfig, hostOf } from './config.ts';

/** These are user names by host. A name is empty if the host's entry does not tell it. */
type Users = Map<string, string>;

/** Docker looks for these by itself if its config has no login and no helper. */
const MACHINE_KEYCHAINS = ['osxkeychain', 'wincred', 'pass', 'secretservice'];

/** Gives undefined if a keychain does not answer. */
export async function loggedInUsers(config: DockerConfig, env: NodeJS.ProcessEnv): Promise<Users | undefined> {
  const users: Users = new Map();
  for (const [address, entry] of Object.entries(config.auths)) {
    users.set(hostOf(address), userOf(entry));
  }
  for (const keychain of keychainsOf(config)) {
    const listed = await listKeychain(keychain, env);
    if (listed === undefined) {
      return undefined;
    }
    for (const [address, user] of Object.entries(listed)) {
      users.set(hostOf(address), String(user));
    }
  }
  return users;
}

/** Gives the entries for `credHelpers` that lead to the logins in the config's keychains. */
export async function keychainsByAddress(config: DockerConfig, env: NodeJS.ProcessEnv): Promise<JsonObject> {
  const helpers: JsonObject = {};
  // An empty entry marks a login even in a keychain that does not answer now.
  const marked = Object.keys(config.auths).filter((address) => userOf(config.auths[address]) === '');
  for (const keychain of keychainsOf(config)) {
    const listed = Object.keys((await listKeychain(keychain, env)) ?? {});
    for (const address of [...marked, ...listed]) {
      // Docker looks Docker Hub up by its URL, and every other registry by its host.
      helpers[address] = keychain;
      helpers[hostOf(address)] = keychain;
    }
  }
  return helpers;
}

export function isAnotherUser(name: string | undefined): boolean {
  return name !== undefined && name !== '' && name !== REGISTRY_USERNAME;
}

/** Docker may give one of these helpers the password for a host that has no helper of its own. */
function keychainsOf({ auths, credHelpers, credsStore }: DockerConfig): string[] {
  if (credsStore !== undefined) {
    return [credsStore];
  }
  const isBlank = Object.keys({ ...auths, ...credHelpers }).length === 0;
  return isBlank ? MACHINE_KEYCHAINS.filter((name) => findOnPath(`docker-credential-${name}`)) : [];
}

function userOf(entry: unknown): string {
  const auth = isObject(entry) ? asString(entry.auth) : undefined;
  const userAndPassword = Buffer.from(auth ?? '', 'base64').toString();
  return userAndPassword.split(':')[0] ?? '';
}
