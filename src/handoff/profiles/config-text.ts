// Adds a login's profile to the text of a config file, and takes it out again.
import { contentOf, fromBytes, LINE_END, splitLines, toBytes } from './ini.ts';
import {
  type Author,
  BEGIN,
  CREATED,
  END,
  type Frame,
  OUR_KEYS,
  ownersIn,
  parseConfig,
  SHADOW,
  type WrittenProfile,
} from './ownership.ts';
import { planRemoval } from './removal.ts';

/** Starts a setting that a step added to a login's profile. Left as it was, it would join the profile above. */
const ORPHAN = '# Was in a profile of oci-rpst: ';

export interface Section extends WrittenProfile {
  /** This is the folder of the login that wrote it. */
  owner: string;
  /** This is the file, or the highest folder above it, that the last login to leave removes. */
  created?: string | undefined;
}

export function addSection(text: string, section: Section): string {
  return append(shadowEarlierLogin(text, section.name), section, '');
}

export function removeSection(text: string, author: Author): string {
  return reviveEarlierLogins(removeTraces(text, author));
}

export function withoutOurSections(text: string): string {
  return withoutLogins(text, ownersIn(text));
}

export function withoutLogins(text: string, owners: string[]): string {
  return owners.reduce((rest, owner) => removeTraces(rest, { owner }), text);
}

/** Tells whether nothing is left but what steps had added to the logins' profiles. */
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
  const earlier = profiles.find((profile) => profile.name === name && profile.owner !== undefined);
  const owner = earlier?.owner;
  if (earlier === undefined || owner === undefined) {
    return text;
  }
  const ours = earlier.settings.filter(({ key }) => OUR_KEYS.includes(key));
  const values = Object.fromEntries(ours.map(({ key, value }) => [key, fromBytes(value)]));
  const created = frames.find((frame) => frame.owner === owner)?.created;
  return append(removeTraces(text, { owner }), { name, owner, created, values }, SHADOW);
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

function removeTraces(text: string, author: Author): string {
  const config = parseConfig(text, author);
  const { lines, frames } = config;
  const { deleted, orphaned } = planRemoval(config, author);
  editLines(lines, orphaned, (line) => `${ORPHAN}${line}`);
  editLines(lines, deleted, () => '');
  for (const frame of frames.filter(({ owner }) => owner === author.owner)) {
    removeFrame(lines, frame);
  }
  return lines.join('');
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
