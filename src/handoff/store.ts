import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import type { Session } from '../federation/session.ts';
import { filesIn, NEW_PRIVATE_FILE } from './files.ts';
import type { PlannedFootprint } from './footprint.ts';
import { planMirrorFolder } from './mirrors/folder.ts';
import type { HandoffOptions } from './options.ts';
import { addProfile, type ConfigEdit, planEdit, readConfig } from './profiles/config-file.ts';
import { addSection, type Section, withoutOurSections } from './profiles/config-text.ts';
import { readProfiles } from './profiles/ini.ts';
import { requirePlainFile } from './sharing/rewrite.ts';

/** A location says where a login was written, and what else the job holds. */
export interface LoginLocation {
  folder: string;
  configFile: string;
  profile: string;
  /** This is the login as the profile DEFAULT. */
  section: Section;
  /** This is the text of the job's named profiles. */
  namedProfiles: string;
  /** Under a resource principal the CLI, Terraform and Ansible ignore a chosen profile, so none may be there. */
  hasNamedProfiles: boolean;
  /** This is the region of each profile that a tool can be told to use. */
  regions: Map<string, string>;
}

/** Names every path that a login will touch, and touches none. `root` is shared by the logins of one job. */
export function planFootprint(
  root: string,
  session: Session,
  options: HandoffOptions,
  env: NodeJS.ProcessEnv,
): PlannedFootprint {
  if (/[\r\n]/.test(root)) {
    throw new Failure('write-failed', `${quote(root)} has a line break, which a profile cannot hold. Rename it.`);
  }
  const folder = join(root, `oci-rpst-${randomId()}`);
  return {
    folder,
    configs: planConfigEdits(root, options),
    profile: { name: options.profile ?? 'DEFAULT', values: defaultSection(session, folder).values },
    dockerHosts: [],
    mirrors: planMirrorFolder(folder, randomId(), env),
    exports: options.exportMode !== 'none',
  };
}

function randomId(): string {
  return randomBytes(8).toString('hex');
}

function planConfigEdits(root: string, { profile, configFile }: HandoffOptions): ConfigEdit[] {
  const shared = sharedConfigEdit(root);
  requirePlainFile(shared.file);
  const edits = profile === undefined ? [] : [shared];
  if (configFile !== undefined && configFile !== edits[0]?.file) {
    edits.push(planEdit(configFile));
  }
  return edits;
}

/** Writes the token, the key and the profile. */
export function storeSession(session: Session, footprint: PlannedFootprint, options: HandoffOptions): LoginLocation {
  const { folder } = footprint;
  const files = filesIn(folder);
  const profile = footprint.profile.name;
  const section = defaultSection(session, folder);

  mkdirSync(folder, { mode: 0o700 });
  mkdirSync(dirname(files.config), { mode: 0o700 });
  // The token has no final newline, because clients would send that as part of it.
  writeFileSync(files.token, session.token, NEW_PRIVATE_FILE);
  // The key comes before any profile, because other jobs remove the profile of a login that has no key.
  writeFileSync(files.key, session.key.privatePem, NEW_PRIVATE_FILE);
  for (const { file } of footprint.configs) {
    addProfile(file, { ...section, name: profile });
  }

  // The login's own config has the job's named profiles too, and this login as the default.
  const shared = sharedConfigEdit(dirname(folder)).file;
  const namedProfiles = readConfig(shared);
  writeFileSync(files.config, Buffer.from(addSection(namedProfiles, section), 'latin1'), NEW_PRIVATE_FILE);

  const userConfig = options.configFile === undefined ? '' : readConfig(options.configFile);
  const choosable = [...readProfiles(`${namedProfiles}\n${withoutOurSections(userConfig)}`)];
  return {
    folder,
    configFile: options.configFile ?? (options.profile === undefined ? files.config : shared),
    profile,
    section,
    namedProfiles,
    hasNamedProfiles: namedProfiles !== '' || [...readProfiles(userConfig).keys()].some((name) => name !== 'DEFAULT'),
    regions: new Map(choosable.map(([name, values]) => [name, values.get('region') ?? session.region])),
  };
}

function defaultSection({ tenancy, region, key }: Session, folder: string): Section {
  const files = filesIn(folder);
  // There is no user, because with one the Go SDK signs as an API key.
  const values = {
    tenancy,
    region,
    fingerprint: key.fingerprint,
    key_file: files.key,
    security_token_file: files.token,
  };
  return { name: 'DEFAULT', owner: folder, values };
}

/** Returns the file of a job's named profiles. */
export function sharedConfigEdit(root: string): ConfigEdit {
  const created = join(root, 'oci-rpst-profiles');
  return { file: join(created, 'config'), created };
}
