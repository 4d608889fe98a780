// This plays GitHub's REST API. It counts a request against the rate limits, and finds whom the request is about.
import { type Answer, answerOf, type Conditions, type Handler, nowOn } from '../server.ts';
import type { Call } from './call.ts';
import { ORGANISATION_ROUTES, USER_ROUTES } from './owner-api.ts';
import type { RateLimits } from './rate-limits.ts';
import { NOT_FOUND } from './replies.ts';
import type { NamedRepository, Repositories } from './repositories.ts';
import { REPOSITORY_ROUTES } from './repository-api.ts';
import { findRoute, type Route } from './routes.ts';
import type { ActionsSettings } from './settings.ts';
import { tokenOf } from './tokens.ts';

const BY_NAME = /repos\/(?<name>[^/]+\/[^/]+)/;
const BY_ID = /repositories\/(?<id>\d+)/;
const REPOSITORY_PATH = new RegExp(`^/(?:${BY_NAME.source}|${BY_ID.source})(?<rest>/.*|)$`);
const OWNER_PATH = /^\/(?<kind>orgs|users)\/(?<login>[^/]+)(?<rest>\/.*|)$/;
const NO_ROUTE: Route<Call> = { template: '', answer: () => NOT_FOUND };

export interface GitHubState {
  repositories: Repositories;
  settings: ActionsSettings;
  rateLimits: RateLimits;
}

export function restApi({ repositories, settings, rateLimits }: GitHubState, conditions: Conditions): Handler {
  return async (request) => {
    const { method, url } = request;
    const rights = settings.tokens.get(tokenOf(request) ?? '');
    const token = rights && tokenOf(request);
    // GitHub Enterprise Server has the same API below /api/v3.
    const path = url.pathname.replace(/^\/api\/v3(?=\/)/, '');
    if (method === 'GET' && path === '/rate_limit') {
      const core = rateLimits.statusOf(token);
      return { status: 200, headers: rateLimits.headersFor(token), body: { resources: { core }, rate: core } };
    }

    const route = repositoryRoute(method, path) ?? ownerRoute(method, path) ?? NO_ROUTE;
    const call = { request, repositories, settings, rights, now: nowOn(conditions) };
    const refusal = rateLimits.charge(token, method, route.template);
    const headers = rateLimits.headersFor(token);
    const answer = refusal ?? (await answerOf(() => route.answer(call), request));
    return { ...answer, headers: { ...headers, ...answer.headers } };
  };
}

function repositoryRoute(method: string, path: string): Route<Call> | undefined {
  const { name, id, rest } = REPOSITORY_PATH.exec(path)?.groups ?? {};
  const route = rest === undefined ? undefined : findRoute(REPOSITORY_ROUTES, method, rest);
  if (!route) {
    return undefined;
  }
  const answer = (call: Call): Answer => {
    const { repositories } = call;
    const repository = name === undefined ? repositories.withId(Number(id)) : repositories.withName(name);
    if (repository) {
      return isVisible(repository, call) ? route.answer({ ...call, repository }) : NOT_FOUND;
    }
    const moved = repositories.withId(repositories.formerNames.get(name?.toLowerCase() ?? ''));
    return moved && isVisible(moved, call) ? redirect(call, moved) : NOT_FOUND;
  };
  return { template: `repository ${route.template}`, answer };
}

function isVisible({ isPrivate }: NamedRepository, { rights }: Call): boolean {
  return !isPrivate || rights !== undefined;
}

/** A write gets 307, so that a client keeps its method. */
function redirect({ request }: Call, { id }: NamedRepository): Answer {
  const location = request.url.href.replace(/\/repos\/[^/]+\/[^/?]+/, `/repositories/${id}`);
  const status = request.method === 'GET' ? 301 : 307;
  return { status, headers: { location }, body: { message: 'Moved Permanently', url: location } };
}

function ownerRoute(method: string, path: string): Route<Call> | undefined {
  const { kind, login = '', rest } = OWNER_PATH.exec(path)?.groups ?? {};
  const routes = kind === 'orgs' ? ORGANISATION_ROUTES : USER_ROUTES;
  const route = rest === undefined ? undefined : findRoute(routes, method, rest);
  return route && { template: `${kind} ${route.template}`, answer: (call) => route.answer({ ...call, login }) };
}
