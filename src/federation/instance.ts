// An OCI instance as the exchange's client.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { Failure } from '../base/failure.ts';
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

interface Identity {
  region: string;
  tenancy: string;
  certificate: X509Certificate;
  intermediate: X509Certificate;
  privatePem: string;
}

/** Trades the instance's certificate for its token. That token and its key stay in this closure. */
export async function instanceProof(task: Task): Promise<Authorise> {
  const [identity, key] = await Promise.all([readIdentity(task), generateSessionKey()]);
  const { region, tenancy, certificate, intermediate, privatePem } = identity;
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
  // OCI rotates the certificate and its key, perhaps between two of these calls.
  for (let tries = 0; tries < 3; tries++) {
    const certificate = await metadata.read('identity/cert.pem', (text) => new X509Certificate(text));
    const { privatePem, key } = await metadata.read('identity/key.pem', (text) => ({
      privatePem: protect(text),
      key: createPrivateKey(text),
    }));
    const intermediate = await metadata.read('identity/intermediate.pem', (text) => new X509Certificate(text));
    const tenancy = /opc-(?:tenant|identity):([\w.-]+)/.exec(certificate.subject)?.[1];
    if (tenancy && certificate.checkPrivateKey(key)) {
      return { region, tenancy, certificate, intermediate, privatePem };
    }
  }
  throw new Failure(
    'instance-refused',
    "The instance's certificate names no tenancy, or does not fit its key. Run again.",
  );
}
