import { dirname } from 'node:path';
import { asString, parseObject } from '../../base/json.ts';
import { protect } from '../../base/secrets.ts';
import { filesIn, readIfThere } from '../files.ts';
import { claimedHosts } from '../sharing/docker-claims.ts';
import { loginsIn } from '../stored-logins.ts';
import { type Docker, dockerLogin, dockerLogout, REGISTRY_USERNAME } from './command.ts';
import { readDockerConfig } from './config.ts';
import { isAnotherUser, loggedInUsers } from './users.ts';

/** Takes the password of the login in `folder` out of Docker's store. */
export async function logDockerOut(docker: Docker, host: string, folder: string): Promise<void> {
  // A private config is never claimed and needs no logout, since its password goes with its folder.
  if (!hasClaim(docker, host, folder) || (await hasAnotherUser(docker, host))) {
    return;
  }
  await dockerLogout(docker, host);
  if (await stillHasPassword(docker, host)) {
    throw new Error(`Docker's store kept the password. Unlock its keychain, and run "docker logout ${host}".`);
  }
  await handBack(docker, host, folder);
}

/** A login of format 1 names no config, and made no claim. */
function hasClaim({ config }: Docker, host: string, folder: string): boolean {
  return config === undefined || claimedHosts(config, folder).includes(host);
}

/** Someone who has logged in since has replaced our password with their own. */
async function hasAnotherUser({ config, env }: Docker, host: string): Promise<boolean> {
  if (config === undefined) {
    return false;
  }
  const users = await loggedInUsers(readDockerConfig(config), env);
  return isAnotherUser(users?.get(host));
}

/** "docker logout" exits with 0 and says nothing if the keychain refuses. It then keeps the host's entry in `auths`. */
async function stillHasPassword({ config, env }: Docker, host: string): Promise<boolean> {
  const stored = config === undefined ? undefined : readDockerConfig(config);
  if (stored === undefined || !(host in stored.auths)) {
    return false;
  }
  const users = await loggedInUsers(stored, env);
  return users === undefined || users.get(host) === REGISTRY_USERNAME;
}

/** Docker holds one login for each host, so it goes back to the job's latest other login that uses this config. */
async function handBack(docker: Docker, host: string, folder: string): Promise<void> {
  const password = loginsIn(dirname(folder))
    .filter((other) => other !== folder && hasClaim(docker, host, other))
    .map((other) => passwordOf(other, host))
    .find(Boolean);
  if (password !== undefined) {
    await dockerLogin(docker, host, protect(password));
  }
}

export function passwordOf(folder: string, host: string): string | undefined {
  return asString(parseObject(readIfThere(filesIn(folder).docker) ?? '')?.[host]);
}
