import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from './sandbox.ts';

/** Returns an administrator's API key, as the lines of a profile. */
export function adminProfile({ tenancy }: Sandbox, folder: string, region = 'us-ashburn-1'): string {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const user = 'ocid1.user.oc1..admin';
  const fingerprint = Array(16).fill('0a').join(':');
  tenancy.adminKeys.set(`${tenancy.ocid}/${user}/${fingerprint}`, createPublicKey(privateKey));
  const key = join(folder, 'admin.pem');
  mkdirSync(folder, { recursive: true });
  writeFileSync(key, privateKey.export({ type: 'pkcs8', format: 'pem' }), { mode: 0o600 });
  return `tenancy=${tenancy.ocid}\nuser=${user}\nfingerprint=${fingerprint}\nkey_file=${key}\nregion=${region}\n`;
}

/** Returns the variables that lead a client to the sandbox under OCI's own host names, and nowhere else. */
export const throughGateway = ({ gateway, caFile }: Sandbox): Record<string, string> => ({
  https_proxy: gateway.url,
  http_proxy: gateway.url,
  no_proxy: '127.0.0.1,localhost',
  SSL_CERT_FILE: caFile,
  REQUESTS_CA_BUNDLE: caFile,
  OCI_CLI_CERT_BUNDLE: caFile,
});
