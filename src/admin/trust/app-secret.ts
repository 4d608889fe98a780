// An app has one secret. By Oracle's model an administrator can read it again, but the code does not count on that.
import { APPS, type DomainApi, resourcePath } from '../../api/domain.ts';
import { Failure, hasCode } from '../../base/failure.ts';
import { asString, type JsonObject } from '../../base/json.ts';
import { protect } from '../../base/secrets.ts';

const REGENERATOR = 'AppClientSecretRegenerator';

export async function readAppSecret(api: DomainApi, app: JsonObject): Promise<string | undefined> {
  return secretIn(await api.call('GET', resourcePath(APPS, app.id)));
}

/** Replaces the secret, and returns the new one. `oldSecret` is what the domain showed before, if it shows any. */
export async function regenerateAppSecret(
  api: DomainApi,
  app: JsonObject,
  oldSecret: string | undefined,
): Promise<string> {
  const request = { schemas: [`urn:ietf:params:scim:schemas:oracle:idcs:${REGENERATOR}`], appId: app.id };
  // It is sent once. If the reply is lost, the app itself tells whether it took effect.
  const reply = await api.call('POST', REGENERATOR, request, true).catch((error: unknown) => {
    if (hasCode(error, 'unavailable') || hasCode(error, 'unexpected-reply')) {
      return {};
    }
    throw error;
  });
  const secret = secretIn(reply) ?? (await readAppSecret(api, app).catch(() => undefined));
  if (secret !== undefined && secret !== oldSecret) {
    return secret;
  }
  throw secret === undefined
    ? new Failure(
        'secret-unreadable',
        'The identity domain did not send the new secret, and the old one may no longer work. Run rotate again now.',
      )
    : new Failure(
        'unavailable',
        'The identity domain did not replace the secret. The old one still works. Run rotate again.',
      );
}

function secretIn({ clientSecret }: JsonObject): string | undefined {
  const secret = asString(clientSecret);
  return secret && protect(secret);
}
