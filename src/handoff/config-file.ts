import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { errnoOf, Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import { addSection, ourSections, removeSection, type Section, theirSectionNames } from './config-text.ts';
import { readIfThere, requirePlainFile, rewrite } from './files.ts';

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

export function profileNames(text: string): string[] {
  return [...theirSectionNames(text), ...ourSections(text).map(({ name }) => name)];
}

export function planEdit(file: string): ConfigEdit {
  // A file that cannot be used is refused now, while there is nothing to undo.
  readConfig(file);
  let created: string | undefined;
  for (let path = file; !existsSync(path) && path !== created; path = dirname(path)) created = path;
  return { file, created };
}

export function addProfile(file: string, section: Section): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  rewrite(file, () => {
    const text = readConfig(file);
    refuseTakenName(text, section, file);
    return Buffer.from(addSection(text, section), 'latin1');
  });
}

export function removeProfile({ file, created }: ConfigEdit, owner: string): void {
  if (existsSync(file) && ourSections(readConfig(file)).some((section) => section.owner === owner)) {
    rewrite(file, () => {
      const text = removeSection(readConfig(file), owner);
      return created !== undefined && text.trim() === '' ? undefined : Buffer.from(text, 'latin1');
    });
  }
  if (created === undefined) return;
  for (let path = file; path.length > created.length; path = dirname(path)) {
    try {
      rmdirSync(dirname(path));
    } catch (error) {
      // Someone has put files there since.
      if (errnoOf(error) !== 'ENOENT') return;
    }
  }
}

function refuseTakenName(text: string, { name, owner }: Section, file: string): void {
  // A section whose folder is gone is a crashed job's leftover; one beside our folder is this job's own.
  const otherJob = ourSections(text).some(
    (other) => other.name === name && dirname(other.owner) !== dirname(owner) && existsSync(other.owner),
  );
  if (!otherJob && !theirSectionNames(text).includes(name)) return;
  throw new Failure(
    'profile-taken',
    `${quote(file)} has a profile [${name}] that ${otherJob ? 'another job is using' : 'oci-rpst did not write'}. ` +
      'It is never overwritten: set profile to another name, or choose another config-file.',
  );
}
