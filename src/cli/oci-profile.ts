import { createPrivateKey } from 'node:crypto';
import type { Method } from 'oci-common';
import { expandPath } from '../base/paths.ts';
import { protect } from '../base/secrets.ts';
import { clean, quote } from '../base/text.ts';
import { badFile, MAX_DOCUMENT_BYTES, MAX_SECRET_BYTES, readTextFile } from '../base/text-file.ts';
import type { Authorise } from '../iam/admin.ts';

/** Signs with a profile's API key or session token, through Oracle's own reader and signer. */
export async function profileSigner(path: string | undefined, profile: string): Promise<Authorise> {
  const file = path ?? expandPath('~/.oci/config', '--oci-config-file');
  const { ConfigFileReader, DefaultRequestSigner } = await import('oci-common');
  const lines = readTextFile(file, file, MAX_DOCUMENT_BYTES).split('\n').map(plainLine);
  let config: ReturnType<typeof ConfigFileReader.parse>;
  try {
    // The reader complains on stdout if there is no DEFAULT.
    config = ConfigFileReader.parse([...lines, '[DEFAULT]'].join('\n'), profile);
  } catch {
    // The reader's message quotes the line, which may hold a pass phrase.
    throw badFile(file, `has no profile ${quote(profile)}, or has a line that is not key=value. Check both.`);
  }
  const get = (key: string): string => {
    const value = config.get(key);
    if (!value) throw badFile(file, `has no ${key} in the profile ${quote(profile)}. Add it.`);
    return value;
  };
  const content = (key: string): string =>
    protect(clean(readTextFile(ConfigFileReader.expandUserHome(get(key)), `The profile's ${key}`, MAX_SECRET_BYTES)));

  const privateKey = decryptKey(content('key_file'), protect(config.get('pass_phrase') ?? ''));
  const keyId = config.get('security_token_file')
    ? `ST$${content('security_token_file')}`
    : `${get('tenancy')}/${get('user')}/${get('fingerprint')}`;
  const signer = new DefaultRequestSigner({
    getKeyId: async () => keyId,
    getPrivateKey: () => privateKey,
    getPassphrase: () => null,
  });
  return async (url, { method, headers, body }) => {
    const signed = new Headers(headers);
    await signer.signHttpRequest({ method: method as Method, uri: url.href, headers: signed, body });
    return Object.fromEntries(signed);
  };
}

/** The OCI CLI takes more forms than this reader does: ";" comments, "key: value", and keys in any case. */
function plainLine(raw: string): string {
  const line = clean(raw);
  const [, name, value] = /^(\w+)\s*[=:]\s*(.*)$/.exec(line) ?? [];
  if (name === undefined || value === undefined) return line.startsWith(';') ? '' : line;
  const key = name.toLowerCase();
  // Only a pass phrase can really hold quotes, or what looks like a comment.
  return `${key}=${
    key === 'pass_phrase'
      ? value
      : value
          .replace(/\s[#;].*/, '')
          .trim()
          .replace(/^(["'])(.*)\1$/, '$2')
  }`;
}

function decryptKey(pem: string, passphrase: string): string {
  try {
    return protect(createPrivateKey({ key: pem, passphrase }).export({ type: 'pkcs1', format: 'pem' }).toString());
  } catch {
    throw badFile(
      "The profile's key_file",
      'is no RSA private key in PEM, or pass_phrase does not open it. Check both.',
    );
  }
}
