import { quote } from '../../base/text.ts';
import { claimMismatches, type Trust } from '../../iam/trust.ts';
import type { DesiredGrant } from '../grants/grant.ts';
import { sharedClaims } from '../grants/grant.ts';
import { ANOTHER_DOMAIN } from './domains.ts';
import { type TrustPlan, validatedValue } from './plan.ts';

/** Warns of what a change to the trust means for the owner's other repositories, and the trust for this grant. */
export function findTrustWarnings({ trust, needsApp, changes }: TrustPlan, grant: DesiredGrant): string[] {
  const fields = changes.find((change) => change.kind === 'update-trust')?.fields ?? {};
  const revivesApp = changes.some(({ kind }) => kind === 'activate-app');
  const revivesTrust = 'active' in fields || 'allowImpersonation' in fields;
  const warnings = [
    (revivesTrust || revivesApp) &&
      `Someone has switched the ${revivesTrust ? 'trust' : 'app'} off, perhaps to stop a leak. Setup switches it on, so ` +
        'the jobs of every repository of this owner can log in again.',
    ('claimValidations' in fields || 'impersonatingResource' in fields) &&
      "The trust serves all of the owner's repositories. Check that the res-type and audience in their workflows still fit it.",
    trust !== undefined &&
      validatedValue(trust, 'repository_owner_id') === undefined &&
      `Someone has opened the trust to every owner. Setup limits it to the owner of ${grant.repository}, so no other ` +
        "owner's jobs can log in any more.",
    trust !== undefined &&
      needsApp === (trust.oauthClients.length === 0) &&
      `It is not known whether one trust can serve both a client secret and instances. If logins fail, use ${ANOTHER_DOMAIN}.`,
  ];
  const refusals = trust ? findRefusedClaims(trust, grant) : [];
  return [...warnings.filter((warning) => warning !== false), ...refusals];
}

/** An administrator may have tightened the trust by hand. */
function findRefusedClaims(trust: Trust, grant: DesiredGrant): string[] {
  const limits = Object.entries(sharedClaims(grant)).map(([name, value]) => [name.slice('ext_'.length), value]);
  const claims = { repository: grant.repository, repository_id: grant.repositoryId, ...Object.fromEntries(limits) };
  return claimMismatches(trust, claims)
    .filter(({ name }) => name in claims)
    .map(
      ({ name, allowed }) =>
        `The trust admits only jobs whose ${name} is ${allowed.map((value) => quote(value)).join(' or ')}, so this grant's ` +
        'jobs cannot log in. Someone added that test by hand: change it in the trust, or change the grant.',
    );
}
