import { createHash } from 'node:crypto';
import { asString, parseObject } from '../base/json.ts';
import { recordEvent } from './audit.ts';
import { type Access, isAllowed, NOT_AUTHORISED } from './authorise.ts';
import { type Answer, type Incoming, Refusal, type Server, serve } from './server.ts';
import { authenticateSession, BODY_HEADERS } from './signed-request.ts';
import { type Principal, statementsOf, type Tenancy } from './tenancy.ts';

const NAMESPACE = 'sandbox';
const BUCKET = 'artifacts';

export interface ServedCall {
  operation: string;
  resource: string;
  principal: Principal;
  allowed: boolean;
}

export interface ObjectStorage extends Server {
  objects: Map<string, Buffer>;
  /** For tests. OCI's Audit has no calls on objects. */
  calls: ServedCall[];
}

/** One namespace with one bucket that can hold objects: get the namespace; list and create buckets; put, get, head, list and delete objects. */
export async function startObjectStorage(tenancy: Tenancy): Promise<ObjectStorage> {
  const objects = new Map<string, Buffer>();
  const calls: ServedCall[] = [];
  const started = new Date();

  async function handle(request: Incoming): Promise<Answer> {
    const { method, url } = request;
    const [, bucket, encodedName = ''] = url.pathname.match(`^/n/${NAMESPACE}/b/([^/]+)/o(?:/(.*))?$`) ?? [];
    const name = decodeURIComponent(encodedName);
    const principal = await authenticateSession(tenancy, request, method === 'PUT' && name !== '' ? BODY_HEADERS : []);
    if (method === 'GET' && /^\/n\/?$/.test(url.pathname)) {
      // As in OCI, this needs no policy.
      calls.push({ operation: 'GetNamespace', resource: NAMESPACE, principal, allowed: true });
      return { status: 200, body: JSON.stringify(NAMESPACE) };
    }
    if (new RegExp(`^/n/${NAMESPACE}/b/?$`).test(url.pathname)) {
      return handleBuckets(tenancy, request, principal);
    }
    if (bucket !== BUCKET) {
      return NOT_AUTHORISED;
    }

    const authorise = (operation: Access['operation'], verb: Access['verb']): void => {
      const allowed = isAllowed(statementsOf(tenancy), principal, {
        operation,
        verb,
        resource: 'objects',
        bucket,
        object: name || undefined,
      });
      calls.push({ operation, resource: `${bucket}/${name}`, principal, allowed });
      if (!allowed) {
        throw new Refusal(NOT_AUTHORISED);
      }
    };
    if (method === 'GET' && name === '') {
      authorise('ListObjects', 'inspect');
      const listed = [...objects].filter(([key]) => key.startsWith(url.searchParams.get('prefix') ?? ''));
      const described = listed.map(([key, body]) => ({
        name: key,
        size: body.length,
        md5: md5(body),
        timeModified: started,
      }));
      return { status: 200, body: { objects: described } };
    }
    if (method === 'PUT' && name !== '') {
      authorise('PutObject', objects.has(name) ? 'use' : 'manage');
      if (request.headers['if-none-match'] === '*' && objects.has(name)) {
        return { status: 412, body: { code: 'IfNoneMatchFailed', message: 'The object exists.' } };
      }
      objects.set(name, request.body);
      return { status: 200, headers: { etag: md5(request.body), 'opc-content-md5': md5(request.body) } };
    }
    if (method === 'DELETE') {
      authorise('DeleteObject', 'manage');
      return objects.delete(name) ? { status: 204 } : NOT_AUTHORISED;
    }
    if (method !== 'GET' && method !== 'HEAD') {
      return NOT_AUTHORISED;
    }
    if (method === 'GET') {
      authorise('GetObject', 'read');
    } else {
      authorise('HeadObject', 'inspect');
    }
    const body = objects.get(name);
    if (!body) {
      return { status: 404, body: { code: 'ObjectNotFound', message: 'The object does not exist.' } };
    }
    const headers = { 'content-md5': md5(body), etag: md5(body), 'last-modified': started.toUTCString() };
    return { status: 200, headers: { 'content-type': 'application/octet-stream', ...headers }, body };
  }

  return { ...(await serve(handle, tenancy.conditions)), objects, calls };
}

function handleBuckets(tenancy: Tenancy, request: Incoming, principal: Principal): Answer {
  const name = asString(parseObject(request.body.toString())?.name);
  const [operation, verb, body] =
    request.method === 'POST'
      ? ['CreateBucket', 'manage', { namespace: NAMESPACE, name }]
      : ['ListBuckets', 'inspect', [{ namespace: NAMESPACE, name: BUCKET }]];
  const answer = isAllowed(statementsOf(tenancy), principal, { operation, verb, resource: 'buckets' })
    ? { status: 200, body }
    : NOT_AUTHORISED;
  recordEvent(tenancy, request, principal, { operation, resourceName: name ?? '', status: answer.status });
  return answer;
}

function md5(body: Buffer): string {
  return createHash('md5').update(body).digest('base64');
}
