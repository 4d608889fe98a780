// Terraform reads profiles from <home>/.oci/config alone, and takes that home from a variable. The same variable
// moves the "~" of private_key_path, so the home that we give it must lead to the user's files too.

import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { ifPossible } from '../../base/if-possible.ts';
import { homeFolder } from '../../base/paths.ts';
import { FOLDER_NAME, filesIn, NEW_PRIVATE_FILE } from '../files.ts';
import { addSection, type Section } from '../profiles/config-text.ts';
import { theirProfileNames } from '../profiles/ownership.ts';
import { ensureMirrorFolder } from './folder.ts';
import { MIRROR_FOLDER, mirrorFolders } from './links.ts';
import { readSnapshot, takeSnapshot, terraformHomeIn } from './snapshot.ts';

export interface TerraformHome {
  folder: string;
  /** This is the name that the login has in it. */
  profile: string;
}

export interface TerraformHomeRequest {
  mirrors: string;
  login: Section;
  /** This is the text of the job's named profiles. */
  namedProfiles: string;
  showsUserProfiles: boolean;
}

/** Makes a home with the job's profiles, then perhaps the user's own, and links to all else in the user's home. */
export function makeTerraformHome(request: TerraformHomeRequest, env: NodeJS.ProcessEnv): TerraformHome {
  const { mirrors, login, namedProfiles, showsUserProfiles } = request;
  const folder = terraformHomeIn(mirrors);
  const homes = userHomes(env);
  ensureMirrorFolder(mirrors, login.owner);
  const ownProfiles = takeSnapshot(mirrors, homes);
  const userProfiles = showsUserProfiles ? ownProfiles : '';
  const profile = theirProfileNames(userProfiles).includes('DEFAULT') ? basename(login.owner) : 'DEFAULT';
  const text = addSection(`${namedProfiles}\n${userProfiles}`, { ...login, name: profile });

  mirrorFolders(homes, folder, /^\.oci$/);
  const ociFolders = homes.map((home) => join(home, '.oci'));
  mirrorFolders(ociFolders, join(folder, '.oci'), /^config($|\.oci-rpst-)/i);
  writeFileSync(filesIn(folder).config, Buffer.from(text, 'latin1'), NEW_PRIVATE_FILE);
  return { folder, profile };
}

/** Returns the folders that Terraform's provider or backend would call "~" without any login. */
function userHomes(env: NodeJS.ProcessEnv): string[] {
  const homes = [env.TF_HOME_OVERRIDE, env.OCI_HOME_OVERRIDE, homeFolder(), containerUserHome(env)];
  return [...new Set(homes.flatMap((home) => (home ? homesBehind(home) : [])))];
}

/** An earlier login's private home stands for the homes that it was made from. */
function homesBehind(home: string): string[] {
  if (MIRROR_FOLDER.test(basename(dirname(home)))) {
    return readSnapshot(dirname(home))?.homes ?? [];
  }
  return FOLDER_NAME.test(basename(home)) ? [] : [home];
}

/** The runner moves HOME in a container job, while the provider goes by the user's entry in /etc/passwd. */
function containerUserHome(env: NodeJS.ProcessEnv): string | undefined {
  return env.HOME === '/github/home' ? ifPossible(() => userInfo().homedir) : undefined;
}
