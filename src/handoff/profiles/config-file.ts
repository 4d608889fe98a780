import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { errnoOf, Failure } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import { readIfThere } from '../files.ts';
import { isSameJob } from '../sharing/job.ts';
import { isDead } from '../sharing/liveness.ts';
import { requirePlainFile, rewrite } from '../sharing/rewrite.ts';
import { addSection, ourSections, removeSection, type Section, theirSectionNames } from './config-text.ts';

/** A config file outside the login's folder that gets its section. */
export interface ConfigEdit {
  file: string;
  /** The file, or the highest folder above it, that is ours to remove once it is empty. */
  created: string | undefined;
}

export function readConfig(file: string): string {
  requirePlainFile(file);
  const text = readIfThere(file, 'latin1') ?? '';
  if (text.includes('\0')) {
    throw new Failure('bad-file', `${quote(file)} is UTF-16 or binary; OCI clients cannot read it. Save it as UTF-8.`);
  }
  return text;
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

export function addProfile(file: string, section: Section, tries = 3): void {
  try {
    const madeFolder = mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    rewrite(file, () => {
      const text = readConfig(file);
      refuseTakenName(text, section, file);
      const created = highestCreated(file, text, madeFolder ?? (existsSync(file) ? undefined : file));
      return Buffer.from(addSection(text, { ...section, created }), 'latin1');
    });
  } catch (error) {
    // Another job's post has just removed the folder.
    if (errnoOf(error) !== 'ENOENT' || tries === 1) {
      throw error;
    }
    addProfile(file, section, tries - 1);
  }
}

export function removeProfile({ file, created: planned }: ConfigEdit, owner: string): void {
  let created = planned;
  if (existsSync(file) && ourSections(readConfig(file)).some((section) => section.owner === owner)) {
    rewrite(file, () => {
      const before = readConfig(file);
      const text = removeSection(before, owner);
      created = highestCreated(file, before, planned);
      return created !== undefined && text.trim() === '' ? undefined : Buffer.from(text, 'latin1');
    });
  }
  for (let path = file; path.length > (created ?? file).length; path = dirname(path)) {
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
export function removeDeadProfiles(file: string, ownFolder: string): string[] {
  const dead = ourSections(readConfig(file)).filter(({ owner }) => !isSameJob(owner, ownFolder) && isDead(owner));
  for (const { owner } of dead) {
    removeProfile({ file, created: undefined }, owner);
  }
  return dead.map(({ name }) => name);
}

/** Jobs leave in any order, so each section passes on what the first one made. */
function highestCreated(file: string, text: string, own: string | undefined): string | undefined {
  return [own, ...ourSections(text).map(({ created }) => created)]
    .filter((path): path is string => path !== undefined && file.startsWith(path))
    .sort()[0];
}

function refuseTakenName(text: string, { name, owner }: Section, file: string): void {
  const otherJob = ourSections(text).some((other) => other.name === name && !isSameJob(other.owner, owner));
  if (!otherJob && !theirSectionNames(text).includes(name)) {
    return;
  }
  throw new Failure(
    'profile-taken',
    `${quote(file)} has a profile [${name}] that ${otherJob ? 'another job is using' : 'oci-rpst did not write'}. ` +
      'That profile is never overwritten. Set profile to another name, or choose another config-file.',
  );
}
