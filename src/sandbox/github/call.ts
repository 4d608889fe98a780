import { Refusal } from '../server.ts';
import { failed } from './replies.ts';
import type { Repositories, Repository } from './repositories.ts';
import type { SettingsCall } from './settings-api.ts';
import { mayWrite, type Rights } from './tokens.ts';

/** This is a request to GitHub's API, with all that is needed to answer it. */
export interface Call extends SettingsCall {
  repositories: Repositories;
  /** It is undefined without a token that GitHub knows. */
  rights: Rights | undefined;
}

/** Variables and secrets are never public, and only some tokens may change them. */
export function requireSettingsAccess({ request, rights }: Call, repository?: Repository): void {
  if (!rights) {
    throw new Refusal(failed(401, request.headers.authorization ? 'Bad credentials' : 'Requires authentication'));
  }
  if (request.method === 'GET') {
    return;
  }
  if (!mayWrite(rights, repository)) {
    const caller = rights.isApp ? 'integration' : 'personal access token';
    throw new Refusal(failed(403, `Resource not accessible by ${caller}`));
  }
  if (repository?.isArchived) {
    throw new Refusal(failed(403, 'Repository was archived so is read-only.'));
  }
}
