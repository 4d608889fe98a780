// This reads all that setup depends on, and refuses what cannot work, before anything is written.
import { ancestryOf, findCompartment } from '../api/compartment-path.ts';
import type { GitHubApi } from '../api/github/client.ts';
import type { Compartment } from '../api/identity.ts';
import { unlessFailure } from '../base/failure.ts';
import { badInput } from '../base/inputs.ts';
import { quote } from '../base/text.ts';
import type { Task } from '../net/http.ts';
import type { AdminContext } from './admin-access.ts';
import type { Plan } from './change.ts';
import { claimsTestedBy, type DesiredGrant, isOcid } from './grants/grant.ts';
import { checkLimits } from './grants/limits.ts';
import { type GrantPlan, planGrant, refuseForeignNamesake } from './grants/policies.ts';
import { readTenancy, requireIdentity, type Tenancy } from './grants/tenancy.ts';
import { planSettings, type SettingsPlan } from './settings/plan.ts';
import { readAppSecret } from './trust/app.ts';
import { chooseClaims, chooseFirstClaims, claimsInUse } from './trust/claim-budget.ts';
import { findDomainOcid } from './trust/domains.ts';
import { chooseKeysAddress } from './trust/keys-address.ts';
import { type DesiredTrust, type FoundTrust, findTrust, planTrust, type TrustPlan } from './trust/plan.ts';
import type { DomainState } from './trust/write.ts';

export interface SetupRequest {
  trust: DesiredTrust;
  listedClaims: string[] | undefined;
  mayDropUnchecked: boolean;
  grant: DesiredGrant;
  policyCompartment: string | undefined;
  createsPolicy: boolean;
  replaces: boolean;
  storesInGitHub: boolean;
  mayOverwrite: boolean;
  showsSecret: boolean;
}

export interface SetupContext extends AdminContext {
  /** This client only makes the warnings better, so it gives up soon. There is none if GitHub cannot be asked. */
  advisor: GitHubApi | undefined;
  newShortTask(): Task;
}

export interface SetupPlan {
  request: SetupRequest;
  plan: Plan;
  /** This is what the domain has already. */
  state: DomainState;
  domainOcid: string | undefined;
  trustPlan: TrustPlan;
  /** These two are undefined if the policies could not be read. */
  tenancy: Tenancy | undefined;
  grantPlan: GrantPlan | undefined;
  compartmentOcid: string | undefined;
  settingsPlan: SettingsPlan;
}

export async function planSetup(request: SetupRequest, context: SetupContext): Promise<SetupPlan> {
  const { grant, createsPolicy } = request;
  // Without --create-policy, an administrator of the domain alone may lack the right to read the tenancy.
  const tenancy = await (createsPolicy ? readTenancy(context) : unlessFailure(readTenancy(context)));
  const places = findPlaces(request, tenancy, context);

  const found = await findTrust(context.domain, request.trust);
  const domainOcid = await findOcidOfDomain(found, tenancy, context);
  const claims = {
    needed: claimsTestedBy(grant),
    listed: request.listedClaims,
    mayDropUnchecked: request.mayDropUnchecked,
  };
  const trustPlan = planTrust(found, request.trust, {
    claimPropagations: found.trust
      ? chooseClaims(claims, found.trust, tenancy)
      : chooseFirstClaims(claims, claimsInUse(tenancy, domainOcid), context.log),
    publicKeyEndpoint: await chooseKeysAddress(request.trust.issuer, found.trust, context.newShortTask()),
  });

  const grantPlan = tenancy && planPolicies(request, { ...places, domainOcid }, tenancy, context);

  const { app, trust } = found;
  const needsSecret = request.storesInGitHub || request.showsSecret;
  const state = { app, trust, secret: app && needsSecret ? await readAppSecret(context.domain, app) : undefined };
  const settingsPlan = await planSettings(request, trustPlan, state, context);
  // A new secret exists after the first stage, so a failure in GitHub must not hold the policy back, nor the reverse.
  const plan = [[trustPlan.changes], [...settingsPlan.chains, createsPolicy ? (grantPlan?.changes ?? []) : []]];
  const compartmentOcid = places.granted?.id ?? (isOcid(grant.compartment) ? grant.compartment : undefined);
  return { request, plan, state, domainOcid, trustPlan, tenancy, grantPlan, compartmentOcid, settingsPlan };
}

interface Places {
  granted: Compartment | undefined;
  policyCompartment: Compartment | undefined;
}

function findPlaces(request: SetupRequest, tenancy: Tenancy | undefined, { log }: AdminContext): Places {
  const { compartment } = request.grant;
  if (!tenancy?.areCompartmentsListed) {
    if (request.policyCompartment !== undefined || (compartment !== undefined && request.createsPolicy)) {
      const flag = request.policyCompartment === undefined ? '--compartment' : '--policy-compartment';
      throw badInput(
        flag,
        'must be looked up, which takes an --oci-profile that may "inspect compartments" and read policies.',
      );
    }
    if (compartment !== undefined) {
      log.info('The compartment was not looked up: that takes an --oci-profile that may list compartments.');
    }
    return { granted: undefined, policyCompartment: undefined };
  }
  const { compartments } = tenancy;
  const granted = compartment === undefined ? compartments[0] : findCompartment(compartment, compartments);
  if (request.policyCompartment === undefined) {
    return { granted, policyCompartment: undefined };
  }
  const policyCompartment = findCompartment(request.policyCompartment, compartments, '--policy-compartment');
  if (!ancestryOf(granted?.id ?? '', compartments).includes(policyCompartment)) {
    throw badInput(
      '--policy-compartment',
      `is ${quote(request.policyCompartment)}, and a policy there can grant only in that compartment or below it. ` +
        'Give such a --compartment, or keep the policy higher up.',
    );
  }
  return { granted, policyCompartment };
}

/** Without a trust, the domain may still have policies from an earlier one. */
async function findOcidOfDomain(
  { trust, otherTrusts }: FoundTrust,
  tenancy: Tenancy | undefined,
  context: AdminContext,
): Promise<string | undefined> {
  const named = [trust, ...otherTrusts].map((one) => one?.domainOcid).find(isOcid);
  if (named !== undefined || tenancy === undefined) {
    return named;
  }
  return unlessFailure(findDomainOcid(requireIdentity(context), context.domainUrl), 'admin-refused');
}

function planPolicies(
  request: SetupRequest,
  where: Places & { domainOcid: string | undefined },
  tenancy: Tenancy,
  context: AdminContext,
): GrantPlan {
  const { grant, replaces, createsPolicy } = request;
  const grantPlan = planGrant({ grant, replaces, region: requireIdentity(context).signer.region, ...where }, tenancy);
  if (createsPolicy && grantPlan.changes.some(({ kind }) => kind === 'create-policy')) {
    refuseForeignNamesake(grant, tenancy);
  }
  // The command that setup prints would meet the same limits.
  for (const warning of checkLimits(grantPlan.changes, grantPlan.keptIn, tenancy)) {
    context.log.warn(warning);
  }
  const elsewhere = grantPlan.existing.find(({ policy }) => policy.compartmentId !== grantPlan.keptIn);
  if (elsewhere && where.policyCompartment && !replaces) {
    context.log.warn(
      `The policy ${quote(elsewhere.policy.name)} has this grant in another compartment, and stays. To move it, give --replace.`,
    );
  }
  return grantPlan;
}
