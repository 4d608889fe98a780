// The state of the sandbox at one moment, and how two such states differ.
import { isDeepStrictEqual } from 'node:util';
import { readTrust } from '../../../src/iam/trust.ts';
import { openBox } from '../../../src/sandbox/github/sealed-box.ts';
import { OWNER_ID } from './organisation.ts';

export const SECRET = 'OCI_CLIENT_SECRET';

export function snapshotOf({ tenancy, github }) {
  const [trust] = tenancy.trusts;
  const [app] = tenancy.apps;
  return structuredClone({
    trust: trust && readTrust(trust),
    app,
    repositories: github.repositories.all(),
    statements: tenancy.policies.flatMap(statementsIn),
    settings: ['variables', 'secrets', 'dependabotSecrets'].flatMap((store) => settingsIn(github, store)),
  });
}

function statementsIn({ id, name, description, compartmentId, lifecycleState, statements }) {
  return statements.map((text) => ({
    key: `${id} ${text}`,
    text,
    policy: name,
    policyId: id,
    description,
    keptIn: compartmentId,
    isActive: lifecycleState === 'ACTIVE',
  }));
}

function settingsIn({ settings, repositories }, store) {
  return [...settings[store]].map(([path, stored]) => {
    const { scope, name } = /^(?<scope>.+)\/(?<name>\w+)$/.exec(path).groups;
    const [holder, environment] = scope.split(':');
    const repository = repositories.withName(holder);
    return {
      // The key outlives a rename.
      key: [store, repository?.id ?? holder, environment, name].join(' '),
      store,
      holder,
      environment,
      name,
      repository,
      isStrangers: repository !== undefined && repository.ownerId !== OWNER_ID,
      value: store === 'variables' ? stored : openBox(settings, stored),
    };
  });
}

/** The items of one list whose keys the other lacks. */
export function without(items, others) {
  const keys = new Set(others.map(({ key }) => key));
  return items.filter(({ key }) => !keys.has(key));
}

export function differenceOf(before, after) {
  const isAsBefore = (setting) =>
    before.settings.some(({ key, value }) => key === setting.key && value === setting.value);
  return {
    before,
    after,
    added: without(after.statements, before.statements),
    removed: without(before.statements, after.statements),
    stored: after.settings.filter((setting) => !isAsBefore(setting)),
    deleted: without(before.settings, after.settings),
    hasChangedTrust: !isDeepStrictEqual(before.trust, after.trust),
    hasChangedApp: !isDeepStrictEqual(before.app, after.app),
  };
}

export function isEmpty({ added, removed, stored, deleted, hasChangedTrust, hasChangedApp }) {
  return [added, removed, stored, deleted].flat().length === 0 && !hasChangedTrust && !hasChangedApp;
}

/** The setting that a job reads. An environment's beats the repository's, which beats the organisation's. */
export function settingOfJob({ settings }, repositoryId, environment, name) {
  const named = settings.filter((one) => one.name === name && one.store !== 'dependabotSecrets');
  const own = named.filter(({ repository }) => repository?.id === repositoryId);
  return (
    own.find((one) => one.environment === environment) ??
    own.find((one) => one.environment === undefined) ??
    named.find(({ repository }) => repository === undefined)
  );
}
