import { Failure } from '../base/failure.ts';
import { badInput, type Inputs, readChoice, readLine, requireLine } from '../base/inputs.ts';
import { quote } from '../base/text.ts';
import { readRegion } from '../federation/region.ts';
import { currentKey } from '../handoff/current-key.ts';
import type { StoredLogin } from '../handoff/stored-logins.ts';
import type { Reply, Request } from '../net/attempt.ts';
import { serviceHost } from '../net/hosts.ts';
import { send, type Task } from '../net/http.ts';
import { REGION_KEYS } from '../net/region-table.ts';
import { clockSkew } from '../net/reply.ts';
import { signRequest } from '../net/signature.ts';

const ENDPOINTS = { public: 'PUBLIC_ENDPOINT', private: 'PRIVATE_ENDPOINT', 'vcn-hostname': 'VCN_HOSTNAME' };
const CLUSTER_OCID = /^ocid1\.cluster\w*\.[a-z0-9.-]+$/;
const NAMESPACE = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
/** These are the forms of the two values that are taken from OKE's reply. */
const SERVER = /https:\/\/[\w.:[\]-]+\/?/;
const BASE64 = /[\w+/=]+/;

type ClusterInput = 'cluster-id' | 'endpoint' | 'region' | 'namespace';

export interface ClusterRequest {
  id: string;
  /** Without it, OKE chooses. */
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
  if (!CLUSTER_OCID.test(id)) {
    throw badInput('cluster-id', `is ${quote(text)}. Give the cluster's OCID, which starts with ocid1.cluster.`);
  }
  const endpoint = readEndpoint(inputs);
  return { id, endpoint, region: readRegion(inputs) ?? regionIn(id), namespace: readNamespace(inputs) };
}

function readEndpoint(inputs: Inputs<ClusterInput>): string | undefined {
  if (readLine(inputs, 'endpoint') === undefined) {
    return undefined;
  }
  return ENDPOINTS[readChoice(inputs, 'endpoint', ['public', 'private', 'vcn-hostname'])];
}

/** An OCID's fourth part is a region's name or its key. */
function regionIn(ocid: string): string | undefined {
  const part = ocid.split('.')[3] ?? '';
  return Object.entries(REGION_KEYS).find((nameAndKey) => nameAndKey.includes(part))?.[0];
}

/** A context always names one, since in a pod kubectl would otherwise take the pod's own namespace. */
function readNamespace(inputs: Inputs<ClusterInput>): string {
  const namespace = readLine(inputs, 'namespace') ?? 'default';
  if (NAMESPACE.test(namespace)) {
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
    throw clockSkew(reply) ?? refusal(reply, region, login);
  }
  return {
    id,
    region,
    namespace,
    server: onlyValue(reply.body, 'server', SERVER),
    caData: onlyValue(reply.body, 'certificate-authority-data', BASE64),
  };
}

function refusal(reply: Reply, region: string, login: StoredLogin): Failure {
  return new Failure(
    'cluster-refused',
    `OKE gave no kubeconfig. Check that the cluster is in ${region} and has that endpoint, and that a policy lets ` +
      `the login ${login.profile} "use clusters" in its compartment.`,
    { details: [`HTTP ${reply.status}: ${quote(reply.body.trim())}`] },
  );
}

function onlyValue(yaml: string, key: string, form: RegExp): string {
  const perhapsQuoted = `(?<quote>["']?)(?<value>${form.source})\\k<quote>`;
  const found = [...yaml.matchAll(new RegExp(`^[ -]*${key}: +${perhapsQuoted}\\s*$`, 'gm'))];
  const value = found[0]?.groups?.value;
  if (found.length === 1 && value) {
    return value;
  }
  throw new Failure(
    'unexpected-reply',
    `The kubeconfig from OKE does not have exactly one ${key} in the expected form. Check whether a proxy changed the reply.`,
  );
}
