// This chooses the address from which OCI fetches an issuer's keys.
import { unlessFailure } from '../../base/failure.ts';
import { asString, parseObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { GITHUB_ISSUER, jwksUrl } from '../../iam/github.ts';
import type { Trust } from '../../iam/trust.ts';
import { send, type Task } from '../../net/http.ts';

/** Only github.com's own address is certain. Another issuer's comes from that issuer, or from whoever mended it. */
export async function chooseKeysAddress(issuer: string, trust: Trust | undefined, task: Task): Promise<string> {
  const usual = jwksUrl(issuer);
  if (issuer === GITHUB_ISSUER) {
    return usual;
  }
  const discovered = await discoverKeysAddress(issuer, task);
  const current = trust?.publicKeyEndpoint || usual;
  if (current !== usual && discovered !== undefined && discovered !== current) {
    task.log.warn(
      `The trust keeps ${quote(current)} as the address of the keys, though the issuer names ${quote(discovered)}.`,
    );
  }
  if (discovered === undefined && trust === undefined) {
    task.log.warn(
      `The issuer's discovery document could not be read, so the trust will look for its keys at ${usual}. ` +
        'If logins fail with jwks-unreachable, correct publicKeyEndpoint in the trust. Setup keeps that.',
    );
  }
  return current === usual ? (discovered ?? usual) : current;
}

async function discoverKeysAddress(issuer: string, task: Task): Promise<string | undefined> {
  const url = new URL(`${issuer}/.well-known/openid-configuration`);
  const reply = await unlessFailure(
    send({ service: 'The issuer', url, prepare: () => ({ method: 'GET', headers: {} }) }, task),
  );
  const address = reply?.status === 200 ? asString(parseObject(reply.body)?.jwks_uri) : undefined;
  return address !== undefined && /^https:\/\/[!-~]+$/.test(address) ? address : undefined;
}
