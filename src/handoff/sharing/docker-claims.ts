// Docker keeps one login for each host, in a config folder that the jobs on one machine may share. A file in that
// folder says which login has claimed which hosts.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { asArray, parseObject } from '../../base/json.ts';
import { readIfThere } from '../files.ts';
import { isSameJob } from './job.ts';
import { isDead } from './liveness.ts';
import { rewrite } from './rewrite.ts';

const CLAIMS_FILE = 'oci-rpst-claims.json';

export interface HostClaim {
  owner: string;
  hosts: string[];
}

export function readHostClaims(config: string): HostClaim[] {
  return existsSync(config) ? parseClaims(readIfThere(join(config, CLAIMS_FILE))) : [];
}

export function claimedHosts(config: string, folder: string): string[] {
  return readHostClaims(config).find(({ owner }) => owner === folder)?.hosts ?? [];
}

/** Claims hosts for a login, and takes them from dead ones. Returns false if another job that lives has the config. */
export function claimHosts(config: string, claim: HostClaim): boolean {
  let isFree = false;
  changeClaims(config, (claims) => {
    isFree = claims.every(({ owner }) => isSameJob(owner, claim.owner) || isDead(owner));
    const withoutOurHosts = ({ owner, hosts }: HostClaim): HostClaim => ({
      owner,
      hosts: isDead(owner) ? hosts.filter((host) => !claim.hosts.includes(host)) : hosts,
    });
    return isFree ? [...claims.map(withoutOurHosts), claim] : claims;
  });
  return isFree;
}

export function releaseClaim(config: string, folder: string): void {
  if (claimedHosts(config, folder).length > 0) {
    changeClaims(config, (claims) => claims.filter(({ owner }) => owner !== folder));
  }
}

function changeClaims(config: string, change: (claims: HostClaim[]) => HostClaim[]): void {
  rewrite(join(realpathSync(config), CLAIMS_FILE), (content) => {
    const claims = change(parseClaims(content?.toString())).filter(({ hosts }) => hosts.length > 0);
    const hostsByOwner = Object.fromEntries(claims.map(({ owner, hosts }) => [owner, hosts]));
    return claims.length === 0 ? undefined : Buffer.from(JSON.stringify(hostsByOwner));
  });
}

function parseClaims(text = ''): HostClaim[] {
  return Object.entries(parseObject(text) ?? {}).map(([owner, hosts]) => ({
    owner,
    hosts: asArray(hosts).map(String),
  }));
}
