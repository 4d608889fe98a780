// This decides what in a config file is a login's. A login writes its profile in a frame of comments:
//
//   # oci-rpst begin /runner/temp/oci-rpst-0123456789abcdef
//   [NAME]
//   key_file=/runner/temp/oci-rpst-0123456789abcdef/key.pem
//   ...
//   # created /home/runner/.oci
//   # oci-rpst end
//
// A later step may drop the comments, copy the profile, or point a profile of its own at the login's key. So a login
// owns one profile at most, which signs with its key. It is the one with the name that the login recorded. Without
// that record, it is the one that opens the frame, or else the only one that has our five settings and no others.
import { contentOf, fromBytes, type Profile, parseIni, type Setting, settingOf, splitLines } from './ini.ts';

export const OUR_KEYS = ['tenancy', 'region', 'fingerprint', 'key_file', 'security_token_file'];
export const BEGIN = '# oci-rpst begin ';
export const END = '# oci-rpst end';
export const CREATED = '# created ';
/** Clients reject two profiles of one name, so a login's profile is commented out while a later one stands. */
export const SHADOW = '#~ ';

const LOGIN_FILE = /^["'`]?(.*oci-rpst-[0-9a-f]{16})[\\/](key\.pem|token)["'`]?$/;
const CREATED_PATH = /^(?:#~ )?# created ((?:\/|\\\\|[A-Za-z]:).*)/;

/** A frame is the comments that one login wrote. */
export interface Frame {
  /** This is the folder of that login. */
  owner: string;
  begin: number;
  /** These are the lines of its profile, if that is commented out. */
  shadowed: number[];
  /** This is the name of that profile. */
  shadowedName: string | undefined;
  /** These are all of its comments after the first. */
  comments: number[];
  /** This is the file, or the highest folder above it, that the last login to leave removes. */
  created: string | undefined;
}

export interface WrittenProfile {
  name: string;
  values: Record<string, string>;
}

/** An author is a login whose lines are to be found. */
export interface Author {
  /** This is the folder of that login. */
  owner: string;
  /** Releases up to 1.2.0 kept no such record, and a killed job's may be gone. */
  written?: WrittenProfile | undefined;
}

export interface OwnedProfile extends Profile {
  /** This is undefined for a profile of the user's. */
  owner: string | undefined;
}

export interface ParsedConfig {
  lines: string[];
  profiles: OwnedProfile[];
  settings: Setting[];
  frames: Frame[];
}

export function parseConfig(text: string, known?: Author): ParsedConfig {
  const lines = splitLines(text);
  const contents = lines.map(contentOf);
  const frames = contents.flatMap((content, line) => (content.startsWith(BEGIN) ? [readFrame(contents, line)] : []));
  const { profiles, settings } = parseIni(lines);
  const withOwner = (profile: Profile): OwnedProfile => {
    if (known && hasMovedFiles(profile, known)) {
      return { ...profile, owner: known.owner };
    }
    const owner = signerOf(profile);
    const author = owner === known?.owner ? known : undefined;
    const isOwn = owner !== undefined && findOwnProfile(author ?? { owner }, profiles, frames) === profile;
    return { ...profile, owner: isOwn ? owner : undefined };
  };
  return { lines, profiles: profiles.map(withOwner), settings, frames };
}

/** A step may point the login's profile at copies of its files, or spell their paths as a container sees them. */
function hasMovedFiles(profile: Profile, { owner, written }: Author): boolean {
  return (
    profile.name === written?.name &&
    settingOf(profile, 'fingerprint') === written.values.fingerprint &&
    settingOf(profile, 'security_token_file') !== undefined &&
    profile.settings.every(({ value }) => loginFolderOf(value) !== owner)
  );
}

function findOwnProfile({ owner, written }: Author, profiles: Profile[], frames: Frame[]): Profile | undefined {
  const frame = frames.find((candidate) => candidate.owner === owner);
  const signing = profiles.filter((profile) => signerOf(profile) === owner);
  const opensFrame = (profile: Profile): boolean => profile.line - 1 === frame?.begin;
  if (written !== undefined) {
    const named = signing.filter(({ name }) => name === written.name);
    const renamed = signing.filter(hasOnlyOurSettings).find(opensFrame);
    return named.find(opensFrame) ?? named[0] ?? renamed;
  }
  // A profile above the frame is someone else's, in which our lines have landed for want of their header.
  const alike = signing.filter((profile) => hasOnlyOurSettings(profile) && profile.line > (frame?.begin ?? -1));
  return signing.find(opensFrame) ?? (alike.length === 1 ? alike[0] : undefined);
}

function hasOnlyOurSettings(profile: Profile): boolean {
  return (
    profile.settings.length === OUR_KEYS.length &&
    OUR_KEYS.every((key) => settingOf(profile, key) !== undefined) &&
    loginFolderOf(settingOf(profile, 'security_token_file') ?? '') === signerOf(profile)
  );
}

function readFrame(contents: string[], begin: number): Frame {
  const owner = fromBytes(contents[begin]?.slice(BEGIN.length) ?? '');
  const shadowedName = /^#~ \[(.*)\]$/.exec(contents[begin + 1] ?? '')?.[1];
  const frame: Frame = { owner, begin, shadowed: [], shadowedName, comments: [], created: undefined };
  for (let line = begin + 1; line < contents.length && !contents[line]?.startsWith(BEGIN); line++) {
    const content = contents[line] ?? '';
    const isShadowed = content.startsWith(SHADOW) && line === begin + 1 + frame.shadowed.length;
    const created = CREATED_PATH.exec(content)?.[1];
    if (isShadowed) {
      frame.shadowed.push(line);
    }
    if (created !== undefined) {
      frame.created = fromBytes(created);
    }
    if (isShadowed || created !== undefined || content === END) {
      frame.comments.push(line);
    }
    if (content === END) {
      break;
    }
  }
  return frame;
}

/** Returns the folder of the login whose key or token a path names. */
export function loginFolderOf(path: string): string | undefined {
  return LOGIN_FILE.exec(fromBytes(path))?.[1];
}

/** Returns the login with whose key a profile signs. */
export function signerOf(profile: Profile): string | undefined {
  return loginFolderOf(settingOf(profile, 'key_file') ?? settingOf(profile, 'security_token_file') ?? '');
}

/** Returns every login that has left a trace in the file. */
export function ownersIn(text: string): string[] {
  const { settings, frames } = parseConfig(text);
  const named = settings.flatMap(({ value }) => loginFolderOf(value) ?? []);
  return [...new Set([...frames.map(({ owner }) => owner), ...named])];
}

/** Returns the logins' profiles, commented out or not, in the order of the file. */
export function ourProfiles(text: string, known?: Author): { name: string; owner: string }[] {
  const { profiles, frames } = parseConfig(text, known);
  const shadowed = frames.map(({ shadowedName, owner, begin }) => ({ name: shadowedName, owner, line: begin }));
  return [...profiles, ...shadowed]
    .sort((a, b) => a.line - b.line)
    .flatMap(({ name, owner }) => (name === undefined || owner === undefined ? [] : { name, owner }));
}

export function theirProfileNames(text: string): string[] {
  return parseConfig(text)
    .profiles.filter(({ owner }) => owner === undefined)
    .map(({ name }) => name);
}
