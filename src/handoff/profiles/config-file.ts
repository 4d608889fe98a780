import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { errnoOf, Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { readBytesIfThere } from '../files.ts';
import { isSameJob } from '../sharing/job.ts';
import { isDead } from '../sharing/liveness.ts';
import { clearLeftovers } from '../sharing/lock.ts';
import { requirePlainFile, rewrite } from '../sharing/rewrite.ts';
import { addSection, isLeftEmpty, removeSection, type Section } from './config-text.ts';
import { loginFolderOf, loginsIn, ourProfiles, ownerOf, parseConfig, theirProfileNames } from './ownership.ts';

/** A config file outside the login's folder that gets its section. */
export interface ConfigEdit {
  file: string;
  /** The file, or the highest folder above it, that is ours to remove once it is empty. */
  created: string | undefined;
}

export function readConfig(file: string): string {
  requirePlainFile(file);
  return decodeConfig(readBytesIfThere(file), file);
}

function decodeConfig(content: Buffer | undefined, file: string): string {
  if (content?.includes(0)) {
    throw new Failure('bad-file', `${quote(file)} is UTF-16 or binary; OCI clients cannot read it. Save it as UTF-8.`);
  }
  return content?.toString('latin1') ?? '';
}

export function planEdit(file: string): ConfigEdit {
  // A file that cannot be used is refused now, while there is nothing to undo.
  readConfig(file);
  let created: string | undefined;
  for (let path = file; !existsSync(path) && path !== created; path = dirname(path)) {
    created = path;
  }
  return { file, created };
}

export function addProfile(file: string, section: Section): void {
  const madeFolder = mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  rewrite(file, (content) => {
    const text = decodeConfig(content, file);
    refuseTakenName(text, section, file);
    const created = highestCreated(file, text, madeFolder ?? (content ? undefined : file));
    return Buffer.from(addSection(text, { ...section, created }), 'latin1');
  });
}

/** Returns the names of the profiles that stay, because a step has given them another key than the login's. */
export function removeProfile({ file, created: planned }: ConfigEdit, owner: string): string[] {
  let created = planned;
  let takenOver: string[] = [];
  rewrite(file, (content) => {
    const before = decodeConfig(content, file);
    const after = removeSection(before, owner);
    if (!loginsIn(parseConfig(before)).includes(owner)) {
      return content;
    }
    created = highestCreated(file, before, planned ?? createdIfFrameIsLost(file, before, owner));
    takenOver = takenOverProfiles(before, owner);
    return created !== undefined && isLeftEmpty(after) ? undefined : Buffer.from(after, 'latin1');
  });
  removeEmptyFolders(file, created);
  return takenOver;
}

/** The note of who made the file went with the comments. An empty ~/.oci/config would hide the next login from the SDKs. */
function createdIfFrameIsLost(file: string, text: string, owner: string): string | undefined {
  return parseConfig(text).frames.some((frame) => frame.owner === owner) ? undefined : file;
}

function takenOverProfiles(text: string, owner: string): string[] {
  return parseConfig(text)
    .profiles.filter((profile) => ownerOf(profile) === undefined)
    .filter(({ settings }) => settings.some(({ value }) => loginFolderOf(value) === owner))
    .map(({ name }) => name);
}

function removeEmptyFolders(file: string, highest = file): void {
  for (let path = file; path.length > highest.length; path = dirname(path)) {
    try {
      rmdirSync(dirname(path));
    } catch (error) {
      // Someone has put files there since.
      if (errnoOf(error) !== 'ENOENT') {
        return;
      }
    }
  }
}

/** Does for killed jobs what their post would have done. Returns the names of their profiles. */
export function removeDeadProfiles(file: string): string[] {
  clearLeftovers(file);
  const text = readConfig(file);
  const dead = loginsIn(parseConfig(text)).filter(isDead);
  for (const owner of dead) {
    removeProfile({ file, created: undefined }, owner);
  }
  return ourProfiles(text)
    .filter(({ owner }) => dead.includes(owner))
    .map(({ name }) => name);
}

/** Jobs leave in any order, so each section passes on what the first one made. */
function highestCreated(file: string, text: string, own: string | undefined): string | undefined {
  return [own, ...parseConfig(text).frames.map(({ created }) => created)]
    .filter((path): path is string => path !== undefined && file.startsWith(path))
    .sort()[0];
}

function refuseTakenName(text: string, { name, owner }: Section, file: string): void {
  const isOtherJobs = ourProfiles(text).some((other) => other.name === name && !isSameJob(other.owner, owner));
  if (!isOtherJobs && !theirProfileNames(text).includes(name)) {
    return;
  }
  throw new Failure(
    'profile-taken',
    `${quote(file)} has a profile [${name}] that ${isOtherJobs ? 'another job is using' : 'oci-rpst did not write'}. ` +
      'That profile is never overwritten. Set profile to another name, or choose another config-file.',
  );
}
