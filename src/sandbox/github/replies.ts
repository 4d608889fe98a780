import type { JsonObject } from '../../base/json.ts';
import type { Answer, Incoming } from '../server.ts';

const USUAL_PAGE_SIZE = 30;
const LARGEST_PAGE_SIZE = 100;

export function failed(status: number, message: string): Answer {
  return { status, body: { message, status: `${status}` } };
}

export const NOT_FOUND = failed(404, 'Not Found');

export interface Paging {
  /** This field holds the items. Without it, the reply is an array. */
  key?: string;
  usualSize?: number;
  largestSize?: number;
}

export function pageOf({ url }: Incoming, items: JsonObject[], paging: Paging = {}): Answer {
  const { key, usualSize = USUAL_PAGE_SIZE, largestSize = LARGEST_PAGE_SIZE } = paging;
  const size = Math.min(largestSize, Number(url.searchParams.get('per_page') ?? usualSize));
  const page = Number(url.searchParams.get('page') ?? 1);
  const shown = items.slice((page - 1) * size, page * size);
  const body = key === undefined ? shown : { total_count: items.length, [key]: shown };
  const lastPage = Math.ceil(items.length / size);
  if (page >= lastPage) {
    return { status: 200, body };
  }
  const link = `<${withPage(url, page + 1)}>; rel="next", <${withPage(url, lastPage)}>; rel="last"`;
  return { status: 200, headers: { link }, body };
}

function withPage(url: URL, page: number): URL {
  const copy = new URL(url);
  copy.searchParams.set('page', `${page}`);
  return copy;
}
