import type { JsonObject } from '../../base/json.ts';

export interface Branch {
  isProtected?: boolean;
  /** In place of the repository's workflows. */
  workflows?: Record<string, string>;
}

export interface Repository {
  id: number;
  ownerId: number;
  /** An organisation, unless this says otherwise. */
  ownerType?: 'Organization' | 'User';
  isPrivate?: boolean;
  isArchived?: boolean;
  defaultBranch?: string;
  /** By name. Without it, the repository has only its default branch, unprotected. */
  branches?: Record<string, Branch>;
  /** The text of each file in .github/workflows, by its name. */
  workflows?: Record<string, string>;
}

export interface NamedRepository extends Repository {
  /** Such as acme/app. */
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

/** The repositories by their current names, and the names that they have given up. */
export class Repositories extends Map<string, Repository> {
  /** Ids by lower-case name. GitHub redirects such a name until someone takes it. */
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
