// Terraform reads profiles from <home>/.oci/config alone, and takes that home from a variable.
import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { homeFolder } from '../../base/paths.ts';
import { FOLDER_NAME, filesIn, mirrorFolder, NEW_PRIVATE_FILE, readIfThere } from '../files.ts';
import { addSection, type Section, theirSectionNames, withoutOurSections } from './config-text.ts';

export interface TerraformHome {
  folder: string;
  /** The name that the login has in it. */
  profile: string;
}

/** The home that Terraform would use without us, if it has OCI files. */
export function findTheirHome(): string | undefined {
  return [process.env.TF_HOME_OVERRIDE, homeFolder()].find(
    (home) => home && !FOLDER_NAME.test(basename(home)) && existsSync(join(home, '.oci')),
  );
}

/** A home with the job's profiles before the runner's own, and links to the rest, where "~/" must still lead. */
export function mirrorHome(theirHome: string, namedProfiles: string, login: Section): TerraformHome {
  const folder = join(login.owner, 'terraform');
  const theirs = withoutOurSections(readIfThere(filesIn(theirHome).config, 'latin1') ?? '');
  const profile = theirSectionNames(theirs).includes('DEFAULT') ? basename(login.owner) : 'DEFAULT';
  const text = addSection(`${namedProfiles}\n${theirs.replace(/^\xef\xbb\xbf/, '')}`, { ...login, name: profile });
  mirrorFolder(theirHome, folder, /^\.oci$/);
  mirrorFolder(join(theirHome, '.oci'), join(folder, '.oci'), /^config(\.oci-rpst-lock)?$/);
  writeFileSync(filesIn(folder).config, Buffer.from(text, 'latin1'), NEW_PRIVATE_FILE);
  return { folder, profile };
}
