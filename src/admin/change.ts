// A plan is data. A change's sentences, its JSON and every decision are made from its fields, which hold no secret.
import type { Place, SettingKind } from '../api/github/settings.ts';
import type { Policy } from '../api/identity.ts';
import type { Trust, TrustFields } from '../iam/trust.ts';
import type { StoredStatement } from './grants/grant.ts';
import type { App } from './trust/app.ts';

export type DomainChange =
  | { kind: 'create-app'; name: string }
  | { kind: 'activate-app'; app: App }
  /** An app is abandoned if no trust lists it, as after a run that failed halfway. */
  | { kind: 'delete-app'; app: App; isAbandoned: boolean }
  | { kind: 'replace-secret'; app: App }
  | { kind: 'create-trust'; name: string; fields: TrustFields }
  | { kind: 'update-trust'; trust: Trust; fields: Partial<TrustFields>; addsApp: boolean }
  /** This lets a second run find the repositories whose policies are gone by then. */
  | { kind: 'note-repositories'; trust: Trust; repositoryIds: string[] }
  | { kind: 'delete-trust'; trust: Trust };

export type PolicyChange =
  | { kind: 'create-policy'; policy: Omit<Policy, 'id' | 'state'>; region: string }
  | { kind: 'update-policy'; policy: Policy; added: string[]; removed: StoredStatement[] }
  | { kind: 'delete-policy'; policy: Policy; removed: StoredStatement[] };

export type SettingsChange =
  /** The value is undefined for the client ID of an app that the same plan creates. */
  | { kind: 'store-variable'; place: Place; name: string; value: string | undefined; replaces: boolean }
  /** GitHub does not show a secret, so setup repeats one that should be there. That mends a stale copy. */
  | { kind: 'store-secret'; place: Place; isRepeat: boolean }
  | { kind: 'delete-setting'; place: Place; setting: SettingKind; name: string }
  /** Stores and deletes a secret of another name. Storing the current one again could undo another rotation. */
  | { kind: 'prove-write'; place: Place }
  | { kind: 'reserve-requests'; count: number; waitSeconds: number };

export type Change = DomainChange | PolicyChange | SettingsChange;

/** A chain holds changes that need each other, in order. It ends at the first that fails. */
export type Chain = Change[];

/** A stage runs only if all before it has worked. Within one, a chain that fails does not stop the others. */
export type Plan = Chain[][];

/** `unknown` is for a change that was under way when the command was stopped. */
export type Status = 'planned' | 'done' | 'failed' | 'not-done' | 'unknown';

export interface Step {
  change: Change;
  status: Status;
}

export function stepsOf(plan: Plan): Step[] {
  return plan.flat(2).map((change) => ({ change, status: 'planned' }));
}

/** Returns the changes that were made, or in a dry run would be. */
export function changesInEffect(steps: Step[]): Change[] {
  return steps.filter(({ status }) => status === 'done' || status === 'planned').map(({ change }) => change);
}
