// This plays one OCI instance: its metadata service, and the x509 endpoint that turns its certificate into a token.
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { asArray, asText, parseObject } from '../base/json.ts';
import { type Certificates, instanceCertificates } from './certificates.ts';
import type { Sandbox } from './sandbox.ts';
import { type Answer, type Incoming, type Server, serve } from './server.ts';
import { notAuthenticated, signatureParameters, verifySignature } from './signed-request.ts';
import { COMPARTMENT } from './tenancy.ts';
import { issueToken, readPublicKey } from './token-endpoint.ts';

export interface Instance {
  /** This is the value for OCI_METADATA_BASE_URL. */
  metadataUrl: string;
  asked: string[];
  /** Runs before each metadata request is answered, and may give a status in place of the answer. */
  onRequest: (path: string) => number | undefined;
  x509: Server;
  certificates: Certificates;
  tokens: string[];
  /** The old certificate is refused from now on. */
  rotate(): void;
  close(): Promise<void>;
}

export async function startInstance({ tenancy, gateway }: Sandbox): Promise<Instance> {
  const metadata = createServer(({ url = '', headers }, response) => {
    instance.asked.push(url);
    const status = instance.onRequest(url);
    const { certPem, keyPem, caPem } = instance.certificates;
    const files = {
      'instance/region': 'iad',
      'identity/cert.pem': certPem,
      'identity/key.pem': keyPem,
      'identity/intermediate.pem': caPem,
    };
    const body = Object.entries(files).find(([path]) => url === `/opc/v2/${path}`)?.[1];
    const ifAuthorised = body ? 200 : 404;
    const outcome = status ?? (headers.authorization === 'Bearer Oracle' ? ifAuthorised : 401);
    response.writeHead(outcome).end(outcome === 200 ? body : '');
  });

  async function handle(request: Incoming): Promise<Answer> {
    if (request.method !== 'POST' || request.target !== '/v1/x509') {
      return { status: 404, body: {} };
    }
    const body = parseObject(request.body.toString()) ?? {};
    const leaf = new X509Certificate(instance.certificates.certPem);
    const ca = new X509Certificate(instance.certificates.caPem);
    const chain = [body.certificate, ...asArray(body.intermediateCertificates)].join();
    if (chain !== [leaf, ca].map((one) => one.raw.toString('base64')).join()) {
      throw notAuthenticated('not the current certificate');
    }
    const keyId = `${tenancy.ocid}/fed-x509-sha256/${leaf.fingerprint256.toLowerCase()}`;
    if (signatureParameters(request).keyId !== keyId || body.fingerprintAlgorithm !== 'SHA256') {
      throw notAuthenticated('wrong key id');
    }
    verifySignature(tenancy, request, leaf.publicKey, ['host']);

    const id = 'ocid1.instance.oc1.iad.sandbox';
    const principal = { name: id, groups: [], variables: { type: 'instance', id, 'compartment.id': COMPARTMENT.ocid } };
    const claims = { sub: id, ptype: 'instance', tenant: tenancy.ocid };
    const token = await issueToken(tenancy, { claims, principal, minutes: 20 }, readPublicKey(asText(body.publicKey)));
    instance.tokens.push(token);
    return { status: 200, body: { token } };
  }

  const x509 = await serve(handle, tenancy.conditions);
  gateway.routes.push([/^auth\.us-ashburn-1\.oraclecloud\.com$/, x509]);
  await once(metadata.listen(0, '127.0.0.1'), 'listening');
  const instance: Instance = {
    metadataUrl: `http://127.0.0.1:${(metadata.address() as AddressInfo).port}/opc/v2`,
    asked: [],
    onRequest: () => undefined,
    x509,
    certificates: instanceCertificates(tenancy.ocid),
    tokens: [],
    rotate: () => {
      instance.certificates = instanceCertificates(tenancy.ocid);
    },
    close: async () => {
      metadata.close().closeAllConnections();
      await x509.close();
    },
  };
  return instance;
}

/** Adds what an administrator would, so that the instance may ask for RPSTs. */
export function grantGetRpst(
  { tenancy }: Sandbox,
  name = 'runners',
  statement = `Allow dynamic-group ${name} to {GET_RPST} in tenancy`,
): void {
  tenancy.dynamicGroups.push({
    id: `ocid1.dynamicgroup.oc1..${name}`,
    name,
    matchingRule: `instance.compartment.id = '${COMPARTMENT.ocid}'`,
  });
  tenancy.policy.push(statement);
}
