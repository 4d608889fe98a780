import type { Authorise } from '../net/attempt.ts';
import { basicAuthorization } from '../net/authorization.ts';
import type { Task } from '../net/http.ts';
import { instanceProof } from './instance.ts';
import type { Settings } from './settings.ts';

/** This is called for each attempt, so that an instance's token and certificate are always the current ones. */
export async function clientProof({ clientAuth, clientId, clientSecret }: Settings, task: Task): Promise<Authorise> {
  if (clientAuth === 'instance-principal') {
    return instanceProof(task);
  }
  const authorization = basicAuthorization(clientId, clientSecret);
  return (_url, { headers }) => ({ ...headers, authorization });
}
