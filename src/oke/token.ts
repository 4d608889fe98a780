import { currentKey } from '../handoff/current-key.ts';
import { signRequest } from '../net/signature.ts';

export const CREDENTIAL_VERSION = 'client.authentication.k8s.io/v1beta1';
const LIFE_MS = 4 * 60_000;

/** Like `oci ce cluster generate-token`, this makes a signed address, which OKE calls to learn who signed. */
export function execCredential(folder: string, region: string, clusterId: string): unknown {
  const key = currentKey(folder);
  // The CLI keeps this host in every realm.
  const url = new URL(`https://containerengine.${region}.oraclecloud.com/cluster_request/${clusterId}`);
  const { authorization = '', date = '' } = signRequest(url, { method: 'GET', headers: {} }, key);
  // The parameters are in the CLI's order, so that the two tokens can be compared.
  const parameters = authorization.replace('Signature ', '').split(',').sort();
  url.search = new URLSearchParams({ authorization: `Signature ${parameters.join()}`, date }).toString();
  // OKE wants the URL-safe alphabet with padding, which Node's base64url leaves out.
  const token = Buffer.from(url.href).toString('base64').replaceAll('+', '-').replaceAll('/', '_');
  const expirationTimestamp = new Date(Math.min(Date.now() + LIFE_MS, key.expiry)).toISOString();
  return { apiVersion: CREDENTIAL_VERSION, kind: 'ExecCredential', status: { token, expirationTimestamp } };
}
