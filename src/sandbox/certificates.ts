import { generateKeyPairSync, randomBytes } from 'node:crypto';
import forge from 'node-forge';

export interface Certificates {
  caPem: string;
  certPem: string;
  keyPem: string;
}

/** These are real names, which only the gateway leads here. */
const SERVED_NAMES = [
  ...['us-ashburn-1.oraclecloud.com', 'eu-frankfurt-1.oraclecloud.com', 'eu-frankfurt-2.oraclecloud.eu'].flatMap(
    (name) => [`*.${name}`, `*.${name.replace('.', '.oci.')}`],
  ),
  '*.identity.us-ashburn-1.oci.oraclecloud.com',
  'api.github.com',
  'token.actions.githubusercontent.com',
];
const DAY_MS = 86_400_000;
let shared: Certificates | undefined;

/** The whole process has one throwaway CA, so that a job can trust several sandboxes. Its key is never kept. */
export function certificates(): Certificates {
  shared ??= makeCertificates();
  return shared;
}

function makeCertificates(): Certificates {
  const caKey = newKey();
  const serverKey = newKey();
  const ca = draft('oci-rpst sandbox CA', caKey);
  ca.setIssuer(ca.subject.attributes);
  ca.setExtensions([
    { name: 'basicConstraints', cA: true, critical: true },
    { name: 'keyUsage', keyCertSign: true, critical: true },
    { name: 'subjectKeyIdentifier' },
  ]);
  ca.sign(caKey, forge.md.sha256.create());

  const server = draft('oci-rpst sandbox', serverKey);
  server.setIssuer(ca.subject.attributes);
  server.setExtensions([
    { name: 'keyUsage', digitalSignature: true, keyEncipherment: true },
    { name: 'extKeyUsage', serverAuth: true },
    { name: 'authorityKeyIdentifier', keyIdentifier: ca.generateSubjectKeyIdentifier().getBytes() },
    {
      name: 'subjectAltName',
      altNames: [
        { type: 2, value: 'localhost' },
        ...['*.sandbox.test', ...SERVED_NAMES].map((value) => ({ type: 2, value })),
        { type: 7, ip: '127.0.0.1' },
      ],
    },
  ]);
  server.sign(caKey, forge.md.sha256.create());
  return {
    caPem: forge.pki.certificateToPem(ca),
    certPem: forge.pki.certificateToPem(server),
    keyPem: forge.pki.privateKeyToPem(serverKey),
  };
}

/** Makes an instance's certificate, as OCI's own CA issues it. */
export function instanceCertificates(tenancyOcid: string): Certificates {
  const caKey = newKey();
  const key = newKey();
  const ca = draft('PKISVC Identity Intermediate', caKey);
  const leaf = draft('', key);
  leaf.setSubject([
    { name: 'commonName', value: 'ocid1.instance.oc1.iad.sandbox' },
    { name: 'organizationalUnitName', value: `opc-tenant:${tenancyOcid}` },
  ]);
  for (const certificate of [ca, leaf]) {
    certificate.setIssuer(ca.subject.attributes);
    certificate.sign(caKey, forge.md.sha256.create());
  }
  // OCI's lines end in LF, and its SDKs count on that.
  const pemOf = (certificate: forge.pki.Certificate): string =>
    forge.pki.certificateToPem(certificate).replaceAll('\r', '');
  return { caPem: pemOf(ca), certPem: pemOf(leaf), keyPem: forge.pki.privateKeyToPem(key) };
}

function newKey(): forge.pki.rsa.PrivateKey {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  return forge.pki.privateKeyFromPem(privateKey.export({ type: 'pkcs1', format: 'pem' }).toString());
}

function draft(commonName: string, key: forge.pki.rsa.PrivateKey): forge.pki.Certificate {
  const certificate = forge.pki.createCertificate();
  certificate.publicKey = forge.pki.setRsaPublicKey(key.n, key.e);
  certificate.serialNumber = `01${randomBytes(8).toString('hex')}`;
  certificate.validity.notBefore = new Date(Date.now() - DAY_MS);
  certificate.validity.notAfter = new Date(Date.now() + DAY_MS);
  certificate.setSubject([{ name: 'commonName', value: commonName }]);
  return certificate;
}
