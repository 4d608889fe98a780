import { statementsFor } from '../admin/grants/grant.ts';
import type { SetupPlan } from '../admin/setup.ts';
import { policyContext } from '../check/rules/context.ts';
import { checkStatement } from '../check/rules/statement.ts';
import { placeLiveTrust } from '../check/sources/live.ts';
import { EXPOSURES } from '../iam/exposure.ts';
import { readTrust } from '../iam/trust.ts';

/** Returns what "oci-rpst check" would say of the grant's statements, so that it later finds nothing new. */
export function findStatementWarnings({
  request,
  trustPlan,
  domainOcid = 'ocid1.domain.oc1..new',
}: SetupPlan): string[] {
  const { trust, otherTrusts, fields } = trustPlan;
  const context = policyContext(
    [readTrust({ ...trust, ...fields, domainOcid }), ...otherTrusts].map(placeLiveTrust),
    [],
  );
  return (
    statementsFor(request.grant, domainOcid)
      .flatMap(
        (text) => checkStatement({ text, file: '', line: 0, policy: undefined, keepsLines: false }, context).findings,
      )
      // Setup gives these itself, with its own flags as the remedy.
      .filter(({ rule }) => !(rule in EXPOSURES))
      .map(({ rule, message, fix }) => `[${rule}] ${message} ${fix}`)
  );
}
