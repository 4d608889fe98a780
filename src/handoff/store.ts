import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import type { Session } from '../federation/session.ts';
import { addProfile, planEdit, profileNames, readConfig } from './config-file.ts';
import { addSection } from './config-text.ts';
import type { Placement } from './environment.ts';
import { filesIn, requirePlainFile } from './files.ts';
import type { Footprint } from './footprint.ts';
import type { HandoffOptions } from './options.ts';

/** No one knows of the login's folder yet, so its first files need no rename. */
const NEW_PRIVATE_FILE = { mode: 0o600, flag: 'wx' };

/** Names every path that a login will touch, and touches none. `root` is shared by the logins of one job. */
export function planFootprint(root: string, { profile, configFile }: HandoffOptions): Footprint {
  if (/[\r\n]/.test(root)) {
    throw new Failure('write-failed', `${quote(root)} has a line break, which a profile cannot hold. Rename it.`);
  }
  const shared = sharedConfigFile(root);
  requirePlainFile(shared);
  return {
    folder: join(root, `oci-rpst-${randomBytes(8).toString('hex')}`),
    configs: [
      ...(profile === undefined ? [] : [{ file: shared, created: dirname(shared) }]),
      ...(configFile === undefined || (profile !== undefined && configFile === shared) ? [] : [planEdit(configFile)]),
    ],
    dockerHosts: [],
  };
}

/** Writes the token, the key and the profile. */
export function storeSession(session: Session, { folder, configs }: Footprint, options: HandoffOptions): Placement {
  const files = filesIn(folder);
  const shared = sharedConfigFile(dirname(folder));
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
  for (const { file } of configs) addProfile(file, { name: profile, owner: folder, values });

  // The login's own config has the job's named profiles too, and this login as the default.
  const named = readConfig(shared);
  const own = addSection(named, { name: 'DEFAULT', owner: folder, values });
  writeFileSync(files.config, Buffer.from(own, 'latin1'), NEW_PRIVATE_FILE);

  const configFile = options.configFile ?? (options.profile === undefined ? files.config : shared);
  const besideOurs = options.configFile === undefined ? [] : profileNames(readConfig(options.configFile));
  return {
    folder,
    configFile,
    profile,
    hasNamedProfiles: named !== '' || besideOurs.some((name) => name !== 'DEFAULT'),
  };
}

function sharedConfigFile(root: string): string {
  return join(root, 'oci-rpst-profiles', 'config');
}
