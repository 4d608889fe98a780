import { Failure } from '../base/failure.ts';
import { badInput, type Inputs, readChoice, readLine, requireLine } from '../base/inputs.ts';
import { quote } from '../base/text.ts';
import { readRegion } from '../federation/region.ts';
import { currentKey } from '../handoff/current-key.ts';
import type { StoredLogin } from '../handoff/stored-logins.ts';
import type { Request } from '../net/attempt.ts';
import { serviceHost } from '../net/hosts.ts';
import { send, type Task } from '../net/http.ts';
import { REGION_KEYS } from '../net/region-table.ts';
import { clockSkew } from '../net/reply.ts';
import { signRequest } from '../net/signature.ts';

const ENDPOINTS = { public: 'PUBLIC_ENDPOINT', private: 'PRIVATE_ENDPOINT', 'vcn-hostname': 'VCN_HOSTNAME' };

type ClusterInput = 'cluster-id' | 'endpoint' | 'region' | 'namespace';

export interface ClusterRequest {
  id: string;
  /** Undefined leaves it to OKE. */
  endpoint: string | undefined;
  region: string | undefined;
  namespace: string;
}

export interface Cluster {
  id: string;
  region: string;
  namespace: string;
  server: string;
  caData: string;
}

export function readClusterRequest(inputs: Inputs<ClusterInput>): ClusterRequest {
  const text = requireLine(inputs, 'cluster-id', "Give the cluster's OCID.");
  const id = text.toLowerCase();
  if (!/^ocid1\.cluster\w*\.[a-z0-9.-]+$/.test(id)) {
    throw badInput('cluster-id', `is ${quote(text)}. Give the cluster's OCID, which starts with ocid1.cluster.`);
  }
  const endpoint =
    readLine(inputs, 'endpoint') && ENDPOINTS[readChoice(inputs, 'endpoint', ['public', 'private', 'vcn-hostname'])];
  const inOcid = Object.entries(REGION_KEYS).find((names) => names.includes(id.split('.')[3] ?? ''))?.[0];
  return { id, endpoint, region: readRegion(inputs) ?? inOcid, namespace: readNamespace(inputs) };
}

/** Always stated: in a pod, kubectl would take the pod's own namespace for a context that has none. */
function readNamespace(inputs: Inputs<ClusterInput>): string {
  const namespace = readLine(inputs, 'namespace') ?? 'default';
  if (/^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/.test(namespace)) {
    return namespace;
  }
  throw badInput(
    'namespace',
    `is ${quote(namespace)}. A namespace has up to 63 lower-case letters, digits and hyphens.`,
  );
}

/** Of OKE's kubeconfig, only the address and the CA are taken. Its user, which runs a command, is not. */
export async function findCluster(
  { id, endpoint, region: given, namespace }: ClusterRequest,
  login: StoredLogin,
  task: Task,
): Promise<Cluster> {
  const region = given ?? login.region;
  const url = new URL(
    `https://${serviceHost('containerengine', region, login.tenancy)}/20180222/clusters/${id}/kubeconfig/content`,
  );
  const body = JSON.stringify({ tokenVersion: '2.0.0', endpoint });
  const request: Request = { method: 'POST', headers: { accept: 'application/x-yaml, application/json' }, body };
  const prepare = (): Request => ({ ...request, headers: signRequest(url, request, currentKey(login.folder)) });
  const reply = await send({ service: 'OKE', url, prepare }, task);
  if (reply.status !== 200) {
    const advice =
      `OKE gave no kubeconfig. Check that the cluster is in ${region} and has that endpoint, and that a policy lets ` +
      `the login ${login.profile} "use clusters" in its compartment.`;
    throw (
      clockSkew(reply) ??
      new Failure('cluster-refused', advice, { details: [`HTTP ${reply.status}: ${quote(reply.body.trim())}`] })
    );
  }
  const only = (key: string, form: string): string => {
    const found = [...reply.body.matchAll(new RegExp(`^[ -]*${key}: +(["']?)(${form})\\1\\s*$`, 'gm'))];
    if (found.length === 1 && found[0]?.[2]) {
      return found[0][2];
    }
    throw new Failure(
      'unexpected-reply',
      `The kubeconfig from OKE does not have exactly one ${key} in the expected form. Check whether a proxy changed the reply.`,
    );
  };
  return {
    id,
    region,
    namespace,
    server: only('server', 'https://[\\w.:[\\]-]+/?'),
    caData: only('certificate-authority-data', '[\\w+/=]+'),
  };
}
