// Docker keeps one login for each host in a config folder that jobs on one machine may share. A file of claims
// in that folder says which job's logins are in it; any other job gets a private copy.

import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asArray, asString, isObject, type JsonObject, parseObject } from '../../base/json.ts';
import { homeFolder } from '../../base/paths.ts';
import { NEW_PRIVATE_FILE, readIfThere } from '../files.ts';
import { mirrorFolders } from '../mirror.ts';
import { isSameJob } from '../sharing/job.ts';
import { isDead } from '../sharing/liveness.ts';
import { rewrite } from '../sharing/rewrite.ts';

const CLAIMS_FILE = 'oci-rpst-claims.json';

/** Hosts by the folder of the login that holds them. */
type Claims = [folder: string, hosts: unknown][];

/** The folder that Docker would use. */
export function sharedDockerConfig(): string | undefined {
  const home = homeFolder();
  return process.env.DOCKER_CONFIG || (home && join(home, '.docker'));
}

/** Takes the shared config for a login, unless another live job has it or it would drop the password. Returns the config to use. */
export function claimDockerConfig(shared: string | undefined, folder: string, hosts: string[]): string {
  let otherJobs: Claims = [];
  if (shared !== undefined) {
    const isUsable = !hasOwnHelper(readDockerConfig(shared), hosts);
    mkdirSync(shared, { recursive: true, mode: 0o700 });
    changeClaims(shared, (claims) => {
      const living = claims.filter(([owner]) => isSameJob(owner, folder) || !isDead(owner));
      otherJobs = living.filter(([owner]) => !isSameJob(owner, folder));
      return otherJobs.length > 0 || !isUsable ? living : [...living, [folder, hosts]];
    });
    if (otherJobs.length === 0 && isUsable) {
      return shared;
    }
  }
  const own = join(folder, 'docker');
  if (shared === undefined) {
    mkdirSync(own, { mode: 0o700 });
  } else {
    copyConfig(shared, own, [...hosts, ...otherJobs.flatMap(([, theirs]) => asArray(theirs).map(String))]);
  }
  return own;
}

export function holdsClaim(config: string, folder: string): boolean {
  return readClaims(config).some(([owner]) => owner === folder);
}

export function releaseClaim(config: string, folder: string): void {
  if (holdsClaim(config, folder)) {
    changeClaims(config, (claims) => claims.filter(([owner]) => owner !== folder));
  }
}

/**
 * A host's own credential helper, such as docker-credential-ocir, drops the password that it is given, and then
 * answers as the machine. Any other store for all hosts is a keychain, which keeps it.
 */
function hasOwnHelper({ credHelpers, credsStore }: JsonObject, hosts: string[]): boolean {
  const helpers = isObject(credHelpers) ? credHelpers : {};
  return hosts.some((host) => (host in helpers ? helpers[host] !== '' : /oci/i.test(asString(credsStore) ?? '')));
}

function readDockerConfig(folder: string): JsonObject {
  return parseObject(readIfThere(join(folder, 'config.json')) ?? '') ?? {};
}

/** The user's other registries, contexts and plugins, without any job's OCI password. */
function copyConfig(shared: string, own: string, hosts: string[]): void {
  const config = readDockerConfig(shared);
  const auths = isObject(config.auths) ? config.auths : {};
  const credHelpers = isObject(config.credHelpers) ? config.credHelpers : {};
  for (const host of hosts) {
    delete auths[host];
    // A keychain is shared too. An empty helper means the file; podman and skopeo reject one, so only if need be.
    if (config.credsStore) {
      credHelpers[host] = '';
    } else {
      delete credHelpers[host];
    }
  }
  mirrorFolders([realpathSync(shared)], own, /^(config\.json|oci-rpst-)/);
  writeFileSync(join(own, 'config.json'), JSON.stringify({ ...config, auths, credHelpers }), NEW_PRIVATE_FILE);
}

function readClaims(config: string): Claims {
  return existsSync(config) ? Object.entries(parseObject(readIfThere(join(config, CLAIMS_FILE)) ?? '') ?? {}) : [];
}

function changeClaims(config: string, change: (claims: Claims) => Claims): void {
  rewrite(join(realpathSync(config), CLAIMS_FILE), (content) => {
    const claims = change(Object.entries(parseObject(content?.toString() ?? '') ?? {}));
    return claims.length === 0 ? undefined : Buffer.from(JSON.stringify(Object.fromEntries(claims)));
  });
}
