import { CALLS_AT_ONCE, type IdentityApi } from '../../api/identity.ts';
import { forEachAtOnce } from '../../base/concurrency.ts';
import { Failure, unlessFailure } from '../../base/failure.ts';
import { asArray, asString, asText, isObject, type JsonObject } from '../../base/json.ts';
import type { Log } from '../../base/log.ts';
import { quote } from '../../base/text.ts';
import { readDomainUrl } from '../../federation/domain-url.ts';

/** Advice to use another domain names replication too, since a new domain does not serve every region by itself. */
export const ANOTHER_DOMAIN = 'another identity domain, replicated to each region that its jobs call';

/** A domain can be in any compartment. */
export async function listDomains(api: IdentityApi): Promise<{ domains: JsonObject[]; unread: string[] }> {
  const domains: JsonObject[] = [];
  const unread: string[] = [];
  await forEachAtOnce(await api.compartments(), CALLS_AT_ONCE, async ({ id, name }) => {
    const found = await unlessFailure(api.list('domains', { compartmentId: id }), 'admin-refused');
    if (found === undefined) {
      unread.push(`The compartment ${quote(name)} could not be read.`);
    }
    domains.push(...(found ?? []).filter(({ lifecycleState }) => lifecycleState === 'ACTIVE'));
  });
  return { domains, unread };
}

async function findDomain(api: IdentityApi, domainUrl: string): Promise<JsonObject | undefined> {
  const isThere = (url: unknown): boolean => URL.canParse(asText(url)) && new URL(asText(url)).origin === domainUrl;
  return (await listDomains(api)).domains.find(({ url, homeRegionUrl }) => [url, homeRegionUrl].some(isThere));
}

/** A domain that has no trust or app to name it is looked up by its address. */
export async function findDomainOcid(api: IdentityApi, domainUrl: string): Promise<string | undefined> {
  return asString((await findDomain(api, domainUrl))?.id);
}

/** Warns if the domain does not serve a region. Only the default domain is replicated everywhere by itself. */
export async function findMissingReplica(
  api: IdentityApi,
  domainUrl: string,
  region: string,
): Promise<string | undefined> {
  const { type, homeRegion, replicaRegions } = (await findDomain(api, domainUrl)) ?? {};
  const served = [homeRegion, ...asArray(replicaRegions).map((replica) => isObject(replica) && replica.region)];
  if (type !== 'SECONDARY' || served.includes(region)) {
    return undefined;
  }
  return (
    `This identity domain is not replicated to ${region}, so calls to that region will probably be refused. ` +
    `Replicate it on the domain's page in the console, or give --region ${asText(homeRegion)}.`
  );
}

/** Returns the URL of the tenancy's only identity domain. */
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
