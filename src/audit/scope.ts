// Audit answers for one compartment of one region at a time, so a search must know all that there are.
import { findCompartment } from '../api/compartment-path.ts';
import type { Compartment, IdentityApi } from '../api/identity.ts';
import { Failure, hasCode, unlessFailure } from '../base/failure.ts';
import { asText } from '../base/json.ts';
import { withoutTokens } from './event.ts';

export interface AuditedCompartment extends Compartment {
  /** It is undefined for one that was given by its OCID, and that OCI does not list to the signer. */
  isDeleted: boolean | undefined;
}

export interface Regions {
  /** These are the region that was asked for, and the home region, which records the changes to IAM. */
  toRead: string[];
  others: string[];
  /** This says why OCI did not name the tenancy's regions, if it did not. */
  whyUnknown: string | undefined;
}

export interface Scope {
  regions: Regions;
  compartments: AuditedCompartment[];
}

const REGION_NAME = /^[a-z][a-z0-9-]*$/;

/** A job's login can seldom list the regions, so a failure here only narrows the search. */
export async function chooseRegions(asked: string, api: IdentityApi): Promise<Regions> {
  const onlyAsked = (whyUnknown: string): Regions => ({ toRead: [asked], others: [], whyUnknown });
  try {
    const listed = await api.list(`tenancies/${encodeURIComponent(api.signer.tenancy)}/regionSubscriptions`, {});
    const names = listed.map(({ regionName }) => asText(regionName ?? ''));
    const home = names[listed.findIndex(({ isHomeRegion }) => isHomeRegion === true)];
    if (home === undefined || !names.every((name) => REGION_NAME.test(name))) {
      return onlyAsked("OCI's list of regions has no home region, or a name that is no region's.");
    }
    const toRead = [...new Set([asked, home])];
    return { toRead, others: names.filter((name) => !toRead.includes(name)), whyUnknown: undefined };
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    return onlyAsked(
      error.code === 'admin-refused' ? 'Listing the regions needs "inspect tenancies".' : withoutTokens(error.message),
    );
  }
}

export async function chooseCompartments(given: string | undefined, api: IdentityApi): Promise<AuditedCompartment[]> {
  if (given?.startsWith('ocid1.')) {
    const listed = (await unlessFailure(listCompartments(api)))?.find(({ id }) => id === given);
    return [{ id: given, name: given, parentId: undefined, isDeleted: listed?.isDeleted }];
  }
  const all = await listCompartments(api).catch((error: unknown) => {
    if (!hasCode(error, 'admin-refused')) {
      throw error;
    }
    throw new Failure(error.code, `${error.message} Without "inspect compartments", give an OCID as --compartment.`);
  });
  if (given === undefined) {
    return all;
  }
  const deleted = all.filter(({ isDeleted }) => isDeleted).map(withFormerName);
  const found = findCompartment(given, [...all, ...deleted]);
  const forerunners = deleted.filter((one) => hasSamePath(one, found));
  const ids = new Set([found, ...forerunners].map(({ id }) => id));
  return all.filter(({ id }) => ids.has(id));
}

/** The deleted ones come last, so that a name means the compartment that has it now. */
async function listCompartments(api: IdentityApi): Promise<AuditedCompartment[]> {
  const { tenancy } = api.signer;
  const query = { compartmentId: tenancy, compartmentIdInSubtree: 'true', accessLevel: 'ANY', limit: '500' };
  const below = (await api.list('compartments', query)).map(({ id, name, compartmentId, lifecycleState }) => ({
    id: asText(id),
    name: asText(name),
    parentId: asText(compartmentId),
    isDeleted: lifecycleState === 'DELETED',
  }));
  return [
    { id: tenancy, name: '(root)', parentId: undefined, isDeleted: false },
    ...below.filter(({ isDeleted }) => !isDeleted),
    ...below.filter(({ isDeleted }) => isDeleted),
  ];
}

/** OCI adds a dot and a random suffix to the name of a compartment that it deletes. */
function withFormerName(compartment: Compartment): Compartment {
  return { ...compartment, name: compartment.name.replace(/\.[a-z0-9]+$/i, '') };
}

function hasSamePath(a: Compartment, b: Compartment): boolean {
  return a.parentId === b.parentId && a.name.toLowerCase() === b.name.toLowerCase();
}
