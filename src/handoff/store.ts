import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure } from '../base/failure.ts';
import type { Log } from '../base/log.ts';
import { homeConfigFile } from '../base/paths.ts';
import { quote } from '../base/text.ts';
import type { Session } from '../federation/session.ts';
import type { LoginLocation } from './environment.ts';
import { filesIn, NEW_PRIVATE_FILE } from './files.ts';
import type { Footprint } from './footprint.ts';
import type { HandoffOptions } from './options.ts';
import { addProfile, type ConfigEdit, planEdit, readConfig, removeDeadProfiles } from './profiles/config-file.ts';
import { addSection, withoutOurSections } from './profiles/config-text.ts';
import { readProfiles } from './profiles/ini.ts';
import { makeTerraformHome } from './profiles/terraform-home.ts';
import { requirePlainFile } from './sharing/rewrite.ts';

/** Names every path that a login will touch, and touches none. `root` is shared by the logins of one job. */
export function planFootprint(root: string, { profile, configFile }: HandoffOptions): Footprint {
  if (/[\r\n]/.test(root)) {
    throw new Failure('write-failed', `${quote(root)} has a line break, which a profile cannot hold. Rename it.`);
  }
  const shared = sharedConfigEdit(root);
  requirePlainFile(shared.file);
  return {
    folder: join(root, `oci-rpst-${randomBytes(8).toString('hex')}`),
    configs: [
      ...(profile === undefined ? [] : [shared]),
      ...(configFile === undefined || (profile !== undefined && configFile === shared.file)
        ? []
        : [planEdit(configFile)]),
    ],
    dockerHosts: [],
  };
}

/** A killed job's profile in ~/.oci/config would beat this login in every SDK, even if we add nothing there. */
export function removeStaleProfiles({ configs }: Footprint, log: Log): void {
  for (const file of new Set([homeConfigFile() ?? [], configs.map((edit) => edit.file)].flat())) {
    try {
      for (const name of removeDeadProfiles(file)) {
        log.info(`Removed the profile [${name}] from ${file}, because the job that wrote it has ended.`);
      }
    } catch {
      // A file that we cannot write has nothing of ours. If this login needs it, adding the profile says so.
    }
  }
}

/** Writes the token, the key and the profile. */
export function storeSession(session: Session, { folder, configs }: Footprint, options: HandoffOptions): LoginLocation {
  const files = filesIn(folder);
  const shared = sharedConfigEdit(dirname(folder)).file;
  const profile = options.profile ?? 'DEFAULT';
  // No user: with one, the Go SDK signs as an API key.
  const values = {
    tenancy: session.tenancy,
    region: session.region,
    fingerprint: session.key.fingerprint,
    key_file: files.key,
    security_token_file: files.token,
  };

  mkdirSync(folder, { mode: 0o700 });
  mkdirSync(dirname(files.config), { mode: 0o700 });
  // No final newline: clients would send it as part of the token.
  writeFileSync(files.token, session.token, NEW_PRIVATE_FILE);
  writeFileSync(files.key, session.key.privatePem, NEW_PRIVATE_FILE);
  for (const { file } of configs) {
    addProfile(file, { name: profile, owner: folder, values });
  }

  // The login's own config has the job's named profiles too, and this login as the default.
  const named = readConfig(shared);
  const section = { name: 'DEFAULT', owner: folder, values };
  writeFileSync(files.config, Buffer.from(addSection(named, section), 'latin1'), NEW_PRIVATE_FILE);

  const configFile = options.configFile ?? (options.profile === undefined ? files.config : shared);
  const added = options.configFile === undefined ? '' : readConfig(options.configFile);
  const choosable = [...readProfiles(`${named}\n${withoutOurSections(added)}`)];
  return {
    folder,
    configFile,
    profile,
    hasNamedProfiles: named !== '' || [...readProfiles(added).keys()].some((name) => name !== 'DEFAULT'),
    inOtherRegions: choosable.flatMap(([name, own]) => {
      const region = own.get('region') ?? session.region;
      return region === session.region ? [] : [`${name} (${region})`];
    }),
    // With a UPST, DEFAULT means the login, and so the runner's own profiles stay out of sight.
    terraform: makeTerraformHome(section, named, session.tokenType === 'rpst'),
  };
}

/** The file of a job's named profiles. */
export function sharedConfigEdit(root: string): ConfigEdit {
  const created = join(root, 'oci-rpst-profiles');
  return { file: join(created, 'config'), created };
}
