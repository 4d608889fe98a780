// This serves Object Storage's calls on the objects of one bucket.
import { createHash } from 'node:crypto';
import { type Access, NOT_AUTHORISED } from './authorise.ts';
import type { Answer, Incoming } from './server.ts';

export interface ObjectCall {
  request: Incoming;
  bucket: string;
  /** It is empty in a call on the list of objects. */
  name: string;
  objects: Map<string, Buffer>;
}

/** Returns what a policy must allow for the call, or undefined for a call that the sandbox does not serve. */
export function objectAccess({ request, bucket, name, objects }: ObjectCall): Access | undefined {
  const onList = { GET: { operation: 'ListObjects', verb: 'inspect' } };
  const onObject = {
    GET: { operation: 'GetObject', verb: 'read' },
    HEAD: { operation: 'HeadObject', verb: 'inspect' },
    PUT: { operation: 'PutObject', verb: objects.has(name) ? 'use' : 'manage' },
    DELETE: { operation: 'DeleteObject', verb: 'manage' },
  };
  const byMethod: Record<string, Pick<Access, 'operation' | 'verb'>> = name === '' ? onList : onObject;
  const needs = byMethod[request.method];
  return needs && { ...needs, resource: 'objects', bucket, object: name || undefined };
}

export function answerObjects(operation: string, call: ObjectCall, timeModified: Date): Answer {
  switch (operation) {
    case 'ListObjects':
      return list(call, timeModified);
    case 'PutObject':
      return put(call);
    case 'DeleteObject':
      return call.objects.delete(call.name) ? { status: 204 } : NOT_AUTHORISED;
    default:
      return get(call, timeModified);
  }
}

function list({ request, objects }: ObjectCall, timeModified: Date): Answer {
  const listed = [...objects].filter(([name]) => name.startsWith(request.url.searchParams.get('prefix') ?? ''));
  const described = listed.map(([name, body]) => ({ name, size: body.length, md5: md5(body), timeModified }));
  return { status: 200, body: { objects: described } };
}

function put({ request: { headers, body }, name, objects }: ObjectCall): Answer {
  if (headers['if-none-match'] === '*' && objects.has(name)) {
    return { status: 412, body: { code: 'IfNoneMatchFailed', message: 'The object exists.' } };
  }
  objects.set(name, body);
  return { status: 200, headers: { etag: md5(body), 'opc-content-md5': md5(body) } };
}

function get({ name, objects }: ObjectCall, timeModified: Date): Answer {
  const body = objects.get(name);
  if (!body) {
    return { status: 404, body: { code: 'ObjectNotFound', message: 'The object does not exist.' } };
  }
  const headers = { 'content-md5': md5(body), etag: md5(body), 'last-modified': timeModified.toUTCString() };
  return { status: 200, headers: { 'content-type': 'application/octet-stream', ...headers }, body };
}

function md5(body: Buffer): string {
  return createHash('md5').update(body).digest('base64');
}
