import type { IdentityApi } from '../api/identity.ts';
import { Failure } from '../base/failure.ts';
import { asText, type JsonObject } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import { quote } from '../base/text.ts';
import { readDomainUrl } from '../federation/domain-url.ts';

/** The URL of the tenancy's only identity domain. A domain can be in any compartment. */
export async function onlyDomain(api: IdentityApi, log: Log): Promise<string> {
  const domains: JsonObject[] = [];
  const unread: string[] = [];
  for (const { id, name } of await api.compartments()) {
    const found = await api.list('domains', { compartmentId: id }).catch((error: unknown) => {
      if (!(error instanceof Failure) || error.code !== 'admin-refused') throw error;
      unread.push(`The compartment ${quote(name)} could not be read.`);
      return [];
    });
    domains.push(...found.filter(({ lifecycleState }) => lifecycleState === 'ACTIVE'));
  }
  const [only, second] = domains;
  if (only && !second && unread.length === 0) {
    log.info(`Using the tenancy's only identity domain, ${quote(only.displayName)}.`);
    return readDomainUrl(() => asText(only.url));
  }
  const details = [
    ...domains.map(({ displayName, url }) => `${quote(displayName)}: --domain-url ${asText(url)}`),
    ...unread,
  ];
  throw new Failure(
    'bad-input',
    'domain-url is empty, and the tenancy does not show just one identity domain. Choose one.',
    { details },
  );
}
