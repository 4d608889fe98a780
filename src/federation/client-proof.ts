import { Failure } from '../base/failure.ts';
import { protect } from '../base/secrets.ts';
import { quote } from '../base/text.ts';
import type { Request } from '../net/attempt.ts';
import { basicAuthorization } from '../net/authorization.ts';
import { serviceHost } from '../net/hosts.ts';
import { send, type Task } from '../net/http.ts';
import { readJson } from '../net/reply.ts';
import { signRequest } from '../net/signature.ts';
import { generateSessionKey } from './key.ts';
import { parseRegion } from './region.ts';
import type { Settings } from './settings.ts';

/** Gives a request's headers with the client's proof added. */
export type Prove = (url: URL, request: Request) => Request['headers'];

/** What the instance's file borrows, so that one list of secrets and one HTTP function serve both. */
const core = { Failure, generateSessionKey, parseRegion, protect, quote, readJson, send, serviceHost, signRequest };
export type Core = typeof core;

/** Called for each attempt, so that an instance's token and certificate are always the current ones. */
export async function clientProof({ clientAuth, clientId, clientSecret }: Settings, task: Task): Promise<Prove> {
  if (clientAuth === 'instance-principal') return (await import('./instance.ts')).instanceProof(core, task);
  const authorization = basicAuthorization(clientId, clientSecret);
  return (_url, { headers }) => ({ ...headers, authorization });
}
