// Takes away one grant, one repository's grants, or all that setup made. Policies go first, because only that stops
// a token that is already issued.
import { APPS, type DomainApi, resourcePath, TRUSTS } from '../api/domain.ts';
import { ghApi } from '../api/github/gh.ts';
import type { IdentityApi, Policy } from '../api/identity.ts';
import { Failure } from '../base/failure.ts';
import { asString, asText, type JsonObject } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import { quote } from '../base/text.ts';
import { isMarked, isSetupPolicy, MARK } from '../iam/setup-mark.ts';
import { readTrust, type Trust } from '../iam/trust.ts';
import type { AdminAccess } from './admin-access.ts';
import type { Change, Step } from './change.ts';
import { type GrantIdentity, isSameGrant } from './grants/grant.ts';
import { describeStatement, planRemoval, type StoredStatement, storedStatements } from './grants/policies.ts';
import {
  deleteSettings,
  type OurLogin,
  readRepositorySettings,
  requireWritable,
  scopesInUse,
} from './settings/scopes.ts';
import { findDomainOcid } from './trust/domains.ts';
import { deleteApp, patchTrust } from './trust/write.ts';

export interface RemoveRequest {
  /** Undefined for everything. */
  repositoryId: string | undefined;
  /** Undefined for all of the repository's grants. */
  limits: GrantIdentity['limits'] | undefined;
  fromGitHub: boolean;
}

export interface RemovalPlan {
  /** Each stage runs only if all before it has worked. Within one, a step that fails does not stop the others. */
  stages: Step[][];
  /** Lets a second run find the repositories whose policies are gone by then. */
  rememberRepositories(): Promise<unknown>;
}

const UNFINISHED = `${MARK}. Its removal is unfinished, in the repositories `;

export async function planRemove(request: RemoveRequest, access: AdminAccess, log: Log): Promise<RemovalPlan> {
  const { admin, identity, domainUrl } = access;
  const { repositoryId, fromGitHub } = request;
  const [trusts, apps] = [(await admin.list(TRUSTS)).map(readTrust), (await admin.list(APPS)).filter(isMarked)];
  const named = [...trusts, ...apps].map(({ domainOcid }) => asString(domainOcid)).find(Boolean);
  const domainOcid = identity && (named ?? (await findDomainOcid(identity, domainUrl)));
  if (identity === undefined || domainOcid === undefined) {
    throw new Failure(
      'trust-not-found',
      "The profile's tenancy has no identity domain at this address. Check --domain-url.",
    );
  }
  const { leaving, staying } = await chooseStatements(request, identity, domainOcid, log);

  const isEverything = repositoryId === undefined;
  const unfinished = trusts.flatMap(({ description }) =>
    description.startsWith(UNFINISHED) ? (description.match(/\d+/g) ?? []) : [],
  );
  const ids = isEverything ? [...new Set([...leaving.map((one) => one.repositoryId), ...unfinished])] : [repositoryId];
  const keepsSettings = !isEverything && staying.length > 0;
  if (fromGitHub && keepsSettings) {
    log.warn("GitHub's settings stay, because the repository's other grants need them.");
  }
  const login = { api: admin, domainUrl, clientIds: apps.map(({ name }) => asText(name)) };
  const settingsStages = fromGitHub && !keepsSettings ? await planSettings(ids, login, log) : [];

  const ourTrust = trusts.find(isMarked);
  return {
    stages: [
      planRemoval(identity, leaving),
      ...settingsStages,
      ...(isEverything ? planDomain(admin, trusts, apps, log) : []),
    ],
    rememberRepositories: async () =>
      isEverything &&
      fromGitHub &&
      ourTrust &&
      patchTrust(admin, ourTrust, { description: `${UNFINISHED}${ids.join(', ')}` }),
  };
}

/** Which statements go, and which of the repository's stay. It says so of each that stays. */
async function chooseStatements(
  { repositoryId, limits }: RemoveRequest,
  identity: IdentityApi,
  domainOcid: string,
  log: Log,
): Promise<Record<'leaving' | 'staying', StoredStatement[]>> {
  const policies = await readEveryPolicy(identity, log);
  const inScope = storedStatements(policies, domainOcid).filter(
    (one) => repositoryId === undefined || one.repositoryId === repositoryId,
  );
  const ours = inScope.filter(
    ({ policy }) => isSetupPolicy(policy) && policy.compartmentId === identity.signer.tenancy,
  );
  const leaving = ours.filter((one) => limits === undefined || isSameGrant(one, { ...one, limits }));

  if (limits !== undefined && leaving.length === 0) {
    log.warn("None of setup's grants for this repository has exactly these limits.");
  }
  for (const one of ours.filter((own) => !leaving.includes(own))) {
    log.info(`This stays: ${describeStatement(one)}.`);
  }
  for (const policy of policies) {
    const mentions = policy.statements.filter(
      (text) => /^\s*(allow|admit)/i.test(text) && text.includes(`'${repositoryId ?? domainOcid}'`),
    );
    for (const text of mentions.filter((one) => !ours.some((own) => own.policy === policy && own.text === one))) {
      log.warn(
        `This statement in the policy ${quote(policy.name)} stays, because setup did not make it for this domain: ${text}`,
      );
    }
  }
  return { leaving, staying: inScope.filter((one) => !leaving.includes(one)) };
}

async function readEveryPolicy(identity: IdentityApi, log: Log): Promise<Policy[]> {
  const all = await identity.allPolicies();
  for (const { compartment, refusal } of all) {
    // Setup's own policies are in the root.
    if (refusal && compartment.parentId === undefined) {
      throw refusal;
    }
    if (refusal) {
      log.warn(
        `The policies of the compartment ${quote(compartment.name)} could not be read, and may grant access too.`,
      );
    }
  }
  return all.flatMap(({ policies }) => policies);
}

/** One step a stage: the repository's variables must outlast all that a second run would know by them. */
async function planSettings(ids: string[], login: OurLogin, log: Log): Promise<Step[][]> {
  const steps: Step[] = [];
  for (const id of ids) {
    if (ghApi('GET', `repositories/${id}`) === undefined) {
      log.warn(`GitHub does not show gh a repository with id ${id}. Unless it was deleted, its settings stay.`);
      continue;
    }
    const settings = await readRepositorySettings(requireWritable({ id }), login);
    steps.push(...scopesInUse(settings).toReversed().flatMap(deleteSettings));
  }
  return steps.map((step) => [step]);
}

function planDomain(admin: DomainApi, trusts: Trust[], apps: JsonObject[], log: Log): Step[][] {
  const deleteTrusts = trusts.filter(isMarked).map(
    ({ id, name }): Step => ({
      change: `delete the trust ${name}`,
      apply: async () => void (await admin.call('DELETE', resourcePath(TRUSTS, id))),
    }),
  );
  const deleteApps = apps.flatMap((app): Step[] => {
    const user = trusts.find((trust) => !isMarked(trust) && trust.oauthClients.includes(asText(app.name)));
    if (user) {
      log.warn(
        `The app ${asText(app.displayName)} stays, because the trust ${quote(user.name)}, which setup did not make, lists it.`,
      );
    }
    return user ? [] : [{ change: `delete the app ${asText(app.displayName)}`, apply: () => deleteApp(admin, app) }];
  });
  return [deleteTrusts, deleteApps];
}

export async function applyRemove({
  stages,
  rememberRepositories,
}: RemovalPlan): Promise<{ changes: Change[]; errors: unknown[] }> {
  const [changes, errors] = [[] as Change[], [] as unknown[]];
  for (const stage of stages) {
    for (const { change, apply } of stage) {
      try {
        await apply();
        changes.push(change);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length === 0) {
      continue;
    }
    // It fails once the trust is gone, and by then the settings are gone too.
    await rememberRepositories().catch(() => undefined);
    break;
  }
  return { changes, errors };
}
