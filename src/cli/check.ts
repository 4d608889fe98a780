import { Failure } from '../base/failure.ts';
import { badInput, type Inputs, readFlag, readLine } from '../base/inputs.ts';
import { asString, type JsonObject } from '../base/json.ts';
import { readPath } from '../base/paths.ts';
import { quote } from '../base/text.ts';
import { type Finding, finding } from '../check/finding.ts';
import { type CheckReport, formatReport, type Simulation } from '../check/reports/text.ts';
import { policyContext } from '../check/rules/grant.ts';
import { simulateGrant, trustRefusals, variablesFor } from '../check/rules/simulate.ts';
import { type CheckedStatement, checkStatement } from '../check/rules/statement.ts';
import { checkTrusts, type PlacedTrust } from '../check/rules/trust.ts';
import { readClaimsFile, readLiveTrusts, readPolicyFile, readTrustFile } from '../check/sources/claims-file.ts';
import { readTimeout } from '../federation/settings.ts';
import { GITHUB_ISSUER } from '../iam/github.ts';
import { startTask } from '../net/http.ts';
import { ADMIN_FLAGS, ADMIN_NOTES, connectAdmin, hasAdminAccess } from './admin-access.ts';
import type { Command } from './command.ts';
import { log, print, printJson } from './terminal.ts';

export const check: Command = {
  name: 'check',
  summary: 'Find what is wrong or unsafe in a trust and in policies, and say whether given claims would pass.',
  usage: '[--policy FILE] [--trust FILE | --domain-url URL] [--claims FILE]',
  flags: {
    policy: ['Statements as text, or the JSON of "oci iam policy list"', 'FILE'],
    trust: ['A trust, or a list of them, as JSON', 'FILE'],
    claims: ["A job's OIDC token, or its claims as JSON", 'FILE'],
    issuer: ["Check only this issuer's trust; without trusts, whose tokens the policy meets", 'URL'],
    'domain-url': ['Read the trusts from this identity domain', 'URL'],
    ...ADMIN_FLAGS,
    json: ['Print the result as JSON'],
  },
  notes: `${ADMIN_NOTES}
Exits with 1 if it finds an error, and with 0 if only warnings.

Examples:
  oci-rpst check --policy policy.txt --trust trust.json --claims claims.json
  oci iam policy list --all -c "$TENANCY" > policies.json
  oci-rpst check --policy policies.json --domain-url "$DOMAIN_URL" --oci-profile DEFAULT`,
  run,
};

async function run(inputs: Inputs): Promise<number> {
  const json = readFlag(inputs, 'json');
  const issuer = readLine(inputs, 'issuer');
  const [policyPath, claimsPath] = [readPath(inputs, 'policy'), readPath(inputs, 'claims')];
  const file = readLine(inputs, 'policy') ?? '';
  const statements = policyPath === undefined ? [] : readPolicyFile(policyPath, file);
  const claims = claimsPath === undefined ? undefined : readClaimsFile(claimsPath);
  const trusts = await readTrusts(inputs, issuer, policyPath !== undefined);

  const assumedIssuer = issuer ?? asString(claims?.iss) ?? GITHUB_ISSUER;
  const context = policyContext(
    trusts.map(({ trust }) => trust),
    assumedIssuer,
  );
  const checked = statements.map((statement) => checkStatement(statement, file, context));
  const findings = [...checkTrusts(trusts), ...checked.flatMap((statement) => statement.findings)];
  const count = (kind: CheckedStatement['kind']): number => checked.filter((item) => item.kind === kind).length;
  const simulated = claims && simulate(claims, trusts, checked, file);
  const report: CheckReport = {
    trusts: trusts.length,
    statements: { federated: count('federated'), other: count('other'), notChecked: count('not-checked') },
    findings: [...findings, ...(simulated?.findings ?? [])],
    claims: simulated?.simulation,
  };
  if (json) printJson(report);
  else print(formatReport(report));
  return report.findings.some(({ severity }) => severity === 'error') ? 1 : 0;
}

async function readTrusts(inputs: Inputs, issuer: string | undefined, hasPolicy: boolean): Promise<PlacedTrust[]> {
  const path = readPath(inputs, 'trust');
  const hasDomain = readLine(inputs, 'domain-url') !== undefined;
  if (path === undefined && !hasDomain && !hasPolicy) {
    throw badInput('check', 'has nothing to check. Give --policy, --trust or --domain-url.');
  }
  // OCI_RPST_DOMAIN_URL may be set for logins, so a domain alone does not make the other checks fail.
  const isLive = path === undefined && (hasAdminAccess(inputs) || !hasPolicy);
  if (hasDomain && !isLive) log.warn('The domain was not read: that takes admin access, and no --trust.');
  if (path === undefined && !isLive) return [];

  const all =
    path === undefined
      ? await readLiveTrusts(await connectAdmin(inputs, startTask(readTimeout(inputs), log)))
      : readTrustFile(path, readLine(inputs, 'trust') ?? '');
  const trusts = all.filter(({ trust }) => issuer === undefined || trust.issuer === issuer);
  if (trusts.length > 0) return trusts;
  const what = issuer === undefined ? 'The domain has no trust' : `No trust has the issuer ${quote(issuer)}`;
  throw new Failure('trust-not-found', `${what}, so no job can log in. "oci-rpst setup" makes one.`);
}

function simulate(
  claims: JsonObject,
  trusts: PlacedTrust[],
  checked: CheckedStatement[],
  file: string,
): { simulation: Simulation; findings: Finding[] } {
  const findings: Finding[] = [];
  const chosen = trusts.find(({ trust }) => trust.issuer === claims.iss) ?? trusts[0];
  const reasons = chosen ? trustRefusals(chosen.trust, claims) : [];
  if (chosen && reasons.length > 0) {
    const message = `The trust would refuse these claims: ${reasons.join('; ')}.`;
    findings.push(
      finding(chosen.placeOf('claimValidations'), ['claims-refused', message, 'Correct the trust or the job.']),
    );
  }
  const lookup = variablesFor(claims, chosen?.trust);
  const statements = checked.flatMap(({ grant, line }) =>
    grant ? [{ file, line, ...simulateGrant(grant, lookup) }] : [],
  );
  // A statement that was not read may grant access, and a UPST gets it through groups.
  const isKnown = checked.every(({ kind }) => kind !== 'not-checked') && chosen?.trust.subjectType !== 'User';
  if (checked.length > 0 && isKnown && statements.every(({ result }) => result === 'fails')) {
    const message = 'No statement grants anything to a job with these claims.';
    findings.push(
      finding({ file, line: undefined }, ['claims-denied', message, 'Add one, or mend a failing condition.']),
    );
  }
  const trust = chosen && { name: chosen.trust.name, accepts: reasons.length === 0, reasons };
  return { simulation: { trust, statements }, findings };
}
