// This plays OCI's Audit, with events in the shape of the model in Oracle's SDK. What a federated job's event holds is
// known from one user's account.
import type { JsonObject } from '../base/json.ts';
import { isAllowed, NOT_AUTHORISED } from './authorise.ts';
import { pageOf } from './identity-api.ts';
import { type Handler, type Incoming, nowOn } from './server.ts';
import { authenticateAnyone, signatureParameters } from './signed-request.ts';
import { COMPARTMENT, type Principal, randomId, statementsOf, type Tenancy } from './tenancy.ts';

export interface AuditedRequest {
  operation: string;
  resourceName: string;
  status: number;
}

/** A test may set this as an event's `delivery`. It is not sent. */
interface Delivery {
  /** The default is the home region, where the bucket is. */
  region?: string;
  /** The event arrives this long after the call. */
  delayMinutes?: number;
}

export function recordEvent(
  tenancy: Tenancy,
  request: Incoming,
  principal: Principal,
  { operation, resourceName, status }: AuditedRequest,
): void {
  const isUser = principal.variables.type === 'user';
  const time = nowOn(tenancy.conditions).toISOString();
  const identity = {
    principalName: isUser ? principal.name : null,
    principalId: principal.variables.id ?? `ocid1.user.oc1..${principal.name}`,
    authType: isUser ? 'natv' : 'resource',
    callerName: null,
    callerId: null,
    tenantId: tenancy.ocid,
    ipAddress: '127.0.0.1',
    credentials: request.method === 'GET' ? '***' : signatureParameters(request).keyId,
    userAgent: request.headers['user-agent'],
    consoleSessionId: null,
  };
  const headers = Object.fromEntries(Object.entries(request.headers).map(([name, value]) => [name, [value]]));
  tenancy.auditEvents.push({
    eventType: `com.oraclecloud.objectstorage.${operation.toLowerCase()}`,
    cloudEventsVersion: '0.1',
    eventTypeVersion: '2.0',
    source: 'ObjectStorage',
    eventId: randomId(),
    eventTime: time,
    contentType: 'application/json',
    data: {
      eventGroupingId: randomId(),
      eventName: operation,
      compartmentId: COMPARTMENT.ocid,
      compartmentName: COMPARTMENT.name,
      resourceName,
      resourceId: request.url.pathname,
      identity,
      request: { id: randomId(), path: request.url.pathname, action: request.method, parameters: {}, headers },
      response: { status: `${status}`, responseTime: time, headers: {}, payload: {}, message: null },
    },
  });
}

export function auditApi(tenancy: Tenancy): Handler {
  return async (request) => {
    const who = await authenticateAnyone(tenancy, request);
    const { pathname, searchParams, hostname } = request.url;
    const compartmentId = searchParams.get('compartmentId') ?? '';
    const access = { operation: 'ListEvents', verb: 'read', resource: 'audit-events' } as const;
    const exists = [tenancy.ocid, ...tenancy.compartments.map(({ id }) => id)].includes(compartmentId);
    const mayRead =
      !tenancy.unreadable.includes(compartmentId) &&
      (who === 'administrator' || isAllowed(statementsOf(tenancy), who, access));
    if (`${request.method} ${pathname}` !== 'GET /20190901/auditEvents' || !exists || !mayRead) {
      return NOT_AUTHORISED;
    }

    const start = Date.parse(searchParams.get('startTime') ?? '');
    const end = Date.parse(searchParams.get('endTime') ?? '');
    if (start % 60_000 !== 0 || end % 60_000 !== 0) {
      return {
        status: 400,
        body: { code: 'InvalidParameter', message: 'Sandbox, invented text: times must be whole minutes.' },
      };
    }
    // A period goes by when an event arrived, and not by when its call was made.
    const isWanted = ({ data, eventTime, delivery = {} }: JsonObject): boolean => {
      const { region = tenancy.homeRegion, delayMinutes = 0 } = delivery as Delivery;
      const arrival = Date.parse(`${eventTime}`) + delayMinutes * 60_000;
      const isHere = hostname.includes(`.${region}.`) && (data as JsonObject).compartmentId === compartmentId;
      return isHere && arrival >= start && arrival < end;
    };
    // No order is promised, so the newest come first.
    const page = pageOf(tenancy.auditEvents.filter(isWanted).reverse(), request, tenancy.pageSize);
    return { ...page, body: (page.body as JsonObject[]).map((event) => ({ ...event, delivery: undefined })) };
  };
}
