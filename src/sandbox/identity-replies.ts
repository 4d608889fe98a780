import type { JsonObject } from '../base/json.ts';
import { type Answer, type Incoming, Refusal } from './server.ts';

export function refusal(status: number, code: string, message: string): Refusal {
  return new Refusal({ status, body: { code, message: `Sandbox, invented text: ${message}` } });
}

export function notFound(): Refusal {
  return refusal(404, 'NotAuthorizedOrNotFound', 'not found, or not allowed.');
}

export function pageOf(items: JsonObject[], { url }: Incoming, pageSize: number): Answer {
  const start = Number(url.searchParams.get('page')?.replace('from+', '') ?? 0);
  const end = start + Math.min(pageSize, Number(url.searchParams.get('limit') ?? pageSize));
  if (Number.isNaN(end)) {
    throw refusal(400, 'InvalidParameter', 'the page is not one that was given.');
  }
  const headers = end < items.length ? { 'opc-next-page': `from+${end}` } : {};
  return { status: 200, headers, body: items.slice(start, end) };
}
