import { type DomainApi, resourcePath, TRUSTS } from '../../api/domain.ts';
import { Failure, hasCode, unlessFailure } from '../../base/failure.ts';
import type { JsonObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { MARK } from '../../iam/setup-mark.ts';
import { readTrust, TRUST_SCHEMA, type Trust, type TrustFields } from '../../iam/trust.ts';
import type { AdminContext } from '../admin-access.ts';
import type { DomainChange } from '../change.ts';
import { readTenancy } from '../grants/tenancy.ts';
import { type App, createApp, deleteApp, replaceAppSecret, setAppStatus } from './app.ts';
import { policiesThatTest } from './claim-budget.ts';
import { differingFields, listTrusts } from './plan.ts';

/** This is what later changes need of earlier ones. */
export interface DomainState {
  app?: App | undefined;
  /** This is the app's secret, if it is known. */
  secret?: string | undefined;
  trust?: Trust | undefined;
}

const UNFINISHED = `${MARK}. Its removal is unfinished, in the repositories `;

/** Returns the ids that an interrupted "remove --all --from-github" has noted. */
export function notedRepositories({ description }: Trust): string[] {
  return description.startsWith(UNFINISHED) ? (description.match(/\d+/g) ?? []) : [];
}

export async function applyDomainChange(
  change: DomainChange,
  state: DomainState,
  context: AdminContext,
): Promise<void> {
  const { domain } = context;
  switch (change.kind) {
    case 'create-app':
      Object.assign(state, await createApp(domain, change.name));
      return;
    case 'activate-app':
      await setAppStatus(domain, change.app, { active: true });
      state.app = { ...change.app, isActive: true };
      return;
    case 'delete-app':
      await refuseIfListed(domain, change.app);
      return deleteApp(domain, change.app);
    case 'replace-secret':
      state.secret = await replaceAppSecret(domain, change.app, state.secret);
      return;
    case 'create-trust':
      state.trust = await createTrust(domain, change.name, change.fields, state.app);
      return;
    case 'update-trust':
      state.trust = await updateTrust(change, state.app, context);
      return;
    case 'note-repositories':
      return noteRepositories(change, context);
    case 'delete-trust':
      await domain.call('DELETE', resourcePath(TRUSTS, change.trust.id));
  }
}

/** The removal matters more than the note, which OCI may find too long. */
async function noteRepositories(
  { trust, repositoryIds }: DomainChange & { kind: 'note-repositories' },
  context: AdminContext,
): Promise<void> {
  try {
    await patchTrust(context.domain, trust, { description: `${UNFINISHED}${repositoryIds.join(', ')}` });
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    context.log.warn(
      'If this run stops early, a second run will not find the repositories whose grants are gone, because they could not be ' +
        `noted on the trust. ${error.message}`,
    );
    for (const id of repositoryIds) {
      const command = context.command('remove', '--repository-id', id, '--from-github');
      context.log.warn(`If the repository with id ${id} keeps its settings, run "${command}".`);
    }
  }
}

/** The app of a set-up that is running elsewhere looks abandoned until that has made its trust. */
async function refuseIfListed(api: DomainApi, app: App): Promise<void> {
  const user = (await listTrusts(api)).find(({ oauthClients }) => oauthClients.includes(app.clientId));
  if (user) {
    throw new Failure(
      'trust-conflict',
      `The app ${app.displayName} stays, because the trust ${quote(user.name)} has listed it since this command began. Run the command again.`,
    );
  }
}

async function createTrust(api: DomainApi, name: string, fields: TrustFields, app: App | undefined): Promise<Trust> {
  const wanted = { ...fields, oauthClients: app ? [app.clientId] : [] };
  const body = { schemas: [TRUST_SCHEMA], name, description: MARK, ...fields, oauthClients: app && [app.clientId] };
  try {
    return readTrust(await api.call('POST', TRUSTS, body));
  } catch (error) {
    // If a reply was lost, the retry has met our own trust.
    const existing = (await unlessFailure(listTrusts(api)))?.find(({ issuer }) => issuer === fields.issuer);
    if (existing?.description === MARK && hasFields(existing, wanted)) {
      return existing;
    }
    throw error;
  }
}

async function updateTrust(
  change: DomainChange & { kind: 'update-trust' },
  app: App | undefined,
  context: AdminContext,
): Promise<Trust> {
  const { trust, fields, addsApp } = change;
  const clients = addsApp && app ? { oauthClients: [...trust.oauthClients, app.clientId] } : {};
  const updated = await patchTrust(context.domain, trust, { ...fields, ...clients });
  await restoreClaimsInUse(trust, updated, context);
  return updated;
}

/** Another set-up may have written a grant on a claim between our reading the policies and our dropping that claim. */
async function restoreClaimsInUse(before: Trust, after: Trust, context: AdminContext): Promise<void> {
  const dropped = before.claimPropagations.filter((claim) => !after.claimPropagations.includes(claim));
  const tenancy = dropped.length > 0 ? await unlessFailure(readTenancy(context), 'admin-refused') : undefined;
  for (const claim of dropped) {
    const [tester] = policiesThatTest(claim, tenancy?.policies ?? [], after.domainOcid);
    if (tester !== undefined) {
      await patchTrust(context.domain, after, { claimPropagations: before.claimPropagations });
      throw new Failure(
        'trust-conflict',
        `While this command ran, the policy ${quote(tester)} began to test ${claim}, so the trust has its claims back. ` +
          'Run the command again to plan from what the tenancy has now.',
      );
    }
  }
}

/** Changes the trust only if it is still as it was read. */
async function patchTrust(api: DomainApi, { id, version }: Trust, fields: Partial<Trust>): Promise<Trust> {
  const path = resourcePath(TRUSTS, id);
  const Operations = Object.entries(fields).map(([field, value]) => ({ op: 'REPLACE', path: field, value }));
  const patch: JsonObject = { schemas: ['urn:ietf:params:scim:api:messages:2.0:PatchOp'], Operations };
  try {
    return readTrust(await api.call('PATCH', path, patch, { ifVersion: version }));
  } catch (error) {
    // If a reply was lost, the retry has met our own change.
    const current = hasCode(error, 'trust-conflict') ? readTrust(await api.call('GET', path)) : undefined;
    if (current && hasFields(current, fields)) {
      return current;
    }
    throw error;
  }
}

function hasFields(trust: Trust, fields: Partial<Trust>): boolean {
  return Object.keys(differingFields(trust, fields)).length === 0;
}
