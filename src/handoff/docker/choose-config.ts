// A login uses Docker's own config only if post can leave that exactly as it was. Otherwise it gets a private one.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf } from '../../base/failure.ts';
import { ifPossible } from '../../base/if-possible.ts';
import type { JsonObject } from '../../base/json.ts';
import { homeFolder } from '../../base/paths.ts';
import { quote } from '../../base/text.ts';
import { NEW_PRIVATE_FILE } from '../files.ts';
import { ensureMirrorFolder } from '../mirrors/folder.ts';
import { MIRROR_FOLDER, mirrorFolders } from '../mirrors/links.ts';
import { claimHosts, type HostClaim, readHostClaims } from '../sharing/docker-claims.ts';
import { isSameJob } from '../sharing/job.ts';
import { isDead } from '../sharing/liveness.ts';
import { canLoadConfig } from './command.ts';
import { type DockerConfig, hostOf, readDockerConfig } from './config.ts';
import { isAnotherUser, keychainsByAddress, loggedInUsers } from './users.ts';

/** With no entry at all, Docker would use the machine's keychain. No step's "docker logout" removes this one. */
const PLACEHOLDER_HOST = 'oci-rpst.invalid';

/** Gives the folder of Docker's own config, as a full path, since a logout may run in another folder. */
export function sharedDockerConfig(env: NodeJS.ProcessEnv): string | undefined {
  if (env.DOCKER_CONFIG && !namesEndedConfig(env)) {
    return resolve(env.DOCKER_CONFIG);
  }
  const home = homeFolder();
  return home && join(home, '.docker');
}

/** A logout cannot change its shell's variables, so DOCKER_CONFIG may still name a private config that is gone. */
export function namesEndedConfig({ DOCKER_CONFIG: folder = '' }: NodeJS.ProcessEnv): boolean {
  return MIRROR_FOLDER.test(basename(dirname(folder))) && !existsSync(join(folder, 'config.json'));
}

/** Claims Docker's own config for a login. If that cannot be, it returns the reason, as the end of a sentence. */
export async function claimSharedConfig(
  shared: string,
  claim: HostClaim,
  env: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  const obstacle = await findObstacle(shared, claim.hosts, env);
  if (obstacle) {
    return obstacle;
  }
  try {
    mkdirSync(shared, { recursive: true, mode: 0o700 });
    return claimHosts(shared, claim) ? undefined : 'is in use by another job';
  } catch (error) {
    return `cannot be written: ${quote(messageOf(error))}`;
  }
}

async function findObstacle(shared: string, hosts: string[], env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const config = readDockerConfig(shared);
  if (config.isBroken) {
    return 'cannot be read as JSON';
  }
  if (Object.keys(config.settings).length > 0 && !(await canLoadConfig({ config: shared, env }))) {
    return 'has a setting that Docker cannot load';
  }
  if (hosts.some((host) => mayIgnorePassword(config, host))) {
    return 'has a credential helper that might ignore this login';
  }
  const users = await loggedInUsers(config, env);
  if (users === undefined) {
    return 'has a keychain that does not answer';
  }
  const claimed = claimsOn(shared).flatMap((claim) => claim.hosts);
  const isOfALogin = (host: string): boolean => claimed.includes(host) && !isAnotherUser(users.get(host));
  const taken = hosts.find((host) => users.has(host) && !isOfALogin(host));
  return taken && `has a login to ${taken} already`;
}

/** A helper such as docker-credential-ocir drops the password that it is given, and then answers as the machine. */
function mayIgnorePassword({ credHelpers, credsStore = '' }: DockerConfig, host: string): boolean {
  return host in credHelpers ? credHelpers[host] !== '' : /oci/i.test(credsStore);
}

/** Claims that cannot be read cannot be added to either, so the login then gets a private config. */
function claimsOn(shared: string): HostClaim[] {
  return ifPossible(() => readHostClaims(shared)) ?? [];
}

/** A killed job may have had the same folder as this one. */
function hostsOfOtherJobs(shared: string, login: string): string[] {
  return claimsOn(shared)
    .filter(({ owner }) => !isSameJob(owner, login) || isDead(owner))
    .flatMap(({ hosts }) => hosts);
}

/** Makes a config with the user's other registries, contexts and plugins, and without another job's OCI password. */
export async function makePrivateConfig(
  shared: string | undefined,
  mirrors: string,
  claim: HostClaim,
  env: NodeJS.ProcessEnv,
): Promise<string> {
  const folder = join(mirrors, 'docker');
  ensureMirrorFolder(mirrors, claim.owner);
  mirrorFolders(shared === undefined ? [] : [shared], folder, /^(config\.json|oci-rpst-)/);
  const config = readDockerConfig(shared ?? folder);
  const helpers = { ...(await keychainsByAddress(config, env)), ...config.credHelpers };
  const hidden = [...claim.hosts, ...hostsOfOtherJobs(shared ?? folder, claim.owner)];
  const auths = { ...withoutHosts(config.auths, hidden), [PLACEHOLDER_HOST]: {} };
  // Only Docker lets a host opt out of a credsStore, so the keychain is named for each of its other hosts instead.
  const settings = { ...config.settings, credsStore: undefined, auths, credHelpers: withoutHosts(helpers, hidden) };
  writeFileSync(join(folder, 'config.json'), JSON.stringify(settings), NEW_PRIVATE_FILE);
  return folder;
}

function withoutHosts(byAddress: JsonObject, hosts: string[]): JsonObject {
  return Object.fromEntries(Object.entries(byAddress).filter(([address]) => !hosts.includes(hostOf(address))));
}
