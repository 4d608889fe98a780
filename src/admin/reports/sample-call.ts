// This picks a harmless call that succeeds only if the grant works. "oci os ns get" needs no policy, so it is no test.
import { quoteSh } from '../../base/text.ts';
import type { DesiredGrant } from '../grants/grant.ts';

export interface SampleCall {
  command: string;
  /** The command reads this variable of the repository, for a value that setup cannot know. */
  variable?: string;
}

const LIST_COMMANDS: [resources: RegExp, command: string][] = [
  [/^(buckets|object-family|all-resources)$/, 'os bucket list'],
  [/^(vcns|virtual-network-family)$/, 'network vcn list'],
  [/^(instances|instance-family)$/, 'compute instance list'],
  [/^(volumes|volume-family)$/, 'bv volume list'],
  [/^(clusters|cluster-family)$/, 'ce cluster list'],
  [/^repos$/, 'artifacts container repository list'],
  [/^(secrets|secret-family)$/, 'vault secret list'],
  [/^(fn-app|functions-family)$/, 'fn application list'],
  [/^load-balancers$/, 'lb load-balancer list'],
  [/^(autonomous-databases|autonomous-database-family)$/, 'db autonomous-database list'],
  [/^(dns|dns-zones)$/, 'dns zone list'],
];

export function sampleCall(
  { allow, compartment, terraformState }: DesiredGrant,
  compartmentOcid: string | undefined,
): SampleCall {
  const resources = allow.map((access) => access.split(' ')[1] ?? '');
  const list = LIST_COMMANDS.find(([pattern]) => resources.some((resource) => pattern.test(resource)))?.[1];
  const place = compartment === undefined ? '"$OCI_TENANCY_OCID"' : compartmentOcid && quoteSh(compartmentOcid);
  if (list && place) {
    return { command: `oci ${list} --compartment-id ${place}` };
  }
  if (terraformState) {
    return { command: `oci os object list --bucket-name ${quoteSh(terraformState.bucket)}` };
  }
  if (list) {
    return { command: `oci ${list} --compartment-id "$OCI_COMPARTMENT_OCID"`, variable: 'OCI_COMPARTMENT_OCID' };
  }
  if (resources.includes('objects')) {
    return { command: 'oci os object list --bucket-name "$OCI_BUCKET"', variable: 'OCI_BUCKET' };
  }
  return { command: `echo "Replace this step with a command that needs ${allow[0]}" && false` };
}
