import type { JsonObject } from '../../base/json.ts';

export interface Branch {
  isProtected?: boolean;
  /** On this branch, these take the place of the repository's workflows. */
  workflows?: Record<string, string>;
}

export interface Repository {
  id: number;
  ownerId: number;
  /** The default is an organisation. */
  ownerType?: 'Organization' | 'User';
  isPrivate?: boolean;
  isArchived?: boolean;
  defaultBranch?: string;
  /** The keys are names. Without this, the repository has only its default branch, unprotected. */
  branches?: Record<string, Branch>;
  /** Each name of a file in .github/workflows leads to its text. */
  workflows?: Record<string, string>;
}

export interface NamedRepository extends Repository {
  /** An example is acme/app. */
  fullName: string;
}

export function ownerOf(fullName: string): string {
  return fullName.slice(0, fullName.indexOf('/'));
}

export function defaultBranchOf({ defaultBranch }: Repository): string {
  return defaultBranch ?? 'main';
}

export function branchesOf(repository: Repository): Map<string, Branch> {
  return new Map(Object.entries(repository.branches ?? { [defaultBranchOf(repository)]: {} }));
}

export function describeOwner({ fullName, ownerId, ownerType }: NamedRepository): JsonObject {
  return { id: ownerId, login: ownerOf(fullName), type: ownerType ?? 'Organization' };
}

/** Holds the repositories by their current names, and the names that they have given up. */
export class Repositories extends Map<string, Repository> {
  /** Each name, in lower case, leads to an id. GitHub redirects such a name until someone takes it. */
  readonly formerNames = new Map<string, number>();

  all(): NamedRepository[] {
    return [...this].map(([fullName, repository]) => ({ ...repository, fullName }));
  }

  ownedBy(login: string): NamedRepository[] {
    return this.all().filter(({ fullName }) => ownerOf(fullName).toLowerCase() === login.toLowerCase());
  }

  withId(id: number | undefined): NamedRepository | undefined {
    return this.all().find((repository) => repository.id === id);
  }

  withName(name: string): NamedRepository | undefined {
    return this.all().find(({ fullName }) => fullName.toLowerCase() === name.toLowerCase());
  }

  /** A name with another owner is a transfer. An owner who has no repository yet needs `ownerId`. */
  move(from: string, to: string, ownerId = this.ownedBy(ownerOf(to))[0]?.ownerId): void {
    const repository = this.get(from);
    if (!repository || this.has(to) || ownerId === undefined) {
      throw new Error(`The sandbox cannot move ${from} to ${to}`);
    }
    this.delete(from);
    this.set(to, Object.assign(repository, { ownerId }));
    this.formerNames.set(from.toLowerCase(), repository.id);
  }
}
