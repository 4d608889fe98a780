// Reads all that setup depends on, and refuses what cannot work, before anything is written.
import { findCompartment } from '../api/compartment-path.ts';
import type { Policy } from '../api/identity.ts';
import { Failure } from '../base/failure.ts';
import { asString } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import type { AdminAccess } from './admin-access.ts';
import { claimsTestedBy, type DesiredGrant } from './grants/grant.ts';
import { planGrant, refuseForeignNamesake } from './grants/policies.ts';
import { chooseScopes } from './settings/choose-scopes.ts';
import { readRepositorySettings, requireWritable, type Scope } from './settings/scopes.ts';
import { type DesiredTrust, planTrust, type TrustPlan } from './trust/plan.ts';

export interface SetupRequest {
  trust: Omit<DesiredTrust, 'claims'>;
  listedClaims: string[] | undefined;
  mayDropUnchecked: boolean;
  grant: DesiredGrant;
  createsPolicy: boolean;
  replaces: boolean;
  storesInGitHub: boolean;
  mayOverwrite: boolean;
}

export interface SetupPlan extends SetupRequest {
  trustPlan: TrustPlan;
  /** Those of the root compartment. Undefined if they could not be read. */
  policies: Policy[] | undefined;
  compartmentOcid: string | undefined;
  /** Where to store the settings, with --store-in-github. */
  scopes: Scope[];
}

export async function planSetup(
  request: SetupRequest,
  { admin, identity, domainUrl }: AdminAccess,
  log: Log,
): Promise<SetupPlan> {
  const { grant, createsPolicy } = request;
  // Without --create-policy, an administrator of the domain alone may lack the right to read the tenancy.
  const ifAllowed = async <Result>(reading: Promise<Result> | undefined): Promise<Result | undefined> =>
    reading?.catch((error: unknown) => {
      if (createsPolicy || !(error instanceof Failure)) {
        throw error;
      }
      return undefined;
    });

  let compartmentOcid = grant.compartment?.startsWith('ocid1.') ? grant.compartment : undefined;
  if (grant.compartment !== undefined) {
    const compartments = await ifAllowed(identity?.compartments());
    if (compartments) {
      compartmentOcid = findCompartment(grant.compartment, compartments).id;
    } else {
      log.info('The compartment was not looked up: that takes an --oci-profile that may list compartments.');
    }
  }
  const repository = request.storesInGitHub
    ? requireWritable({ name: grant.repository, id: grant.repositoryId })
    : undefined;

  const claims = {
    needed: claimsTestedBy(grant),
    listed: request.listedClaims,
    mayDropUnchecked: request.mayDropUnchecked,
    readPolicies: () => ifAllowed(identity?.allPolicies()),
  };
  const trustPlan = await planTrust(admin, { ...request.trust, claims });

  const policies = await ifAllowed(identity?.policiesIn(identity.signer.tenancy));
  if (createsPolicy && identity && policies) {
    const steps = planGrant(identity, policies, grant, trustPlan.trust?.domainOcid, request.replaces);
    if (steps.some(({ change }) => change.startsWith('create '))) {
      refuseForeignNamesake(grant, policies);
    }
  }

  const clientIds = [trustPlan.app, trustPlan.abandonedApp].flatMap((app) => asString(app?.name) ?? []);
  const settings = repository && (await readRepositorySettings(repository, { api: admin, domainUrl, clientIds }));
  const scopes = settings ? chooseScopes(settings, grant.environment, request.mayOverwrite, log) : [];
  return { ...request, trustPlan, policies, compartmentOcid, scopes };
}
