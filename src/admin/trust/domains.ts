import type { IdentityApi } from '../../api/identity.ts';
import { Failure, hasCode } from '../../base/failure.ts';
import { asString, asText, type JsonObject } from '../../base/json.ts';
import type { Log } from '../../base/log.ts';
import { quote } from '../../base/text.ts';
import { readDomainUrl } from '../../federation/domain-url.ts';

/** A domain can be in any compartment. */
async function listDomains(api: IdentityApi): Promise<{ domains: JsonObject[]; unread: string[] }> {
  const domains: JsonObject[] = [];
  const unread: string[] = [];
  for (const { id, name } of await api.compartments()) {
    const found = await api.list('domains', { compartmentId: id }).catch((error: unknown) => {
      if (!hasCode(error, 'admin-refused')) {
        throw error;
      }
      unread.push(`The compartment ${quote(name)} could not be read.`);
      return [];
    });
    domains.push(...found.filter(({ lifecycleState }) => lifecycleState === 'ACTIVE'));
  }
  return { domains, unread };
}

/** For a domain that has no trust or app left to name it. */
export async function findDomainOcid(api: IdentityApi, domainUrl: string): Promise<string | undefined> {
  const isThere = (url: unknown): boolean => URL.canParse(asText(url)) && new URL(asText(url)).origin === domainUrl;
  const { domains } = await listDomains(api);
  return asString(domains.find(({ url, homeRegionUrl }) => [url, homeRegionUrl].some(isThere))?.id);
}

/** The URL of the tenancy's only identity domain. */
export async function onlyDomain(api: IdentityApi, log: Log): Promise<string> {
  const { domains, unread } = await listDomains(api);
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
    'The tenancy does not show exactly one identity domain. Choose one with --domain-url.',
    { details },
  );
}
