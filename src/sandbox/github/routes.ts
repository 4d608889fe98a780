import type { Answer } from '../server.ts';

export type Parameters = Record<string, string | undefined>;

/** A key is a method and a path, such as "GET /branches/{branch*}". A parameter with a star may hold slashes. */
export type Routes<Call> = Record<string, (call: Call, parameters: Parameters) => Answer>;

export interface Route<Call> {
  template: string;
  answer(call: Call): Answer;
}

/** Returns the first route that fits. */
export function findRoute<Call>(routes: Routes<Call>, method: string, path: string): Route<Call> | undefined {
  for (const [template, handler] of Object.entries(routes)) {
    const match = patternOf(template).exec(`${method} ${path}`);
    if (match) {
      const decoded = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
      return { template, answer: (call) => handler(call, Object.fromEntries(decoded)) };
    }
  }
  return undefined;
}

function patternOf(template: string): RegExp {
  const pattern = template
    .replaceAll('.', '\\.')
    .replace(/\{(\w+)\*\}/g, '(?<$1>.+)')
    .replace(/\{(\w+)\}/g, '(?<$1>[^/]+)');
  return new RegExp(`^${pattern}$`);
}
