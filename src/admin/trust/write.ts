import { APPS, type DomainApi, resourcePath, TRUSTS } from '../../api/domain.ts';
import { Failure, hasCode } from '../../base/failure.ts';
import { asString, asText, type JsonObject } from '../../base/json.ts';
import { protect } from '../../base/secrets.ts';
import { MARK } from '../../iam/setup-mark.ts';
import { APP_SCHEMA, readTrust, TRUST_SCHEMA, type Trust } from '../../iam/trust.ts';
import type { Change } from '../change.ts';
import type { TrustPlan } from './plan.ts';

export interface Provisioned {
  clientId: string | undefined;
  /** Only when the app was made just now. */
  clientSecret: string | undefined;
  trust: Trust;
}

/** The plan in words, a line for each change. */
export function describeTrustPlan({ name, needsApp, app, abandonedApp, trust, fields, changes }: TrustPlan): Change[] {
  const lines: Change[] = [];
  if (abandonedApp) {
    lines.push(`delete the app ${name}, which no trust lists`);
  }
  if (needsApp && !app) {
    lines.push(`create the app ${name}, with no roles`);
  }
  if (app && app.active !== true) {
    lines.push(`activate the app ${name}`);
  }
  if (!trust) {
    const validations = fields.claimValidations.map((validation) => `${validation.name} = ${validation.value}`);
    return [
      ...lines,
      `create the trust ${name} for ${fields.issuer}, with res-type ${fields.impersonatingResource}`,
      `set the trust to require ${validations.join(' and ')}`,
      `set the trust to propagate ${fields.claimPropagations.join(', ')}`,
    ];
  }

  if (needsApp && !trust.oauthClients.includes(asText(app?.name))) {
    lines.push(`add the app to the trust ${trust.name}`);
  }
  for (const [key, value] of Object.entries(changes)) {
    lines.push(`change the trust's ${key} from ${asText(trust[key as keyof Trust])} to ${asText(value)}`);
  }
  return lines;
}

export async function applyTrustPlan(api: DomainApi, plan: TrustPlan): Promise<Provisioned> {
  if (!plan.needsApp) {
    return { clientId: undefined, clientSecret: undefined, trust: await writeTrust(api, plan, []) };
  }
  if (plan.abandonedApp) {
    await deleteApp(api, plan.abandonedApp);
  }
  const app = plan.app ?? (await createApp(api, plan.name));
  const clientSecret = plan.app ? undefined : protect(asString(app.clientSecret) ?? '');
  const clientId = asString(app.name);
  if (clientId === undefined || clientSecret === '') {
    throw new Failure('unexpected-reply', 'The identity domain gave an app without a client ID or secret. Run again.');
  }
  if (app.active !== true) {
    await setActive(api, app, true);
  }
  return { clientId, clientSecret, trust: await writeTrust(api, plan, [clientId]) };
}

function createApp(api: DomainApi, displayName: string): Promise<JsonObject> {
  const app = {
    schemas: [APP_SCHEMA],
    displayName,
    description: MARK,
    basedOnTemplate: { value: 'CustomWebAppTemplateId' },
    isOAuthClient: true,
    clientType: 'confidential',
    allowedGrants: ['client_credentials'],
    active: true,
  };
  return api.call('POST', APPS, app, true).catch((error: unknown) => {
    if (!hasCode(error, 'admin-refused')) {
      throw error;
    }
    throw new Failure(
      error.code,
      `${error.message} Note that a Free identity domain has room for only two apps of your own.`,
    );
  });
}

/** OCI deletes only an inactive app. */
export async function deleteApp(api: DomainApi, app: JsonObject): Promise<void> {
  await setActive(api, app, false);
  await api.call('DELETE', resourcePath(APPS, app.id));
}

async function setActive(api: DomainApi, app: JsonObject, active: boolean): Promise<void> {
  await api.call('PUT', resourcePath('AppStatusChanger', app.id), { schemas: [`${APP_SCHEMA}StatusChanger`], active });
}

export async function patchTrust(api: DomainApi, { id }: Trust, fields: JsonObject): Promise<Trust> {
  const Operations = Object.entries(fields).map(([path, value]) => ({ op: 'REPLACE', path, value }));
  const patch = { schemas: ['urn:ietf:params:scim:api:messages:2.0:PatchOp'], Operations };
  return readTrust(await api.call('PATCH', resourcePath(TRUSTS, id), patch));
}

async function writeTrust(api: DomainApi, { name, trust, fields, changes }: TrustPlan, ours: string[]): Promise<Trust> {
  const listsOurs = ({ oauthClients }: Trust): boolean => ours.every((id) => oauthClients.includes(id));
  if (trust) {
    const clients = listsOurs(trust) ? {} : { oauthClients: [...trust.oauthClients, ...ours] };
    const patched = { ...changes, ...clients };
    return Object.keys(patched).length === 0 ? trust : patchTrust(api, trust, patched);
  }
  try {
    const created = {
      schemas: [TRUST_SCHEMA],
      name,
      description: MARK,
      ...fields,
      ...(ours.length > 0 && { oauthClients: ours }),
    };
    return readTrust(await api.call('POST', TRUSTS, created));
  } catch (error) {
    // If a reply was lost, the retry met our own trust. Failing now would lose the secret.
    const [existing] = (await api.list(TRUSTS, ['issuer', fields.issuer]).catch(() => [])).map(readTrust);
    if (existing?.description === MARK && listsOurs(existing)) {
      return existing;
    }
    throw error;
  }
}
