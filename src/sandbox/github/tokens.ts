import type { Incoming } from '../server.ts';
import type { Repository } from './repositories.ts';

/** What a token for GitHub's API may do. Each may read everything. */
export interface Rights {
  /** An App's installation token, in place of a user's. */
  isApp?: boolean;
  isReadOnly?: boolean;
  /** The ids of the repositories in which it may only read. */
  readOnlyIn?: number[];
}

export function tokenOf({ headers }: Incoming): string | undefined {
  return /^(?:token|bearer) (.+)$/i.exec(headers.authorization ?? '')?.[1];
}

/** Without a repository, it asks about the organisation's own settings. */
export function mayWrite({ isReadOnly, readOnlyIn = [] }: Rights, repository?: Repository): boolean {
  return !isReadOnly && !readOnlyIn.some((id) => id === repository?.id);
}
