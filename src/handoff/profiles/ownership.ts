// What in a config file is a login's. A login writes its profile in a frame of comments:
//
//   # oci-rpst begin /runner/temp/oci-rpst-0123456789abcdef
//   [NAME]
//   key_file=/runner/temp/oci-rpst-0123456789abcdef/key.pem
//   ...
//   # created /home/runner/.oci
//   # oci-rpst end
//
// A later step may drop the comments, or put lines of its own between them. So the frame decides nothing about a
// profile: a profile is a login's if it signs with that login's key.
import { contentOf, fromBytes, type Profile, parseProfiles, settingOf, splitLines } from './ini.ts';

export const BEGIN = '# oci-rpst begin ';
export const END = '# oci-rpst end';
export const CREATED = '# created ';
/** Clients reject two profiles of one name, so a login's profile is commented out while a later one stands. */
export const SHADOW = '#~ ';

const LOGIN_FILE = /^["'`]?(.*oci-rpst-[0-9a-f]{16})[\\/](key\.pem|token)["'`]?$/;
const CREATED_PATH = /^(?:#~ )?# created ((?:\/|\\\\|[A-Za-z]:).*)/;

/** The comments that one login wrote. */
export interface Frame {
  /** The folder of that login. */
  owner: string;
  begin: number;
  /** The lines of its profile, if that is commented out. */
  shadowed: number[];
  /** The name of that profile. */
  shadowedName: string | undefined;
  /** All of its comments after the first. */
  comments: number[];
  /** The file, or the highest folder above it, that the last login to leave removes. */
  created: string | undefined;
}

export interface ParsedConfig {
  lines: string[];
  profiles: Profile[];
  frames: Frame[];
}

export function parseConfig(text: string): ParsedConfig {
  const lines = splitLines(text);
  const contents = lines.map(contentOf);
  const frames = contents.flatMap((content, line) => (content.startsWith(BEGIN) ? [readFrame(contents, line)] : []));
  return { lines, profiles: parseProfiles(lines), frames };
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

/** The folder of the login whose key or token a path names. */
export function loginFolderOf(path: string): string | undefined {
  return LOGIN_FILE.exec(fromBytes(path))?.[1];
}

/** Undefined for a profile of the user's. */
export function ownerOf(profile: Profile): string | undefined {
  return loginFolderOf(settingOf(profile, 'key_file') ?? settingOf(profile, 'security_token_file') ?? '');
}

/** Every login that has left a trace in the file. */
export function loginsIn({ profiles, frames }: ParsedConfig): string[] {
  const named = profiles.flatMap(({ settings }) => settings.flatMap(({ value }) => loginFolderOf(value) ?? []));
  return [...new Set([...frames.map(({ owner }) => owner), ...named])];
}

/** The logins' profiles, commented out or not, in the order of the file. */
export function ourProfiles(text: string): { name: string; owner: string }[] {
  const { profiles, frames } = parseConfig(text);
  return [
    ...profiles.map((profile) => ({ name: profile.name, owner: ownerOf(profile), line: profile.line })),
    ...frames.map(({ shadowedName, owner, begin }) => ({ name: shadowedName, owner, line: begin })),
  ]
    .sort((a, b) => a.line - b.line)
    .flatMap(({ name, owner }) => (name === undefined || owner === undefined ? [] : { name, owner }));
}

export function theirProfileNames(text: string): string[] {
  return parseProfiles(splitLines(text))
    .filter((profile) => ownerOf(profile) === undefined)
    .map(({ name }) => name);
}
