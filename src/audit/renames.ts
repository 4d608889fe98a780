// A repository keeps its id when it is renamed or transferred. A token has both, so the events show the other names.
import { provenRepository, provenRepositoryId, type WantedRepository } from './attribution.ts';
import type { Caller } from './event.ts';

/** Learns from tokens alone: a tag could tie any name to any id. */
export class RepositoryNames {
  private readonly idsByName = new Map<string, Set<string>>();

  learnFrom(caller: Caller): void {
    const name = provenRepository(caller)?.toLowerCase();
    const id = provenRepositoryId(caller);
    if (name !== undefined && id !== undefined) {
      this.idsByName.set(name, (this.idsByName.get(name) ?? new Set<string>()).add(id));
    }
  }

  resolve(name: string): WantedRepository {
    const ids = [...(this.idsByName.get(name.toLowerCase()) ?? [])].sort();
    const otherNames = [...this.idsByName]
      .filter(([other, itsIds]) => other !== name.toLowerCase() && ids.some((id) => itsIds.has(id)))
      .map(([other]) => other);
    return { name, ids, otherNames: otherNames.sort() };
  }

  /** Returns the caller's repository, unless ids prove that it is not the wanted one under another name. */
  possibleOtherName(caller: Caller, wanted: WantedRepository): string | undefined {
    const name = (provenRepository(caller) ?? caller.tag?.repository)?.toLowerCase();
    const hasId = provenRepositoryId(caller) !== undefined || this.idsByName.has(name ?? '');
    return hasId && wanted.ids.length > 0 ? undefined : name;
  }
}
