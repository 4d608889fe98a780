// Terraform reads profiles from <home>/.oci/config alone, and takes that home from a variable. The same variable
// moves the "~" of private_key_path, so the home that we give it must lead to the user's files too.
import { readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { basename, join } from 'node:path';
import { homeFolder } from '../../base/paths.ts';
import { FOLDER_NAME, filesIn, NEW_PRIVATE_FILE } from '../files.ts';
import { mirrorFolders } from '../mirror.ts';
import { addSection, type Section, withoutOurSections } from './config-text.ts';
import { theirProfileNames } from './ownership.ts';

export interface TerraformHome {
  folder: string;
  /** The name that the login has in it. */
  profile: string;
}

/** A home with the job's profiles, then perhaps the user's own, and links to all else in the user's home. */
export function makeTerraformHome(login: Section, namedProfiles: string, showsUserProfiles: boolean): TerraformHome {
  const [folder, homes] = [join(login.owner, 'terraform'), userHomes()];
  const userProfiles = (showsUserProfiles && homes.map(userProfilesIn).find((text) => text.trim() !== '')) || '';
  const profile = theirProfileNames(userProfiles).includes('DEFAULT') ? basename(login.owner) : 'DEFAULT';
  const text = addSection(`${namedProfiles}\n${userProfiles}`, { ...login, name: profile });
  mirrorFolders(homes, folder, /^\.oci$/);
  const ociFolders = homes.map((home) => join(home, '.oci'));
  mirrorFolders(ociFolders, join(folder, '.oci'), /^config(\.oci-rpst-lock)?$/i);
  writeFileSync(filesIn(folder).config, Buffer.from(text, 'latin1'), NEW_PRIVATE_FILE);
  return { folder, profile };
}

/** The folders that Terraform's provider or backend would call "~" without this login. */
function userHomes(): string[] {
  const { TF_HOME_OVERRIDE, OCI_HOME_OVERRIDE } = process.env;
  const homes = new Set([TF_HOME_OVERRIDE, OCI_HOME_OVERRIDE, homeFolder(), containerUserHome()]);
  return [...homes].flatMap((home) => (home && !FOLDER_NAME.test(basename(home)) ? home : []));
}

/** The runner moves HOME in a container job, while the provider goes by the user's entry in /etc/passwd. */
function containerUserHome(): string | undefined {
  try {
    return process.env.HOME === '/github/home' ? userInfo().homedir : undefined;
  } catch {
    return undefined;
  }
}

function userProfilesIn(home: string): string {
  try {
    return withoutOurSections(readFileSync(filesIn(home).config, 'latin1')).replace(/^\xef\xbb\xbf/, '');
  } catch {
    // What we cannot read, Terraform could not have used either.
    return '';
  }
}
