// Setup's app has one secret. By Oracle's model an administrator can read it again, but nothing counts on that.
import { APPS, type DomainApi, resourcePath } from '../../api/domain.ts';
import { Failure, hasCode, unlessFailure } from '../../base/failure.ts';
import { asString, asText, type JsonObject } from '../../base/json.ts';
import { protect } from '../../base/secrets.ts';
import { MARK } from '../../iam/setup-mark.ts';
import { APP_SCHEMA } from '../../iam/trust.ts';

export interface App {
  id: string;
  clientId: string;
  displayName: string;
  description: string;
  isActive: boolean;
  domainOcid: string | undefined;
}

const REGENERATOR = 'AppClientSecretRegenerator';

export async function listApps(api: DomainApi, where?: [field: string, value: string]): Promise<App[]> {
  return (await api.list(APPS, where)).map(readApp);
}

function readApp({ id, name, displayName, description, active, domainOcid }: JsonObject): App {
  return {
    id: asText(id),
    clientId: asString(name) ?? '',
    displayName: asString(displayName) ?? '',
    description: asString(description) ?? '',
    isActive: active === true,
    domainOcid: asString(domainOcid),
  };
}

export async function createApp(api: DomainApi, displayName: string): Promise<{ app: App; secret: string }> {
  const fields = {
    schemas: [APP_SCHEMA],
    displayName,
    description: MARK,
    basedOnTemplate: { value: 'CustomWebAppTemplateId' },
    isOAuthClient: true,
    clientType: 'confidential',
    allowedGrants: ['client_credentials'],
    active: true,
  };
  const created = await api.call('POST', APPS, fields, { once: true }).catch((error: unknown) => {
    const note = 'Note that a Free identity domain has room for only two apps of your own.';
    throw hasCode(error, 'admin-refused') ? new Failure(error.code, `${error.message} ${note}`) : error;
  });
  const app = readApp(created);
  const secret = secretIn(created);
  if (app.clientId === '' || secret === undefined) {
    throw new Failure('unexpected-reply', 'The identity domain gave an app without a client ID or secret. Run again.');
  }
  if (!app.isActive) {
    await setAppStatus(api, app, { active: true });
  }
  return { app, secret };
}

export async function setAppStatus(api: DomainApi, { id }: App, status: { active: boolean }): Promise<void> {
  await api.call('PUT', resourcePath('AppStatusChanger', id), { schemas: [`${APP_SCHEMA}StatusChanger`], ...status });
}

/** OCI deletes only an inactive app. */
export async function deleteApp(api: DomainApi, app: App): Promise<void> {
  await setAppStatus(api, app, { active: false });
  await api.call('DELETE', resourcePath(APPS, app.id));
}

export async function readAppSecret(api: DomainApi, { id }: App): Promise<string | undefined> {
  return secretIn(await api.call('GET', resourcePath(APPS, id)));
}

/** Tells whether someone has replaced this secret since. */
export async function isSecretStale(api: DomainApi, app: App, secret: string): Promise<boolean> {
  const current = await readAppSecret(api, app);
  // The domain refuses every secret of an app that is switched off, so there its refusal tells nothing.
  return current === undefined ? app.isActive && api.refusesSecret({ id: app.clientId, secret }) : current !== secret;
}

/** Replaces the secret, and returns the new one. `oldSecret` is what the domain showed before, if it shows any. */
export async function replaceAppSecret(api: DomainApi, app: App, oldSecret: string | undefined): Promise<string> {
  const request = { schemas: [`urn:ietf:params:scim:schemas:oracle:idcs:${REGENERATOR}`], appId: app.id };
  // It is sent once. If the reply is lost, the app itself tells whether it took effect.
  const sent = api.call('POST', REGENERATOR, request, { once: true });
  const reply = await unlessFailure(sent, 'unavailable', 'unexpected-reply');
  const secret = secretIn(reply ?? {}) ?? (await unlessFailure(readAppSecret(api, app)));
  if (secret === undefined) {
    throw new Failure(
      'secret-unreadable',
      'The identity domain did not send the new secret, and the old one may no longer work. Run rotate again now.',
    );
  }
  if (secret === oldSecret) {
    throw new Failure(
      'unavailable',
      'The identity domain has not replaced the secret. The old one still works, but the request may yet take effect and lock every job out. Run rotate again now.',
    );
  }
  return secret;
}

function secretIn({ clientSecret }: JsonObject): string | undefined {
  const secret = asString(clientSecret);
  return secret && protect(secret);
}
