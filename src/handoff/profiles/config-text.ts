// Adds a login's profile to the text of a config file, and takes it out again.
import { contentOf, fromBytes, LINE_END, type Profile, splitLines, toBytes } from './ini.ts';
import {
  BEGIN,
  CREATED,
  END,
  type Frame,
  loginFolderOf,
  loginsIn,
  ownerOf,
  type ParsedConfig,
  parseConfig,
  SHADOW,
} from './ownership.ts';

const OUR_KEYS = ['tenancy', 'region', 'fingerprint', 'key_file', 'security_token_file'];
/** Starts a setting that a step added to a login's profile. Left as it was, it would join the profile above. */
const ORPHAN = '# Was in a profile of oci-rpst: ';

export interface Section {
  name: string;
  /** The folder of the login that wrote it. */
  owner: string;
  /** The file, or the highest folder above it, that the last login to leave removes. */
  created?: string | undefined;
  values: Record<string, string>;
}

export function addSection(text: string, section: Section): string {
  return append(shadowEarlierLogin(text, section.name), section, '');
}

export function removeSection(text: string, owner: string): string {
  return reviveEarlierLogins(removeTraces(text, owner));
}

export function withoutOurSections(text: string): string {
  return loginsIn(parseConfig(text)).reduce(removeTraces, text);
}

/** Whether nothing is left but what steps had added to the logins' profiles. */
export function isLeftEmpty(text: string): boolean {
  return splitLines(text).every((line) => contentOf(line) === '' || line.startsWith(ORPHAN));
}

function append(text: string, { name, owner, created, values }: Section, prefix: string): string {
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const body = [`[${name}]`, ...Object.entries(values).map(([key, value]) => `${key}=${value}`)];
  if (created !== undefined) {
    body.push(`${CREATED}${created}`);
  }
  const lines = [`${BEGIN}${owner}`, ...body.map((line) => `${prefix}${line}`), END];
  // The line end in front belongs to the frame, so that a file without a final newline gets its end back.
  // After a stray CR it is CRLF, because a CR and an LF would read as one line end.
  const lead = text.endsWith('\r') ? '\r\n' : lineEnd;
  return `${text}${text === '' ? '' : lead}${toBytes(lines.join(lineEnd))}${lineEnd}`;
}

/** The earlier profile is written anew, since a step may have changed its form. */
function shadowEarlierLogin(text: string, name: string): string {
  const { profiles, frames } = parseConfig(text);
  const earlier = profiles.find((profile) => profile.name === name && ownerOf(profile) !== undefined);
  const owner = earlier && ownerOf(earlier);
  if (earlier === undefined || owner === undefined) {
    return text;
  }
  const ours = earlier.settings.filter(({ key }) => OUR_KEYS.includes(key));
  const values = Object.fromEntries(ours.map(({ key, value }) => [key, fromBytes(value)]));
  const created = frames.find((frame) => frame.owner === owner)?.created;
  return append(removeTraces(text, owner), { name, owner, created, values }, SHADOW);
}

function reviveEarlierLogins(text: string): string {
  const { lines, profiles, frames } = parseConfig(text);
  const inForce = new Set(profiles.map(({ name }) => name));
  for (const { shadowedName, shadowed } of frames.toReversed()) {
    if (shadowedName !== undefined && !inForce.has(shadowedName)) {
      inForce.add(shadowedName);
      editLines(lines, shadowed, (line) => line.replace(SHADOW, ''));
    }
  }
  return lines.join('');
}

function removeTraces(text: string, owner: string): string {
  const config = parseConfig(text);
  const { lines } = config;
  for (const profile of config.profiles) {
    if (ownerOf(profile) === owner) {
      removeProfile(config, profile);
    } else {
      const borrowed = profile.settings.filter(({ value }) => loginFolderOf(value) === owner);
      editLines(
        lines,
        borrowed.map(({ line }) => line),
        () => '',
      );
    }
  }
  for (const frame of config.frames.filter((candidate) => candidate.owner === owner)) {
    removeFrame(lines, frame);
  }
  return lines.join('');
}

function removeProfile({ lines, profiles }: ParsedConfig, profile: Profile): void {
  const ours = profile.settings.filter(({ key }) => OUR_KEYS.includes(key)).map(({ line }) => line);
  const added = profile.settings.map(({ line }) => line).filter((line) => !ours.includes(line));
  editLines(lines, ours, () => '');
  // The user's profiles inherit what a step has added to DEFAULT, so that must stay in force.
  const isInherited = profile.name === 'DEFAULT' && profiles.some((other) => ownerOf(other) === undefined);
  if (added.length === 0 || !isInherited) {
    lines[profile.line] = '';
    editLines(lines, added, (line) => `${ORPHAN}${line}`);
  }
}

function removeFrame(lines: string[], { begin, comments }: Frame): void {
  editLines(lines, [begin, ...comments], () => '');
  const previous = lines[begin - 1];
  const next = lines.slice(begin).find((line) => line !== '') ?? '';
  const isBlank = (line: string): boolean => line.replace(LINE_END, '') === '';
  // The line end in front goes with the frame, unless that would join two lines.
  if (previous !== undefined && (isBlank(previous) || isBlank(next))) {
    lines[begin - 1] = previous.replace(LINE_END, '');
  }
}

function editLines(lines: string[], numbers: number[], edit: (line: string) => string): void {
  for (const number of numbers) {
    lines[number] = edit(lines[number] ?? '');
  }
}
