// Setup knows what it has made by a mark. It changes and removes nothing else.
import { asText } from '../base/json.ts';

/** This starts the description of each app, trust and policy that setup makes. */
export const MARK = 'Managed by oci-rpst setup';

export function isMarked({ description }: { description?: unknown }): boolean {
  return asText(description ?? '').startsWith(MARK);
}

/** Versions 1.0 and 1.1 printed a command whose policy has no mark, but a name and a description of one form. */
export function isSetupPolicy(policy: { name: string; description: string }): boolean {
  return (
    isMarked(policy) || (/^github-/.test(policy.name) && /^GitHub Actions in [\w-]+\/[\w.-]+$/.test(policy.description))
  );
}

/** Returns the name that the repository had when its policy was made. It is for people to read; grants go by id. */
export function describedRepository({ description }: { description: string }): string | undefined {
  return new RegExp(`^(?:${MARK}, for|GitHub Actions in) ([\\w-]+/[\\w.-]+)$`).exec(description)?.[1];
}
