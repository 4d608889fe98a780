// A step may delete or replace Docker's config, and "docker logout" then no longer finds the keychain.
import { parseObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { askKeychain, type Docker, listKeychain, REGISTRY_USERNAME } from './command.ts';
import { hostOf, readDockerConfig } from './config.ts';
import { passwordOf } from './logout.ts';

interface RegistryLogin {
  host: string;
  folder: string;
  /** This is the keychain that took the password. */
  keychain: string | undefined;
}

/** Takes a login's password out of the keychain that took it, and out of the one that the config names now. */
export async function removeFromKeychains({ config, env }: Docker, login: RegistryLogin): Promise<void> {
  const password = passwordOf(login.folder, login.host);
  if (config === undefined || password === undefined) {
    return;
  }
  for (const keychain of new Set([login.keychain, readDockerConfig(config).credsStore])) {
    if (keychain !== undefined && !(await eraseIfOurs(keychain, login.host, password, env))) {
      throw new Error(
        `${quote(`docker-credential-${keychain}`)} failed, so its keychain may still hold the password. ` +
          `Unlock that keychain, and delete its entry for ${login.host}.`,
      );
    }
  }
}

/** Returns false if the keychain fails. Every job has the same user name, so only the password tells whose it is. */
async function eraseIfOurs(keychain: string, host: string, password: string, env: NodeJS.ProcessEnv): Promise<boolean> {
  const listed = await listKeychain(keychain, env);
  if (listed === undefined) {
    return false;
  }
  const hasJobLogin = Object.entries(listed).some(
    ([address, user]) => hostOf(address) === host && user === REGISTRY_USERNAME,
  );
  if (!hasJobLogin) {
    return true;
  }
  const answer = await askKeychain(keychain, 'get', host, env);
  if (answer === undefined) {
    return false;
  }
  // The answer is only compared. To mask it would hand another job's password to this job's runner.
  const isOurs = parseObject(answer)?.Secret === password;
  return !isOurs || (await askKeychain(keychain, 'erase', host, env)) !== undefined;
}
