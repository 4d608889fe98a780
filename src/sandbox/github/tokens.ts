import type { Incoming } from '../server.ts';
import type { Repository } from './repositories.ts';

/** Rights say what a token for GitHub's API may do. Each token may read everything. */
export interface Rights {
  /** This is true for an App's installation token, and not for a user's. */
  isApp?: boolean;
  isReadOnly?: boolean;
  /** The token may only read in the repositories with these ids. */
  readOnlyIn?: number[];
}

export function tokenOf({ headers }: Incoming): string | undefined {
  return /^(?:token|bearer) (.+)$/i.exec(headers.authorization ?? '')?.[1];
}

/** Without a repository, it asks about the organisation's own settings. */
export function mayWrite({ isReadOnly, readOnlyIn = [] }: Rights, repository?: Repository): boolean {
  return !isReadOnly && !readOnlyIn.some((id) => id === repository?.id);
}
