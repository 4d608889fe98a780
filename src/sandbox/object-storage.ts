// This plays Object Storage with one namespace, whose buckets all lie in one compartment.
import { isAllowed, NOT_AUTHORISED } from './authorise.ts';
import { answerBuckets, type Buckets, NAMESPACE } from './buckets.ts';
import { answerObjects, type ObjectCall, objectAccess } from './objects.ts';
import { type Answer, type Incoming, type Server, serve } from './server.ts';
import { authenticateSession, BODY_HEADERS } from './signed-request.ts';
import { type Principal, statementsOf, type Tenancy } from './tenancy.ts';

const OBJECT_PATH = new RegExp(`^/n/${NAMESPACE}/b/(?<bucket>[^/]+)/o(?:/(?<name>.*))?$`);

export interface ServedCall {
  operation: string;
  resource: string;
  principal: Principal;
  allowed: boolean;
}

export interface ObjectStorage extends Server {
  buckets: Buckets;
  /** These are the objects of the bucket "artifacts", which exists from the start. */
  objects: Map<string, Buffer>;
  /** Tests read the calls here, since OCI's Audit has no calls on objects. */
  calls: ServedCall[];
}

export async function startObjectStorage(tenancy: Tenancy): Promise<ObjectStorage> {
  const objects = new Map<string, Buffer>();
  const buckets: Buckets = new Map([['artifacts', objects]]);
  const calls: ServedCall[] = [];
  const startedAt = new Date();

  function answerIfAllowed(call: ObjectCall, principal: Principal): Answer {
    const access = objectAccess(call);
    if (access === undefined) {
      return NOT_AUTHORISED;
    }
    const allowed = isAllowed(statementsOf(tenancy), principal, access);
    calls.push({ operation: access.operation, resource: `${call.bucket}/${call.name}`, principal, allowed });
    return allowed ? answerObjects(access.operation, call, startedAt) : NOT_AUTHORISED;
  }

  async function handle(request: Incoming): Promise<Answer> {
    const { method, url } = request;
    const { bucket, name = '' } = OBJECT_PATH.exec(url.pathname)?.groups ?? {};
    const isUpload = method === 'PUT' && name !== '';
    const principal = await authenticateSession(tenancy, request, isUpload ? BODY_HEADERS : []);
    if (method === 'GET' && /^\/n\/?$/.test(url.pathname)) {
      // As in OCI, this needs no policy.
      calls.push({ operation: 'GetNamespace', resource: NAMESPACE, principal, allowed: true });
      return { status: 200, body: JSON.stringify(NAMESPACE) };
    }
    if (bucket === undefined) {
      return answerBuckets(tenancy, buckets, request, principal);
    }
    const inBucket = buckets.get(bucket);
    return inBucket
      ? answerIfAllowed({ request, bucket, name: decodeURIComponent(name), objects: inBucket }, principal)
      : NOT_AUTHORISED;
  }

  return { ...(await serve(handle, tenancy.conditions)), buckets, objects, calls };
}
