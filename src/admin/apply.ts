import type { AdminContext } from './admin-access.ts';
import { type Chain, type Change, type Plan, type Status, type Step, stepsOf } from './change.ts';
import { applyPolicyChange } from './grants/write.ts';
import { applySettingsChange } from './settings/write.ts';
import { applyDomainChange, type DomainState } from './trust/write.ts';

export interface Outcome {
  steps: Step[];
  errors: unknown[];
  /** These are the app, its secret and the trust, as the changes have left them. */
  state: DomainState;
}

export interface Interruption {
  /** Once this is true, no further change is started. */
  isAsked(): boolean;
  /** Settles when the user will not even wait for the change that is under way. */
  insisted: Promise<void>;
}

export function dryRunOf(plan: Plan, state: DomainState): Outcome {
  return { steps: stepsOf(plan), errors: [], state };
}

export function isComplete({ steps }: Outcome): boolean {
  return steps.every(({ status }) => status === 'done');
}

export async function applyPlan(
  plan: Plan,
  known: DomainState,
  context: AdminContext,
  interruption: Interruption,
): Promise<Outcome> {
  const state = { ...known };
  const statuses = new Map<Change, Status>();
  const errors: unknown[] = [];
  const changes = plan.flat(2);

  const applyChain = async (chain: Chain): Promise<void> => {
    for (const change of chain) {
      if (interruption.isAsked()) {
        return;
      }
      const applied = applyChange(change, state, context).then(
        (): Status => 'done',
        (error: unknown): Status => {
          errors.push(error);
          return 'failed';
        },
      );
      statuses.set(change, await Promise.race([applied, interruption.insisted.then((): Status => 'unknown')]));
      context.progress('Steps made', statuses.size, changes.length);
      if (statuses.get(change) !== 'done') {
        return;
      }
    }
  };
  for (const stage of plan) {
    for (const chain of stage) {
      await applyChain(chain);
    }
    if (errors.length > 0) {
      break;
    }
  }
  return { steps: changes.map((change) => ({ change, status: statuses.get(change) ?? 'not-done' })), errors, state };
}

function applyChange(change: Change, state: DomainState, context: AdminContext): Promise<void> {
  switch (change.kind) {
    case 'create-policy':
    case 'update-policy':
    case 'delete-policy':
      return applyPolicyChange(change, state.trust?.domainOcid, context);
    case 'store-variable':
    case 'store-secret':
    case 'delete-setting':
    case 'prove-write':
    case 'reserve-requests':
      return applySettingsChange(change, state, context);
    default:
      return applyDomainChange(change, state, context);
  }
}
