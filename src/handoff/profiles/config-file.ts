import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { errnoOf, Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { readBytesIfThere } from '../files.ts';
import { isSameJob } from '../sharing/job.ts';
import { cannotSign } from '../sharing/liveness.ts';
import { type Content, requirePlainFile, rewrite } from '../sharing/rewrite.ts';
import {
  addSection,
  isLeftEmpty,
  removeSection,
  type Section,
  withoutLogins,
  withoutOurSections,
} from './config-text.ts';
import { type Author, ourProfiles, ownersIn, parseConfig, theirProfileNames } from './ownership.ts';
import { planRemoval, type Remnant } from './removal.ts';

/** An edit adds the login's section to a config file outside its folder. */
export interface ConfigEdit {
  file: string;
  /** This is the file, or the highest folder above it, that is ours to remove once it is empty. */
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
  const add = (content: Content): Content => {
    const text = decodeConfig(content, file);
    if (ownersIn(text).includes(section.owner)) {
      return content;
    }
    refuseTakenName(text, section, file);
    const created = highestCreated(file, text, madeFolder ?? (content ? undefined : file));
    return Buffer.from(addSection(text, { ...section, created }), 'latin1');
  };
  rewrite(file, add, recoverConfig);
}

/** Returns the profiles that stay, although the login had a part in them. */
export function removeProfile({ file, created: planned }: ConfigEdit, author: Author): Remnant[] {
  let created = planned;
  let remnants: Remnant[] = [];
  const remove = (content: Content): Content => {
    const before = decodeConfig(content, file);
    const owners = [...ownersIn(before), ...ourProfiles(before, author).map(({ owner }) => owner)];
    if (!owners.includes(author.owner)) {
      return content;
    }
    const after = removeSection(before, author);
    created = highestCreated(file, before, planned ?? createdIfFrameIsLost(file, before, author.owner));
    remnants = planRemoval(parseConfig(before, author), author).remnants;
    return created !== undefined && isLeftEmpty(after) ? undefined : Buffer.from(after, 'latin1');
  };
  rewrite(file, remove, recoverConfig);
  removeEmptyFolders(file, created);
  return remnants;
}

/** An unfinished lock holds nothing, or the logins' profiles alone. Those stay, after the lines that were lost. */
function recoverConfig(displaced: Content, current: Content): Content {
  const now = current?.toString('latin1') ?? '';
  const earlier = displaced?.toString('latin1') ?? '';
  const notMissed = ownersIn(earlier).filter((owner) => ownersIn(now).includes(owner) || cannotSign(owner));
  const lost = withoutLogins(earlier, notMissed);
  if (isLeftEmpty(lost) || !isLeftEmpty(withoutOurSections(now))) {
    return current;
  }
  return Buffer.from(now === '' ? lost : `${lost}\n${now}`, 'latin1');
}

/** The note of who made the file went with the comments. An empty ~/.oci/config would hide the next login from the SDKs. */
function createdIfFrameIsLost(file: string, text: string, owner: string): string | undefined {
  return parseConfig(text).frames.some((frame) => frame.owner === owner) ? undefined : file;
}

function removeEmptyFolders(file: string, highest = file): void {
  for (let path = file; path.length > highest.length; path = dirname(path)) {
    try {
      rmdirSync(dirname(path));
    } catch (error) {
      // A folder that cannot be removed has been given files since, and so must stay.
      if (errnoOf(error) !== 'ENOENT') {
        return;
      }
    }
  }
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
