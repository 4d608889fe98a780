import { statementsFor } from '../admin/grants/grant.ts';
import { findGrantRisks } from '../admin/grants/risks.ts';
import type { SetupPlan } from '../admin/setup.ts';
import { policyContext } from '../check/rules/context.ts';
import { checkStatement } from '../check/rules/statement.ts';
import { placeLiveTrust } from '../check/sources/live.ts';
import { readTrust } from '../iam/trust.ts';

export function findSetupWarnings(plan: SetupPlan, mayAskGh: boolean): string[] {
  const { trust, changes, needsApp } = plan.trustPlan;
  const warnings = [...findGrantRisks(plan.grant, mayAskGh), ...checkWarnings(plan)];
  if ('claimValidations' in changes || 'impersonatingResource' in changes) {
    warnings.push(
      "The trust serves all of the owner's repositories. Check that the res-type and audience in their workflows still fit it.",
    );
  }
  if (trust && needsApp === (trust.oauthClients.length === 0)) {
    warnings.push(
      'It is not known whether one trust can serve both a client secret and instances. If logins fail, use two identity domains.',
    );
  }
  return warnings;
}

/** So that "oci-rpst check" later finds nothing in these statements that setup has not said. */
function checkWarnings({ grant, trustPlan }: SetupPlan): string[] {
  const { trust, otherTrusts, fields } = trustPlan;
  const domainOcid = trust?.domainOcid || otherTrusts[0]?.domainOcid || 'ocid1.domain.oc1..new';
  const context = policyContext(
    [readTrust({ ...trust, ...fields, domainOcid }), ...otherTrusts].map(placeLiveTrust),
    [],
  );
  const findings = statementsFor(grant, domainOcid).flatMap(
    (text) => checkStatement({ text, file: '', line: 0, policy: undefined, keepsLines: false }, context).findings,
  );
  return [...new Set(findings.map(({ rule, message, fix }) => `[${rule}] ${message} ${fix}`))];
}
