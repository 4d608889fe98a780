// Decides which lines of a config file go with a login, whatever later steps have done to the file.
import { fromBytes, type Profile, type Setting, settingOf } from './ini.ts';
import { type Author, loginFolderOf, OUR_KEYS, type ParsedConfig, signerOf } from './ownership.ts';

/** A remnant is a profile that stays in the file, although the login had a part in it. */
export interface Remnant {
  /**
   * 'borrowed' is a profile of the user's that held lines of ours. 'taken-over' is the login's profile with another key.
   * 'inherited' is the login's DEFAULT, with settings of a step's that the user's profiles rely on.
   */
  kind: 'borrowed' | 'taken-over' | 'inherited';
  name: string;
  /** These are the settings that stay if it is 'inherited', and otherwise those that go. */
  keys: string[];
}

export interface Removal {
  /** These are the numbers of the lines to delete. */
  deleted: number[];
  /**
   * These are the lines that a step put in the login's profile. Without their header they would join the profile
   * above.
   */
  orphaned: number[];
  remnants: Remnant[];
}

export function planRemoval(config: ParsedConfig, author: Author): Removal {
  const own = config.profiles.find(({ owner }) => owner === author.owner);
  const namingOurFiles = config.settings.filter(({ value }) => loginFolderOf(value) === author.owner);
  const headless = own ? [] : findHeadless(config, author);
  const elsewhere = [...namingOurFiles, ...headless];
  const fromOwn = own ? planOwnProfile(own, config, author) : { deleted: [], orphaned: [], remnants: [] };
  const others = config.profiles.filter((profile) => profile !== own);
  return {
    deleted: [...fromOwn.deleted, ...linesOf(elsewhere)],
    orphaned: fromOwn.orphaned,
    remnants: [...fromOwn.remnants, ...others.flatMap((profile) => remnantOf(profile, elsewhere, config, author))],
  };
}

function planOwnProfile(own: Profile, { profiles }: ParsedConfig, author: Author): Removal {
  const ours = own.settings.filter((setting) => isAsWritten(setting, author));
  const theirs = own.settings.filter((setting) => !ours.includes(setting));
  const heirs = own.name === 'DEFAULT' ? profiles.filter(({ owner }) => owner === undefined) : [];
  const isInherited = theirs.some(({ key }) => heirs.some((heir) => settingOf(heir, key) === undefined));
  if (!isInherited) {
    return { deleted: [own.line, ...linesOf(ours)], orphaned: linesOf(theirs), remnants: [] };
  }
  const remnant: Remnant = { kind: 'inherited', name: own.name, keys: keysOf(theirs) };
  return { deleted: linesOf(ours), orphaned: [], remnants: [remnant] };
}

/** Without a record, any value of one of our keys counts. */
function isAsWritten({ key, value }: Setting, { owner, written }: Author): boolean {
  if (loginFolderOf(value) === owner) {
    return true;
  }
  return OUR_KEYS.includes(key) && (written === undefined || written.values[key] === fromBytes(value));
}

/** Returns the login's settings after a step has deleted or renamed their header. */
function findHeadless(config: ParsedConfig, author: Author): Setting[] {
  const frame = config.frames.find(({ owner }) => owner === author.owner);
  const opening = frame ? ourSettingsFrom(frame.begin + 1, config.settings) : [];
  return opening.length > 0 ? opening : findByRecord(config, author);
}

function ourSettingsFrom(line: number, settings: Setting[]): Setting[] {
  const setting = settings.find((candidate) => candidate.line === line && OUR_KEYS.includes(candidate.key));
  return setting ? [setting, ...ourSettingsFrom(line + 1, settings)] : [];
}

/** The fingerprint is unique to a login. Of two lines with one value the later is ours, because a login appends. */
function findByRecord({ profiles }: ParsedConfig, author: Author): Setting[] {
  const fingerprint = author.written?.values.fingerprint;
  const host = profiles.find(
    (profile) => signerOf(profile) === author.owner && settingOf(profile, 'fingerprint') === fingerprint,
  );
  if (host === undefined || fingerprint === undefined) {
    return [];
  }
  const ours = host.settings.filter((setting) => isAsWritten(setting, author));
  return OUR_KEYS.flatMap((key) => ours.findLast((setting) => setting.key === key) ?? []);
}

function remnantOf(profile: Profile, deleted: Setting[], { frames }: ParsedConfig, author: Author): Remnant[] {
  const keys = keysOf(profile.settings.filter((setting) => deleted.includes(setting)));
  const opensFrame = frames.some(({ owner, begin }) => owner === author.owner && begin === profile.line - 1);
  const wasOurs = author.written ? profile.name === author.written.name : opensFrame;
  return keys.length === 0 ? [] : [{ kind: wasOurs ? 'taken-over' : 'borrowed', name: profile.name, keys }];
}

function linesOf(settings: Setting[]): number[] {
  return settings.map(({ line }) => line);
}

/** A line that continues a value has no key. */
function keysOf(settings: Setting[]): string[] {
  return [...new Set(settings.map(({ key }) => key))].filter((key) => key !== '');
}

export function describeRemnant({ kind, name, keys }: Remnant, file: string): string {
  const list = keys.join(', ');
  const descriptions = {
    borrowed: `The login did not write [${name}] in ${file}, so that profile stays. The login's ${list} went from it.`,
    'taken-over': `A step has given [${name}] another key, so it stays. It no longer names the session token.`,
    inherited:
      `[${name}] stays in ${file} with the ${list} that a step set, because other profiles inherit from it. ` +
      'While it is there, a login to that file needs another profile name.',
  };
  return descriptions[kind];
}
