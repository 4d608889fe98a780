import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import { REALM_DOMAINS } from './region-table.ts';

/** An infix stands between a service's region and the realm's domain. */
const INFIXES = { identity: 'oci.', containerengine: 'oci.', ocir: 'oci.', auth: '', audit: '' };

export type OciService = keyof typeof INFIXES;

/** Returns the host of one of OCI's own services. The realm is the one that `ocid` names, such as a tenancy's. */
export function serviceHost(service: OciService, region: string, ocid: string): string {
  const realm = ocid.split('.')[2] ?? '';
  if (!Object.hasOwn(REALM_DOMAINS, realm) || !/^[a-z][a-z0-9-]*$/.test(region)) {
    const remedy = service === 'ocir' ? 'List the hosts in ocir-login instead.' : 'Check both, or update oci-rpst.';
    throw new Failure(
      'bad-input',
      `No ${service} host is known for ${quote(region)} in the realm ${quote(realm)}. ${remedy}`,
    );
  }
  return `${service}.${region}.${INFIXES[service]}${REALM_DOMAINS[realm]}`;
}
