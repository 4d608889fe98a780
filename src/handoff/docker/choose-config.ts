// A login uses Docker's own config only if post can leave that exactly as it was. Otherwise it gets a private one.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { homeFolder } from '../../base/paths.ts';
import { NEW_PRIVATE_FILE } from '../files.ts';
import { ensureMirrorFolder } from '../mirrors/folder.ts';
import { mirrorFolders } from '../mirrors/links.ts';
import { claimHosts, type HostClaim, readHostClaims } from '../sharing/docker-claims.ts';
import { listKeychain, REGISTRY_USERNAME } from './command.ts';
import { type DockerConfig, hostOf, keychainsOf, readDockerConfig, userOf } from './config.ts';

/** The folder that Docker would use. */
export function sharedDockerConfig(env: NodeJS.ProcessEnv): string | undefined {
  const home = homeFolder();
  return env.DOCKER_CONFIG || (home && join(home, '.docker'));
}

/** Claims Docker's own config for a login. If that cannot be, it returns the reason, as the end of a sentence. */
export async function claimSharedConfig(shared: string, claim: HostClaim): Promise<string | undefined> {
  const obstacle = await findObstacle(shared, claim.hosts);
  if (obstacle) {
    return obstacle;
  }
  mkdirSync(shared, { recursive: true, mode: 0o700 });
  return claimHosts(shared, claim) ? undefined : 'is in use by another job';
}

async function findObstacle(shared: string, hosts: string[]): Promise<string | undefined> {
  const config = readDockerConfig(shared);
  const { credHelpers, credsStore = '' } = config;
  // A helper such as docker-credential-ocir drops the password that it is given, and then answers as the machine.
  if (hosts.some((host) => (host in credHelpers ? credHelpers[host] !== '' : /oci/i.test(credsStore)))) {
    return 'has a credential helper that might ignore this login';
  }
  const users = await loggedInUsers(config);
  if (users === undefined) {
    return 'has a keychain that does not answer';
  }
  const claimed = readHostClaims(shared).flatMap((claim) => claim.hosts);
  const isOfALogin = (host: string): boolean =>
    claimed.includes(host) && ['', REGISTRY_USERNAME].includes(users.get(host) ?? '');
  const taken = hosts.find((host) => users.has(host) && !isOfALogin(host));
  return taken && `has a login to ${taken} already`;
}

/** The user name for each host that has a login. Undefined if a keychain cannot tell. */
async function loggedInUsers(config: DockerConfig): Promise<Map<string, string> | undefined> {
  const users = new Map(Object.entries(config.auths).map(([address, entry]) => [hostOf(address), userOf(entry)]));
  for (const keychain of keychainsOf(config)) {
    const listed = await listKeychain(keychain);
    if (listed === undefined) {
      return undefined;
    }
    for (const [address, user] of Object.entries(listed)) {
      users.set(hostOf(address), String(user));
    }
  }
  return users;
}

/** A config with the user's other registries, contexts and plugins, and without any job's OCI password. */
export function makePrivateConfig(shared: string | undefined, mirrors: string, claim: HostClaim): string {
  const folder = join(mirrors, 'docker');
  ensureMirrorFolder(mirrors, claim.owner);
  mirrorFolders(shared === undefined ? [] : [shared], folder, /^(config\.json|oci-rpst-)/);
  const { settings, auths, credHelpers, credsStore } = readDockerConfig(shared ?? folder);
  const claimed = shared === undefined ? [] : readHostClaims(shared).flatMap(({ hosts }) => hosts);
  const hidden = [...claim.hosts, ...claimed];

  for (const address of Object.keys(auths).filter((key) => hidden.includes(hostOf(key)))) {
    delete auths[address];
  }
  for (const host of hidden) {
    // An empty helper means the file. Podman and skopeo reject one, so it is written only where a keychain is set.
    credHelpers[host] = credsStore === undefined ? undefined : '';
  }
  for (const host of claim.hosts) {
    // With no entry at all, Docker would look for the machine's keychain and leave the password there.
    auths[host] = {};
  }
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ ...settings, auths, credHelpers }), NEW_PRIVATE_FILE);
  return folder;
}
