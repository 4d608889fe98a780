import { createPrivateKey } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { Signer } from '../../api/signed-api.ts';
import { type Inputs, readLine } from '../../base/inputs.ts';
import { expandPath, readPath } from '../../base/paths.ts';
import { protect } from '../../base/secrets.ts';
import { clean, quote } from '../../base/text.ts';
import { badFile, MAX_DOCUMENT_BYTES, MAX_SECRET_BYTES, readTextFile } from '../../base/text-file.ts';
import { parseRegion } from '../../federation/region.ts';
import { readProfiles } from '../../handoff/profiles/ini.ts';
import type { SigningKey } from '../../net/signature.ts';

export interface OciProfile {
  key: SigningKey;
  /** OCI's own hosts need the tenancy and the region, which a domain does not. */
  signer(): Signer;
  region(): string | undefined;
  /** These flags make the OCI CLI sign as this profile. */
  cliFlags: string[];
}

const IN_CLOUD_SHELL =
  "Cloud Shell's own profile has no key, and none can be added to it. There, make a profile with an API key in a file of " +
  'your own, or give setup --admin-token-file and --domain-url, and run the policy command that it prints.';

/** Reads the profile that --oci-profile names, as the OCI CLI would. */
export function readOciProfile(inputs: Inputs<'oci-profile' | 'oci-config-file'>): OciProfile | undefined {
  const name = readLine(inputs, 'oci-profile');
  if (name === undefined) {
    return undefined;
  }
  const given = readPath(inputs, 'oci-config-file');
  const file = given ?? expandPath('~/.oci/config', '--oci-config-file');
  const profiles = readConfigFile(file);
  const own = profiles.get(name);
  if (own === undefined) {
    throw badFile(
      file,
      `has no profile ${quote(name)}. Its profiles are: ${[...profiles.keys()].join(', ') || 'none'}.`,
    );
  }
  const values = new Map([...(profiles.get('DEFAULT') ?? []), ...own]);
  if (!values.get('key_file') && values.has('delegation_token_file')) {
    throw badFile(file, `has no key in the profile ${quote(name)}. ${IN_CLOUD_SHELL}`);
  }

  const get = (key: string): string => {
    const value = plainValue(values.get(key) ?? '');
    if (!value) {
      throw badFile(file, `has no ${key} in the profile ${quote(name)}. Add it.`);
    }
    return value;
  };
  const content = (key: string): string =>
    protect(clean(readTextFile(expandPath(get(key), key), `The profile's ${key}`, MAX_SECRET_BYTES)));
  // A token belongs to one key, so a profile with a key of its own does not inherit DEFAULT's token.
  const isSession = Boolean((own.has('key_file') || own.has('user') ? own : values).get('security_token_file'));
  const key = {
    privatePem: decryptKey(content('key_file'), protect(values.get('pass_phrase') ?? '')),
    keyId: isSession
      ? `ST$${content('security_token_file')}`
      : `${get('tenancy')}/${get('user')}/${get('fingerprint')}`,
  };
  const fileFlags = given ? ['--config-file', given] : [];
  return {
    key,
    signer: () => ({ ...key, tenancy: get('tenancy'), region: parseRegion(get('region'), "The profile's region") }),
    region: () => (values.get('region') ? parseRegion(get('region'), "The profile's region") : undefined),
    cliFlags: [...fileFlags, '--profile', name, '--auth', isSession ? 'security_token' : 'api_key'],
  };
}

function readConfigFile(file: string): ReturnType<typeof readProfiles> {
  if (!existsSync(file)) {
    const isCloudShell = process.env.OCI_CLI_AUTH === 'instance_obo_user';
    throw badFile(
      file,
      'does not exist, so --oci-profile has nothing to read. Make a profile with "oci session authenticate" or ' +
        `"oci setup config", or name another file with --oci-config-file.${isCloudShell ? ` ${IN_CLOUD_SHELL}` : ''}`,
    );
  }
  return readProfiles(readTextFile(file, file, MAX_DOCUMENT_BYTES).split('\n').map(clean).join('\n'));
}

/** Only a pass phrase can really hold quotes, or what looks like a comment. */
function plainValue(value: string): string {
  return value
    .replace(/\s[#;].*/, '')
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');
}

function decryptKey(pem: string, passphrase: string): string {
  try {
    return protect(createPrivateKey({ key: pem, passphrase }).export({ type: 'pkcs1', format: 'pem' }).toString());
  } catch {
    throw badFile(
      "The profile's key_file",
      'is not an RSA private key in PEM, or pass_phrase does not open it. Check both.',
    );
  }
}
