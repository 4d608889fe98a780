import { setTimeout as sleep } from 'node:timers/promises';
import type { GitHubApi } from '../../api/github/client.ts';
import { formatClockTime } from '../../api/github/rate-limits.ts';
import type { Place } from '../../api/github/settings.ts';
import { Failure } from '../../base/failure.ts';
import { docsUrl } from '../../base/project.ts';
import type { AdminContext } from '../admin-access.ts';
import type { SettingsChange } from '../change.ts';
import type { DomainState } from '../trust/write.ts';
import { describePlace, SECRET_NAME } from './scopes.ts';

const PROBE_NAME = 'OCI_RPST_WRITE_PROBE';
/** GitHub's clock and ours may differ by this much. */
const RESET_MARGIN_MS = 2_000;

export async function applySettingsChange(
  change: SettingsChange,
  state: DomainState,
  context: AdminContext,
): Promise<void> {
  const { settings } = context;
  switch (change.kind) {
    case 'store-variable':
      return settings.storeVariable(change.place, change.name, change.value ?? state.app?.clientId ?? '');
    case 'store-secret':
      if (state.secret === undefined) {
        throw unreadableSecret(change.place, context);
      }
      return settings.storeSecret(change.place, SECRET_NAME, state.secret);
    case 'delete-setting':
      return settings.delete(change.place, change.setting, change.name);
    case 'prove-write':
      await settings.storeSecret(change.place, PROBE_NAME, 'oci-rpst deletes this at once');
      return settings.delete(change.place, 'secret', PROBE_NAME);
    case 'reserve-requests':
      return waitForRequests(change, context);
  }
}

export function unreadableSecret(place: Place, context: AdminContext): Failure {
  const rotate = context.command('rotate', '--store-in-github', '--repository', place.repository);
  return new Failure(
    'secret-unreadable',
    `The identity domain does not show the app's secret again, so it was not stored in ${describePlace(place)}. ` +
      `Run "${rotate}" to make a new one and store it in every repository.`,
  );
}

async function waitForRequests(
  { count, waitSeconds }: SettingsChange & { kind: 'reserve-requests' },
  { settings, log }: AdminContext,
): Promise<void> {
  const { github } = settings;
  const shortage = findShortage(github, count, waitSeconds);
  if (shortage) {
    throw shortage;
  }
  const { quota } = github;
  if (quota && quota.remaining < count && quota.resetsAt > Date.now()) {
    log.info(`Waiting until ${formatClockTime(quota.resetsAt)}, when GitHub allows enough requests again.`);
    await sleep(quota.resetsAt + RESET_MARGIN_MS - Date.now());
  }
}

/** Returns a failure if GitHub will not allow this many requests, not even after a wait of `waitSeconds`. */
export function findShortage(
  { quota, requestCount }: GitHubApi,
  count: number,
  waitSeconds: number,
): Failure | undefined {
  if (quota === undefined || quota.remaining >= count) {
    return undefined;
  }
  const problem = `The secret was not replaced, because storing it takes ${count} more requests to GitHub`;
  if (count > quota.limit) {
    return new Failure(
      'rate-limited',
      `${problem}, which allows ${quota.limit} an hour. Keep one secret at the organisation instead: see ${docsUrl('rotate-and-remove.md#many-repositories')}`,
    );
  }
  if (quota.resetsAt - Date.now() > waitSeconds * 1000) {
    // A later run spends as many requests on its plan again.
    const later = count + requestCount <= quota.limit ? ', or run the command again after that' : '';
    return new Failure(
      'rate-limited',
      `${problem}, and ${quota.remaining} are left until ${formatClockTime(quota.resetsAt)}. Give --timeout 1h to wait${later}.`,
    );
  }
  return undefined;
}
