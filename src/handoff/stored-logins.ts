import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import { FOLDER_NAME, filesIn, loginFoldersIn, readIfThere } from './files.ts';
import { readProfiles } from './profiles/ini.ts';
import { ourProfiles } from './profiles/ownership.ts';

export interface StoredLogin {
  folder: string;
  profile: string;
  tenancy: string;
  region: string;
}

/** Returns the folder of the login that the environment points at. */
export function exportedLogin(env: NodeJS.ProcessEnv): string | undefined {
  const folder = dirname(dirname(env.OCI_CONFIG_FILE ?? ''));
  return FOLDER_NAME.test(basename(folder)) ? folder : undefined;
}

export function loginsIn(root: string | undefined): string[] {
  return root !== undefined && existsSync(root) ? loginFoldersIn(root) : [];
}

/** Returns the first of `folders`, or the first with that profile. */
export function chooseLogin(folders: string[], profile: string | undefined): StoredLogin {
  const logins = [...new Set(folders)].flatMap((folder) => readLogin(folder) ?? []);
  const chosen = logins.find((login) =>
    profile === undefined ? login.folder === folders[0] : login.profile === profile,
  );
  if (chosen) {
    return chosen;
  }
  const known =
    logins.length > 0 ? `The logins so far are ${logins.map((login) => login.profile).join(', ')}.` : 'Log in first.';
  throw new Failure(
    'login-missing',
    `There is no OCI login${profile ? ` with the profile ${quote(profile)}` : ' to use'}. ${known}`,
  );
}

/** A login's own config has it as DEFAULT, and under its name if it has one. */
export function readLogin(folder: string): StoredLogin | undefined {
  const text = readIfThere(filesIn(folder).config, 'latin1') ?? '';
  const values = readProfiles(text).get('DEFAULT');
  const tenancy = values?.get('tenancy');
  const region = values?.get('region');
  const own = ourProfiles(text).find(({ owner }) => basename(owner) === basename(folder));
  return own && tenancy && region ? { folder, profile: own.name, tenancy, region } : undefined;
}
