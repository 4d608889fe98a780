// Terraform's private home shows the user's home as it was at the login. This finds the keys and profiles that came later.

import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ifPossible } from '../../base/if-possible.ts';
import { parseObject } from '../../base/json.ts';
import { docsUrl } from '../../base/project.ts';
import { filesIn, NEW_PRIVATE_FILE, readIfPossible } from '../files.ts';
import { withoutOurSections } from '../profiles/config-text.ts';
import { BOM, readProfiles } from '../profiles/ini.ts';

interface Snapshot {
  homes: string[];
  /** These are the entries that each home and its .oci folder had. */
  entries: string[];
  profiles: string;
}

/** A new entry can be a whole cache, so the search for a key in it is kept small. */
const MAX_DEPTH = 4;
const MAX_PATHS = 200;
const MAX_KEY_BYTES = 16 * 1024;
/** The keys in this folder look like API keys, but are for SSH. */
const SSH_FOLDER = '.ssh';
const RSA_KEY = /^-----BEGIN (RSA |ENCRYPTED )?PRIVATE KEY-----/m;

export function terraformHomeIn(mirrors: string): string {
  return join(mirrors, 'terraform');
}

/** Returns the text of the user's own profiles. */
export function takeSnapshot(mirrors: string, homes: string[]): string {
  const snapshot: Snapshot = { homes, entries: entriesOf(homes), profiles: userProfilesIn(homes) };
  writeFileSync(join(mirrors, 'snapshot.json'), JSON.stringify(snapshot), NEW_PRIVATE_FILE);
  return snapshot.profiles;
}

export function readSnapshot(mirrors: string): Snapshot | undefined {
  return parseObject(readIfPossible(join(mirrors, 'snapshot.json'))) as Snapshot | undefined;
}

/** Returns a warning if steps wrote keys or profiles under "~" that Terraform could not see. */
export function findUnseenCredentials(mirrors: string): string | undefined {
  const snapshot = readSnapshot(mirrors);
  if (snapshot === undefined || !existsSync(terraformHomeIn(mirrors))) {
    return undefined;
  }
  const newEntries = entriesOf(snapshot.homes).filter((entry) => !snapshot.entries.includes(entry));
  const keys = newEntries.filter((entry) => basename(entry) !== SSH_FOLDER).flatMap(keysIn);
  const profiles = changedProfiles(snapshot).map((name) => `the profile [${name}] in ~/.oci/config`);
  const unseen = [...profiles, ...new Set(keys)];
  if (unseen.length === 0) {
    return undefined;
  }
  return (
    `After the login, a step wrote ${unseen.slice(0, 5).join(', ')}. Terraform's "~" did not lead there, so if ` +
    'Terraform was to use that, it may have signed as the login instead. Write it before the login, or see ' +
    docsUrl('recipes.md#a-step-with-its-own-api-key')
  );
}

function changedProfiles({ homes, profiles }: Snapshot): string[] {
  const before = readProfiles(profiles);
  const describe = (values: Map<string, string> = new Map()): string => JSON.stringify([...values].sort());
  return [...readProfiles(userProfilesIn(homes))]
    .filter(([name, values]) => describe(values) !== describe(before.get(name)))
    .map(([name]) => name);
}

function userProfilesIn(homes: string[]): string {
  const texts = homes.map((home) => withoutOurSections(readIfPossible(filesIn(home).config, 'latin1')));
  return texts.find((text) => text.trim() !== '')?.replace(BOM, '') ?? '';
}

function entriesOf(homes: string[]): string[] {
  return homes.flatMap((home) => [...listIfPossible(home), ...listIfPossible(join(home, '.oci'))]);
}

/** Looks at the nearest paths first. */
function keysIn(entry: string): string[] {
  const paths = [entry];
  let level = [entry];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    level = level.flatMap(listIfPossible).slice(0, MAX_PATHS - paths.length);
    paths.push(...level);
  }
  return paths.filter(isKey);
}

function isKey(path: string): boolean {
  const found = ifPossible(() => statSync(path));
  return found !== undefined && found.size < MAX_KEY_BYTES && RSA_KEY.test(readIfPossible(path));
}

function listIfPossible(folder: string): string[] {
  const names = ifPossible(() => readdirSync(folder)) ?? [];
  // The logins' own folders hold keys too, and may lie below the home.
  return names.filter((name) => !/^\.?oci-rpst-/.test(name)).map((name) => join(folder, name));
}
