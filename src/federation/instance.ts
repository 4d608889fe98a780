// An OCI instance can be the exchange's client, in place of an app with a secret.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { Failure } from '../base/failure.ts';
import { Retry, retrying } from '../base/retry.ts';
import { protect } from '../base/secrets.ts';
import { quote } from '../base/text.ts';
import type { Authorise, Request } from '../net/attempt.ts';
import { serviceHost } from '../net/hosts.ts';
import { send, type Task } from '../net/http.ts';
import { readJson } from '../net/reply.ts';
import { sessionKey, signRequest } from '../net/signature.ts';
import { generateSessionKey } from './key.ts';
import { MetadataReader } from './metadata.ts';
import { parseRegion } from './region.ts';

const SERVICE = "OCI's service for instance principals";
const MAX_READINGS = 3;

interface Identity {
  region: string;
  tenancy: string;
  certificate: X509Certificate;
  intermediate: X509Certificate;
  privatePem: string;
}

/** Trades the instance's certificate for its token. That token and its key stay in this closure. */
export async function instanceProof(task: Task): Promise<Authorise> {
  const generating = generateSessionKey();
  const { region, tenancy, certificate, intermediate, privatePem } = await readIdentity(task);
  const key = await generating;
  const url = new URL(`https://${serviceHost('auth', region, tenancy)}/v1/x509`);
  const body = JSON.stringify({
    certificate: certificate.raw.toString('base64'),
    intermediateCertificates: [intermediate.raw.toString('base64')],
    publicKey: key.publicBase64,
    fingerprintAlgorithm: 'SHA256',
  });
  const request: Request = { method: 'POST', headers: {}, body };
  const keyId = `${tenancy}/fed-x509-sha256/${certificate.fingerprint256.toLowerCase()}`;
  const prepare = (): Request => ({
    ...request,
    headers: signRequest(url, request, { keyId, privatePem }, ['date', '(request-target)']),
  });
  const reply = await send({ service: SERVICE, url, prepare }, task);

  const { token, message } = readJson(reply, SERVICE);
  if (typeof token !== 'string' || !/^[\w.=-]+$/.test(protect(token))) {
    throw new Failure(
      'instance-refused',
      `${SERVICE} gave no token (HTTP ${reply.status}): ${quote(message ?? '')}. Check the instance's clock, and run again.`,
    );
  }
  return (target, exchange) => signRequest(target, exchange, sessionKey(token, key.privatePem));
}

async function readIdentity(task: Task): Promise<Identity> {
  const metadata = new MetadataReader(task);
  const region = await metadata.read('instance/region', (text) => parseRegion(text.trim(), 'The region'));
  // OCI rotates the certificate and its key, perhaps between two of our calls.
  return retrying(async (tries) => {
    const credentials = await readCredentials(metadata);
    if (credentials !== undefined) {
      return { region, ...credentials };
    }
    if (tries < MAX_READINGS) {
      return new Retry(0);
    }
    throw new Failure(
      'instance-refused',
      "The instance's certificate names no tenancy, or does not fit its key. Run again.",
    );
  });
}

/** Returns undefined if the certificate names no tenancy, or is not that of the key. */
async function readCredentials(metadata: MetadataReader): Promise<Omit<Identity, 'region'> | undefined> {
  const certificate = await metadata.read('identity/cert.pem', (text) => new X509Certificate(text));
  const { privatePem, key } = await metadata.read('identity/key.pem', (text) => ({
    privatePem: protect(text),
    key: createPrivateKey(text),
  }));
  const intermediate = await metadata.read('identity/intermediate.pem', (text) => new X509Certificate(text));
  const tenancy = /opc-(?:tenant|identity):([\w.-]+)/.exec(certificate.subject)?.[1];
  return tenancy && certificate.checkPrivateKey(key) ? { tenancy, certificate, intermediate, privatePem } : undefined;
}
