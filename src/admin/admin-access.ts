import type { DomainApi } from '../api/domain.ts';
import type { IdentityApi } from '../api/identity.ts';

/** An administrator's way in to one identity domain, and perhaps to its tenancy's policies. */
export interface AdminAccess {
  domainUrl: string;
  admin: DomainApi;
  /** In the home region. That API takes only signatures, so there is none without --oci-profile. */
  identity: IdentityApi | undefined;
}
