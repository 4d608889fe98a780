import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { join } from 'node:path';
import { write } from './world.ts';

/** An administrator's API key, as the lines of a profile. */
export function adminProfile({ tenancy }, folder, region = 'us-ashburn-1') {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const [user, fingerprint] = ['ocid1.user.oc1..admin', Array(16).fill('0a').join(':')];
  tenancy.adminKeys.set(`${tenancy.ocid}/${user}/${fingerprint}`, createPublicKey(privateKey));
  const key = write(join(folder, 'admin.pem'), privateKey.export({ type: 'pkcs8', format: 'pem' }));
  return `tenancy=${tenancy.ocid}\nuser=${user}\nfingerprint=${fingerprint}\nkey_file=${key}\nregion=${region}\n`;
}

/** What leads a client to the sandbox under OCI's own host names, and nowhere else. */
export const throughGateway = ({ gateway, caFile }) => ({
  https_proxy: gateway.url,
  http_proxy: gateway.url,
  no_proxy: '127.0.0.1,localhost',
  SSL_CERT_FILE: caFile,
  REQUESTS_CA_BUNDLE: caFile,
  OCI_CLI_CERT_BUNDLE: caFile,
});
