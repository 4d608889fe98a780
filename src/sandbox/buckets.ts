// This serves Object Storage's calls on buckets, which Audit records.
import { asString, type JsonObject, parseObject } from '../base/json.ts';
import { recordEvent } from './audit.ts';
import { isAllowed, NOT_AUTHORISED } from './authorise.ts';
import type { Answer, Incoming } from './server.ts';
import { COMPARTMENT, type Principal, statementsOf, type Tenancy } from './tenancy.ts';

export const NAMESPACE = 'sandbox';
const BUCKET_PATH = new RegExp(`^/n/${NAMESPACE}/b(?:/(?<name>[^/]+)(?<part>/retentionRules)?)?/?$`);

/** Each bucket's name leads to its objects, by their names. */
export type Buckets = Map<string, Map<string, Buffer>>;

interface BucketCall {
  operation: string;
  /** This is the weakest verb that allows the call. */
  verb: string;
  name: string;
  answer(): Answer;
}

export function answerBuckets(tenancy: Tenancy, buckets: Buckets, request: Incoming, principal: Principal): Answer {
  const call = readCall(request, buckets);
  if (call === undefined) {
    return NOT_AUTHORISED;
  }
  const { operation, verb, name } = call;
  const access = { operation, verb, resource: 'buckets', bucket: name || undefined } as const;
  const answer = isAllowed(statementsOf(tenancy), principal, access) ? call.answer() : NOT_AUTHORISED;
  recordEvent(tenancy, request, principal, { operation, resourceName: name, status: answer.status });
  return answer;
}

function readCall({ method, url, body }: Incoming, buckets: Buckets): BucketCall | undefined {
  const path = BUCKET_PATH.exec(url.pathname)?.groups;
  if (path === undefined) {
    return undefined;
  }
  if (method === 'POST' && path.name === undefined) {
    const name = asString(parseObject(body.toString())?.name) ?? '';
    return { operation: 'CreateBucket', verb: 'manage', name, answer: () => create(name, buckets) };
  }
  if (method !== 'GET') {
    return undefined;
  }
  const { name, part } = path;
  if (name === undefined) {
    const answer = (): Answer => ({ status: 200, body: [...buckets.keys()].map(describe) });
    return { operation: 'ListBuckets', verb: 'inspect', name: '', answer };
  }
  const found = { status: 200, body: part ? { items: [] } : describe(name) };
  const answer = (): Answer => (buckets.has(name) ? found : NOT_AUTHORISED);
  return { operation: part ? 'ListRetentionRules' : 'GetBucket', verb: 'read', name, answer };
}

function create(name: string, buckets: Buckets): Answer {
  if (buckets.has(name)) {
    return { status: 409, body: { code: 'BucketAlreadyExists', message: 'Sandbox: the bucket exists.' } };
  }
  buckets.set(name, new Map());
  return { status: 200, body: describe(name) };
}

function describe(name: string): JsonObject {
  return {
    namespace: NAMESPACE,
    name,
    id: `ocid1.bucket.oc1..sandbox${name}`,
    compartmentId: COMPARTMENT.ocid,
    publicAccessType: 'NoPublicAccess',
    storageTier: 'Standard',
    versioning: 'Disabled',
  };
}
