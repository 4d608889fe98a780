// This plays one OKE cluster: the API that gives its kubeconfig, and a Kubernetes API that verifies OKE's tokens.
import { stringify } from 'yaml';
import { asText, parseObject } from '../base/json.ts';
import { isAllowed, NOT_AUTHORISED } from './authorise.ts';
import { certificates } from './certificates.ts';
import type { Sandbox } from './sandbox.ts';
import { type Answer, type Incoming, type Server, serve } from './server.ts';
import { authenticateSession, notAuthenticated } from './signed-request.ts';
import { type Principal, randomId, statementsOf } from './tenancy.ts';

export interface Oke {
  id: string;
  api: Server;
  kubernetes: Server;
  /** This records who made each call to Kubernetes. */
  callers: Principal[];
  close(): Promise<void>;
}

const ENDPOINTS = [undefined, 'PUBLIC_ENDPOINT', 'PRIVATE_ENDPOINT', 'VCN_HOSTNAME'];

export async function startOke({ tenancy, gateway }: Sandbox, region = 'us-ashburn-1'): Promise<Oke> {
  const id = `ocid1.cluster.oc1.${region}.${randomId()}`;
  const callers: Principal[] = [];
  const mayUse = (who: Principal): boolean =>
    isAllowed(statementsOf(tenancy), who, { operation: 'CreateKubeconfig', verb: 'use', resource: 'clusters' });

  const kubernetes = await serve(async (request): Promise<Answer> => {
    const token = /^Bearer ([\w-]+=*)$/.exec(request.headers.authorization ?? '')?.[1] ?? '';
    if (token === '' || token.length % 4 !== 0) {
      throw notAuthenticated('the token is not URL-safe base64 with padding');
    }
    const url = new URL(Buffer.from(token, 'base64url').toString());
    if (`${url.origin}${url.pathname}` !== `https://containerengine.${region}.oraclecloud.com/cluster_request/${id}`) {
      throw notAuthenticated('the token is for another cluster');
    }
    const headers = { ...Object.fromEntries(url.searchParams), host: url.host };
    const who = await authenticateSession(tenancy, { ...request, method: 'GET', target: url.pathname, headers });
    if (!mayUse(who)) {
      return { status: 403, body: {} };
    }
    callers.push(who);
    const status = { userInfo: { username: who.name } };
    return { status: 200, body: { apiVersion: 'authentication.k8s.io/v1', kind: 'SelfSubjectReview', status } };
  }, tenancy.conditions);

  const api = await serve(async (request: Incoming): Promise<Answer> => {
    const who = await authenticateSession(tenancy, request);
    if (`${request.method} ${request.target}` !== `POST /20180222/clusters/${id}/kubeconfig/content` || !mayUse(who)) {
      return NOT_AUTHORISED;
    }
    const { tokenVersion, endpoint } = parseObject(request.body.toString()) ?? {};
    if (tokenVersion !== '2.0.0' || !ENDPOINTS.includes(endpoint === undefined ? undefined : asText(endpoint))) {
      return { status: 400, body: {} };
    }
    const args = ['ce', 'cluster', 'generate-token', '--cluster-id', id, '--region', region];
    const config = {
      apiVersion: 'v1',
      kind: '',
      clusters: [
        {
          name: 'cluster',
          cluster: { server: kubernetes.url, 'certificate-authority-data': btoa(certificates().caPem) },
        },
      ],
      users: [
        { name: 'user', user: { exec: { apiVersion: 'client.authentication.k8s.io/v1beta1', command: 'oci', args } } },
      ],
      contexts: [{ name: 'context', context: { cluster: 'cluster', user: 'user' } }],
      'current-context': 'context',
    };
    return {
      status: 200,
      headers: { 'content-type': 'application/x-yaml' },
      body: stringify(config, { lineWidth: 0 }),
    };
  }, tenancy.conditions);

  gateway.routes.unshift([new RegExp(`^containerengine\\.${region}\\.oci\\.`), api]);
  return {
    id,
    api,
    kubernetes,
    callers,
    close: async () => void (await Promise.all([api.close(), kubernetes.close()])),
  };
}
